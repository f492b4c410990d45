package race

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/batchscope/batchscope/engine"
)

// An Entry is one competitor. Its functions are called once for each run,
// possibly on several goroutines, and must return a fresh value each time.
type Entry struct {
	Name    string
	Rule    func() engine.Rule
	Stepper func() engine.Stepper // nil means the race's
	// First, Min and Max are those of engine.Config.
	First, Min, Max int
	// Average scores a weighted mean of the iterates instead of the last one. An
	// iterate's weight is its batch's size times the samples so far.
	Average bool
	// Wide uses the problem's wide sampler; see problems.Widener.
	Wide bool
}

// Config describes a race. All entries of a replication have the same start and
// the same stream of samples.
type Config struct {
	Problem *Solved
	Entries []Entry
	Stepper func() engine.Stepper // for the entries that have none
	Start   []float64             // nil means the origin
	// Budget is what each run may spend. The clock reads samples + Overhead × steps
	// or, if Timed, the run's own compute seconds.
	Budget, Overhead float64
	Timed            bool
	Replications     int // zero means 1
	Seed             uint64
	// Target is the gap for Run.ToTarget. Nil means a hundredth of the first gap.
	Target *float64
	// Checks is the most steps of a run to compare with the true gradient. Zero
	// means as many as cost about an eighth of the samples' time.
	Checks int
}

func (c Config) check() error {
	switch {
	case c.Problem == nil || len(c.Entries) == 0:
		return errors.New("race: a race needs a Problem and at least one Entry")
	case !(c.Budget > 0) || !finite(c.Budget):
		return fmt.Errorf("race: Budget must be above 0, not %g", c.Budget)
	case !(c.Overhead >= 0) || c.Replications < 0 || c.Checks < 0:
		return errors.New("race: Overhead, Replications and Checks cannot be negative")
	}
	for i, e := range c.Entries {
		if slices.ContainsFunc(c.Entries[:i], func(earlier Entry) bool { return earlier.Name == e.Name }) {
			return fmt.Errorf("race: two entries are called %q", e.Name)
		}
		if _, err := c.start(c.Problem, Task{Entry: i}); err != nil {
			return fmt.Errorf("race: entry %q: %w", e.Name, err)
		}
	}
	return nil
}

// start begins a task's descent on p, which is the race's problem or a fork of it.
func (c Config) start(p *Solved, t Task) (*engine.Run, error) {
	e := c.Entries[t.Entry]
	if e.Stepper == nil {
		e.Stepper = c.Stepper
	}
	switch {
	case e.Rule == nil || e.Stepper == nil:
		return nil, errors.New("it needs a Rule and a Stepper")
	case p.Sampled(e.Wide) == nil:
		return nil, errors.New("the problem has no wide sampler")
	}
	return engine.NewRun(engine.Config{
		Problem: p.Sampled(e.Wide).Instance,
		Rule:    e.Rule(),
		Stepper: e.Stepper(),
		Start:   c.Start,
		First:   e.First,
		Min:     e.Min,
		Max:     e.Max,
		Seed:    c.Seed,
		Lane:    uint64(t.Replication),
	})
}

// A plan is a config with what follows from it. Every run of a race reads it, and none changes it.
type plan struct {
	Config
	first       Point
	target      float64
	checkpoints int
	checks      int
	slice       int // samples between pauses
}

// truthShare is the work allowed for the truth, relative to drawing the budget's samples.
const truthShare = 0.25

// newPlan returns a plan that measures only the runs' ends.
func newPlan(c Config, pause func()) (*plan, error) {
	err := c.check()
	if err != nil {
		return nil, err
	}
	problem := c.Problem
	start := make([]float64, problem.Dim())
	copy(start, c.Start)
	problem.Project(start)
	c.Start, c.Replications = start, max(c.Replications, 1)

	p := &plan{Config: c, checkpoints: 1}
	p.slice = max((1+50_000/(problem.Dim()+16))/max(problem.SampleCost, 1), 1)
	p.first.Objective, _ = problem.Truth(start, nil, pause)
	p.first.Gap = problem.Gap(p.first.Objective)
	if c.Target != nil {
		p.target = *c.Target
	} else if finite(p.first.Gap) {
		p.target = p.first.Gap / 100
	}
	return p, nil
}

// measureAlong adds checkpoints and checked steps. Their counts follow from the
// config alone, so results do not depend on the machine.
func (p *plan) measureAlong() {
	samples, dim := p.Budget, float64(p.Problem.Dim())
	if p.Timed {
		samples *= 1e8 / (dim + 16) // a nominal speed
	}
	objectives := truthShare * samples / p.Problem.TruthCost
	p.checkpoints = int(min(max(objectives/3, 16), 160))
	p.checks = cmp.Or(p.Checks, int(min(max(objectives/2, 16), 400, 1e5/dim)))
}

// checkpoint returns the clock's reading at checkpoint j. They lie closer
// together early on, when the objective moves fastest.
func (p *plan) checkpoint(j int) float64 {
	share := float64(j) / float64(p.checkpoints)
	return p.Budget * share * (share + 0.25) / 1.25
}

func (p *plan) clock(at Point) float64 {
	if p.Timed {
		return at.Seconds
	}
	return at.Cost
}
