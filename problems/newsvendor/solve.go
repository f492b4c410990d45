package newsvendor

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/batchscope/batchscope/internal/minimise"
	"github.com/batchscope/batchscope/problems"
)

// Solve works on the square roots of the orders. That keeps them from being
// negative, and evens out the curvature when they span decades. A product that
// sells above its cost is always ordered, and any other never.
func (p *lognormal) Solve(pause func()) problems.Optimum {
	x, roots := make([]float64, p.Dim()), make([]float64, p.Dim())
	for k := range roots {
		if p.Price[k] > p.Cost[k] {
			roots[k] = math.Exp(p.Mu[k]/2 - p.Sigma[k])
		}
	}
	loss := func(roots, gradient []float64) float64 {
		objective, _ := p.Truth(floats.MulTo(x, roots, roots), gradient, pause)
		floats.Mul(gradient, roots)
		floats.Scale(2, gradient)
		return -objective
	}
	// From orders that lose money, the first line search would land on the saddle at zero.
	gradient := make([]float64, p.Dim())
	for halvings := 0; halvings < 200 && loss(roots, gradient) > 0; halvings++ {
		floats.Scale(0.5, roots)
	}
	roots = minimise.Smooth(loss, roots, p.isLevel)
	objective, _ := p.Truth(floats.MulTo(x, roots, roots), nil, pause)
	return problems.Optimum{X: x, Objective: objective}
}

// isLevel reports whether every slope by an order is negligible beside its price.
func (p *lognormal) isLevel(roots, gradient []float64) bool {
	for k, root := range roots {
		if math.Abs(gradient[k]) > 2e-8*math.Abs(root)*p.Price[k] {
			return false
		}
	}
	return true
}
