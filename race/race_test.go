package race

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"pgregory.net/rapid"

	"github.com/batchscope/batchscope/engine"
	"github.com/batchscope/batchscope/internal/job"
	"github.com/batchscope/batchscope/internal/reference"
	"github.com/batchscope/batchscope/problems/bowl"
	"github.com/batchscope/batchscope/problems/newsvendor"
	"github.com/batchscope/batchscope/problems/options"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func entry(name string, rule func() engine.Rule) Entry {
	return Entry{Name: name, Rule: rule, Max: 300}
}

func fixed(n int) Entry { return entry(strconv.Itoa(n), func() engine.Rule { return engine.Fixed(n) }) }

func byAlpha(name string, rule func(float64) engine.Rule) Entry {
	return entry(name, func() engine.Rule { return rule(0.05) })
}

func constant(rate float64) func() engine.Stepper {
	return func() engine.Stepper { return engine.Constant(rate) }
}

func onBowl(size int, budget float64, entries ...Entry) Config {
	return Config{
		Problem: must(Solve(bowl.New(size, 1, 1, 0), nil)), Entries: entries, Stepper: constant(0.1),
		Start: slices.Repeat([]float64{4}, size), Budget: budget,
	}
}

func complete(c Config) Results { return must(Complete(context.Background(), c)) }

var smallProblems = sync.OnceValue(func() []*Solved {
	shop := newsvendor.Shop{Price: []float64{20, 25}, Cost: []float64{10, 10}, Lambda: 0.02}
	market := options.Market{Mu: []float64{0.05}, Cov: [][]float64{{0.02}}, MarketVol: []float64{0.1}}
	return []*Solved{
		must(Solve(bowl.New(5, 4, 1, 0.2), nil)),
		must(Solve(must(newsvendor.New(shop, newsvendor.Demand{Mu: []float64{3, 3}, Sigma: []float64{0.5, 1}, Rho: 0.3}, nil)), nil)),
		must(Solve(must(options.New(market, options.Terms{Cap: 0.3, Scenarios: 1000}, nil)), nil)),
	}
})

func smallRace(t *rapid.T) Config {
	c := Config{
		Problem:  rapid.SampledFrom(smallProblems()).Draw(t, "problem"),
		Overhead: rapid.SampledFrom([]float64{0, 32}).Draw(t, "overhead"),
		Seed:     rapid.Uint64().Draw(t, "seed"),
		Stepper:  func() engine.Stepper { return engine.Adam(0.3, 0.9, 0.999, 1e-8) },
		Budget:   3000, Replications: 2,
	}
	all := []Entry{
		byAlpha("pd", engine.PerDimension), byAlpha("each", engine.PerDimensionEach), byAlpha("full", engine.SingleFull),
		byAlpha("steady", engine.Steady), fixed(7), fixed(200),
	}
	c.Entries = rapid.Permutation(all).Draw(t, "entries")[:3]
	c.Entries[1].Average = rapid.Bool().Draw(t, "average")
	c.Entries[1].Wide = c.Problem.Sampled(true) != nil && rapid.Bool().Draw(t, "wide")
	return c
}

// timeless is a run without its seconds.
func timeless(run Run) Run {
	run.Seconds, run.Trace = 0, slices.Clone(run.Trace)
	for i := range run.Trace {
		run.Trace[i].Seconds = 0
	}
	return run
}

func sameRuns(t interface{ Fatalf(string, ...any) }, a, b []Run) {
	if len(a) == 0 || !slices.EqualFunc(a, b, func(a, b Run) bool { return reflect.DeepEqual(timeless(a), timeless(b)) }) {
		t.Fatalf("%v\n%v", a, b)
	}
}

func TestPacePausesAndRivalsChangeNoResult(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := smallRace(t)
		whole, parts := complete(c), must(New(c, nil))
		parts.plan.slice = rapid.IntRange(1, 500).Draw(t, "slice")
		w := parts.Watch(nil)
		creep := func(pause func()) { w.Creep(c.Budget, pause) }
		work := func(pause func()) { parts.Work(pause) }
		for range 25 { // each action is abandoned at some pause
			j := job.New(rapid.SampledFrom([]func(func()){w.Step, w.Check, creep, work}).Draw(t, "action"))
			left := rapid.IntRange(0, 60).Draw(t, "pauses")
			j.Run(func() bool { left--; return left < 0 })
			j.Cancel()
		}
		for w.Live() || parts.Work(nil) {
			creep(nil)
		}
		sameRuns(t, whole.Runs, parts.Results().Runs)

		c.Entries = c.Entries[1:2]
		alone := complete(c).Runs[0]
		alone.Entry = 1
		sameRuns(t, whole.Runs[1:2], []Run{alone})
	})
}

