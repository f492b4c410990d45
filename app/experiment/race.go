package experiment

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/batchscope/batchscope/engine"
)

// A Race runs every rule on one setup. The first replication's runs advance
// side by side, so that they can be watched; the others follow flat out. A
// method that is abandoned at a pause can be called again, and loses nothing.
type Race struct {
	*Setup
	Settings Settings
	Rules    []string
	Runs     []*Run    // by replication, then rule; a run appears when it begins
	Start    []float64 // feasible
	Target   float64   // the gap whose cost the scoreboard gives
	Level    float64   // how much of the budget the first replication has been given

	first            Point
	budget, overhead float64
	timed            bool // the clock is seconds
	checkpoints      int
	checks           int
	slice            int // samples between pauses
	z                float64
}

// truthShare is the work allowed for the truth, relative to drawing the budget's samples.
const truthShare = 0.25

// NewRace returns a race in which no step has been taken.
func NewRace(s Settings, u *Setup, pause func()) (*Race, error) {
	r, err := newRace(s, u, pause)
	if err != nil {
		return nil, err
	}
	samples := r.budget
	if r.timed {
		samples *= 1e8 / float64(u.Dim()+16) // a nominal speed
	}
	// The counts follow from the settings alone, so results do not depend on the machine.
	objectives := truthShare * samples / u.TruthCost
	r.checkpoints = int(min(max(objectives/3, 16), 160))
	r.checks = cmp.Or(s.Int("checks"), int(min(max(objectives/2, 16), 400, 1e5/float64(u.Dim()))))
	for _, rule := range r.Rules {
		r.begin(rule, 0).watch()
	}
	return r, nil
}

// newRace returns a race with no runs, which measures only their ends.
func newRace(s Settings, u *Setup, pause func()) (*Race, error) {
	start, err := s.List("start", u.Dim())
	if err != nil {
		return nil, err
	}
	u.Project(start)
	r := &Race{
		Setup: u, Settings: s, Rules: s.Rules(), Start: start, budget: s.Float("budget"), overhead: s.Float("overhead"),
		timed: s.Meets("clock=time"), checkpoints: 1, z: engine.Z(s.Float("alpha")), slice: 1 + 50_000/(u.Dim()+16),
	}
	if u.Cap > 0 {
		r.slice /= 1 + u.Dim()/100 // correlating the stocks takes more than linear time
	}
	r.first.Objective, _ = u.Truth(start, nil, pause)
	r.first.Gap = u.Gap(r.first.Objective)
	if r.Target = s.Float("target"); s.Meets("target=auto") && finite(r.first.Gap) {
		r.Target = r.first.Gap / 100
	}
	return r, nil
}

// Budget returns what each run may spend, in the clock's unit.
func (r *Race) Budget() float64 { return r.budget }

// Watched returns the first replication's runs.
func (r *Race) Watched() []*Run { return r.Runs[:len(r.Rules)] }

// RunsOf returns a rule's runs, in order of replication.
func (r *Race) RunsOf(rule int) (runs []*Run) {
	for i := rule; i < len(r.Runs); i += len(r.Rules) {
		runs = append(runs, r.Runs[i])
	}
	return runs
}

// Creep raises the first replication's level towards goal by at most 1% of the
// budget, and takes the steps that then fit.
func (r *Race) Creep(goal float64, pause func()) {
	level := max(r.Level, min(goal, r.Level+r.budget/100, r.budget))
	for _, run := range r.Watched() {
		run.advance(level, math.MaxInt, pause)
	}
	r.Level = level
}

// Step takes one step of each watched run, and measures where it lands.
func (r *Race) Step(pause func()) {
	level := r.budget
	for _, run := range r.Watched() {
		run.advance(r.budget, 1, pause)
		run.measureHead(pause)
		if run.Status == Running {
			level = min(level, run.clock())
		}
	}
	r.Level = max(r.Level, level)
}

// Live reports whether a watched run can still move.
func (r *Race) Live() bool {
	return slices.ContainsFunc(r.Watched(), func(run *Run) bool { return run.Status == Running })
}

// Finish runs the race to its end.
func (r *Race) Finish(pause func()) {
	for r.Live() {
		r.Creep(r.budget, pause)
	}
	for i := len(r.Runs) - 1; i < r.total(); i++ {
		if i == len(r.Runs) {
			r.begin(r.Rules[i%len(r.Rules)], i/len(r.Rules))
		}
		r.Runs[i].advance(r.budget, math.MaxInt, pause)
	}
}

// Over reports whether every run has ended.
func (r *Race) Over() bool { return r.Finished()*len(r.Rules) == r.total() }

// Curtail drops the replications that have not finished, except the first.
func (r *Race) Curtail() {
	n := max(r.Finished(), 1)
	r.Settings, r.Runs = r.Settings.set("replications", strconv.Itoa(n)), r.Runs[:n*len(r.Rules)]
}

func (r *Race) total() int { return len(r.Rules) * r.Settings.Int("replications") }

// Finished returns the number of replications in which every run has ended.
func (r *Race) Finished() int {
	if at := slices.IndexFunc(r.Runs, func(run *Run) bool { return run.Status == Running }); at >= 0 {
		return at / len(r.Rules)
	}
	return len(r.Runs) / len(r.Rules)
}

// Progress returns the share of the race that is over.
func (r *Race) Progress() float64 {
	sum := 0.0
	for _, run := range r.Runs {
		if run.Status != Running {
			sum++
		} else if run.Replication == 0 {
			sum += min(max(run.clock(), r.Level)/r.budget, 0.999)
		} else {
			sum += min(run.clock()/r.budget, 0.999)
		}
	}
	return sum / float64(r.total())
}

// Check compares the watched runs' recorded steps with the true gradient. The
// race does so anyway when a run ends.
func (r *Race) Check(pause func()) {
	for _, run := range r.Watched() {
		run.descents.evaluate(r.Setup, pause)
	}
}

// Complete runs the experiment that the settings describe.
func Complete(s Settings, d *Data) (*Race, error) {
	u, err := Prepare(s, d, NoPause)
	if err != nil {
		return nil, err
	}
	r, err := NewRace(s, u, NoPause)
	if err != nil {
		return nil, err
	}
	r.Finish(NoPause)
	return r, nil
}

// Unchecked reports whether Check has anything to do.
func (r *Race) Unchecked() bool {
	return slices.ContainsFunc(r.Watched(), func(run *Run) bool {
		return slices.ContainsFunc(run.descents.kept, func(c *check) bool { return !c.evaluated })
	})
}
