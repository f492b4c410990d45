package engine

import "math"

func Steady(alpha float64) Rule { return &steady{z: Z(alpha)} }

type steadyState struct {
	a, b, n float64
	exp     int
}

type steady struct {
	z           float64
	now, before steadyState
}

func (r *steady) Next(s *Step) float64 {
	r.before = r.now
	return math.Ceil(float64(s.N))
}
