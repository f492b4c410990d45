package charts

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/batchscope/batchscope/app/catalog"
	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/app/plot"
	"github.com/batchscope/batchscope/app/watch"
	"github.com/batchscope/batchscope/internal/job"
	"github.com/batchscope/batchscope/internal/reference"
)

func scene(t *testing.T, text string) Scene {
	u, err := experiment.Prepare(experiment.Draft{Settings: experiment.Must(text)}, nil, job.NoPause)
	if err != nil {
		t.Fatal(err)
	}
	w, _ := watch.New(u, job.NoPause)
	for w.Live() || w.Race.Work(nil) {
		w.Creep(w.Budget(), nil)
	}
	return NewScene(w.Snapshot(), u.Settings, plot.Light)
}

func TestTheLimitIsDrawnWhereTheScoreboardMeasuresIt(t *testing.T) {
	s := scene(t, "preset=bowl budget=5000")
	for _, mark := range Traces(s).Marks {
		if line, isLine := mark.(plot.Line); isLine && line.Note == "statistical limit" {
			end := line.Points[len(line.Points)-1]
			reference.Near(t, "the limit", end.Y, 2.5/5000, 1e-9)
			reference.Near(t, "× the limit", s.Scores[0].OverLimit, s.Scores[0].Gap.Median/end.Y, 1e-9)
			return
		}
	}
	t.Error("there is no such line")
}

func TestEveryEntryHasALineOfItsOwn(t *testing.T) {
	for _, rule := range []string{"pd", "8"} {
		entries := []string{rule}
		for rate := 1; rate < catalog.MaxEntries; rate++ {
			entries = append(entries, fmt.Sprintf("%s(rate=%d)", rule, rate))
		}
		s, seen := scene(t, "preset=bowl budget=1 rules="+strings.Join(entries, ",")), map[string]bool{}
		for entry := range entries {
			seen[fmt.Sprint(s.pen(entry))] = true
		}
		if len(seen) != catalog.MaxEntries {
			t.Errorf("%s has %d pens", rule, len(seen))
		}
	}
}

func TestTracesEndAtTheScoreboardsMedian(t *testing.T) {
	for _, replications := range []string{"1", "7", "100"} {
		s := scene(t, "preset=bowl budget=3000 replications="+replications)
		_, rows := Traces(s).Readout(plot.XY{X: 3000})
		for i, score := range s.Scores {
			if rows[i].Value != short(score.Gap.Median) {
				t.Errorf("%s of %s runs ends at %s, not %g", score.Name, replications, rows[i].Value, score.Gap.Median)
			}
		}
	}
}

func TestTheBarsMedianIsWhatTheRuleAskedFor(t *testing.T) {
	s := scene(t, "preset=per-dimension budget=20000 rules=8,pd focus=pd")
	if want := "; median " + short(float64(s.Details[1].Next)) + "."; !strings.HasSuffix(Bars(s).Summary, want) {
		t.Errorf("%s; want %s", Bars(s).Summary, want)
	}
}

func TestUtilityBeyondAFloatsRange(t *testing.T) {
	for exponent, want := range map[float64]string{0: "−1", 1: "−0.1", 400: "−10⁻⁴⁰⁰", -400 - math.Log10(2): "−2×10⁴⁰⁰"} {
		if got := utility(exponent); got != want {
			t.Errorf("%g gives %s, want %s", exponent, got, want)
		}
	}
}
