package options

import (
	"fmt"
	"math"

	"github.com/batchscope/batchscope/engine/vec"
	"github.com/batchscope/batchscope/internal/job"
	"github.com/batchscope/batchscope/problems"
)

// Moments are the targets for a random covariance matrix: the mean and
// variance of its off-diagonal entries, and of its diagonal.
type Moments struct{ OffMean, OffVariance, DiagMean, DiagVariance float64 }

// A DiagVarianceError says that DiagVariance does not fit the other moments.
type DiagVarianceError struct{ Given, Least, Most float64 }

func (e *DiagVarianceError) Error() string {
	return fmt.Sprintf("varvar is %g, and with these other moments must be from %.3g to %.3g", e.Given, e.Least, e.Most)
}

// generator draws Σ = FFᵀ with independent, shifted log-normal entries in F,
// after Hirschberger, Qi and Steuer (2007).
type generator struct {
	columns               int
	mean, variance, omega float64 // of an entry; omega sets its skew
}

func newGenerator(m Moments) (generator, error) {
	columns := math.Round((float64(m.DiagMean*m.DiagMean) - float64(m.OffMean*m.OffMean)) / m.OffVariance)
	if !(columns >= 1 && columns <= 2000) {
		return generator{}, fmt.Errorf("(varmean² − covmean²) / covvar is %.4g, and must be from 1 to 2000", columns)
	}
	aa := m.OffMean / columns
	a, b := math.Sqrt(aa), math.Sqrt(float64(aa*aa)+m.OffVariance/columns)-aa
	diagVariance := func(w float64) float64 {
		skew := (w + 2) * math.Sqrt(w-1)
		kurtosis := float64((float64((w+2)*w)+3)*w*w) - 3
		return columns * (float64(4*aa*b) + float64(4*a*b*math.Sqrt(b)*skew) + float64(b*b*(kurtosis-1)))
	}
	lo, hi := 1+1e-6, 1000.0
	if m.DiagVariance < diagVariance(lo) || m.DiagVariance > diagVariance(hi) {
		return generator{}, &DiagVarianceError{m.DiagVariance, diagVariance(lo), diagVariance(hi)}
	}
	for range 70 {
		if mid := float64((lo + hi) / 2); diagVariance(mid) < m.DiagVariance {
			lo = mid
		} else {
			hi = mid
		}
	}
	return generator{int(columns), a, b, hi}, nil
}

// Check reports whether some covariance matrices have these moments.
func (m Moments) Check() error {
	_, err := newGenerator(m)
	return err
}

// row draws one row of F.
func (g generator) row(rng *vec.Stream) []float64 {
	z, row := make([]float32, g.columns), make([]float64, g.columns)
	rng.Normals(z)
	spread := math.Sqrt(vec.Log64(g.omega))
	for j := range row {
		q := (vec.Exp64(float64(spread*float64(z[j]))) - math.Sqrt(g.omega)) / math.Sqrt(g.omega*(g.omega-1))
		row[j] = g.mean + float64(math.Sqrt(g.variance)*q)
	}
	return row
}

// Drift says how the stocks' mean returns are drawn: |μ| is uniform up to
// Max times the variance, or the standard deviation if BySD.
type Drift struct {
	Max, Up float64 // Up is the probability that μ is positive
	BySD    bool
}

// Generate draws a market. The true covariance and the one behind the options'
// prices are independent draws.
func Generate(names []string, m Moments, d Drift, seed uint64, pause func()) (Market, error) {
	g, err := newGenerator(m)
	if err != nil {
		return Market{}, err
	}
	pause = job.OrNoPause(pause)
	rng := vec.NewStream(seed, problems.DataLane)
	market := Market{Names: names}
	for range names {
		own, priced := g.row(&rng), g.row(&rng)
		size := dot(own, own)
		if d.BySD {
			size = math.Sqrt(size)
		}
		mu := rng.Uniform() * d.Max * size
		if rng.Uniform() >= d.Up {
			mu = -mu
		}
		market.Mu, market.factor = append(market.Mu, mu), append(market.factor, own)
		market.MarketVol = append(market.MarketVol, math.Sqrt(dot(priced, priced)))
		pause()
	}
	market.Cov = gram(market.factor, 1, pause)
	return market, nil
}
