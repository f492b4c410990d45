package bowl

import (
	"math"
	"testing"

	"github.com/batchscope/batchscope/engine"
	"github.com/batchscope/batchscope/internal/reference"
	"github.com/batchscope/batchscope/problems/internal/problemtest"
)

func TestTruth(t *testing.T) {
	g := make([]float64, 3)
	loss, _ := New(3, 4, 1, 0).Truth([]float64{4, 4, 4}, g, reference.NoPause)
	reference.Near(t, "loss", loss, 14, 1e-14)
	reference.NearAll(t, "gradient", g, []float64{1, 2, 4}, 1e-14)
	problemtest.Unbiased(t, New(5, 10, 3, 0.5), []float64{1, -2, 3, 0, 5}, 100000, math.Inf(1))
}

func TestNoiseHasItsSizeAndCorrelation(t *testing.T) {
	for _, noise := range []float64{0, 3} {
		run, _ := engine.NewRun(engine.Config{
			Problem: New(4, 1, noise, 0.5), Rule: engine.SingleFull(0.05), Stepper: engine.Constant(0),
			Start: []float64{2, 2, 2, 2}, First: 200000, Max: 200000,
		})
		if err := run.Step(); err != nil {
			t.Fatal(err)
		}
		s := run.Last()
		reference.Near(t, "mean", math.Ldexp(s.Mean[3], s.Exp), 2, 0.02)
		reference.Near(t, "variance", math.Ldexp(s.Variance[3], 2*s.Exp), noise*noise, 0.02)
		reference.Near(t, "variance along the mean", math.Ldexp(s.Along/s.SquaredNorm(), 2*s.Exp), noise*noise*(1+3*0.5), 0.02)
	}
}
