package engine

// A Rule chooses the next sample size. A value serves one run, since a rule
// may keep state.
type Rule interface {
	// Next returns the size it asks for after step s, of which every field but
	// Asked and Next is set. The run clamps the answer, so 0 asks for the floor
	// and +Inf for the cap. It must not keep s.
	Next(s *Step) float64
}

// A Step reports what one step did.
type Step struct {
	Index int // counted from 1
	Estimate
	From, To []float64 // the iterate before and after
	// Direction is the part of Mean that the constraints let act:
	// (x − project(x − εĝ))/ε for a small ε, in the estimate's units.
	Direction []float64
	Asked     float64 // the rule's answer
	Next      int     // the answer after the clamp
}

// Fixed is the rule that always draws the same number of samples, from the
// first step on. It is not clamped.
type Fixed int

// Next implements Rule.
func (n Fixed) Next(*Step) float64 { return float64(n) }
