package engine

// ratio turns the moments of weighted rows w·r into those of the estimate
// ĝ = Σwr / Σw. One sample's variance is that of w(r − ĝ)/w̄, by the delta method.
type ratio struct {
	twice        moments   // of w²·r
	sum, squares []float64 // Σw and Σw² over each column's rows, in units of 2^exp
	exp          int
	meanWeight   float64 // over the whole batch, in the same units
	total        float64 // Σw over the whole batch
	squared      [BlockRows]float32
}

func newRatio(dim int) *ratio {
	return &ratio{twice: newMoments(dim), sum: make([]float64, dim), squares: make([]float64, dim)}
}

// add merges a block that follows some rows of the batch.
func (r *ratio) add(b *Block, rows int, limit []int) {
	if rows == 0 {
		clear(r.sum)
		clear(r.squares)
		r.exp, r.total, r.twice.rows = b.Exp, 0, 0
	}
	if b.Exp > r.exp {
		scale(r.sum, r.squares, r.sum, r.squares, r.exp-b.Exp)
		r.total *= pow2(r.exp - b.Exp)
		r.exp = b.Exp
	}
	var sums, squares [BlockRows + 1]float64 // over the first i rows
	unit := pow2(b.Exp - r.exp)
	for i, w := range b.Weight {
		r.squared[i] = w * w
		sums[i+1] = sums[i] + float64(float64(w)*unit)
		squares[i+1] = squares[i] + float64(float64(r.squared[i])*unit*unit)
	}
	for k := range r.sum {
		used := b.Len()
		if limit != nil {
			used = min(used, max(limit[k]-rows, 0))
		}
		r.sum[k] += sums[used]
		r.squares[k] += squares[used]
	}
	r.total += sums[b.Len()]
	r.twice.add(b.Data, r.squared[:b.Len()], 2*b.Exp, limit)
}

// normalise replaces the finished moments m by the ratio's.
func (r *ratio) normalise(m *moments, limit []int) {
	for k, mean := range m.mean {
		n := float64(m.rows)
		if limit != nil {
			n = float64(limit[k])
		}
		weight := r.sum[k] / n
		g := mean / weight
		aboutZero := m.m2[k] + float64(n*mean*mean)
		aboutG := aboutZero - float64(2*g*n*r.twice.mean[k]) + float64(g*g*r.squares[k])
		if aboutG < 1e-6*aboutZero { // all that float32 leaves of equal rows
			aboutG = 0
		}
		m.mean[k], m.m2[k] = g, aboutG/(weight*weight)
	}
	r.meanWeight = r.total / float64(m.rows)
	m.exp = 0
}
