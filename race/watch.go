package race

import (
	"iter"
	"math"
	"slices"

	"github.com/batchscope/batchscope/engine"
	"github.com/batchscope/batchscope/internal/job"
)

// A Watcher sees each step of a watched run. It must keep neither pointer.
type Watcher func(entry int, at *Point, s *engine.Step)

// Watched is a race's first replication, whose runs advance side by side.
type Watched struct{ race *Race }

// Watch takes the tasks of the first replication, before any other is taken.
// The watcher may be nil.
func (r *Race) Watch(watcher Watcher) Watched {
	for entry := len(r.watched); entry < len(r.plan.Entries); entry++ {
		runner := r.plan.begin(r.plan.Problem, Task{Entry: entry})
		runner.watch = watcher
		r.watched, r.taken[entry] = append(r.watched, runner), true
	}
	return Watched{r}
}

// Live reports whether a run can still move.
func (w Watched) Live() bool {
	return slices.ContainsFunc(w.race.watched, func(r *runner) bool { return r.status == Running })
}

// Level returns how much of the budget the runs have been given.
func (w Watched) Level() float64 { return w.race.level }

// Creep raises the level towards goal by at most 1% of the budget, and takes
// the steps that then fit.
func (w Watched) Creep(goal float64, pause func()) {
	r := w.race
	level := max(r.level, min(goal, r.level+r.plan.Budget/100, r.plan.Budget))
	for _, runner := range r.watched {
		runner.advance(level, math.MaxInt, job.OrNoPause(pause))
	}
	r.level = level
}

// Step takes one step of each run, and measures where it lands.
func (w Watched) Step(pause func()) {
	r := w.race
	pause = job.OrNoPause(pause)
	level := r.plan.Budget
	for _, runner := range r.watched {
		runner.advance(r.plan.Budget, 1, pause)
		runner.measure(pause)
		if runner.status == Running {
			level = min(level, r.plan.clock(runner.Point))
		}
	}
	r.level = max(r.level, level)
}

// Check compares the recorded steps with the true gradient. A run does so anyway when it ends.
func (w Watched) Check(pause func()) {
	for _, runner := range w.race.watched {
		runner.descents.evaluate(runner.problem, job.OrNoPause(pause))
	}
}

// Unchecked reports whether Check has anything to do.
func (w Watched) Unchecked() bool {
	return slices.ContainsFunc(w.race.watched, func(r *runner) bool { return r.descents.unevaluated() })
}

// Checked returns an entry's checked steps. They are valid until its next step.
func (w Watched) Checked(entry int) iter.Seq[Checked] {
	return func(yield func(Checked) bool) {
		for _, c := range w.race.watched[entry].descents.kept {
			if !yield(c.Checked) {
				return
			}
		}
	}
}

// Engine returns an entry's descent, to look into. Only the race may step it.
func (w Watched) Engine(entry int) *engine.Run { return w.race.watched[entry].descent }
