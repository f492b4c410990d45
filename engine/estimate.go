package engine

import (
	"math"

	"github.com/batchscope/batchscope/engine/vec"
)

// An Estimate sums up one batch. Its numbers are in units of 2^Exp, chosen so
// that the largest mean or standard deviation is near 1. The rules depend only
// on ratios, so they work on gradients of any size.
type Estimate struct {
	N        int       // the number of samples drawn
	Mean     []float64 // ĝ
	Variance []float64 // s², the sample variance of single gradients
	// Along is ĝᵀSĝ, S being the full sample covariance of single gradients.
	// It costs a second pass, so it is measured only for an AlongRule.
	Along float64
	Exp   int
	// Counts holds how many samples each coordinate used, after Step.AskEach.
	// It is nil if each used all N.
	Counts []int
}

// Count returns the number of samples behind coordinate k.
func (e *Estimate) Count(k int) int {
	if e.Counts == nil {
		return e.N
	}
	return e.Counts[k]
}

// StandardError returns the estimated standard deviation of Mean[k].
func (e *Estimate) StandardError(k int) float64 {
	return math.Sqrt(e.Variance[k] / float64(e.Count(k)))
}

func newEstimate(dim int) Estimate {
	return Estimate{Mean: make([]float64, dim), Variance: make([]float64, dim)}
}

// Need returns Nₖ = ⌈z² s²ₖ / ĝₖ²⌉, the sample size at which coordinate k has
// the right sign with probability Φ(z). It is 0 when s²ₖ = 0, and otherwise
// +Inf when ĝₖ = 0.
func (e *Estimate) Need(k int, z float64) float64 {
	return sizeFor(z*z*e.Variance[k], e.Mean[k]*e.Mean[k])
}

// RightSign returns Φ(|ĝₖ| / StandardError(k)), the estimated probability that
// coordinate k points downhill.
func (e *Estimate) RightSign(k int) float64 {
	if e.Variance[k] == 0 {
		return 1
	}
	return vec.NormalCDF(math.Abs(e.Mean[k]) / e.StandardError(k))
}

// SquaredNorm returns ĝᵀĝ.
func (e *Estimate) SquaredNorm() float64 {
	sum := 0.0
	for _, g := range e.Mean {
		sum += float64(g * g)
	}
	return sum
}

// sizeFor returns ⌈noise / signal⌉, and 0 when there is no noise.
func sizeFor(noise, signal float64) float64 {
	if noise == 0 {
		return 0
	}
	return math.Ceil(noise / signal)
}

// Z returns Φ⁻¹(1−α), the quantile behind a chance α of a wrong step.
// It is NaN unless α is above 0 and below 1.
func Z(alpha float64) float64 {
	if !(alpha > 0 && alpha < 1) {
		return math.NaN()
	}
	return -vec.NormalQuantile(alpha)
}
