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
	ratio      *ratio // nil unless the sampler asks for one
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
		problem: p,
		rng:     rng,
		block:   *NewBlock(dim),
		moments: newMoments(dim),
		along:   newMoments(1),
		mean:    make([]float32, vec.Pad(dim)),
		dots:    make([]float32, 5*BlockRows),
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
	b.block.Reset(rows)
	err = b.problem.Sample(&b.block, x, &b.rng)
	if err != nil {
		return rows, false, err
	}
	if b.replaying {
		return rows, b.addAlong(), nil
	}
	b.addBlock()
	if b.moments.rows < b.n {
		return rows, false, nil
	}
	err = b.estimate()
	if err != nil || !wantAlong {
		return rows, err == nil, err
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

// drawAll draws the whole batch, and shows each block to visit once.
func (b *batch) drawAll(x []float64, wantAlong bool, visit func(*Block)) error {
	for {
		again := b.replaying
		_, done, err := b.draw(x, wantAlong)
		if err == nil && !again && visit != nil {
			visit(&b.block)
		}
		if done || err != nil {
			return err
		}
	}
}

func (b *batch) addBlock() {
	if b.block.Ratio {
		if b.ratio == nil {
			b.ratio = newRatio(b.block.dim)
		}
		b.ratio.add(&b.block, b.moments.rows, b.limit)
	}
	b.moments.add(b.block.Data, b.block.Weight, b.block.Exp, b.limit)
}

func (b *batch) estimate() error {
	if b.ratio != nil {
		b.ratio.normalise(&b.moments, b.limit)
	}
	isFinite := b.moments.finish(&b.pending, b.limit)
	if !isFinite {
		return errOverflow
	}
	return nil
}

// addAlong merges the block's components along ĝ, and reports whether it was the last.
func (b *batch) addAlong() bool {
	dots, column := b.dots[:b.block.Len()], b.dots[BlockRows:]
	vec.Dots(dots, b.block.Data, b.mean)
	centre, exp, weight := float32(0), b.block.Exp, 1.0
	if b.ratio != nil {
		centre = float32(b.pending.SquaredNorm() * pow2(b.pending.Exp))
		exp -= b.ratio.exp
		weight = b.ratio.meanWeight
	}
	for i, d := range dots {
		column[4*i] = d - centre
	}
	b.along.add(column, b.block.Weight, exp, nil)
	if b.along.rows < b.n {
		return false
	}
	scale(b.along.mean, b.along.m2, b.along.mean, b.along.m2, b.along.exp-b.pending.Exp)
	b.pending.Along = b.along.m2[0] / float64(max(b.n-1, 1)) / (weight * weight)
	return true
}
