// Package watch follows the race on screen in more detail than its results
// hold, and hands the page snapshots of it.
package watch

import (
	"slices"
	"sort"

	"github.com/batchscope/batchscope/app/catalog"
	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/engine"
	"github.com/batchscope/batchscope/race"
)

// A Watch is a race whose first replication is recorded step by step.
type Watch struct {
	Setup *experiment.Setup
	Race  *race.Race
	race.Watched

	histories []*history // by entry
}

// New returns a setup's race, in which no step has been taken.
func New(u *experiment.Setup, pause func()) (*Watch, error) {
	r, err := u.NewRace(pause)
	if err != nil {
		return nil, err
	}
	w := &Watch{Setup: u, Race: r}
	for _, e := range u.Entries {
		w.histories = append(w.histories, newHistory(w.Budget(), engine.Z(catalog.Alpha.Of(e.Values))))
	}
	isTimed := u.IsTimed()
	w.Watched = r.Watch(func(entry int, at *race.Point, s *engine.Step) {
		w.histories[entry].record(clock(at, isTimed), at, s)
	})
	return w, nil
}

func clock(at *race.Point, isTimed bool) float64 {
	if isTimed {
		return at.Seconds
	}
	return at.Cost
}

// Budget returns what each run may spend.
func (w *Watch) Budget() float64 { return catalog.Budget.Of(w.Setup.Values) }

// Steps returns the number of steps that the watched runs have taken together.
func (w *Watch) Steps() (steps int) {
	for entry := range w.histories {
		steps += w.Engine(entry).Last().Index
	}
	return steps
}

// Step takes one step of each run, and keeps the points that it measures between checkpoints.
func (w *Watch) Step(pause func()) {
	const most = 256
	w.Watched.Step(pause)
	for entry, run := range w.Race.Results().First() {
		if h := w.histories[entry]; len(h.stepped) < most {
			h.stepped = append(h.stepped, run.Point)
		}
	}
}

// Curtail drops the replications that have not finished, from the settings too.
func (w *Watch) Curtail() {
	shortened := *w.Setup
	shortened.Settings = shortened.Viewed(catalog.Replications.To(w.Race.Curtail()))
	w.Setup = &shortened
}

// sampled returns the problem with an entry's sampler.
func (w *Watch) sampled(entry int) *race.Solved {
	return w.Setup.Solved.Sampled(w.Setup.Entries[entry].IsWide())
}

// A Snapshot is the race as it stood. It never changes.
type Snapshot struct {
	experiment.Outcome
	Live     bool // a watched run can still move
	Progress float64
	Details  []Detail // by entry
}

// A Detail is what has been recorded of one watched run.
type Detail struct {
	Sizes   []Span
	Needs   []Needs
	Path    [][]float32
	Stepped []race.Point // measured by single steps
	Ideals  []Ideal
	Next    int       // the size of the next step
	Asking  []float64 // each coordinate's Nₖ at the last step; nil before the first
}

// Snapshot returns the race as it stands.
func (w *Watch) Snapshot() *Snapshot {
	s := &Snapshot{Outcome: w.Setup.OutcomeOf(w.Race), Live: w.Live(), Progress: w.Race.Progress()}
	for entry, h := range w.histories {
		s.Details = append(s.Details, h.detail(w.Engine(entry).Last()))
	}
	return s
}

// Curve returns a watched run's measured points in order, without repeats.
func (s *Snapshot) Curve(entry int) []race.Point {
	curve := s.Race.Runs[entry].Curve()
	stepped := s.Details[entry].Stepped
	if stepped == nil {
		return curve
	}
	curve = append(curve, stepped...)
	sort.SliceStable(curve, func(i, j int) bool { return curve[i].Steps < curve[j].Steps })
	return slices.CompactFunc(curve, func(a, b race.Point) bool { return a.Steps == b.Steps })
}
