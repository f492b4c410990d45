// Package newsvendor is the paper's first problem. A risk-averse shop orders
// xₖ of each product before it knows the demand Dₖ. Its profit is
// Σ (pₖ·min(xₖ, Dₖ) − cₖxₖ), and the loss is exp(−λ·profit). The objective
// is the certainty equivalent, −log(E loss)/λ, which is in money.
package newsvendor

import (
	"errors"
	"math"

	"github.com/batchscope/batchscope/engine"
	"github.com/batchscope/batchscope/engine/vec"
	"github.com/batchscope/batchscope/problems"
)

// Shop is the part of an instance that does not depend on the demand.
type Shop struct {
	Names       []string
	Price, Cost []float64
	Lambda      float64
}

// shop turns demands into gradients.
type shop struct {
	Shop
	price, cost, order []float32
	log2Lambda         float64
	exponents          [engine.BlockRows]float32
}

func newShop(s Shop) shop {
	pad := func(from []float64) []float32 {
		to := make([]float32, vec.Pad(len(s.Price)))
		for k, v := range from {
			to[k] = float32(v)
		}
		return to
	}
	return shop{Shop: s, price: pad(s.Price), cost: pad(s.Cost), order: pad(nil),
		log2Lambda: float64(vec.Log64(s.Lambda) * math.Log2E)}
}

func (s *shop) Dim() int { return len(s.Price) }

func (s *shop) Project(x []float64) {
	for k, v := range x {
		if v < 0 {
			x[k] = 0
		}
	}
}

var errOverflow = errors.New("the orders grew so large that the loss overflowed")

// gradients replaces the demands in b by λ(cₖ − pₖ·1{xₖ<Dₖ})·exp(−λ·profit).
// The profit is the sold-out profit, in float64, less the unsold stock's
// value. The common part of the exponent never enters float32.
func (s *shop) gradients(b *engine.Block, x []float64) error {
	soldOut := 0.0
	for k, v := range x {
		soldOut += float64((s.Price[k] - s.Cost[k]) * v)
		s.order[k] = float32(v)
	}
	unsold := s.exponents[:b.Len()]
	vec.Shortfall(unsold, b.Data, s.order, s.price, s.cost)
	worst := float32(0)
	for _, u := range unsold {
		if !(u <= worst) {
			worst = u
		}
	}
	rate := s.Lambda * math.Log2E
	top := float64(rate*(float64(worst)-soldOut)) + s.log2Lambda
	if !(top < 1000) {
		return errOverflow
	}
	whole := math.Floor(top)
	b.Exp = int(max(whole, -1e9))
	// A weight 2⁻⁶⁰ of the largest counts for nothing, but its square must not underflow.
	padded := s.exponents[:vec.Pad(len(unsold))]
	vec.Ramp(padded, worst, float32(rate), float32(top-whole), -60)
	vec.Exp2(padded)
	copy(b.Weight, unsold)
	return nil
}

func (s *shop) about(truthCost float64, more ...problems.Datum) problems.About {
	return problems.About{
		Names: s.Names, Variable: "Order", Objective: "Certainty equivalent", Maximise: true,
		Utility:     func(objective float64) float64 { return -math.Exp(-s.Lambda * objective) },
		NonNegative: true, TruthCost: truthCost,
		Data: append([]problems.Datum{
			{Name: "price", Value: s.Price}, {Name: "cost", Value: s.Cost}, {Name: "lambda", Value: s.Lambda},
		}, more...),
	}
}
