package charts

import (
	"math"
	"strings"
	"testing"

	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/app/plot"
)

func scene(t *testing.T, settings string) Scene {
	r, err := experiment.Complete(experiment.Must(settings), nil)
	if err != nil {
		t.Fatal(err)
	}
	return Scene{Race: r, View: r.Settings, Theme: plot.Light}
}

func TestTracesEndAtTheScoreboardsMedian(t *testing.T) {
	for _, replications := range []string{"1", "7", "100"} {
		s := scene(t, "preset=bowl budget=3000 replications="+replications)
		_, rows := Traces(s).Readout(plot.XY{X: 3000})
		for i, score := range s.Scores() {
			if rows[i].Value != short(score.Gap.Median) {
				t.Errorf("%s of %s runs ends at %s, not %g", score.Rule, replications, rows[i].Value, score.Gap.Median)
			}
		}
	}
}

func TestTheBarsMedianIsWhatTheRuleAskedFor(t *testing.T) {
	s := scene(t, "preset=per-dimension budget=20000 rules=8,pd focus=pd")
	if want := "with median " + short(s.Runs[1].Engine.Last().Asked) + "."; !strings.HasSuffix(Bars(s).Summary, want) {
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
