package engine

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/batchscope/batchscope/engine/vec"
)

// Config describes a run.
type Config struct {
	Problem Problem
	Rule    Rule
	Stepper Stepper
	Start   []float64 // projected before use; nil means the origin
	// First is the first sample size, and Min and Max clamp every size but a
	// Fixed one. Zero means 32, 8 and 8192.
	First, Min, Max int
	// Runs with equal Seed and Lane see the same samples in the same order.
	Seed, Lane uint64
}

// A Run is one descent in progress.
type Run struct {
	config    Config
	batch     batch
	last      Step
	lastStart vec.Stream
	lastLimit []int
	x, work   []float64
	samples   int64
	wantAlong bool
	err       error
}

// NewRun checks c and returns a run that has taken no step.
func NewRun(c Config) (*Run, error) {
	c.First, c.Min, c.Max = cmp.Or(c.First, 32), cmp.Or(c.Min, 8), cmp.Or(c.Max, 8192)
	if n, ok := c.Rule.(Fixed); ok {
		if n < 1 {
			return nil, fmt.Errorf("engine: a fixed size must be at least 1, not %d", n)
		}
		c.Min, c.Max = int(n), int(n)
	} else if c.Min < 2 || c.Max < c.Min {
		return nil, fmt.Errorf("engine: need 2 ≤ Min ≤ Max, not Min %d and Max %d", c.Min, c.Max)
	}
	if c.Problem == nil || c.Rule == nil || c.Stepper == nil || c.Problem.Dim() < 1 {
		return nil, errors.New("engine: a run needs a Rule, a Stepper and a Problem with at least one variable")
	}
	dim := c.Problem.Dim()
	if c.Start != nil && len(c.Start) != dim {
		return nil, fmt.Errorf("engine: Start has %d entries, but the problem has %d variables", len(c.Start), dim)
	}
	if slices.ContainsFunc(c.Start, func(v float64) bool { return !finite(v) }) {
		return nil, errors.New("engine: Start is not finite")
	}
	vector := func() []float64 { return make([]float64, dim) }
	r := &Run{
		config: c, batch: newBatch(c.Problem, vec.NewStream(c.Seed, c.Lane)),
		last: Step{Estimate: newEstimate(dim), From: vector(), To: vector(), Direction: vector()},
		x:    vector(), work: vector(),
	}
	_, r.wantAlong = c.Rule.(singleFull)
	copy(r.last.To, c.Start)
	c.Problem.Project(r.last.To)
	r.last.Next = r.clamp(float64(c.First))
	var limit []int
	if _, each := c.Rule.(eachNeed); each {
		limit, r.lastLimit = slices.Repeat([]int{r.last.Next}, dim), make([]int, dim)
	}
	r.batch.begin(r.last.Next, limit)
	return r, nil
}

// X returns the current iterate. It is valid until the next step.
func (r *Run) X() []float64 { return r.last.To }

// Last returns the last finished step, which is valid until the next one.
// Before the first, only To and Next are set.
func (r *Run) Last() *Step { return &r.last }

// Samples returns the number of samples in the finished steps.
func (r *Run) Samples() int64 { return r.samples }

// Step finishes the current step.
func (r *Run) Step() error {
	_, _, err := r.Advance(math.MaxInt)
	return err
}

// Advance draws whole blocks until it has drawn at least limit samples or has
// finished the current step. It returns how many it drew and whether the step
// is finished. After an error, such as an overflow, the run stays at its last
// good iterate and every call returns that error.
func (r *Run) Advance(limit int) (drawn int, stepped bool, err error) {
	for r.err == nil && !stepped && drawn < limit {
		var rows int
		rows, stepped, r.err = r.batch.draw(r.last.To, r.wantAlong)
		drawn += rows
	}
	if stepped {
		r.err = r.finishStep()
	}
	return drawn, stepped && r.err == nil, r.err
}

// finishStep moves along the finished batch and begins the next.
func (r *Run) finishStep() error {
	s, e := &r.last, &r.batch.pending
	unit := pow2(e.Exp)
	if !finite(unit) {
		return errOverflow
	}
	for k, g := range e.Mean {
		r.work[k] = g * unit
	}
	copy(r.x, s.To)
	r.config.Stepper.Move(r.x, r.work, s.Index+1)
	size := 0.0
	for _, v := range r.x {
		size += math.Abs(v)
	}
	if !(size < 1e100) {
		return errors.New("the step overflowed")
	}
	r.config.Problem.Project(r.x)

	s.Index++
	s.From, s.To, r.x = s.To, r.x, s.From
	s.Estimate, *e = *e, s.Estimate
	r.lastStart, r.lastLimit, r.batch.limit = r.batch.start, r.batch.limit, r.lastLimit
	r.samples += int64(s.N)
	r.resize(s, r.config.Rule)

	r.batch.begin(s.Next, r.batch.limit)
	if each, ok := r.config.Rule.(eachNeed); ok {
		for k := range r.batch.limit {
			r.batch.limit[k] = r.clamp(s.Need(k, each.z))
		}
	}
	return nil
}

// resize completes s with its direction and the rule's answer.
func (r *Run) resize(s *Step, rule Rule) {
	const epsilon = 0x1p-24 // the estimate's entries are at most about 1
	for k, g := range s.Mean {
		s.Direction[k] = s.From[k] - float64(epsilon*g)
	}
	r.config.Problem.Project(s.Direction)
	for k, g := range s.Mean {
		if moved := s.Direction[k]; moved == s.From[k]-float64(epsilon*g) {
			s.Direction[k] = g // untouched, so spare it the rounding
		} else {
			s.Direction[k] = (s.From[k] - moved) / epsilon
		}
	}
	s.Asked = rule.Next(s)
	s.Next = r.clamp(s.Asked)
}

// clamp limits n before converting it, since n may be infinite.
func (r *Run) clamp(n float64) int {
	if n < float64(r.config.Max) {
		return int(math.Ceil(max(n, float64(r.config.Min))))
	}
	return r.config.Max
}
