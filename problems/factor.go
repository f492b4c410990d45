package problems

import (
	"math"
	"slices"

	"github.com/batchscope/batchscope/engine"
	"github.com/batchscope/batchscope/engine/vec"
)

// OneFactor samples normal vectors whose entries share one correlation ρ ≥ 0:
// Mean[k] + sd[k]·(√ρ Z + √(1−ρ) εₖ). A sample costs O(dimension).
type OneFactor struct {
	Mean, common, own, z []float32
	zStride              int
}

// NewOneFactor returns a sampler with mean zero.
func NewOneFactor(sd []float64, rho float64) *OneFactor {
	stride, zStride := vec.Pad(len(sd)), vec.Pad(len(sd)+1)
	f := &OneFactor{
		Mean: make([]float32, stride), common: make([]float32, stride), own: make([]float32, stride),
		z: make([]float32, engine.BlockRows*zStride), zStride: zStride,
	}
	for k, s := range sd {
		f.common[k], f.own[k] = float32(s*math.Sqrt(rho)), float32(s*math.Sqrt(1-rho))
	}
	return f
}

// Fork returns the same sampler, with scratch space and a Mean of its own.
func (f *OneFactor) Fork() *OneFactor {
	fork := *f
	fork.Mean, fork.z = slices.Clone(f.Mean), make([]float32, len(f.z))
	return &fork
}

// Fill draws one vector into each row of b.
func (f *OneFactor) Fill(b *engine.Block, rng *vec.Stream) {
	rng.Normals(f.z[:b.Len()*f.zStride])
	vec.Factor(b.Data, f.z, f.zStride, f.Mean, f.common, f.own)
}