func TestAnyNumberOfWorkersGivesTheSameRuns(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := smallRace(t)
		here, elsewhere, crowd := must(New(c, nil)), must(New(c, nil)), must(New(c, nil))
		for task, found := here.Take(); found; task, found = here.Take() {
			var run Run
			data := must(elsewhere.Do(task, nil).MarshalBinary())
			if run.UnmarshalBinary(data[:len(data)-1]) == nil || run.UnmarshalBinary(data) != nil {
				t.Fatal("bytes are misjudged")
			}
			here.Deliver(run)
		}
		if err := (Sweep{crowd}).Finish(t.Context(), rapid.IntRange(1, 5).Draw(t, "workers"), nil); err != nil || !here.Over() {
			t.Fatal(err)
		}
		sameRuns(t, here.Results().Runs, crowd.Results().Runs)
	})
}

func TestACancelledRaceKeepsWhatItHasAndCanGoOn(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	steps := 0
	c := onBowl(2, 50_000, fixed(8))
	c.Replications = 3
	want := complete(c)
	c.Stepper = func() engine.Stepper {
		return stepperFunc(func(x, g []float64, i int) {
			if steps++; steps == 9000 {
				cancel()
			}
			engine.Constant(0.1).Move(x, g, i)
		})
	}
	r := must(New(c, nil))
	if err := (Sweep{r}).Finish(ctx, 1, nil); !errors.Is(err, context.Canceled) || r.Finished() != 1 {
		t.Fatal(err, r.Finished())
	}
	sameRuns(t, r.Results().Runs, want.Runs[:1])
	_ = Sweep{r}.Finish(t.Context(), 1, nil)
	sameRuns(t, r.Results().Runs, want.Runs)
}

type stepperFunc func(x, g []float64, i int)

func (f stepperFunc) Move(x, g []float64, i int) { f(x, g, i) }

func TestIteratesStayFeasibleAndWithinTheBudget(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := smallRace(t)
		r, p := must(New(c, nil)), c.Problem
		for w := r.Watch(nil); w.Live(); {
			w.Step(nil)
			for i, run := range r.Results().First() {
				if p.NonNegative && floats.Min(run.X) < 0 || p.Cap > 0 && floats.Sum(run.X) > p.Cap+1e-12 || floats.HasNaN(run.X) {
					t.Fatalf("entry %d is at %v", i, run.X)
				}
				if run.Cost > 3000 || run.Cost != run.Samples+c.Overhead*run.Steps || run.Samples != float64(w.Engine(i).Samples()) {
					t.Fatalf("entry %d has spent %+v", i, run.Point)
				}
			}
		}
	})
}

func TestResultsDoNotChangeAsTheRaceGoesOn(t *testing.T) {
	r := must(New(onBowl(2, 5000, byAlpha("pd", engine.PerDimension)), nil))
	w := r.Watch(nil)
	w.Step(nil)
	early := r.Results()
	before := fmt.Sprint(early)
	for w.Live() {
		w.Creep(5000, nil)
	}
	if fmt.Sprint(early) != before || fmt.Sprint(r.Results()) == before {
		t.Error("the results follow the race")
	}
}

func TestTheClockOfSecondsKeepsToTheBudget(t *testing.T) {
	c := onBowl(2, 0.05, byAlpha("pd", engine.PerDimension), fixed(8), fixed(100_000_000))
	c.Timed = true
	for _, run := range complete(c).Runs {
		if run.Status != Done || run.Seconds > 0.05 || run.Steps == 0 && run.X[0] != 4 {
			t.Errorf("%s at %v after %+v", run.Status, run.X, run.Point)
		}
	}
}

func TestRulesShareTheirSamplesAndReplicationsDoNot(t *testing.T) {
	pinned := byAlpha("pd", engine.PerDimension)
	pinned.First, pinned.Min, pinned.Max = 16, 16, 16
	c := onBowl(2, 2000, pinned, fixed(16))
	c.Replications = 2
	if runs := complete(c).Runs; !slices.Equal(runs[0].X, runs[1].X) || slices.Equal(runs[0].X, runs[2].X) {
		t.Error(runs[0].X, runs[1].X, runs[2].X)
	}
}

func TestARunThatBreaksSaysWhyAndRanksLast(t *testing.T) {
	c := onBowl(2, 50_000, fixed(8), fixed(5000))
	c.Stepper = constant(3)
	results := complete(c)
	if s := Ranked(results.Scores()); s[0].Name != "5000" || s[1].Diverged != 1 || !strings.Contains(s[1].Reason, "overflowed") {
		t.Errorf("%+v", s)
	}
}

// A run that stays at one point of the bowl descends with a probability that is known.
func TestDescentRateMatchesTheClosedForm(t *testing.T) {
	c := onBowl(2, 40_000, fixed(4))
	c.Start, c.Stepper, c.Checks, c.Replications = []float64{0.25, 0.25}, constant(0), 2000, 8
	tally := complete(c).Descents(0)
	reference.Near(t, "overall", tally.Rate(), 0.760250, 0.02) // Φ(0.25·√2·√4)
	reference.Near(t, "first coordinate", tally.Coordinates[0].Rate(), 0.691462, 0.02)
}

