package minimise

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Projected finds a minimum of f over a convex set, from a feasible start, by
// the spectral projected gradient method of Birgin, Martínez and Raydan.
// Gonum's optimisers take no constraints. f may be +Inf away from the start.
// The search ends when a unit projected gradient step moves no coordinate by
// more than tolerance, or after the given number of iterations.
func Projected(f Function, project func([]float64), start []float64, tolerance float64, iterations int) []float64 {
	vector := func() []float64 { return make([]float64, len(start)) }
	s := spectral{f: f, project: project, x: slices.Clone(start), g: vector(),
		next: vector(), gNext: vector(), d: vector()}
	recent := slices.Repeat([]float64{f(s.x, s.g)}, 10)
	length := 0.01
	for i := range iterations {
		s.aim(1)
		if floats.Norm(s.d, math.Inf(1)) <= tolerance {
			break
		}
		s.aim(length)
		value, found := s.search(floats.Max(recent))
		if !found {
			break
		}
		recent[i%len(recent)] = value
		length = s.nextLength(length)
		s.x, s.next = s.next, s.x
		s.g, s.gNext = s.gNext, s.g
	}
	return s.x
}

type spectral struct {
	f           Function
	project     func([]float64)
	x, g        []float64
	next, gNext []float64
	d           []float64
}

// aim sets d to the projected gradient step of a length.
func (s *spectral) aim(length float64) {
	floats.AddScaledTo(s.d, s.x, -length, s.g)
	s.project(s.d)
	floats.Sub(s.d, s.x)
}

// search backtracks along d until next is below the ceiling. It fails when
// rounding hides any further progress.
func (s *spectral) search(ceiling float64) (value float64, found bool) {
	slope := floats.Dot(s.g, s.d)
	for t := 1.0; t >= 1e-12; t /= 3 {
		floats.AddScaledTo(s.next, s.x, t, s.d)
		s.project(s.next)
		value = s.f(s.next, s.gNext)
		// A slope that is still downhill proves a decrease, even one too small to see in f.
		unseen := value <= ceiling+1e-5*(1+math.Abs(ceiling)) && floats.Dot(s.gNext, s.d) < 0
		if value <= ceiling+1e-4*t*slope || unseen {
			return value, true
		}
	}
	return value, false
}

// nextLength is the step length of Barzilai and Borwein.
func (s *spectral) nextLength(last float64) float64 {
	floats.SubTo(s.d, s.next, s.x)
	curvature := floats.Dot(s.d, s.gNext) - floats.Dot(s.d, s.g)
	if curvature > 0 {
		return min(floats.Dot(s.d, s.d)/curvature, 1e9)
	}
	return min(last*10, 1e9)
}
