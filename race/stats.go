package race

import (
	"math"
	"slices"
	"sort"

	"gonum.org/v1/gonum/stat/distuv"
)

// A Spread is a median with a range around it.
type Spread struct{ Median, Low, High float64 }

// Median returns the median of some values. Unlike Gonum's quantiles it takes
// the mean of the middle two, and allows infinities.
func Median(values []float64) float64 { return around(values, 0).Median }

// Quartiles returns the median and the middle half of some values.
func Quartiles(values []float64) Spread { return around(values, (len(values)-1)/4) }

// Interval returns the median with a distribution-free 95% confidence interval.
// Fewer than six values give their range, which is less sure.
func Interval(values []float64) Spread {
	skip := 0
	for chanceOfAtMost(skip+1, len(values)) <= 0.025 {
		skip++
	}
	return around(values, skip)
}

// around returns the median, and the range without some values at each end.
func around(values []float64, skip int) Spread {
	n := len(values)
	if n == 0 {
		return Spread{math.NaN(), math.NaN(), math.NaN()}
	}
	sorted := slices.Clone(values)
	sort.Float64s(sorted)
	return Spread{Median: sorted[(n-1)/2]/2 + sorted[n/2]/2, Low: sorted[skip], High: sorted[n-1-skip]}
}

// chanceOfAtMost returns the probability of at most k heads in n fair tosses.
func chanceOfAtMost(k, n int) float64 { return distuv.Binomial{N: float64(n), P: 0.5}.CDF(float64(k)) }

// Interval returns the rate with Wilson's 95% interval.
func (c Count) Interval() Spread {
	const z = 1.959964
	centre := (c.Right + z*z/2) / (c.Of + z*z)
	half := z / (c.Of + z*z) * math.Sqrt(c.Right*(c.Of-c.Right)/c.Of+z*z/4)
	return Spread{Median: c.Rate(), Low: max(centre-half, 0), High: min(centre+half, 1)}
}