func TestCheckedStepsAreEvenlySpaced(t *testing.T) {
	d := descents{most: 10, stride: 1}
	for i := 1; i <= 1000; i++ {
		d.record(&Point{Steps: float64(i)}, &engine.Step{Index: i})
	}
	var got []float64
	for _, c := range d.kept {
		got = append(got, c.At.Steps)
	}
	if !slices.Equal(got, []float64{128, 256, 384, 512, 640, 768, 896}) {
		t.Error(got)
	}
}

func TestTheMedianSizeTheClampsAndTheAverage(t *testing.T) {
	doubling := Entry{Rule: func() engine.Rule { return engine.Geometric(10, 2) }, First: 10, Min: 10, Max: 80, Average: true}
	c := onBowl(1, 310, doubling) // 10 20 40 80 80 80
	c.Stepper = func() engine.Stepper { return stepperFunc(func(x, _ []float64, i int) { x[0] = float64(i) }) }
	run := complete(c).Runs[0]
	if run.MedianN != 60 || run.Floor != 1.0/6 || run.Cap != 0.5 {
		t.Error(run.MedianN, run.Floor, run.Cap)
	}
	weights := []float64{10 * 10, 20 * 30, 40 * 70, 80 * 150, 80 * 230, 80 * 310}
	reference.Near(t, "the average", run.X[0], stat.Mean([]float64{1, 2, 3, 4, 5, 6}, weights), 1e-12)
}

// The mean of the samples is the best estimate of a bowl's centre, and a rate of 1/i computes it.
func TestTheBestMethodMeetsTheLimit(t *testing.T) {
	c := onBowl(40, 4000, fixed(100))
	c.Stepper, c.Replications = func() engine.Stepper { return engine.SGD(1) }, 100
	reference.Near(t, "× the limit", complete(c).Scores()[0].OverLimit, 1, 0.08)
}

func TestAWinnerNeedsPairedEvidence(t *testing.T) {
	for _, c := range []struct {
		replications int
		entries      []Entry
		want         string
	}{
		{5, []Entry{fixed(2), fixed(256)}, ""},
		{6, []Entry{fixed(2), fixed(256)}, "256"},
		{9, []Entry{fixed(2), fixed(255), fixed(256)}, ""},
	} {
		config := onBowl(10, 30_000, c.entries...)
		config.Replications = c.replications
		if got, _ := complete(config).Winner(); got != c.want {
			t.Errorf("%d replications: %q", c.replications, got)
		}
	}
}

func TestIntervalsMatchTheTables(t *testing.T) {
	if got := Interval(floats.Span(make([]float64, 15), 15, 1)); got != (Spread{8, 4, 12}) {
		t.Error(got)
	}
	wilson := Count{81, 263}.Interval() // Newcombe 1998, first example
	reference.NearAll(t, "Wilson's interval", []float64{wilson.Low, wilson.High}, []float64{0.2553, 0.3662}, 3e-4)
}

func TestBadConfigsAreRefused(t *testing.T) {
	for want, change := range map[string]func(*Config){
		"needs a Problem":  func(c *Config) { c.Problem = nil },
		"Budget":           func(c *Config) { c.Budget = 0 },
		"two entries":      func(c *Config) { c.Entries = append(c.Entries, fixed(8)) },
		"and a Stepper":    func(c *Config) { c.Stepper = nil },
		"no wide sampler":  func(c *Config) { c.Entries[0].Wide = true },
		"Start has 1":      func(c *Config) { c.Start = []float64{1} },
		`entry "odd": eng`: func(c *Config) { c.Entries[0] = entry("odd", func() engine.Rule { return engine.Single(5) }) },
	} {
		c := onBowl(2, 100, fixed(8))
		change(&c)
		if _, err := New(c, nil); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if _, err := Solve(Function{Variables: 1}.Instance(), nil); !strings.Contains(fmt.Sprint(err), "needs a Loss") {
		t.Error(err)
	}
}

func TestAFunctionHasItsOptimumAndItsLimit(t *testing.T) {
	miss := func(x []float64, rng *rand.Rand) float64 { return x[0] - 3 - 2*rng.NormFloat64() }
	f := Function{Variables: 2, Lower: []float64{-9, 1}}
	f.Loss = func(x []float64, rng *rand.Rand) float64 { return math.Pow(miss(x, rng), 2) + x[1] }
	byDifferences := must(Solve(f.Instance(), nil))
	f.Gradient = func(g, x []float64, rng *rand.Rand) { g[0], g[1] = 2*miss(x, rng), 1 }
	for _, p := range []*Solved{byDifferences, must(Solve(f.Instance(), nil))} {
		reference.NearAll(t, "x", p.Optimum.X, []float64{3, 1}, 0.02)
		reference.Near(t, "objective", p.Optimum.Objective, 5, 0.03)
		reference.Near(t, "limit", p.Limit(nil), 4, 0.05)
	}
}
