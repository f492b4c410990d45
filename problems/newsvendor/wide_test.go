package newsvendor

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/batchscope/batchscope/engine"
	"github.com/batchscope/batchscope/internal/reference"
	"github.com/batchscope/batchscope/problems/internal/problemtest"
)

func TestWideGradientsAgreeWithTheTruth(t *testing.T) {
	for _, c := range cases(t) {
		p := build(t, c.Shop, c.Demand).Wide()
		for _, share := range []float64{0.9, 1, 1.3} {
			x := floats.ScaleTo(make([]float64, p.Dim()), share, c.Optimum.X)
			problemtest.Unbiased(t, p, x, 200_000, math.Inf(1))
		}
	}
}

func TestTheLimitMatchesTheReference(t *testing.T) {
	all := cases(t)
	limit := func(i int) float64 { return build(t, all[i].Shop, all[i].Demand).Limit(all[i].Optimum.X, nil) }
	reference.Near(t, "one product", limit(0), 51.5, 0.02)
	reference.Near(t, "fifty products", limit(3), 8020, 0.02)
	if plain := limit(2); !math.IsNaN(plain) {
		t.Errorf("plain sampling at the paper's λ has the limit %g", plain)
	}
}

// One Newton step from the optimum, on a batch of n, leaves a mean gap of limit/n.
func TestTheWideLimitIsWhatItsBatchesLeave(t *testing.T) {
	c := cases(t)[2]
	p := build(t, c.Shop, c.Demand).Wide().(*wide)
	h, _ := p.curvatureAt(c.Optimum.X, reference.NoPause)
	run, _ := engine.NewRun(engine.Config{Problem: p, Rule: engine.Fixed(2000), Stepper: engine.Constant(0), Start: c.Optimum.X})
	var gaps []float64
	for range 100 {
		_ = run.Step()
		x := slices.Clone(c.Optimum.X)
		for k, g := range run.Last().Mean {
			x[k] -= math.Ldexp(g, run.Last().Exp) * h.inverse[k]
		}
		for _, row := range h.w {
			floats.AddScaled(x, math.Ldexp(floats.Dot(row, run.Last().Mean), run.Last().Exp), row)
		}
		objective, _ := p.Truth(x, nil, nil)
		gaps = append(gaps, c.Optimum.CertaintyEquivalent-objective)
	}
	reference.Near(t, "the mean gap", 2000*stat.Mean(gaps, nil), p.Limit(c.Optimum.X, nil), 0.15)
}
