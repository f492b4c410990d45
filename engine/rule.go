package engine

import (
	"fmt"
	"math"
)

// A Rule chooses the next sample size. A value serves one run, since a rule
// may keep state.
type Rule interface {
	// Next returns the size it asks for after step s, of which every field but
	// Asked and Next is set. The run clamps the answer, so 0 asks for the floor
	// and +Inf for the cap. NaN stops the run. Next must not keep s.
	Next(s *Step) float64
}

// An AlongRule is a Rule that can ask for Estimate.Along.
type AlongRule interface {
	Rule
	// NeedsAlong is called once, before the first step.
	NeedsAlong() bool
}

// A Rewinder is a Rule with state that Run.Replay can restore.
type Rewinder interface {
	Rule
	// Rewind takes the state that own had before its last call of Next.
	// It does nothing if own is another kind of rule.
	Rewind(own Rule)
}

// A Checker is a Problem, Rule or Stepper that NewRun asks whether its parameters make sense.
type Checker interface{ Check() error }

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

	requests *requests // set while a run consults its rule
}

// AskEach lets coordinate k use only the first n samples of the next batch.
// A rule calls it from Next. The run clamps n, and draws and charges the size
// that Next returns.
func (s *Step) AskEach(k int, n float64) {
	if s.requests != nil {
		s.requests.askEach(k, n)
	}
}

// along returns Along, and has it measured now if a wrapper hid the rule's NeedsAlong.
func (s *Step) along() float64 {
	if s.requests == nil {
		return s.Along
	}
	return s.requests.along()
}

// Fixed is the rule that always draws the same number of samples, from the
// first step on. It is not clamped.
type Fixed int

// Next implements Rule.
func (n Fixed) Next(*Step) float64 { return float64(n) }

// confidence is the part of a rule that aims to be wrong with probability alpha.
type confidence struct{ alpha, z float64 }

func newConfidence(alpha float64) confidence { return confidence{alpha, Z(alpha)} }

func (c confidence) Check() error {
	if math.IsNaN(c.z) {
		return fmt.Errorf("alpha is a probability, so it must be above 0 and below 1, not %g", c.alpha)
	}
	return nil
}
