// Package bowl is the teaching problem: the loss ½Σaₖxₖ², whose sampled
// gradient is aₖxₖ plus normal noise.
package bowl

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/batchscope/batchscope/engine"
	"github.com/batchscope/batchscope/engine/vec"
	"github.com/batchscope/batchscope/problems"
	"github.com/batchscope/batchscope/problems/internal/refused"
)

type bowl struct {
	curvature  []float64
	noise, rho float64
	unit       *problems.OneFactor // noise of size one
}

// New returns a bowl whose curvatures are spaced geometrically from
// 1/condition to 1. The noise has the given standard deviation and correlation.
func New(size int, condition, noise, rho float64) problems.Instance {
	switch {
	case size < 1:
		return refused.Instance(fmt.Errorf("bowl: size must be at least 1, not %d", size))
	case !(condition > 0) || math.IsInf(condition, 1):
		return refused.Instance(fmt.Errorf("bowl: condition must be above 0, not %g", condition))
	case !(noise >= 0) || math.IsInf(noise, 1):
		return refused.Instance(fmt.Errorf("bowl: noise must be at least 0, not %g", noise))
	case !(rho >= 0 && rho <= 1):
		return refused.Instance(fmt.Errorf("bowl: rho must be from 0 to 1, not %g", rho))
	}
	b := &bowl{curvature: make([]float64, size), noise: noise, rho: rho}
	for k := range b.curvature {
		b.curvature[k] = vec.Exp64(-vec.Log64(condition) * float64(size-1-k) / float64(max(size-1, 1)))
	}
	b.unit = problems.NewOneFactor(slices.Repeat([]float64{1}, size), rho)
	return b
}

func (b *bowl) Dim() int          { return len(b.curvature) }
func (b *bowl) Project([]float64) {}

func (b *bowl) Sample(block *engine.Block, x []float64, rng *vec.Stream) error {
	// The rows are in units of the noise, unless that is negligible or zero.
	largest := 0.0
	for k, a := range b.curvature {
		largest = max(largest, math.Abs(a*x[k]))
	}
	quiet := b.noise <= largest*1e-12
	unit := b.noise
	if quiet {
		unit = max(largest, math.SmallestNonzeroFloat64)
	}
	for k, a := range b.curvature {
		b.unit.Mean[k] = float32(a * x[k] / unit)
	}
	b.unit.Fill(block, rng)
	var weight float64
	weight, block.Exp = math.Frexp(unit)
	for i := range block.Weight {
		block.Weight[i] = float32(weight)
		if quiet {
			copy(block.Row(i), b.unit.Mean)
		}
	}
	return nil
}

func (b *bowl) Truth(x, gradient []float64, _ func()) (objective, logScale float64) {
	for k, a := range b.curvature {
		objective += float64(a * x[k] * x[k] / 2)
		if gradient != nil {
			gradient[k] = a * x[k]
		}
	}
	return objective, 0
}

func (b *bowl) Solve(func()) problems.Optimum {
	return problems.Optimum{X: make([]float64, b.Dim())}
}

func (b *bowl) Limit([]float64, func()) (limit float64) {
	for _, a := range b.curvature {
		limit += b.noise * b.noise / (2 * a)
	}
	return limit
}

func (b *bowl) Fork() problems.Instance {
	fork := *b
	fork.unit = b.unit.Fork()
	return &fork
}

func (b *bowl) About() problems.About {
	names := make([]string, b.Dim())
	for k := range names {
		names[k] = "x" + strconv.Itoa(k+1)
	}
	return problems.About{
		Names: names, Variable: "Coordinate", Objective: "Loss", TruthCost: 4,
		Data: []problems.Datum{{Name: "curvature", Value: b.curvature},
			{Name: "noise", Value: b.noise}, {Name: "rho", Value: b.rho}},
	}
}
