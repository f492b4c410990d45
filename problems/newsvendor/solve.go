package newsvendor

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/batchscope/batchscope/problems"
)

// Solve runs L-BFGS on the logarithms of the orders, which can span decades. A
// product that sells above its cost is always ordered, and any other never.
// Gonum's optimize package would take the WebAssembly past its size limit.
func (p *lognormal) Solve(pause func()) problems.Optimum {
	type point struct {
		x, gradient []float64 // the gradient is by log x
		loss, slope float64   // the slope is the largest by x, relative to the price
	}
	at := func(x []float64) point {
		here := point{x: x, gradient: make([]float64, len(x))}
		objective, _ := p.Truth(x, here.gradient, pause)
		for k, order := range x {
			if order > 0 {
				here.slope = max(here.slope, math.Abs(here.gradient[k])/p.Price[k])
			}
		}
		floats.Mul(here.gradient, x)
		here.loss = -objective
		return here
	}
	start := make([]float64, p.Dim())
	for k := range start {
		if p.Price[k] > p.Cost[k] {
			start[k] = math.Exp(p.Mu[k] - 2*p.Sigma[k])
		}
	}
	best := at(start)
	var past []secant
	for i := 0; i < 1000 && best.slope > 1e-8; i++ {
		step := direction(best.gradient, best.x, past)
		var next point
		for length, found := min(1, 1/floats.Norm(step, math.Inf(1))), false; !found; length = 0.3 {
			if floats.Scale(length, step); !(floats.Norm(step, math.Inf(1)) > 1e-13) {
				return problems.Optimum{X: best.x, Objective: -best.loss} // rounding hides any further progress
			}
			x := slices.Clone(best.x)
			for k := range x {
				x[k] *= math.Exp(step[k])
			}
			// A slope that is still downhill proves a decrease too small to see in the loss.
			next = at(x)
			found = next.loss < best.loss || floats.Dot(next.gradient, step) < 0 && next.loss-best.loss < 1e-12*math.Abs(best.loss)
		}
		change := floats.SubTo(best.gradient, next.gradient, best.gradient)
		if curvature := floats.Dot(step, change); curvature > 0 {
			past = append(past[max(len(past)-15, 0):], secant{step, change, curvature})
		} else {
			past = nil
		}
		best = next
	}
	return problems.Optimum{X: best.x, Objective: -best.loss}
}

// A secant is a past step, the gradient's change over it, and their inner product.
type secant struct {
	step, change []float64
	curvature    float64
}

// direction is the two-loop recursion. It takes the curvature by log x to be in proportion to x.
func direction(gradient, x []float64, past []secant) []float64 {
	d, shares := floats.ScaleTo(make([]float64, len(x)), -1, gradient), make([]float64, len(past))
	for i, s := range slices.Backward(past) {
		shares[i] = floats.Dot(s.step, d) / s.curvature
		floats.AddScaled(d, -shares[i], s.change)
	}
	size := 0.0
	for k, order := range x {
		if d[k] /= order + 1e-300; past != nil {
			size += past[len(past)-1].change[k] * past[len(past)-1].change[k] / (order + 1e-300)
		}
	}
	if past == nil {
		floats.Scale(1/floats.Norm(d, math.Inf(1)), d)
	} else {
		floats.Scale(past[len(past)-1].curvature/size, d)
	}
	for i, s := range past {
		floats.AddScaled(d, shares[i]-floats.Dot(s.change, d)/s.curvature, s.step)
	}
	return d
}
