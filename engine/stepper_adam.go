package engine

import (
	"cmp"
	"fmt"
	"math"
)

// Adam returns the stepper of Kingma and Ba, with bias correction. Their
// constants are 0.001, 0.9, 0.999 and 1e-8.
func Adam(rate, beta1, beta2, epsilon float64) Stepper {
	return &adam{rate: rate, beta1: beta1, beta2: beta2, epsilon: epsilon, decay1: 1, decay2: 1}
}

type adam struct {
	rate, beta1, beta2, epsilon float64
	decay1, decay2              float64 // the betas to the power i
	m, v                        []float64
}

func (a *adam) Check() error {
	if !(a.epsilon >= 0) {
		return fmt.Errorf("epsilon must be at least 0, not %g", a.epsilon)
	}
	return cmp.Or(Constant(a.rate).Check(), memory("beta1", a.beta1), memory("beta2", a.beta2))
}

func (a *adam) Move(x, gradient []float64, _ int) {
	if a.m == nil {
		a.m, a.v = make([]float64, len(x)), make([]float64, len(x))
	}
	a.decay1, a.decay2 = float64(a.decay1*a.beta1), float64(a.decay2*a.beta2)
	rate, unbias := a.rate/(1-a.decay1), 1/(1-a.decay2)
	for k, g := range gradient {
		m := float64(a.beta1*a.m[k]) + float64((1-a.beta1)*g)
		v := float64(a.beta2*a.v[k]) + float64((1-a.beta2)*g*g)
		a.m[k], a.v[k] = m, v
		x[k] -= rate * m / (math.Sqrt(v*unbias) + a.epsilon)
		if !finite(v) { // it would freeze this coordinate for ever, in silence
			x[k] = math.NaN()
		}
	}
}
