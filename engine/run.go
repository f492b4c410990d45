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

// The clamp of a Config that sets none.
const (
	DefaultMin = 8
	DefaultMax = 8192
)

// A Run is one descent in progress.
type Run struct {
	config    Config
	batch     batch
	requests  requests
	last      Step
	lastStart vec.Stream
	limits    [2][]int // of the last batch and the next, in turn
	x, work   []float64
	samples   int64
	err       error
}

// NewRun checks c and returns a run that has taken no step.
func NewRun(c Config) (*Run, error) {
	c.First, c.Min, c.Max = cmp.Or(c.First, 32), cmp.Or(c.Min, DefaultMin), cmp.Or(c.Max, DefaultMax)
	err := c.validate()
	if err != nil {
		return nil, err
	}
	if n, fixed := c.Rule.(Fixed); fixed {
		c.Min, c.Max = int(n), int(n)
	}
	dim := c.Problem.Dim()
	vector := func() []float64 { return make([]float64, dim) }
	r := &Run{
		config:   c,
		batch:    newBatch(c.Problem, vec.NewStream(c.Seed, c.Lane)),
		requests: requests{wantAlong: needsAlong(c.Rule)},
		last:     Step{Estimate: newEstimate(dim), From: vector(), To: vector(), Direction: vector()},
		limits:   [2][]int{make([]int, dim), make([]int, dim)},
		x:        vector(),
		work:     vector(),
	}
	copy(r.last.To, c.Start)
	c.Problem.Project(r.last.To)
	r.last.Next = r.clamp(float64(c.First))
	r.batch.begin(r.last.Next, nil)
	return r, nil
}

func (c Config) validate() error {
	n, fixed := c.Rule.(Fixed)
	switch {
	case fixed && n < 1:
		return fmt.Errorf("engine: a fixed size must be at least 1, not %d", n)
	case !fixed && (c.Min < 2 || c.Max < c.Min):
		return fmt.Errorf("engine: need 2 ≤ Min ≤ Max, not Min %d and Max %d", c.Min, c.Max)
	case c.Problem == nil || c.Rule == nil || c.Stepper == nil || c.Problem.Dim() < 1:
		return errors.New("engine: a run needs a Rule, a Stepper and a Problem with at least one variable")
	case check(c.Problem) != nil:
		return check(c.Problem)
	case c.Start != nil && len(c.Start) != c.Problem.Dim():
		return fmt.Errorf("engine: Start has %d entries, but the problem has %d variables", len(c.Start), c.Problem.Dim())
	case slices.ContainsFunc(c.Start, func(v float64) bool { return !finite(v) }):
		return errors.New("engine: Start is not finite")
	}
	return cmp.Or(check(c.Rule), check(c.Stepper))
}

func check(part any) error {
	checker, checks := part.(Checker)
	if !checks {
		return nil
	}
	if err := checker.Check(); err != nil {
		return fmt.Errorf("engine: %w", err)
	}
	return nil
}

// X returns the current iterate. It is valid until the next step.
func (r *Run) X() []float64 { return r.last.To }

// Last returns the last finished step, which is valid until the next one.
// Before the first, only To and Next are set.
func (r *Run) Last() *Step { return &r.last }

// LastStream returns the stream as it stood when the last finished step began to draw.
func (r *Run) LastStream() vec.Stream { return r.lastStart }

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
	var rows int
	var complete bool
	for r.err == nil && !complete && drawn < limit {
		rows, complete, r.err = r.batch.draw(r.last.To, r.requests.wantAlong)
		drawn += rows
	}
	if complete {
		before := r.last.Index
		r.err = r.finishStep()
		stepped = r.last.Index > before // true beside an error if only the rule failed
	}
	return drawn, stepped, r.err
}

// finishStep moves along the finished batch and begins the next.
func (r *Run) finishStep() error {
	s := &r.last
	err := r.move()
	if err != nil {
		return err
	}
	s.Index++
	s.From, s.To, r.x = s.To, r.x, s.From
	s.Estimate, r.batch.pending = r.batch.pending, s.Estimate
	r.lastStart = r.batch.start
	r.samples += int64(s.N)
	r.direct(s)
	err = r.requests.consult(r.config.Rule, s, &r.batch)
	if err != nil {
		return err
	}
	s.Next = r.clamp(s.Asked)
	r.batch.begin(s.Next, r.nextLimit())
	return nil
}

// move sets r.x to the next iterate.
func (r *Run) move() error {
	e := &r.batch.pending
	unit := pow2(e.Exp)
	if !finite(unit) {
		return errOverflow
	}
	for k, g := range e.Mean {
		r.work[k] = g * unit
	}
	copy(r.x, r.last.To)
	r.config.Stepper.Move(r.x, r.work, r.last.Index+1)
	size := 0.0
	for _, v := range r.x {
		size += math.Abs(v)
	}
	if !(size < 1e100) {
		return errors.New("the step overflowed")
	}
	r.config.Problem.Project(r.x)
	return nil
}

// direct sets the step's Direction.
func (r *Run) direct(s *Step) {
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
}

// nextLimit returns the sizes that the rule asked for each coordinate, or nil.
func (r *Run) nextLimit() []int {
	if !r.requests.separate {
		return nil
	}
	limit := r.limits[r.last.Index%2]
	for k, n := range r.requests.each {
		limit[k] = min(r.clamp(n), r.last.Next)
	}
	return limit
}

// clamp limits n before converting it, since n may be infinite.
func (r *Run) clamp(n float64) int {
	if n < float64(r.config.Max) {
		return int(math.Ceil(max(n, float64(r.config.Min))))
	}
	return r.config.Max
}
