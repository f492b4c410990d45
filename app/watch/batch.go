package watch

import (
	"math"
	"slices"

	"github.com/batchscope/batchscope/engine"
	"github.com/batchscope/batchscope/engine/vec"
)

// A Batch is the first samples of a run's last step, as its problem's picture shows them.
type Batch struct {
	N    int       // the whole batch's size; 0 before the first step
	From []float64 // where it was drawn
	// Rows are what the problem reveals of each sample, or else its gradient, to some scale.
	Rows [][]float32
}

// A revealer is a problem that can say what lies behind the gradients that Sample would draw.
type revealer interface {
	Reveal(b *engine.Block, x []float64, rng *vec.Stream) [][]float32
}

// Batch draws the first blocks of an entry's last batch again.
func (w *Watch) Batch(entry int) Batch {
	run, problem := w.Engine(entry), w.sampled(entry).Instance
	batch := Batch{N: run.Last().N, From: slices.Clone(run.Last().From)}
	if run.Last().Index == 0 {
		return Batch{}
	}
	blocks := min(max(16/problem.Dim(), 1), 4)
	block, stream := engine.NewBlock(problem.Dim()), run.LastStream()
	for left := min(batch.N, blocks*engine.BlockRows); left > 0; left -= block.Len() {
		block.Reset(min(left, engine.BlockRows))
		batch.Rows = append(batch.Rows, reveal(problem, block, batch.From, &stream)...)
	}
	return batch
}

func reveal(p engine.Problem, b *engine.Block, x []float64, stream *vec.Stream) (rows [][]float32) {
	if p, reveals := p.(revealer); reveals {
		return p.Reveal(b, x, stream)
	}
	err := p.Sample(b, x, stream)
	if err != nil {
		return nil
	}
	for i, weight := range b.Weight {
		row := slices.Clone(b.Row(i))
		for k, g := range row {
			row[k] = float32(math.Ldexp(float64(g*weight), b.Exp))
		}
		rows = append(rows, row)
	}
	return rows
}
