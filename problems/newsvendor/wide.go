package newsvendor

import (
	"math"
	"slices"

	"github.com/batchscope/batchscope/engine"
	"github.com/batchscope/batchscope/engine/vec"
	"github.com/batchscope/batchscope/problems"
)

// wide samples the rare bad days that decide a risk-averse shop's loss, and
// weights them by how rare they are. It uses the model of demand, and neither
// the quadrature nor the optimum.
//
// The common factor Z comes from a normal that is wider than its own and lies
// to the left. Each product's own normal is then shifted towards the demands
// that leave stock unsold, by m = −s/(1 + τs/2), where s = λpτ·E[D; D < x | Z]
// is the loss's slope in it and τ = σ√(1−ρ). The estimate is the weighted mean
// of c − p·1{x < D}, which is the gradient of minus the certainty equivalent.
type wide struct {
	*lognormal
	centre, spread float64 // of Z

	// By product. All but own are linear in the standard normal behind Z, in base 2.
	demand, mean, odds line
	own, none          []float32
	strength, damping  []float32

	zStride           int
	z, means, against []float32
	logWeights        [engine.BlockRows]float32
}

type line struct{ at0, slope []float32 }

// logistic is the slope at which 1/(1 + 2^(−logistic·u)) is nearest to Φ(u).
// Only the variance depends on how near it is.
const logistic = 2.455

// Wide implements problems.Widener.
func (p *lognormal) Wide() problems.Instance {
	n := vec.Pad(p.Dim())
	row := func() []float32 { return make([]float32, n) }
	reach := furthestPeak(p.Shop, p.Demand)
	w := &wide{
		lognormal: p, centre: -0.65 * reach, spread: 1 + float64(reach/4),
		demand: line{row(), row()}, mean: line{row(), row()}, odds: line{row(), row()},
		own: row(), none: row(), strength: row(), damping: row(),
		zStride: vec.Pad(p.Dim() + 1),
	}
	w.z = make([]float32, engine.BlockRows*w.zStride)
	w.means, w.against = make([]float32, engine.BlockRows*n), make([]float32, engine.BlockRows*n)
	for k := range p.Dim() {
		common, own := p.loadings(k)
		middle := p.Mu[k] + float64(common*w.centre)
		w.demand.at0[k] = float32(middle * math.Log2E)
		w.demand.slope[k] = float32(common * w.spread * math.Log2E)
		w.own[k] = float32(own * math.Log2E)
		w.mean.at0[k] = float32((middle + float64(own*own/2)) * math.Log2E)
		w.mean.slope[k] = w.demand.slope[k]
		w.odds.slope[k] = float32(logistic * common * w.spread / own)
		w.strength[k] = float32(p.Lambda * p.Price[k] * own)
		w.damping[k] = float32(p.Lambda * p.Price[k] * own * own / 2)
	}
	return w
}

// loadings returns how much of product k's log demand is common, and how much its own.
func (d Demand) loadings(k int) (common, own float64) {
	return float64(d.Sigma[k] * math.Sqrt(d.Rho)), float64(d.Sigma[k] * math.Sqrt(1-d.Rho))
}

// furthestPeak returns how far below zero the days that matter most can lie. That
// is when the orders are unlimited, and the normal density's slope balances that
// of λ × expected revenue.
func furthestPeak(s Shop, d Demand) float64 {
	return balance(func(z float64) (slope float64) {
		for k := range d.Sigma {
			common, own := d.loadings(k)
			exponent := d.Mu[k] + float64(own*own/2) - float64(common*z)
			slope += float64(s.Lambda * s.Price[k] * common * vec.Exp64(exponent))
		}
		return slope
	})
}

func (w *wide) Fork() problems.Instance { return w.lognormal.fork().Wide() }

func (w *wide) Truth(x, gradient []float64, pause func()) (objective, logScale float64) {
	objective, _ = w.lognormal.Truth(x, gradient, pause)
	return objective, 0
}

// drawDemand fills b with demands, and w.logWeights with the corrections for their shifts.
func (w *wide) drawDemand(b *engine.Block, x []float64, rng *vec.Stream) {
	for k, order := range x {
		common, own := w.loadings(k)
		middle := w.Mu[k] + float64(common*w.centre) + float64(own*own)
		w.odds.at0[k] = float32(logistic * (middle - vec.Log64(max(order, 1e-30))) / own)
		w.order[k] = float32(order)
	}
	z, logWeights := w.z[:b.Len()*w.zStride], w.logWeights[:b.Len()]
	rng.Normals(z)
	means, odds := w.means[:len(b.Data)], w.against[:len(b.Data)]
	w.raise(means, w.mean, w.none)
	w.raise(odds, w.odds, w.none)
	vec.Shift(logWeights, z, w.zStride, means, odds, w.strength, w.damping)
	w.raise(b.Data, w.demand, w.own)
}

func (w *wide) Sample(b *engine.Block, x []float64, rng *vec.Stream) error {
	w.drawDemand(b, x, rng)

	exponents := w.exponents[:b.Len()]
	vec.Shortfall(exponents, b.Data, w.order, w.price, w.cost)
	for i, unsold := range exponents {
		drawn := float64(w.z[(i+1)*w.zStride-1])
		factor := w.centre + float64(w.spread*drawn)
		rarity := float64((drawn - factor) * (drawn + factor) / 2)
		exponents[i] = float32(float64(w.Lambda*float64(unsold)) + rarity + float64(w.logWeights[i]))
	}
	return w.weigh(b)
}

// raise sets dst to 2 to the power of a line, plus own times each product's normal.
func (w *wide) raise(dst []float32, l line, own []float32) {
	vec.Factor(dst, w.z, w.zStride, l.at0, l.slope, own)
	vec.Clamp(dst, -60, 60)
	vec.Exp2(dst)
}

// weigh turns the exponents into weights. A factor common to the batch cancels in its ratio.
func (w *wide) weigh(b *engine.Block) error {
	worst := slices.Max(w.exponents[:b.Len()])
	top := float64(float64(worst) * math.Log2E)
	if !(math.Abs(top) < 1e7) {
		return errOverflow
	}
	whole := math.Floor(top)
	b.Exp, b.Ratio = int(whole), true
	padded := w.exponents[:vec.Pad(b.Len())]
	vec.Ramp(padded, worst, math.Log2E, float32(top-whole), -30) // a ratio takes fourth powers
	vec.Exp2(padded)
	copy(b.Weight, padded)
	return nil
}
