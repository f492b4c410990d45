package experiment

import (
	"math"
	"sort"
)

// A Spread is a median with a range around it.
type Spread struct{ Median, Low, High float64 }

// Median sorts values, which may be infinite, and returns their median.
func Median(values []float64) float64 {
	sort.Float64s(values) // slices.Sort would be compiled here, where nothing is inlined
	return values[(len(values)-1)/2]/2 + values[len(values)/2]/2
}

// Quartiles sorts values and returns their median and middle half.
func Quartiles(values []float64) Spread {
	return around(values, (len(values)-1)/4)
}

// Interval sorts values and returns their median with a distribution-free 95%
// confidence interval. Fewer than six values give their range, which is less sure.
func Interval(values []float64) Spread {
	skip := 0
	for chanceOfAtMost(skip+1, len(values)) <= 0.025 {
		skip++
	}
	return around(values, skip)
}

func around(values []float64, skip int) Spread {
	median := Median(values)
	return Spread{median, values[skip], values[len(values)-1-skip]}
}

// chanceOfAtMost returns the probability of at most k heads in n fair tosses.
// Gonum's distributions would add their special functions to the WebAssembly.
func chanceOfAtMost(k, n int) float64 {
	sum, ways := 0.0, 1.0
	for heads := range k + 1 {
		sum, ways = sum+ways, ways*float64(n-heads)/float64(heads+1)
	}
	return math.Ldexp(sum, -n)
}

// Interval returns the rate with Wilson's 95% interval.
func (c Count) Interval() Spread {
	const z = 1.959964
	centre := (c.Right + z*z/2) / (c.Of + z*z)
	half := z / (c.Of + z*z) * math.Sqrt(c.Right*(c.Of-c.Right)/c.Of+z*z/4)
	return Spread{c.Rate(), max(centre-half, 0), min(centre+half, 1)}
}
