package engine

import (
	"errors"

	"github.com/batchscope/batchscope/engine/vec"
)

var errOverflow = errors.New("the gradient overflowed")

// batch draws one step's samples, a block at a time. Blocks are counted from
// the batch's start, so the sums do not depend on when the caller stops.
type batch struct {
	problem    Problem
	n          int
	limit      []int // samples that count, for each coordinate; nil if all do
	start, rng vec.Stream
	block      Block
	moments    moments

	// ĝᵀSĝ needs ĝ first. Replaying the stream finds it without storing the
	// samples or a covariance matrix.
	replaying  bool
	along      moments
	mean, dots []float32
	pending    Estimate
}

func newBatch(p Problem, rng vec.Stream) batch {
	dim := p.Dim()
	return batch{
		problem: p, rng: rng, block: newBlock(dim), moments: newMoments(dim),
		along: newMoments(1), mean: make([]float32, vec.Pad(dim)), dots: make([]float32, 5*BlockRows),
		pending: newEstimate(dim),
	}
}

// begin starts a batch of n samples.
func (b *batch) begin(n int, limit []int) {
	b.n, b.limit, b.start, b.replaying = n, limit, b.rng, false
	b.moments.rows, b.along.rows = 0, 0
}

// draw does one block's work. Once it reports done, b.pending is the estimate.
func (b *batch) draw(x []float64, wantAlong bool) (rows int, done bool, err error) {
	rows = min(BlockRows, b.n-b.moments.rows)
	if b.replaying {
		rows = min(BlockRows, b.n-b.along.rows)
	}
	b.block.reset(rows)
	if err := b.problem.Sample(&b.block, x, &b.rng); err != nil {
		return rows, false, err
	}
	if b.replaying {
		return rows, b.addAlong(), nil
	}
	b.moments.add(b.block.Data, b.block.Weight, b.block.Exp, b.limit)
	if b.moments.rows < b.n {
		return rows, false, nil
	}
	if !b.moments.finish(&b.pending, b.limit) {
		return rows, false, errOverflow
	}
	if !wantAlong {
		return rows, true, nil
	}
	for k, g := range b.pending.Mean {
		b.mean[k] = float32(g)
	}
	if b.n <= BlockRows {
		return rows, b.addAlong(), nil // the only block is still at hand
	}
	b.rng, b.replaying = b.start, true
	return rows, false, nil
}

// addAlong merges the block's components along ĝ, and reports whether it was the last.
func (b *batch) addAlong() bool {
	dots, column := b.dots[:b.block.Len()], b.dots[BlockRows:]
	vec.Dots(dots, b.block.Data, b.mean)
	for i, d := range dots {
		column[4*i] = d
	}
	b.along.add(column, b.block.Weight, b.block.Exp, nil)
	if b.along.rows < b.n {
		return false
	}
	scale(b.along.mean, b.along.m2, b.along.mean, b.along.m2, b.along.exp-b.pending.Exp)
	b.pending.Along = b.along.m2[0] / float64(max(b.n-1, 1))
	return true
}
