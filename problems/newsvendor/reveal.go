package newsvendor

import (
	"slices"

	"github.com/batchscope/batchscope/engine"
	"github.com/batchscope/batchscope/engine/vec"
)

// Reveal returns the demands behind the gradients that Sample would draw.
func (p *lognormal) Reveal(b *engine.Block, _ []float64, rng *vec.Stream) [][]float32 {
	p.drawDemand(b, rng)
	return rowsOf(b)
}

func (p *history) Reveal(b *engine.Block, _ []float64, rng *vec.Stream) [][]float32 {
	p.drawDemand(b, rng)
	return rowsOf(b)
}

func (w *wide) Reveal(b *engine.Block, x []float64, rng *vec.Stream) [][]float32 {
	w.drawDemand(b, x, rng)
	return rowsOf(b)
}

func rowsOf(b *engine.Block) (rows [][]float32) {
	for i := range b.Len() {
		rows = append(rows, slices.Clone(b.Row(i)))
	}
	return rows
}
