package engine

// Norm returns the norm test of Byrd, Chin, Nocedal and Wu (2012):
// max(N, ⌈Σₖ s²ₖ / (θ² ĝᵀĝ)⌉). It never shrinks the batch.
func Norm(theta float64) Rule { return norm{theta} }

type norm struct{ theta float64 }

func (r norm) Check() error { return positive("theta", r.theta) }

func (r norm) Next(s *Step) float64 {
	return max(float64(s.N), sizeFor(totalVariance(&s.Estimate), r.theta*r.theta*s.SquaredNorm()))
}

func totalVariance(e *Estimate) float64 {
	sum := 0.0
	for _, v := range e.Variance {
		sum += v
	}
	return sum
}
