package engine

import "cmp"

// Momentum returns the stepper v ← βv + (1 − β)ĝ, x ← x − rate·v, with v = 0 at first.
func Momentum(rate, beta float64) Stepper { return &momentum{rate: rate, beta: beta} }

type momentum struct {
	rate, beta float64
	v          []float64
}

func (m *momentum) Check() error { return cmp.Or(Constant(m.rate).Check(), memory("beta", m.beta)) }

func (m *momentum) Move(x, gradient []float64, i int) {
	if m.v == nil {
		m.v = make([]float64, len(x))
	}
	for k, g := range gradient {
		m.v[k] = float64(m.beta*m.v[k]) + float64((1-m.beta)*g)
	}
	Constant(m.rate).Move(x, m.v, i)
}
