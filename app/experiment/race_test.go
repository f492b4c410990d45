package experiment

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"pgregory.net/rapid"

	"github.com/batchscope/batchscope/engine"
	"github.com/batchscope/batchscope/internal/reference"
)

func complete(t interface{ Fatal(...any) }, settings string) *Race {
	r, err := Complete(Must(settings), nil)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// outcome is all of a run's results but its seconds.
func outcome(run *Run) []any {
	trace := run.Curve(false)
	for i := range trace {
		trace[i].Seconds = 0
	}
	return []any{run.Rule, run.Status, run.X(), trace, run.MedianN(), run.Descents()}
}

func smallExperiment(t *rapid.T) string {
	pick := func(label string, from ...string) string { return rapid.SampledFrom(from).Draw(t, label) + " " }
	return pick("problem", "problem=bowl", "problem=newsvendor", "problem=options scenarios=1000", "problem=options scenarios=1000 cap=0.3") +
		pick("size", "size=1", "size=2", "size=5") + pick("stepper", "stepper=sgd", "stepper=adam rate=0.3", "stepper=constant rate=0.05") +
		pick("start", "start=0", "start=3", "start=-1") + pick("overhead", "overhead=0", "overhead=32") + pick("seed", "seed=1", "seed=2", "seed=3") +
		"budget=3000 nmax=300 rules=" + pick("rules", "pd,1d-full,7", "steady,pd-each,norm", "1d,pd-max,geometric,200")
}

func TestPacePausesAndRivalsChangeNoResult(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		settings := smallExperiment(t)
		whole := complete(t, settings+" replications=2")
		parts, _ := NewRace(whole.Settings, whole.Setup, NoPause)
		parts.slice = rapid.IntRange(1, 500).Draw(t, "slice")
		for range 25 { // each action is abandoned at some pause
			act := rapid.SampledFrom([]func(func()){
				parts.Step, parts.Check, parts.Finish, func(pause func()) { parts.Creep(parts.Budget(), pause) },
			}).Draw(t, "action")
			job, left := NewJob(func(j *Job) { act(j.Pause) }), rapid.IntRange(0, 60).Draw(t, "pauses")
			job.Run(func() bool { left--; return left < 0 })
			job.Cancel()
		}
		parts.Finish(NoPause)
		for i, run := range whole.Runs {
			if !reflect.DeepEqual(outcome(run), outcome(parts.Runs[i])) {
				t.Fatalf("whole %v\nin parts %v", outcome(run), outcome(parts.Runs[i]))
			}
		}
		if alone := complete(t, settings+" rules="+whole.Rules[1]); !reflect.DeepEqual(outcome(alone.Runs[0]), outcome(whole.Runs[1])) {
			t.Fatalf("%s runs differently on its own", whole.Rules[1])
		}
	})
}

func TestIteratesStayFeasibleAndWithinTheBudget(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := Must(smallExperiment(t))
		u, _ := Prepare(s, nil, NoPause)
		r, _ := NewRace(s, u, NoPause)
		for r.Live() {
			r.Step(NoPause)
			for _, run := range r.Runs {
				if x := run.X(); r.NonNegative && floats.Min(x) < 0 || r.Cap > 0 && floats.Sum(x) > r.Cap+1e-12 || floats.HasNaN(x) {
					t.Fatalf("%s is at %v", run.Rule, x)
				}
				if run.Cost > 3000 || run.Cost != run.Samples+s.Float("overhead")*run.Steps || run.Samples != float64(run.Engine.Samples()) {
					t.Fatalf("%s has spent %+v", run.Rule, run.Point)
				}
			}
		}
	})
}

func TestTheClockOfSecondsKeepsToTheBudget(t *testing.T) {
	for _, run := range complete(t, "problem=bowl clock=time budget=0.05 rules=pd,8,1000000").Runs {
		if run.Status != Done || run.Seconds > 0.05 || run.Steps == 0 && run.X()[0] != 4 {
			t.Errorf("%s: %s at %v after %+v", run.Rule, run.Status, run.X(), run.Point)
		}
	}
}

func TestRulesShareTheirSamplesAndReplicationsDoNot(t *testing.T) {
	r := complete(t, "problem=bowl rules=pd,16 n0=16 nmin=16 nmax=16 budget=2000 replications=2")
	if !slices.Equal(r.Runs[0].X(), r.Runs[1].X()) || slices.Equal(r.Runs[0].X(), r.Runs[2].X()) {
		t.Error(r.Runs[0].X(), r.Runs[1].X(), r.Runs[2].X())
	}
}

func TestARunThatBreaksSaysWhyAndTheOthersGoOn(t *testing.T) {
	for settings, want := range map[string]string{
		"problem=bowl stepper=constant rate=3 rules=8,5000 budget=50000":                     "overflowed",
		"problem=options size=2 cap=1 stepper=sgd rate=5 rules=1,50000 budget=50000":         "ruin",
		"problem=newsvendor start=40 stepper=constant rate=1000 rules=8,50000 budget=50000 ": "overflowed",
	} {
		r := complete(t, settings)
		if broken, other := r.Runs[0], r.Runs[1]; broken.Status != Diverged || !strings.Contains(broken.Reason, want) || other.Status != Done {
			t.Errorf("%s: %s (%s) and %s", settings, broken.Status, broken.Reason, other.Status)
		}
		if best := Ranked(r.Scores())[0]; best.Rule != r.Rules[1] || len(Failures(r.Scores())) != 1 {
			t.Errorf("%s: %s is ranked first", settings, best.Rule)
		}
	}
}

