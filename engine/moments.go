package engine

import (
	"math"

	"github.com/batchscope/batchscope/engine/vec"
)

// moments keeps each column's mean and sum of squared deviations in float64,
// in units of 2^exp. Blocks are summed in float32 about their own first row
// and merged by Chan's formula, so a tiny variance is not lost to cancellation.
type moments struct {
	mean, m2                   []float64
	exp                        int
	rows                       int // merged so far
	first, sum, squares, count []float32
}

func newMoments(dim int) moments {
	pad := func() []float32 { return make([]float32, vec.Pad(dim)) }
	return moments{
		mean: make([]float64, dim), m2: make([]float64, dim),
		first: pad(), sum: pad(), squares: pad(), count: pad(),
	}
}

// add merges a block. Column k takes only the first limit[k] rows of the batch.
func (m *moments) add(data, weight []float32, exp int, limit []int) {
	for k, n := range limit {
		m.count[k] = float32(min(len(weight), n-m.rows))
	}
	vec.Sums(m.first, m.sum, m.squares, data, weight, m.count)
	if m.rows == 0 {
		clear(m.mean)
		clear(m.m2)
		m.exp = exp
	} else if exp > m.exp {
		scale(m.mean, m.m2, m.mean, m.m2, m.exp-exp)
		m.exp = exp
	}
	unit, before := math.Ldexp(1, exp-m.exp), float64(m.rows)
	for k := range m.mean {
		n := float64(m.count[k])
		if n <= 0 {
			continue
		}
		sum := float64(m.sum[k])
		shift, share := sum/n, n/(before+n)
		delta := float64((float64(m.first[k])+shift)*unit) - m.mean[k]
		m.mean[k] += float64(delta * share)
		m.m2[k] += float64(float64(delta*delta) * before * share)
		if within := float64(m.squares[k]) - float64(sum*shift); !(within < 0) { // keeps a NaN
			m.m2[k] += float64(within * unit * unit)
		}
	}
	m.rows += len(weight)
}

// finish writes the estimate and reports whether it is finite.
func (m *moments) finish(e *Estimate, limit []int) bool {
	largest, check := 0.0, 0.0
	for k, g := range m.mean {
		m.m2[k] /= float64(max(limit[k]-1, 1))
		size := float64(g*g) + m.m2[k]
		check += size
		if size > largest {
			largest = size
		}
	}
	_, shift := math.Frexp(largest)
	scale(e.Mean, e.Variance, m.mean, m.m2, -shift/2)
	e.N, e.Exp, e.Along = m.rows, m.exp+shift/2, 0
	return finite(check)
}

// scale multiplies means by 2^exp and variances by its square.
func scale(mean, variance, fromMean, fromVariance []float64, exp int) {
	f := math.Ldexp(1, exp)
	for k, g := range fromMean {
		mean[k], variance[k] = g*f, fromVariance[k]*f*f
	}
}

func finite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }
