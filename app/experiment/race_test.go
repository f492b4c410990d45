package experiment

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/batchscope/batchscope/app/catalog"
	"github.com/batchscope/batchscope/app/settings"
	"github.com/batchscope/batchscope/internal/job"
	"github.com/batchscope/batchscope/internal/reference"
	"github.com/batchscope/batchscope/race"
)

func complete(t *testing.T, pairs ...settings.Pair) Outcome {
	t.Helper()
	o, err := Complete(Attach(pairs, nil, job.NoPause))
	if err != nil {
		t.Fatal(err)
	}
	return o
}

func raceOf(t *testing.T, text string) Outcome { return complete(t, settings.Split(text)...) }

func TestThePapersRulesTypedGiveTheSameRuns(t *testing.T) {
	for rule, typed := range map[string]string{"pd": "median(ceil(z^2*s2/g^2))", "1d": "z^2*sum(g^2*s2)/sum(g^2)^2"} {
		for size := range 4 {
			runs := raceOf(t, fmt.Sprintf("preset=bowl size=%d rules=mine,%s mine=%s", 1+3*size, rule, typed)).Race.Runs
			if !slices.Equal(runs[0].X, runs[1].X) || runs[0].Samples != runs[1].Samples || runs[0].Steps < 20 {
				t.Errorf("%s: %+v against %+v", rule, runs[0].Point, runs[1].Point)
			}
		}
	}
}

func TestATypedRuleSeesTheGradientsOwnUnitsAndStopsAtNaN(t *testing.T) {
	runs := raceOf(t, "problem=bowl size=1 start=500 noise=0 rate=1e-12 rules=mine(mine=sum(g)-0.5),mine(mine=sqrt(2-i))").Race.Runs
	if runs[0].MedianN != 500 || runs[1].Status != race.Diverged || !strings.Contains(runs[1].Reason, "not a number") {
		t.Error(runs[0].MedianN, runs[1].Status, runs[1].Reason)
	}
}

func TestAnEntrysOwnSettingsActAsTheRacesWould(t *testing.T) {
	const shop = "problem=newsvendor size=3 start=8 stepper=adam rate=0.2 budget=5000 "
	for _, own := range []string{"alpha=0.3", "nmin=20;nmax=30", "stepper=momentum;beta1=0.5", "average=1", "sampling=wide"} {
		both := raceOf(t, shop+"rules=pd,pd("+own+")").Race.Runs
		s, err := Must(shop + "rules=pd").With(settings.Split(strings.ReplaceAll(own, ";", " "))...)
		if err != nil {
			t.Fatal(err)
		}
		alone := complete(t, s.Results()...).Race.Runs[0]
		if !slices.Equal(both[1].X, alone.X) || slices.Equal(both[0].X, alone.X) {
			t.Errorf("%s: %v, %v and %v", own, both[0].X, both[1].X, alone.X)
		}
	}
}

func TestEveryExampleFormulaMakesARace(t *testing.T) {
	for _, setting := range catalog.Schema {
		typed, isTyped := setting.Kind.(catalog.Typed)
		if !isTyped {
			continue
		}
		for _, e := range typed.Examples() {
			pairs := settings.Split("problem=formula start=4 stepper=constant rules=mine,settle budget=50000 " + e.With)
			o := complete(t, append(pairs, settings.Pair{Key: setting.Name, Value: e.Text})...)
			mine, settle := o.Race.Runs[0], o.Race.Runs[1]
			isSolved := settle.Gap < settle.Trace[0].Gap/10 || strings.Contains(o.Solved.Optimum.Doubt, "several minima")
			if mine.Status != race.Done || settle.Status != race.Done || !isSolved {
				t.Errorf("%s: %q %q, gap %g", e.Label, mine.Reason, settle.Reason, settle.Gap)
			}
		}
	}
}

func TestASweepAgreesWithRaces(t *testing.T) {
	const bowl = "preset=bowl budget=2000 replications=5 "
	for _, c := range []struct {
		swept       catalog.Swept
		line, point int
		same        string
	}{
		{catalog.SweepFixed, 0, 3, "rules=16"},
		{catalog.SweepAlpha, 1, 6, "rules=1d alpha=0.2"},
		{catalog.SweepOverhead, 3, 0, "rules=8 overhead=0"},
		{catalog.SweepMap, 2, 5, "rules=8 rate=0.3"},
		{catalog.SweepMap, 8, 5, "rules=pd rate=0.3"},
	} {
		w, err := raceOf(t, bowl).NewSweep(c.swept, job.NoPause)
		if err != nil || w.Races.Finish(t.Context(), 0, nil) != nil || !w.Gather() {
			t.Fatal(err)
		}
		got := w.Lines[c.line].Points[c.point].Gap.Median
		reference.Near(t, c.same, got, raceOf(t, bowl+c.same).Scores[0].Gap.Median, 1e-9)
	}
}
