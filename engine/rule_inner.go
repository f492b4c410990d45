package engine

import "cmp"

// Inner returns the augmented inner-product test of Bollapragada, Byrd and
// Nocedal (2018), without their running-average safeguard. With a = ĝᵀSĝ it asks for
//
//	max(N, ⌈a / (θ² (ĝᵀĝ)²)⌉, ⌈(Σₖ s²ₖ − a/ĝᵀĝ) / (ν² ĝᵀĝ)⌉).
//
// The second term bounds the noise along the step, and the third that across
// it. The authors' constants are θ = 0.9 and ν = 5.84.
func Inner(theta, nu float64) Rule { return inner{theta, nu} }

type inner struct{ theta, nu float64 }

func (inner) NeedsAlong() bool { return true }

func (r inner) Check() error { return cmp.Or(positive("theta", r.theta), positive("nu", r.nu)) }

func (r inner) Next(s *Step) float64 {
	norm, noise := s.SquaredNorm(), totalVariance(&s.Estimate)
	if norm == 0 {
		return max(float64(s.N), sizeFor(noise, 0))
	}
	along := s.along() / norm
	across := max(noise-along, 0)
	return max(float64(s.N), sizeFor(along, r.theta*r.theta*norm), sizeFor(across, r.nu*r.nu*norm))
}
