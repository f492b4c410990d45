package formula

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/batchscope/batchscope/engine"
	"github.com/batchscope/batchscope/internal/reference"
	"github.com/batchscope/batchscope/problems"
	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/floats"
	"pgregory.net/rapid"
)

func solve(t *testing.T, s Spec) (problems.Instance, problems.Optimum) {
	t.Helper()
	p, err := New(s, nil)
	if err != nil {
		t.Fatal(err)
	}
	return p, p.Solve(nil)
}

func TestKnownOptima(t *testing.T) {
	for _, c := range []struct {
		Spec
		x         []float64
		objective float64
	}{
		{Spec{Loss: "(x1 - 3 - 2*z1)^2"}, []float64{3}, 4},
		{Spec{Loss: "d = exp(z1); max(0.9*(d - x1), 0.1*(x1 - d))"}, []float64{3.602}, 0.4767},
		{Spec{Loss: "(1 - x1)^2 + 100*(x2 - x1^2)^2 + z1*x1 + z2*x2"}, []float64{1, 1}, 0},
		{Spec{Loss: "(x - u1)^2 + y", Lower: []float64{-5, 2}, Upper: []float64{0.25, 9}}, []float64{0.25, 2}, 2.14583},
	} {
		_, best := solve(t, c.Spec)
		reference.NearAll(t, c.Loss, best.X, c.x, 2e-3)
		if math.Abs(best.Objective-c.objective) > 1e-3 || best.Doubt != "" {
			t.Errorf("%s: %+v", c.Loss, best)
		}
	}
}

func TestTheLimitOfATypedBowl(t *testing.T) {
	p, best := solve(t, Spec{Loss: "x1^2/8 + x2^2/2 + z1*x1 + z2*x2"})
	reference.Near(t, "limit", p.(problems.Limiter).Limit(best.X, nil), 2.5, 0.01)
}

func TestDoubtfulLossesSaySo(t *testing.T) {
	for loss, want := range map[string]string{
		"x + z1": "unbounded", "-x^2": "unbounded", "x^3 + z1*x": "unbounded", "log(x)": "unbounded",
		"(x^2 - 1)^2 + 0.3x + z1*x": "several minima",
	} {
		if _, best := solve(t, Spec{Loss: loss, Start: []float64{1}, Scenarios: 1000}); !strings.Contains(best.Doubt, want) {
			t.Errorf("%s: %+v", loss, best)
		}
	}
}

func TestUselessLossesAreRefused(t *testing.T) {
	for loss, want := range map[string]string{
		"z1^2": "no variable", "log(x)": "not finite at the start", "sqrt(x)": "slope is not finite", "x21": "not known",
	} {
		if _, err := New(Spec{Loss: loss}, nil); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%s gives %v", loss, err)
		}
	}
}

func TestARunThatMeetsNaNStopsWithItsReason(t *testing.T) {
	p, _ := New(Spec{Loss: "x + log(x)", Start: []float64{1}}, nil)
	run, _ := engine.NewRun(engine.Config{Problem: p, Rule: engine.Fixed(4), Stepper: engine.Constant(1), Start: []float64{1}})
	if first, second := run.Step(), run.Step(); first != nil || !errors.Is(second, errNaN) {
		t.Error(first, second)
	}
}

var patterns = []string{
	"(A + B)", "(A - B)", "(A * B)", "(A / (2 + B^2))", "-(A)", "(A)^3", "(2 + (A)^2)^-2", "(2 + sin(A))^cos(B)",
	"exp(tanh(A))", "log(1 + (A)^2)", "sqrt(1 + (A)^2)", "abs(A)", "min(A, B)", "max(A, B, 0.3)", "(A + floor(3u1))",
}

func anyLoss(t *rapid.T, depth int) string {
	if depth == 0 {
		return rapid.SampledFrom([]string{"x1", "x2", "x3", "z1", "u1", "0.7"}).Draw(t, "leaf")
	}
	parts := strings.NewReplacer("A", anyLoss(t, depth-1), "B", anyLoss(t, depth-1))
	return parts.Replace(rapid.SampledFrom(patterns).Draw(t, "pattern"))
}

var somewhere = []float64{0.4317, -0.8123, 1.1931}

func TestDerivativesAgreeWithFiniteDifferences(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		loss := anyLoss(t, 3) + " + x3"
		p, err := New(Spec{Loss: loss, Start: somewhere, Scenarios: 16}, nil)
		if err != nil {
			t.Fatal(loss, err)
		}
		got := make([]float64, 3)
		p.Truth(somewhere, got, nil)
		want := fd.Gradient(nil, func(x []float64) float64 {
			objective, _ := p.Truth(x, nil, nil)
			return objective
		}, somewhere, &fd.Settings{Formula: fd.Central})
		if !floats.EqualApprox(got, want, 1e-5) {
			t.Fatalf("%s has the gradient %v, not %v", loss, got, want)
		}
	})
}

func TestSampledGradientsAverageToTheTruth(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		loss := anyLoss(t, 2) + " + x3"
		p, _ := New(Spec{Loss: loss, Start: somewhere, Scenarios: 8000}, nil)
		run, _ := engine.NewRun(engine.Config{Problem: p, Rule: engine.Fixed(2001), Stepper: engine.Constant(0), Start: somewhere})
		if err := run.Step(); err != nil {
			t.Fatal(loss, err)
		}
		truth, s := make([]float64, 3), run.Last()
		p.Truth(somewhere, truth, nil)
		for k, want := range truth {
			got, spread := math.Ldexp(s.Mean[k], s.Exp), math.Ldexp(s.StandardError(k), s.Exp)
			if math.Abs(got-want) > 6*spread+1e-3 {
				t.Fatalf("%s: coordinate %d is %g ± %g, not %g", loss, k, got, spread, want)
			}
		}
	})
}

// Whatever is accepted can be sampled.
func FuzzLoss(f *testing.F) {
	for _, loss := range []string{"x^y", "a = x*x; b = a*a; b/z1", "ceil(x) + 0/0", "min(x, 1)^-64"} {
		f.Add(loss)
	}
	f.Fuzz(func(t *testing.T, loss string) {
		p, err := New(Spec{Loss: loss, Scenarios: 4}, nil)
		if err != nil {
			return
		}
		run, _ := engine.NewRun(engine.Config{Problem: p, Rule: engine.Fixed(5), Stepper: engine.Constant(0.1)})
		if run.Step() == nil && floats.HasNaN(run.X()) {
			t.Errorf("%q moved to %v in silence", loss, run.X())
		}
	})
}
