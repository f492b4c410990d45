package main

import (
	"context"
	"encoding/json"
	"reflect"
	"strings"
	"testing"
)

func TestResultsDoNotDependOnTheWorkers(t *testing.T) {
	const link = "#preset=shop&budget=5000&replications=5"
	want := resultsOf(t, link, "workers=1")
	for _, workers := range []string{"workers=0", "workers=2", "workers=7"} {
		if got := resultsOf(t, link, workers); len(got.Runs) != 25 || !reflect.DeepEqual(got.Runs, want.Runs) {
			t.Errorf("%s gives other runs", workers)
		}
	}
}

func TestAPointOfASweepIsTheRaceWithThatSetting(t *testing.T) {
	const link = "#problem=bowl&stepper=constant&rate=0.1&rules=pd&budget=2000&replications=5"
	var swept struct {
		Sweep struct {
			Points []struct {
				Rule       string
				Value, Gap float64
			}
		}
	}
	_, out, errs := call("-json", link, "sweep=map")
	if err := json.Unmarshal([]byte(out), &swept); err != nil || len(swept.Sweep.Points) != 9*7 {
		t.Fatal(err, errs, len(swept.Sweep.Points))
	}
	var raced struct{ Runs []struct{ Gap float64 } }
	_, out, _ = call("-json", link, "rules=16", "rate=1")
	_ = json.Unmarshal([]byte(out), &raced)
	point, below, above := swept.Sweep.Points[3*7+5], 0, 0
	for _, run := range raced.Runs {
		if run.Gap < point.Gap {
			below++
		} else if run.Gap > point.Gap {
			above++
		}
	}
	if point.Rule != "16" || point.Value != 1 || below != 2 || above != 2 {
		t.Errorf("%+v is not the median of %v", point, raced.Runs)
	}
	if _, out, _ = call("-sweep", link, "sweep=alpha"); !strings.Contains(out, "Median final gap of 5 runs\nalpha") {
		t.Error(out)
	}
}

// impatient presses Ctrl+C as soon as it is shown any progress.
type impatient struct {
	strings.Builder
	press func()
}

func (terminal *impatient) Write(p []byte) (int, error) {
	terminal.press()
	return terminal.Builder.Write(p)
}

func TestAnInterruptPrintsTheResultsSoFar(t *testing.T) {
	ctx, press := context.WithCancel(t.Context())
	var out, errs strings.Builder
	terminal := &impatient{press: press}
	c := command{out: &out, errs: &errs, terminal: terminal}
	c.interruptible = func() (context.Context, context.CancelFunc) { return ctx, press }
	code := c.run([]string{"problem=bowl", "rules=8", "budget=1e12", "replications=3"})
	if code != 130 || !strings.Contains(out.String(), "0 of 3 replications") || !strings.Contains(errs.String(), "interrupted") {
		t.Errorf("exit %d\n%s%s", code, &out, &errs)
	}
	if shown := terminal.String(); !strings.Contains(shown, "%") || !strings.HasSuffix(shown, " \r") {
		t.Errorf("the terminal shows %q", shown)
	}
}

func TestAQuestionNamesTheKeyThatSettlesIt(t *testing.T) {
	path := write(t, "a.csv", "tea;buns\n1,250;2\n3,500;4\n5,750;6\n")
	if code, _, errs := call("-data", path, "budget=500"); code != 2 || !strings.Contains(errs, "decimal=comma") {
		t.Errorf("exit %d, %q", code, errs)
	}
	if code, _, errs := call("-data", path, "budget=500", "decimal=comma", "numbers=demand"); code != 0 {
		t.Errorf("exit %d, %q", code, errs)
	}
}
