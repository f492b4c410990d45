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
// Data and Exp arrive as zeros and Weight as ones. A sampler whose gradients can leave
// the range 1e±15 keeps the rows near 1 and puts their size in Exp.
type Block struct {
	// Data holds the rows, each padded to vec.Pad(dim) finite entries. It has
	// at least four entries of spare capacity.
	Data   []float32
	Weight []float32
	Exp    int
	// Ratio makes the estimate the weighted mean of the rows, Σ weight·row / Σ weight,
	// as in self-normalised importance sampling. A sampler sets it in every block or in none.
	Ratio bool
	dim   int
}

// NewBlock returns an empty block for gradients of dim entries. A run makes its
// own; this one is for calling a sampler directly.
func NewBlock(dim int) *Block {
	return &Block{
		Data:   make([]float32, 0, BlockRows*vec.Pad(dim)+4),
		Weight: make([]float32, 0, BlockRows),
		dim:    dim,
	}
}

// Len returns the number of gradients in the block.
func (b *Block) Len() int { return len(b.Weight) }

// Row returns the entries of gradient i.
func (b *Block) Row(i int) []float32 { return b.Data[i*vec.Pad(b.dim):][:b.dim] }

// Reset makes the block ready for a sampler, with at most BlockRows rows.
func (b *Block) Reset(rows int) {
	b.Data, b.Weight = b.Data[:rows*vec.Pad(b.dim)], b.Weight[:rows]
	b.Exp, b.Ratio = 0, false
	clear(b.Data)
	copy(b.Weight, ones)
}

var ones = slices.Repeat([]float32{1}, BlockRows)
