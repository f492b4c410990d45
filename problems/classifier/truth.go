package classifier

import (
	"cmp"
	"errors"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/batchscope/batchscope/internal/job"
	"github.com/batchscope/batchscope/internal/minimise"
	"github.com/batchscope/batchscope/problems"
)

func (c *classifier) features(i int) []float64 { return c.Values[i*len(c.Features):][:len(c.Features)] }

// margin is above zero if x puts row i on its own side.
func (c *classifier) margin(i int, x []float64) float64 {
	n := len(c.Features)
	return c.side(i) * (floats.Dot(c.features(i), x[:n]) + x[n])
}

func (c *classifier) side(i int) float64 {
	if c.Positive[i] {
		return 1
	}
	return -1
}

// logLoss returns log(1 + e^−margin), and the chance that the model gives the wrong class.
func logLoss(margin float64) (loss, wrong float64) {
	small := math.Exp(-math.Abs(margin))
	if margin > 0 {
		return math.Log1p(small), small / (1 + small)
	}
	return math.Log1p(small) - margin, 1 / (1 + small)
}

// Truth is the exact mean over the rows.
func (c *classifier) Truth(x, gradient []float64, pause func()) (objective, logScale float64) {
	pause = job.OrNoPause(pause)
	n, rows := len(c.Features), float64(len(c.Positive))
	clear(gradient)
	for i := range c.Positive {
		loss, wrong := logLoss(c.margin(i, x))
		objective += loss
		if gradient != nil {
			miss := -c.side(i) * wrong / rows
			floats.AddScaled(gradient[:n], miss, c.features(i))
			gradient[n] += miss
		}
		if i%(1+16384/(n+8)) == 0 {
			pause()
		}
	}
	if gradient != nil {
		floats.AddScaled(gradient[:n], c.ridge, x[:n])
	}
	return objective/rows + c.ridge/2*floats.Dot(x[:n], x[:n]), 0
}

// accuracy counts a row on the boundary as half right. Of a long table it takes evenly spaced rows.
func (c *classifier) accuracy(x []float64) float64 {
	const mostCells = 200_000
	right, seen := 0.0, 0.0
	for i := 0; i < len(c.Positive); i += 1 + len(c.Values)/mostCells {
		right += float64(1+cmp.Compare(c.margin(i, x), 0)) / 2
		seen++
	}
	return right / seen
}

var errSeparable = errors.New("a line separates the two classes perfectly, " +
	"so at ridge=0 the weights grow without end " +
	"and there is no optimum; set ridge above 0")

func (c *classifier) solve(pause func()) error {
	loss := func(x, gradient []float64) float64 {
		objective, _ := c.Truth(x, gradient, pause)
		return objective
	}
	isFlat := func(_, gradient []float64) bool { return floats.Norm(gradient, math.Inf(1)) < 1e-10 }
	x := minimise.Smooth(loss, make([]float64, c.Dim()), isFlat)
	c.optimum = problems.Optimum{X: x, Objective: loss(x, nil)}
	if c.ridge > 0 {
		return nil
	}
	least := math.Inf(1)
	for i := range c.Positive {
		least = min(least, c.margin(i, x))
	}
	if least > 0 {
		return errSeparable
	}
	if math.IsNaN(c.Limit(x, pause)) || floats.Norm(x, 2) > 30 {
		c.optimum.Doubt = "At ridge=0 these weights are not pinned down: " +
			"the classes nearly separate, or features repeat each other."
	}
	return nil
}

func (c *classifier) Solve(func()) problems.Optimum { return c.optimum }

func (c *classifier) Limit(x []float64, pause func()) float64 {
	pause = job.OrNoPause(pause)
	n, rows := len(c.Features), float64(len(c.Positive))
	hessian := mat.NewSymDense(n+1, nil)
	var noise minimise.Covariance
	row, gradient := make([]float64, n+1), make([]float64, n+1)
	for i := range c.Positive {
		_, wrong := logLoss(c.margin(i, x))
		copy(row, c.features(i))
		row[n] = 1
		hessian.SymRankOne(hessian, wrong*(1-wrong)/rows, mat.NewVecDense(n+1, row))
		noise.Add(floats.ScaleTo(gradient, -c.side(i)*wrong, row))
		if i%(1+16384/(n*n+64)) == 0 {
			pause()
		}
	}
	for k := range n {
		hessian.SetSym(k, k, hessian.At(k, k)+c.ridge)
	}
	return minimise.Limit(hessian, noise.Matrix())
}
