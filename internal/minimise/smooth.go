// Package minimise finds the optimum of a problem's truth. No run depends on it.
package minimise

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/optimize"
)

// A Function returns its value at x and fills in its gradient.
type Function func(x, gradient []float64) float64

// Smooth minimises f from start by Gonum's L-BFGS, until done accepts a point
// or rounding hides any further progress.
//
// It drives the method itself, since optimize.Minimize would call f on another
// goroutine, where f cannot pause.
func Smooth(f Function, start []float64, done func(x, gradient []float64) bool) []float64 {
	near := lbfgs(f, start, done)
	nearer := lbfgs(bySlopes(f, near), near, done)
	gradient := make([]float64, len(start))
	before, after := f(near, gradient), f(nearer, gradient)
	if after <= before+1e-10*math.Abs(before) {
		return nearer
	}
	return near
}

func lbfgs(f Function, start []float64, done func(x, gradient []float64) bool) []float64 {
	const mostEvaluations = 2000
	best := slices.Clone(start)
	at := &optimize.Location{X: slices.Clone(start), Gradient: make([]float64, len(start))}
	at.F = f(at.X, at.Gradient)
	if done(at.X, at.Gradient) {
		return best
	}
	method := optimize.LinesearchMethod{
		NextDirectioner: &optimize.LBFGS{Store: 15},
		Linesearcher:    &optimize.Bisection{},
	}
	operation, err := method.Init(at)
	evaluated := slices.Clone(start)
	for evaluations := 0; err == nil && evaluations < mostEvaluations; {
		if operation == optimize.MajorIteration {
			copy(best, at.X)
			if done(at.X, at.Gradient) {
				break
			}
		} else if operation&optimize.FuncEvaluation != 0 || !slices.Equal(evaluated, at.X) {
			at.F = f(at.X, at.Gradient)
			copy(evaluated, at.X)
			evaluations++
		} else {
			f(at.X, at.Gradient)
		}
		operation, err = method.Iterate(at)
	}
	return best
}

// bySlopes returns f less its value at origin, by the trapezoid rule on its
// gradients. Near a minimum that shows decreases which rounding hides in f.
func bySlopes(f Function, origin []float64) Function {
	first, move := make([]float64, len(origin)), make([]float64, len(origin))
	f(origin, first)
	return func(x, gradient []float64) float64 {
		f(x, gradient)
		floats.SubTo(move, x, origin)
		return (floats.Dot(first, move) + floats.Dot(gradient, move)) / 2
	}
}
