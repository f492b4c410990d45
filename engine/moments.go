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

// add merges a block. If limit is not nil, column k takes only the first limit[k] rows of the batch.
func (m *moments) add(data, weight []float32, exp int, limit []int) {
	count := m.count
	if limit == nil {
		count = nil
	}
	for k, n := range limit {
		count[k] = float32(min(len(weight), n-m.rows))
	}
	vec.Sums(m.first, m.sum, m.squares, data, weight, count)
	if m.rows == 0 {
		clear(m.mean)
		clear(m.m2)
		m.exp = exp
	} else if exp > m.exp {
		scale(m.mean, m.m2, m.mean, m.m2, m.exp-exp)
		m.exp = exp
	}
	if unit := pow2(exp - m.exp); limit == nil {
		m.merge(0, len(m.mean), float64(len(weight)), unit)
	} else {
		for k, n := range count[:len(limit)] {
			if n > 0 {
				m.merge(k, k+1, float64(n), unit)
			}
		}
	}
	m.rows += len(weight)
}

// merge takes in the sums of n rows, for a range of columns.
func (m *moments) merge(from, to int, n, unit float64) {
	mean, m2, first, sums, squares := m.mean[from:to], m.m2[from:to], m.first[from:to], m.sum[from:to], m.squares[from:to]
	share := n / (float64(m.rows) + n)
	between := float64(m.rows) * share
	for k := range mean {
		sum := float64(sums[k])
		shift := sum / n
		delta := float64((float64(first[k])+shift)*unit) - mean[k]
		within := float64(squares[k]) - float64(sum*shift)
		mean[k] += float64(delta * share)
		twice := within + math.Abs(within) // never below 0, and keeps a NaN
		m2[k] += float64(delta*delta*between) + float64(twice*unit*unit/2)
	}
}

// finish writes the estimate and reports whether it is finite.
func (m *moments) finish(e *Estimate, limit []int) bool {
	largest, check, divisor := 0.0, 0.0, float64(max(m.rows-1, 1))
	for k, g := range m.mean {
		if limit != nil {
			divisor = float64(max(limit[k]-1, 1))
		}
		m.m2[k] /= divisor
		size := float64(g*g) + m.m2[k]
		check += size
		if size > largest {
			largest = size
		}
	}
	_, shift := math.Frexp(largest)
	scale(e.Mean, e.Variance, m.mean, m.m2, -shift/2)
	e.N, e.Counts = m.rows, limit
	e.Exp, e.Along = m.exp+shift/2, 0
	return finite(check)
}

// scale multiplies means by 2^exp and variances by its square.
func scale(mean, variance, fromMean, fromVariance []float64, exp int) {
	f := pow2(exp)
	for k, g := range fromMean {
		mean[k], variance[k] = g*f, fromVariance[k]*f*f
	}
}

func finite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }

// pow2 returns 2^exp, faster than math.Ldexp does.
func pow2(exp int) float64 {
	if exp < -1022 || exp > 1023 {
		return math.Ldexp(1, exp)
	}
	return math.Float64frombits(uint64(exp+1023) << 52)
}
