package engine

// Single returns the paper's one-number rule in the diagonal form that its
// experiments use: ⌈z² Σₖ ĝₖ² s²ₖ / (ĝᵀĝ)²⌉, with z = Z(alpha).
func Single(alpha float64) Rule { return single{newConfidence(alpha)} }

// SingleFull returns the same rule with the full sample covariance:
// ⌈z² ĝᵀSĝ / (ĝᵀĝ)²⌉. A batch larger than one block is drawn twice to find it.
func SingleFull(alpha float64) Rule { return singleFull{newConfidence(alpha)} }

type single struct{ confidence }

func (r single) Next(s *Step) float64 {
	along := 0.0
	for k, g := range s.Mean {
		along += float64(g * g * s.Variance[k])
	}
	return sizeAlong(&s.Estimate, r.z, along)
}

type singleFull struct{ confidence }

func (singleFull) NeedsAlong() bool { return true }

func (r singleFull) Next(s *Step) float64 { return sizeAlong(&s.Estimate, r.z, s.along()) }

// sizeAlong returns ⌈z² along / (ĝᵀĝ)²⌉.
func sizeAlong(e *Estimate, z, along float64) float64 {
	norm := e.SquaredNorm()
	if norm == 0 { // no direction to measure along: any noise asks for the cap
		return sizeFor(totalVariance(e), 0)
	}
	return sizeFor(z*z*along/norm, norm)
}
