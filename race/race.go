package race

import (
	"context"
	"slices"

	"github.com/batchscope/batchscope/internal/job"
)

// A Race is the runs of a config, in progress. It is not safe for concurrent
// use. A method that is abandoned at a pause can be called again, and loses nothing.
type Race struct {
	plan    *plan
	limits  []float64
	runs    []*Run // by replication, then entry; nil until delivered
	taken   []bool
	watched []*runner // the first replication, after Watch
	level   float64   // how much of the budget the watched runs have been given
	own     *runner   // the task that Work has begun
}

// New checks a config, and returns a race in which no step has been taken.
func New(c Config, pause func()) (*Race, error) {
	r, err := newRace(c, job.OrNoPause(pause))
	if err != nil {
		return nil, err
	}
	r.plan.measureAlong()
	return r, nil
}

func newRace(c Config, pause func()) (*Race, error) {
	p, err := newPlan(c, pause)
	if err != nil {
		return nil, err
	}
	tasks := len(p.Entries) * p.Replications
	r := &Race{plan: p, runs: make([]*Run, tasks), taken: make([]bool, tasks)}
	for _, e := range p.Entries {
		r.limits = append(r.limits, p.Problem.Sampled(e.Wide).Limit(pause))
	}
	return r, nil
}

// Complete runs a race on every core. If ctx ends first, it returns the results
// so far and the context's error.
func Complete(ctx context.Context, c Config) (Results, error) {
	r, err := New(c, nil)
	if err != nil {
		return Results{}, err
	}
	err = Sweep{r}.Finish(ctx, 0, nil)
	return r.Results(), err
}

func (r *Race) place(t Task) int { return t.Replication*len(r.plan.Entries) + t.Entry }

func (r *Race) task(place int) Task {
	return Task{Entry: place % len(r.plan.Entries), Replication: place / len(r.plan.Entries)}
}

// Take hands out the next task that nobody is doing, if there is one.
func (r *Race) Take() (t Task, found bool) {
	at := slices.Index(r.taken, false)
	if at < 0 {
		return Task{}, false
	}
	r.taken[at] = true
	return r.task(at), true
}

// Return gives back a task that was taken and not done.
func (r *Race) Return(t Task) {
	if at := r.place(t); at < len(r.taken) && !r.ended(at) {
		r.taken[at] = false
	}
}

// Do runs a task and leaves the race unchanged. A race made from the same
// config on another thread gives the same run.
func (r *Race) Do(t Task, pause func()) Run {
	runner := r.plan.begin(r.plan.Problem, t)
	runner.finish(job.OrNoPause(pause))
	return runner.snapshot()
}

// Deliver records a task's run. One that Curtail has dropped is ignored.
func (r *Race) Deliver(run Run) {
	if at := r.place(run.Task); at < len(r.runs) {
		r.runs[at], r.taken[at] = &run, true
	}
}

// Work takes a task, does it and delivers it. It reports false if there was none.
func (r *Race) Work(pause func()) bool {
	if r.own == nil {
		t, found := r.Take()
		if !found {
			return false
		}
		r.own = r.plan.begin(r.plan.Problem, t)
	}
	own := r.own
	own.finish(job.OrNoPause(pause))
	r.Deliver(own.snapshot())
	r.own = nil
	return true
}

// Untaken reports whether Work has anything to do.
func (r *Race) Untaken() bool { return r.own != nil || slices.Contains(r.taken, false) }

func (r *Race) ended(place int) bool {
	if place < len(r.watched) {
		return r.watched[place].status != Running
	}
	return r.runs[place] != nil && r.runs[place].Status != Running
}

// Finished returns the number of replications, from the first, in which every run has ended.
func (r *Race) Finished() int {
	place := 0
	for place < len(r.runs) && r.ended(place) {
		place++
	}
	return place / len(r.plan.Entries)
}

// Over reports whether every run has ended.
func (r *Race) Over() bool { return r.Finished()*len(r.plan.Entries) == len(r.runs) }

// Curtail drops the replications that have not finished, except the first, and
// returns how many are left.
func (r *Race) Curtail() int {
	left := max(r.Finished(), 1)
	tasks := left * len(r.plan.Entries)
	r.runs, r.taken = r.runs[:tasks], r.taken[:tasks]
	if r.own != nil && r.place(r.own.Task) >= tasks {
		r.own = nil
	}
	return left
}

// Progress returns the share of the race that is over.
func (r *Race) Progress() float64 {
	sum := 0.0
	for place := range r.runs {
		if r.ended(place) {
			sum++
		} else if place < len(r.watched) {
			sum += max(r.watched[place].share(), min(r.level/r.plan.Budget, 0.999))
		}
	}
	if r.own != nil {
		sum += r.own.share()
	}
	return sum / float64(len(r.runs))
}

// Results returns the race as it stands. Going on with the race does not change them.
func (r *Race) Results() Results {
	p := r.plan
	results := Results{
		Start: p.Start, Budget: p.Budget, Timed: p.Timed, Target: p.target, Noise: p.Problem.Optimum.Noise,
		Limits:       r.limits,
		Replications: len(r.runs) / len(p.Entries),
		Finished:     r.Finished(),
	}
	for _, e := range p.Entries {
		results.Entries = append(results.Entries, e.Name)
	}
	results.Runs = make([]Run, max(results.Finished, 1)*len(p.Entries))
	for place := range results.Runs {
		switch {
		case place < len(r.watched):
			results.Runs[place] = r.watched[place].snapshot()
		case r.runs[place] != nil:
			results.Runs[place] = *r.runs[place]
		default:
			results.Runs[place] = p.begin(p.Problem, r.task(place)).snapshot()
		}
	}
	return results
}
