package experiment

import (
	"errors"
	"slices"
	"time"

	"github.com/batchscope/batchscope/engine"
)

// A run's statuses.
const (
	Running  = "running"
	Done     = "done"
	Diverged = "diverged"
)

// A Point is a run's state after some step.
type Point struct {
	Steps, Samples, Cost, Seconds float64
	N                             float64 // the size of that step
	Objective, Gap                float64 // of the last measured iterate
}

// On returns the point's place on an axis: cost, samples, steps or seconds.
func (p Point) On(axis string) float64 {
	switch axis {
	case "samples":
		return p.Samples
	case "steps":
		return p.Steps
	case "seconds":
		return p.Seconds
	}
	return p.Cost
}

// A Run is one rule in one replication.
type Run struct {
	Rule           string
	Replication    int
	Status, Reason string
	Point
	// Trace has the start and then one point for each checkpoint passed.
	// Checkpoints are at the same clock readings in every run.
	Trace []Point
	// History is kept for the first replication only, and is nil otherwise.
	History *History
	// Engine is the run's inside, which only the first replication keeps to the end.
	Engine *engine.Run

	race     *Race
	x        []float64 // the last iterate, once the run has ended
	pending  float64   // seconds spent on the step in progress
	measured float64   // the step at which Objective was measured
	sizes    sizeCounts
	descents descents
}

func (r *Race) begin(rule string, replication int) *Run {
	s := r.Settings
	inside, err := engine.NewRun(engine.Config{
		Problem: r.Instance, Rule: NewRule(rule, s), Stepper: newStepper(s), Start: r.Start,
		First: s.Int("n0"), Min: s.Int("nmin"), Max: s.Int("nmax"), Seed: uint64(s.Int("seed")), Lane: uint64(replication),
	})
	if err != nil {
		panic(err) // the settings have been checked
	}
	run := &Run{
		Rule: rule, Replication: replication, Status: Running, Point: r.first, Trace: []Point{r.first},
		Engine: inside, race: r, descents: descents{most: r.checks, stride: 1},
	}
	r.Runs = append(r.Runs, run)
	return run
}

func (run *Run) watch() { run.History = newHistory(run.race.budget, run.race.z) }

// X returns the current iterate.
func (run *Run) X() []float64 {
	if run.x != nil {
		return run.x
	}
	return run.Engine.X()
}

func (run *Run) clock() float64 {
	if run.race.timed {
		return run.Seconds
	}
	return run.Cost
}

var epoch = time.Now()

// now reads a clock in seconds. In a browser that is a slow call.
func now() float64 { return time.Since(epoch).Seconds() }

// advance takes up to the given number of steps, as long as they fit under level.
func (run *Run) advance(level float64, steps int, pause func()) {
	r := run.race
	for ; run.Status == Running; pause() {
		reach := run.reach()
		if reach > r.budget {
			run.end(nil, pause)
			return
		}
		checkpoint := r.checkpoint(len(run.Trace))
		switch {
		case steps == 0 || reach > level:
			return
		case reach > checkpoint:
			if run.measure(pause); !finite(run.Objective) {
				run.end(errInfinite, pause)
			} else {
				run.Trace = append(run.Trace, run.Point)
			}
		default:
			taken, err := run.work(min(level, checkpoint), steps)
			if steps -= taken; err != nil {
				run.end(err, pause)
			}
		}
	}
}

var errInfinite = errors.New("its true objective is not finite: some scenario ruins it")

// reach returns the least that the clock can read after the next step.
func (run *Run) reach() float64 {
	if run.race.timed {
		return run.Seconds + run.pending
	}
	return run.Cost + float64(run.Engine.Last().Next) + run.race.overhead
}

// checkpoint returns the clock's reading at checkpoint j. They lie closer
// together early on, when the objective moves fastest.
func (r *Race) checkpoint(j int) float64 {
	share := float64(j) / float64(r.checkpoints)
	return r.budget * share * (share + 0.25) / 1.25
}

// work draws one slice of samples, and returns how many steps it finished.
func (run *Run) work(level float64, steps int) (taken int, err error) {
	r, began := run.race, now()
	for left := r.slice; left > 0 && taken < steps && err == nil && run.reach() <= level; {
		var drawn int
		var stepped bool
		drawn, stepped, err = run.Engine.Advance(left)
		left -= drawn + 8
		if r.timed {
			t := now()
			run.pending, began = run.pending+t-began, t
		}
		if stepped && r.timed && run.reach() > r.budget {
			run.x = slices.Clone(run.Engine.Last().From) // the step came too late to count
		} else if stepped {
			taken++
			run.record(run.Engine.Last())
		}
	}
	if !r.timed {
		run.Seconds += now() - began
	}
	return taken, err
}

func (run *Run) record(s *engine.Step) {
	run.N = float64(s.N)
	run.Steps, run.Samples, run.Cost = run.Steps+1, run.Samples+run.N, run.Cost+run.N+run.race.overhead
	run.Seconds, run.pending = run.Seconds+run.pending, 0
	run.sizes.add(s.N)
	run.descents.record(s)
	if run.History != nil {
		run.History.record(run.clock(), &run.Point, s)
	}
}

func (run *Run) measure(pause func()) {
	if run.measured != run.Steps {
		objective, _ := run.race.Truth(run.X(), nil, pause)
		run.Objective, run.Gap, run.measured = objective, run.race.Gap(objective), run.Steps
	}
}

// measureHead measures between checkpoints, for a user who is stepping.
func (run *Run) measureHead(pause func()) {
	if run.measure(pause); len(run.History.Stepped) < 256 {
		run.History.Stepped = append(run.History.Stepped, run.Point)
	}
}

func (run *Run) end(err error, pause func()) {
	if run.measure(pause); err == nil && !finite(run.Objective) {
		err = errInfinite
	}
	run.descents.finish(run.race.Setup, pause)
	run.sizes.median = run.MedianN()
	run.x, run.Trace, run.Status = slices.Clone(run.X()), append(run.Trace, run.Point), Done
	if err != nil {
		run.Status, run.Reason = Diverged, err.Error()
	}
	for err == nil && len(run.Trace) <= run.race.checkpoints {
		run.Trace = append(run.Trace, run.Point)
	}
	if run.History == nil {
		run.Engine = nil
	}
}

// Curve returns the run's measured points in order, without repeats. With
// stepped, it includes those measured between checkpoints.
func (run *Run) Curve(stepped bool) []Point {
	curve := slices.Clone(run.Trace)
	if stepped && run.History != nil {
		curve = append(curve, run.History.Stepped...)
		slices.SortStableFunc(curve, func(a, b Point) int { return int(a.Steps - b.Steps) })
	}
	return slices.CompactFunc(curve, func(a, b Point) bool { return a.Steps == b.Steps })
}
