package newsvendor

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/batchscope/batchscope/internal/job"
	"github.com/batchscope/batchscope/problems"
)

// logLoss returns −λ·profit on one row.
func (p *history) logLoss(x, demand []float64) float64 {
	profit := 0.0
	for k, d := range demand {
		if x[k] < d {
			d = x[k]
		}
		profit += p.Price[k]*d - p.Cost[k]*x[k]
	}
	return -p.Lambda * profit
}

func (p *history) Truth(x, gradient []float64, pause func()) (objective, logScale float64) {
	pause = job.OrNoPause(pause)
	clear(gradient)
	top, sum := math.Inf(-1), 0.0 // the losses so far are sum·e^top
	for i := range p.rows() {
		if i%128 == 0 {
			pause()
		}
		l := p.logLoss(x, p.row(i))
		if l > top {
			shrink := math.Exp(top - l)
			floats.Scale(shrink, gradient)
			top, sum = l, sum*shrink
		}
		w := math.Exp(l - top)
		sum += w
		for k := range gradient {
			if x[k] < p.row(i)[k] {
				gradient[k] += w
			}
		}
	}
	for k, soldOut := range gradient {
		gradient[k] = p.Cost[k] - p.Price[k]*soldOut/sum
	}
	logMean := top + math.Log(sum/float64(p.rows()))
	return -logMean / p.Lambda, math.Log(p.Lambda) + logMean
}

// Solve minimises exactly along one product after another. The loss has a kink
// at every demand seen, which stalls gradient methods; but the kinks lie along
// the axes, so a point that no single product can improve is the optimum.
func (p *history) Solve(pause func()) problems.Optimum {
	pause = job.OrNoPause(pause)
	n := p.rows()
	x, logs, tail := make([]float64, p.Dim()), make([]float64, n), make([]float64, n+1)
	sorted := make([][]int32, p.Dim())
	for k := range sorted {
		sorted[k] = p.byDemand(k, pause)
	}
	for sweep, moved := 0, true; moved && sweep < 500; sweep++ {
		moved = false
		for k, rows := range sorted {
			before := x[k]
			x[k] = p.bestOrder(k, before, rows, logs, tail, pause)
			moved = moved || math.Abs(x[k]-before) > 1e-8*(1+before)
		}
	}
	objective, _ := p.Truth(x, nil, pause)
	return problems.Optimum{X: x, Objective: objective}
}

// byDemand returns the rows in rising order of product k's demand.
func (p *history) byDemand(k int, pause func()) []int32 {
	rows, calls := make([]int32, p.rows()), 0
	for i := range rows {
		rows[i] = int32(i)
	}
	slices.SortFunc(rows, func(a, b int32) int {
		calls++
		if calls%2048 == 0 {
			pause()
		}
		return cmp.Compare(p.row(int(a))[k], p.row(int(b))[k])
	})
	return rows
}

// bestOrder returns product k's best order with the others fixed, and keeps
// logs, each row's −λ·revenue, up to date. Between two demands the loss is
// e^{λcx}(A + B·e^{−λpx}): A from the rows with stock left, B from the rest.
func (p *history) bestOrder(k int, order float64, rows []int32, logs, tail []float64, pause func()) float64 {
	a, c := p.Lambda*p.Price[k], p.Lambda*p.Cost[k]
	if a <= c {
		return 0
	}
	demand := func(i int) float64 {
		if i%1024 == 0 {
			pause()
		}
		return p.row(int(rows[i]))[k]
	}
	tail[len(rows)] = math.Inf(-1)
	for i := len(rows) - 1; i >= 0; i-- {
		logs[rows[i]] += a * min(order, demand(i))
		tail[i] = logAdd(tail[i+1], logs[rows[i]])
	}
	head, best := math.Inf(-1), 0.0
	for i, row := range rows {
		d := demand(i)
		if level := (math.Log(a/c-1) + tail[i] - head) / a; level < d {
			best = max(best, level)
			break
		}
		head, best = logAdd(head, logs[row]-a*d), d
	}
	for i, row := range rows {
		logs[row] -= a * min(best, demand(i))
	}
	return best
}

// logAdd returns log(eᵃ + eᵇ) for a finite b.
func logAdd(a, b float64) float64 { return max(a, b) + math.Log1p(math.Exp(-math.Abs(a-b))) }