// A run that stays at one point of the bowl descends with a probability that is known.
func TestDescentRateMatchesTheClosedForm(t *testing.T) {
	r := complete(t, "problem=bowl condition=1 start=0.25 stepper=constant rate=1e-12 rules=4 overhead=0 budget=40000 checks=2000 replications=8")
	tally := r.Descents(0, true)
	reference.Near(t, "overall", tally.Rate(), 0.760250, 0.02) // Φ(0.25·√2·√4)
	reference.Near(t, "first coordinate", tally.Coordinates[0].Rate(), 0.691462, 0.02)
}

func TestCheckedStepsAreEvenlySpaced(t *testing.T) {
	d := descents{most: 10, stride: 1}
	for i := 1; i <= 1000; i++ {
		d.record(&engine.Step{Index: i})
	}
	var got []int
	for _, c := range d.kept {
		got = append(got, c.index)
	}
	if !slices.Equal(got, []int{128, 256, 384, 512, 640, 768, 896}) {
		t.Error(got)
	}
}

func TestTheMedianSizeAndTheClamps(t *testing.T) {
	run := complete(t, "problem=bowl rules=geometric n0=10 growth=2 nmin=10 nmax=80 overhead=0 budget=310").Runs[0] // 10 20 40 80 80 80
	if floor, ceiling := run.Clamped(); run.MedianN() != 60 || floor != 1.0/6 || ceiling != 0.5 {
		t.Error(run.MedianN(), floor, ceiling)
	}
}

func TestHistoriesAreBoundedAndKeepSpikes(t *testing.T) {
	h, step := newHistory(1e5, 1), &engine.Step{}
	for i := 1.0; i <= 1e5; i++ {
		p := Point{Steps: i, N: 8}
		if i == 12345 {
			p.N = 5000
		}
		h.record(i, &p, step)
	}
	spike := slices.IndexFunc(h.Sizes.Items, func(s Span) bool { return s.High == 5000 && s.Low == 8 })
	if len(h.Sizes.Items) > 400 || len(h.Needs.Items) > 128 || len(h.Path.Items) > 256 || spike != 12345/250 {
		t.Error(len(h.Sizes.Items), len(h.Needs.Items), len(h.Path.Items), spike)
	}
}

func TestAWinnerNeedsPairedEvidence(t *testing.T) {
	const race = "problem=bowl size=10 stepper=constant budget=30000 "
	for settings, want := range map[string]string{
		"rules=2,256":                         "One run cannot name a winner",
		"rules=2,256 replications=5":          "at least six replications",
		"rules=2,256 replications=6":          "The winner is fixed 256",
		"rules=pd,8 nmax=8 replications=9":    "No winner",
		"rules=2,255,256 replications=9":      "do not separate it from fixed 25",
		"rules=2,256 budget=1 replications=9": "too small for a single step",
	} {
		r := complete(t, race+settings)
		if got := r.Verdict(r.Scores()); !strings.Contains(got, want) {
			t.Errorf("%s: %s", settings, got)
		}
	}
}

func TestIntervalsMatchTheTables(t *testing.T) {
	values := floats.Span(make([]float64, 15), 15, 1)
	if got := Interval(values); got != (Spread{8, 4, 12}) {
		t.Error(got)
	}
	wilson := Count{81, 263}.Interval() // Newcombe 1998, first example
	reference.NearAll(t, "Wilson's interval", []float64{wilson.Low, wilson.High}, []float64{0.2553, 0.3662}, 3e-4)
}

func TestASweepAgreesWithRaces(t *testing.T) {
	const base = "problem=bowl stepper=constant budget=4000 replications=5 rules=pd,16 "
	for key, at := range map[string]string{"fixed": "rules=16", "alpha": "alpha=0.025", "overhead": "overhead=64", "rate": "rate=0.1"} {
		r := complete(t, base+at)
		w := NewSweep(Must(base + "sweep=" + key))
		if err := w.Run(Must(base), r.Setup, NoPause); err != nil || w.Progress() != 1 {
			t.Fatal(err, w.Progress())
		}
		if got, want := w.Lines[0].Points[3].Gap.Median, r.Scores()[0].Gap.Median; got != want {
			t.Errorf("%s: the sweep has %g and the race %g", at, got, want)
		}
	}
}

func TestAProbeShowsTheRealBatch(t *testing.T) {
	run := complete(t, "problem=newsvendor size=3 lambda=0.01 start=9 rules=pd n0=100 budget=132").Runs[0]
	p, err := run.Probe([2]int{0, 2}, 0, 0, NoPause)
	if err != nil || len(p.Cloud[1]) != 100 || p.Next != run.Engine.Last().Next {
		t.Fatalf("%+v, %v", p, err)
	}
	reference.Near(t, "the cloud's mean", floats.Sum(p.Cloud[1])/100, p.Mean[2], 1e-5)
	large, _ := run.Probe([2]int{0, 2}, 200_000, 0.001, NoPause)
	if se := math.Sqrt(large.Variance[2] / 200_000); math.Abs(large.Mean[2]-large.Truth[2]) > 4*se || run.Engine.Last().N != 100 {
		t.Errorf("mean %g, truth %g", large.Mean[2], large.Truth[2])
	}
}
