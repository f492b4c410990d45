package race

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"time"

	"github.com/batchscope/batchscope/engine"
)

// A runner is a task in progress. It can be abandoned at any pause, and continued later.
type runner struct {
	*plan
	Task
	Point
	problem *Solved // the plan's, or a fork of it
	descent *engine.Run
	watch   Watcher
	status  Status
	reason  string
	trace   []Point

	average  *average  // nil unless the entry asks for one
	inTime   []float64 // the last iterate within the budget, if a step overran it
	pending  float64   // seconds spent on the step in progress
	measured float64   // the step at which Objective was measured
	sizes    sizeCounts
	descents descents
	fixed    bool
}

func (p *plan) begin(problem *Solved, t Task) *runner {
	r := &runner{
		plan: p, Task: t, Point: p.first, problem: problem, status: Running,
		trace:    []Point{p.first},
		descents: descents{most: p.checks, stride: 1},
	}
	var err error
	r.descent, err = p.start(problem, t)
	if err != nil { // an entry's functions gave other values than when they were checked
		r.status, r.reason, r.inTime = Diverged, err.Error(), p.Start
		return r
	}
	_, r.fixed = p.Entries[t.Entry].Rule().(engine.Fixed)
	if p.Entries[t.Entry].Average {
		r.average = &average{x: slices.Clone(p.Start)}
	}
	return r
}

// x returns the iterate that is scored.
func (r *runner) x() []float64 {
	switch {
	case r.average != nil:
		return r.average.x
	case r.inTime != nil:
		return r.inTime
	}
	return r.descent.X()
}

var epoch = time.Now()

// now reads a clock in seconds. In a browser that is a slow call.
func now() float64 { return time.Since(epoch).Seconds() }

var (
	errInfinite = errors.New("its true objective is not finite: some scenario ruins it")
	errNaN      = errors.New("its true objective is not a number")
)

// advance takes up to the given number of steps, as long as they fit under level.
func (r *runner) advance(level float64, steps int, pause func()) {
	for ; r.status == Running; pause() {
		reach, checkpoint := r.reach(), r.checkpoint(len(r.trace))
		switch {
		case reach > r.Budget:
			r.end(nil, pause)
			return
		case steps == 0 || reach > level:
			return
		case reach > checkpoint:
			r.passCheckpoint(pause)
		default:
			taken, err := r.work(min(level, checkpoint), steps)
			steps -= taken
			if err != nil {
				r.end(err, pause)
			}
		}
	}
}

func (r *runner) finish(pause func()) { r.advance(r.Budget, math.MaxInt, pause) }

func (r *runner) passCheckpoint(pause func()) {
	r.measure(pause)
	if finite(r.Objective) {
		r.trace = append(r.trace, r.Point)
	} else {
		r.end(nil, pause)
	}
}

// reach returns the least that the clock can read after the next step.
func (r *runner) reach() float64 {
	if r.Timed {
		return r.Seconds + r.pending
	}
	return r.Cost + float64(r.descent.Last().Next) + r.Overhead
}

// work draws one slice of samples, and returns how many steps it finished.
func (r *runner) work(level float64, steps int) (taken int, err error) {
	const stepCost = 8 // in samples
	began := now()
	for left := r.slice; left > 0 && taken < steps && err == nil && r.reach() <= level; {
		var drawn int
		var stepped bool
		drawn, stepped, err = r.descent.Advance(left)
		left -= drawn + stepCost
		if r.Timed {
			t := now()
			r.pending += t - began
			began = t
		}
		if stepped && r.Timed && r.reach() > r.Budget {
			r.inTime = slices.Clone(r.descent.Last().From)
		} else if stepped {
			taken++
			r.record(r.descent.Last())
		}
	}
	if !r.Timed {
		r.Seconds += now() - began
	}
	return taken, err
}

func (r *runner) record(s *engine.Step) {
	r.N = float64(s.N)
	r.Steps++
	r.Samples += r.N
	r.Cost = r.Cost + r.N + r.Overhead
	r.Seconds += r.pending
	r.pending = 0
	r.sizes.add(s.N)
	r.descents.record(&r.Point, s)
	if r.average != nil {
		r.average.add(s.To, float64(r.N*r.Samples))
	}
	if r.watch != nil {
		r.watch(r.Entry, &r.Point, s)
	}
}

func (r *runner) measure(pause func()) {
	if r.measured == r.Steps {
		return
	}
	objective, _ := r.problem.Truth(r.x(), nil, pause)
	r.Objective, r.Gap = objective, r.problem.Gap(objective)
	r.measured = r.Steps
}

func (r *runner) end(err error, pause func()) {
	r.measure(pause)
	if err == nil && math.IsNaN(r.Objective) {
		err = errNaN
	} else if err == nil && !finite(r.Objective) {
		err = errInfinite
	}
	r.descents.evaluate(r.problem, pause)
	r.trace = append(r.trace, r.Point)
	if err != nil {
		r.status, r.reason = Diverged, err.Error()
		return
	}
	r.status = Done
	for len(r.trace) <= r.checkpoints {
		r.trace = append(r.trace, r.Point)
	}
}

// share returns how much of the run is over.
func (r *runner) share() float64 {
	if r.status != Running {
		return 1
	}
	return min(r.clock(r.Point)/r.Budget, 0.999)
}

// snapshot returns the run as it stands.
func (r *runner) snapshot() Run {
	run := Run{
		Task: r.Task, Status: r.status, Reason: r.reason, Point: r.Point,
		X:        slices.Clone(r.x()),
		Trace:    slices.Clip(r.trace),
		MedianN:  r.sizes.median(),
		ToTarget: math.Inf(1),
		Descents: r.descents.tally(len(r.Start)),
	}
	if at := slices.IndexFunc(r.trace, func(p Point) bool { return p.Gap <= r.target }); at >= 0 {
		run.ToTarget = r.clock(r.trace[at])
	}
	if !r.fixed && r.Steps > 0 {
		e := r.Entries[r.Entry]
		run.Floor, run.Cap = r.sizes.clamped(cmp.Or(e.Min, engine.DefaultMin), cmp.Or(e.Max, engine.DefaultMax))
	}
	return run
}

// average is a weighted mean of iterates.
type average struct {
	x      []float64
	weight float64
}

func (a *average) add(x []float64, weight float64) {
	a.weight += weight
	share := weight / a.weight
	for k, v := range x {
		a.x[k] += float64(share * (v - a.x[k]))
	}
}
