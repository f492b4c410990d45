package race

import (
	"context"
	"math"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/batchscope/batchscope/internal/job"
)

// A Sweep is several races that are run together.
type Sweep []*Race

// NewSweep returns races that measure only where their runs end, which saves
// most of the truth's cost.
func NewSweep(configs []Config, pause func()) (Sweep, error) {
	var s Sweep
	for _, c := range configs {
		r, err := newRace(c, job.OrNoPause(pause))
		if err != nil {
			return nil, err
		}
		s = append(s, r)
	}
	return s, nil
}

// Progress returns the share of the runs that is over.
func (s Sweep) Progress() float64 {
	done := 0.0
	for _, r := range s {
		done += float64(r.Progress() * float64(len(r.runs)))
	}
	return done / float64(max(s.tasks(), 1))
}

func (s Sweep) tasks() (n int) {
	for _, r := range s {
		n += len(r.runs)
	}
	return n
}

// Finish does every task that is not taken, on some goroutines; zero means one
// for each core. It uses one if a race is timed, since runs must not compete for
// a core then, or if a problem is no problems.Forker. Unless progress is nil, it
// is told the share that is done a few times a second.
//
// If ctx ends first, Finish returns its error, and each race holds what there is.
func (s Sweep) Finish(ctx context.Context, workers int, progress func(share float64)) error {
	if workers <= 0 {
		workers = runtime.GOMAXPROCS(0)
	}
	if slices.ContainsFunc(s, func(r *Race) bool { return r.plan.Timed || !r.plan.Problem.forks() }) {
		workers = 1
	}
	c := &crew{sweep: s, shares: make([]atomic.Uint64, min(workers, s.tasks()))}
	var working sync.WaitGroup
	for worker := range c.shares {
		working.Go(func() { c.work(ctx, worker) })
	}
	done := make(chan struct{})
	go func() {
		working.Wait()
		close(done)
	}()
	ticker := time.NewTicker(200 * time.Millisecond)
	defer ticker.Stop()
	for {
		select {
		case <-done:
			return c.outcome(ctx)
		case <-ticker.C:
			if progress != nil {
				progress(c.progress())
			}
		}
	}
}

// A crew is the goroutines that finish a sweep.
type crew struct {
	mu     sync.Mutex // guards the sweep
	sweep  Sweep
	shares []atomic.Uint64 // of each worker's task, as a float's bits
}

func (c *crew) work(ctx context.Context, worker int) {
	forks := map[*Solved]*Solved{}
	for ctx.Err() == nil {
		r, t := c.take()
		if r == nil {
			return
		}
		problem := r.plan.Problem
		if forks[problem] == nil {
			forks[problem] = problem.fork()
		}
		runner := r.plan.begin(forks[problem], t)
		job.Until(func() bool { return ctx.Err() != nil }, func(pause func()) {
			runner.finish(func() {
				c.shares[worker].Store(math.Float64bits(runner.share()))
				pause()
			})
		})
		c.deliver(r, runner.snapshot(), worker)
	}
}

func (c *crew) take() (*Race, Task) {
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, r := range c.sweep {
		if t, found := r.Take(); found {
			return r, t
		}
	}
	return nil, Task{}
}

// deliver also gives back the task of a run that was cut short, so that it can be done again.
func (c *crew) deliver(r *Race, run Run, worker int) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.shares[worker].Store(0)
	r.Deliver(run)
	r.Return(run.Task)
}

func (c *crew) progress() float64 {
	c.mu.Lock()
	defer c.mu.Unlock()
	share := c.sweep.Progress()
	for worker := range c.shares {
		share += math.Float64frombits(c.shares[worker].Load()) / float64(c.sweep.tasks())
	}
	return share
}

func (c *crew) outcome(ctx context.Context) error {
	if slices.ContainsFunc(c.sweep, (*Race).Untaken) {
		return ctx.Err()
	}
	return nil
}
