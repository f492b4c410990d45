// Package problemtest holds the checks that every problem must pass.
package problemtest

import (
	"math"
	"testing"

	"github.com/batchscope/batchscope/engine"
	"github.com/batchscope/batchscope/engine/vec"
	"github.com/batchscope/batchscope/internal/reference"
	"github.com/batchscope/batchscope/problems"
)

// Block returns a block of the given rows, as a sampler receives it.
func Block(rows [][]float64, dim int) *engine.Block {
	b := &engine.Block{Data: make([]float32, len(rows)*vec.Pad(dim), len(rows)*vec.Pad(dim)+4),
		Weight: make([]float32, len(rows))}
	for i, row := range rows {
		for k, v := range row {
			b.Data[i*vec.Pad(dim)+k] = float32(v)
		}
	}
	return b
}

// Gradient returns gradient i of a block.
func Gradient(b *engine.Block, i, dim int) []float64 {
	g := make([]float64, dim)
	for k := range g {
		g[k] = math.Ldexp(float64(b.Data[i*vec.Pad(dim)+k])*float64(b.Weight[i]), b.Exp)
	}
	return g
}

// Unbiased checks that the mean of n sampled gradients at x is within 4.5
// standard errors of the truth. A truth estimated from m scenarios adds its own error.
func Unbiased(t *testing.T, p problems.Instance, x []float64, n int, m float64) {
	t.Helper()
	run, err := engine.NewRun(engine.Config{Problem: p, Rule: engine.Fixed(n), Stepper: engine.Constant(0), Start: x})
	if err == nil {
		err = run.Step()
	}
	if err != nil {
		t.Fatal(err)
	}
	s, truth := run.Last(), make([]float64, len(x))
	_, logScale := p.Truth(x, truth, reference.NoPause)
	for k, g := range s.Mean {
		want := truth[k] * math.Exp(logScale-float64(s.Exp)*math.Ln2)
		if se := math.Sqrt(s.Variance[k] * (1/float64(n) + 1/m)); !(math.Abs(g-want) <= 4.5*se) || se == 0 {
			t.Errorf("coordinate %d: sampled %g, true %g, standard error %g", k, g, want, se)
		}
	}
}
