package experiment

import (
	"context"
	"math"

	"github.com/batchscope/batchscope/app/catalog"
	"github.com/batchscope/batchscope/app/settings"
	"github.com/batchscope/batchscope/engine"
	"github.com/batchscope/batchscope/internal/job"
	"github.com/batchscope/batchscope/race"
)

// A Setup is a draft with its instance solved. Any number of races can share the instance.
type Setup struct {
	Draft
	Solved *race.Solved
}

// Prepare builds and solves a draft's instance, or takes that of an earlier
// setup if it is the same. earlier may be nil.
func Prepare(d Draft, earlier *Setup, pause func()) (*Setup, error) {
	if d.Err != nil {
		return nil, d.Err
	}
	u := &Setup{Draft: d}
	if earlier != nil && d.SameInstance(earlier.Settings) && (!d.Problem.SolvesFromStart || sameStart(d, earlier.Draft)) {
		u.Solved = earlier.Solved
		return u, nil
	}
	instance, err := d.Problem.Build(d.Values, d.Data, pause)
	if err != nil {
		return nil, err
	}
	_, err = d.Each(catalog.Start, instance.Dim())
	if err != nil {
		return nil, err
	}
	u.Solved, err = race.Solve(instance, pause)
	if err != nil {
		return nil, err
	}
	return u, nil
}

func sameStart(a, b Draft) bool { return a.Text(catalog.Start.Field) == b.Text(catalog.Start.Field) }

// NewRace returns the setup's race, in which no step has been taken.
func (u *Setup) NewRace(pause func()) (*race.Race, error) {
	c, err := u.config(u.Values, u.Entries...)
	if err != nil {
		return nil, err
	}
	return race.New(c, pause)
}

func (u *Setup) config(v settings.Values, entries ...Entry) (race.Config, error) {
	start, err := v.Each(catalog.Start, u.Solved.Dim())
	c := race.Config{
		Problem:      u.Solved,
		Start:        start,
		Budget:       catalog.Budget.Of(v),
		Overhead:     catalog.Overhead.Of(v),
		Timed:        catalog.Timed.Of(v),
		Replications: catalog.Replications.Of(v),
		Seed:         uint64(catalog.Seed.Of(v)),
		Checks:       catalog.Checks.Of(v),
	}
	if target := catalog.Target.Of(v); !math.IsNaN(target) {
		c.Target = &target
	}
	for _, e := range entries {
		c.Entries = append(c.Entries, race.Entry{
			Name:    e.Name(),
			Rule:    func() engine.Rule { return e.Rule.Build(e.Values) },
			Stepper: func() engine.Stepper { return catalog.StepperKey.Of(e.Values).Build(e.Values) },
			First:   catalog.FirstSize.Of(e.Values),
			Min:     catalog.Floor.Of(e.Values),
			Max:     catalog.Cap.Of(e.Values),
			Average: catalog.Average.Of(e.Values),
			Wide:    e.IsWide(),
		})
	}
	return c, err
}

// An Outcome is a race as it stands, with its setup. It never changes.
type Outcome struct {
	*Setup
	Race   race.Results
	Scores []race.Score
}

// OutcomeOf returns the outcome of the setup's race so far.
func (u *Setup) OutcomeOf(r *race.Race) Outcome {
	results := r.Results()
	return Outcome{u, results, results.Scores()}
}

// Complete runs a draft's race to the end, on every core.
func Complete(d Draft) (Outcome, error) {
	u, err := Prepare(d, nil, job.NoPause)
	if err != nil {
		return Outcome{}, err
	}
	r, err := u.NewRace(job.NoPause)
	if err != nil {
		return Outcome{}, err
	}
	err = race.Sweep{r}.Finish(context.Background(), 0, nil)
	return u.OutcomeOf(r), err
}
