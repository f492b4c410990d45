package classifier

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/batchscope/batchscope/engine"
	"github.com/batchscope/batchscope/internal/reference"
)

func TestSampledGradientsAverageToTheTruth(t *testing.T) {
	p, err := New(Simulate(300, 2, 0.2, 1), 0.05, nil)
	if err != nil {
		t.Fatal(err)
	}
	x, truth := []float64{1, -2, 0.5}, make([]float64, 3)
	p.Truth(x, truth, nil)
	run, _ := engine.NewRun(engine.Config{Problem: p, Rule: engine.Fixed(200_000), Stepper: engine.Constant(0), Start: x})
	if err := run.Step(); err != nil {
		t.Fatal(err)
	}
	for k, g := range run.Last().Mean {
		reference.Near(t, "gradient", math.Ldexp(g, run.Last().Exp), truth[k], 0.04)
	}
}

func TestEachFaultHasItsOwnMessage(t *testing.T) {
	no, yes := false, true
	for want, d := range map[string]Data{
		"label has one value":        {[]string{"a"}, []float64{1, 2, 3}, []bool{yes, yes, yes}},
		"“b” is constant at 7":       {[]string{"a", "b"}, []float64{1, 7, 2, 7, 3, 7}, []bool{yes, no, yes}},
		"separates the two classes":  {[]string{"a"}, []float64{1, 2, 3, 4}, []bool{no, no, yes, yes}},
		"a value for each row and f": {[]string{"a"}, []float64{1}, []bool{no, yes}},
	} {
		if _, err := New(d, 0, nil); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
