package engine

import (
	"slices"

	"github.com/batchscope/batchscope/engine/vec"
)

// A Problem is a loss to minimise, known through sampled gradients.
type Problem interface {
	// Dim returns the number of variables.
	Dim() int
	// Sample fills b with b.Len() independent gradients of the loss at x. It
	// takes all its randomness from rng. An error stops the run.
	Sample(b *Block, x []float64, rng *vec.Stream) error
	// Project moves x to the nearest feasible point.
	Project(x []float64)
}

// BlockRows is the largest number of samples in a Block.
const BlockRows = 64

// A Block holds a few sampled gradients. Gradient i is Row(i) × Weight[i] × 2^Exp.
// Weight arrives as ones and Exp as zero; a sampler whose gradients can leave
// the range 1e±15 keeps the rows near 1 and puts their size in Exp.
type Block struct {
	// Data holds the rows, each padded to vec.Pad(dim) finite entries. It has
	// at least four entries of spare capacity.
	Data   []float32
	Weight []float32
	Exp    int
	dim    int
}

func newBlock(dim int) Block {
	return Block{Data: make([]float32, 0, BlockRows*vec.Pad(dim)+4), Weight: make([]float32, 0, BlockRows), dim: dim}
}

// Len returns the number of gradients in the block.
func (b *Block) Len() int { return len(b.Weight) }

// Row returns the entries of gradient i.
func (b *Block) Row(i int) []float32 { return b.Data[i*vec.Pad(b.dim):][:b.dim] }

func (b *Block) reset(rows int) {
	b.Data, b.Weight, b.Exp = b.Data[:rows*vec.Pad(b.dim)], b.Weight[:rows], 0
	copy(b.Weight, ones)
}

var ones = slices.Repeat([]float32{1}, BlockRows)
