package options

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// minimise finds the minimum of a smooth convex f over a convex set that holds
// the origin, by the spectral projected gradient method of Birgin, Martínez
// and Raydan. Gonum's optimisers take no constraints. f fills in its gradient,
// and may be +Inf away from the origin. The search ends when a unit projected
// gradient step moves no coordinate by more than tolerance.
func minimise(dim int, f func(x, gradient []float64) float64, project func([]float64), tolerance float64) []float64 {
	vector := func() []float64 { return make([]float64, dim) }
	x, g, next, gNext, d := vector(), vector(), vector(), vector(), vector()
	direction := func(length float64) {
		floats.AddScaledTo(d, x, -length, g)
		project(d)
		floats.Sub(d, x)
	}
	recent := slices.Repeat([]float64{f(x, g)}, 10)
	length := 0.01
	for i := range 2000 {
		if direction(1); floats.Norm(d, math.Inf(1)) <= tolerance {
			break
		}
		direction(length)
		worst, slope := floats.Max(recent), floats.Dot(g, d)
		for t := 1.0; ; t /= 3 {
			if t < 1e-12 {
				return x // rounding hides any further progress
			}
			floats.AddScaledTo(next, x, t, d)
			project(next)
			// A slope that is still downhill proves a decrease, even one too small to see in f.
			if value := f(next, gNext); value <= worst+1e-4*t*slope || value < math.Inf(1) && floats.Dot(gNext, d) < 0 {
				recent[i%len(recent)] = value
				break
			}
		}
		floats.SubTo(d, next, x)
		if curvature := floats.Dot(d, gNext) - floats.Dot(d, g); curvature > 0 {
			length = min(floats.Dot(d, d)/curvature, 1e9)
		} else {
			length = min(length*10, 1e9)
		}
		x, next, g, gNext = next, x, gNext, g
	}
	return x
}
