package newsvendor

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"github.com/batchscope/batchscope/engine"
	"github.com/batchscope/batchscope/engine/vec"
	"github.com/batchscope/batchscope/internal/job"
	"github.com/batchscope/batchscope/problems"
)

// A conditional is the truth at one point, split by the common factor.
type conditional struct {
	objective float64
	weight    []float64  // each factor's share of the expected loss; negligible ones are left out
	soldOut   *mat.Dense // the loss-weighted chance of selling out, by product and factor
	kept      []int      // the factors' places in the grid
}

// condition splits the truth at x. If kept is nil, it chooses the factors.
func (p *lognormal) condition(x []float64, kept []int, pause func()) conditional {
	nz := len(p.grid.logWeight)
	scratch := make([]float64, (len(x)+2)*nz)
	c := conditional{objective: p.integrate(x, scratch, pause), kept: kept}
	weights, soldOut := scratch[:nz], scratch[2*nz:]
	for j, weight := range weights {
		if kept == nil && weight > 1e-7 {
			c.kept = append(c.kept, j)
		}
	}
	c.soldOut = mat.NewDense(len(x), max(len(c.kept), 1), nil)
	for column, j := range c.kept {
		c.weight = append(c.weight, weights[j])
		for k := range x {
			c.soldOut.Set(k, column, soldOut[k*nz+j])
		}
	}
	return c
}

// slopes returns the mean of c − p·1{x < D} at a factor.
func (p *lognormal) slopes(c conditional, factor int) []float64 {
	slopes := make([]float64, p.Dim())
	for k := range slopes {
		slopes[k] = p.Cost[k] - p.Price[k]*c.soldOut.At(k, factor)
	}
	return slopes
}

// curvature is the Hessian of minus the certainty equivalent at the optimum, on
// the products that are ordered. Given the factor the products are independent,
// so it is a diagonal D plus UUᵀ, with a column of U for each factor. By
// Woodbury's identity vᵀH⁻¹v = vᵀD⁻¹v − |Wv|².
type curvature struct {
	inverse []float64   // of the diagonal; zero for a product that is not ordered
	w       [][]float64 // by factor
}

func (p *lognormal) curvatureAt(x []float64, pause func()) (curvature, bool) {
	const nudge = 1e-4
	scaled := func(by float64) []float64 { return floats.ScaleTo(make([]float64, len(x)), by, x) }
	here := p.condition(x, nil, pause)
	above := p.condition(scaled(1+nudge), here.kept, pause)
	below := p.condition(scaled(1-nudge), here.kept, pause)
	h := curvature{inverse: make([]float64, len(x))}
	for k, order := range x {
		fall := 0.0
		for j, weight := range here.weight {
			fall += weight * (below.soldOut.At(k, j) - above.soldOut.At(k, j))
		}
		if order > 0 {
			h.inverse[k] = 2 * nudge * order / (p.Price[k] * fall)
		}
	}
	// Each column u of U is one Sherman–Morrison update, which adds a row H⁻¹u/√(1 + uᵀH⁻¹u) to W.
	for j, weight := range here.weight {
		u := p.slopes(here, j)
		floats.Scale(math.Sqrt(p.Lambda*weight), u)
		row := floats.MulTo(make([]float64, len(x)), h.inverse, u)
		for _, earlier := range h.w {
			floats.AddScaled(row, -floats.Dot(earlier, u), earlier)
		}
		floats.Scale(1/math.Sqrt(1+floats.Dot(u, row)), row)
		h.w = append(h.w, row)
		pause()
	}
	return h, !floats.HasNaN(h.inverse) && floats.Min(h.inverse) >= 0 && len(h.w) > 0
}

// form returns vᵀH⁻¹v.
func (h curvature) form(v []float64) float64 {
	sum := 0.0
	for k, entry := range v {
		sum += entry * entry * h.inverse[k]
	}
	for _, row := range h.w {
		along := floats.Dot(row, v)
		sum -= along * along
	}
	return sum
}

// diagonal returns entry k, k of H⁻¹.
func (h curvature) diagonal(k int) float64 {
	entry := h.inverse[k]
	for _, row := range h.w {
		entry -= row[k] * row[k]
	}
	return entry
}

// mostInflation is the largest E[loss²]/E[loss]² at which the limit means
// anything. Beyond it, the variance comes from days that no budget will draw.
const mostInflation = 1e4

// Limit implements problems.Limiter. A gradient's second moments are the same
// integral as the truth, at twice the risk aversion.
func (p *lognormal) Limit(x []float64, pause func()) float64 {
	pause = job.OrNoPause(pause)
	doubled := p.Shop
	doubled.Lambda *= 2
	squared, err := newLognormal(doubled, p.Demand, pause)
	if err != nil {
		return math.NaN()
	}
	second := squared.condition(x, nil, pause)
	objective, _ := p.Truth(x, nil, pause)
	inflation := math.Exp(2 * p.Lambda * (objective - second.objective))
	if !(inflation <= mostInflation) {
		return math.NaN()
	}
	h, usable := p.curvatureAt(x, pause)
	if !usable {
		return math.NaN()
	}
	trace := 0.0
	for j, weight := range second.weight {
		trace += weight * h.form(p.slopes(second, j))
		pause()
	}
	for k, price := range p.Price {
		spread := 0.0
		for j, weight := range second.weight {
			spread += weight * second.soldOut.At(k, j) * (1 - second.soldOut.At(k, j))
		}
		trace += price * price * spread * h.diagonal(k)
	}
	return inflation * trace / 2
}

// Limit implements problems.Limiter, by sampling. It is NaN if the samples
// leave it in doubt by more than a tenth.
func (w *wide) Limit(x []float64, pause func()) float64 {
	pause = job.OrNoPause(pause)
	h, usable := w.curvatureAt(x, pause)
	if !usable {
		return math.NaN()
	}
	blocks := min(max(30_000/len(x), 100), 600)
	rng := vec.NewStream(0, problems.TruthLane)
	block, row := engine.NewBlock(len(x)), make([]float64, len(x))
	var logWeights, terms []float64
	for range blocks {
		block.Reset(engine.BlockRows)
		if w.Sample(block, x, &rng) != nil {
			return math.NaN()
		}
		for i, weight := range block.Weight {
			for k, g := range block.Row(i) {
				row[k] = float64(g)
			}
			logWeights = append(logWeights, math.Log(float64(weight))+float64(block.Exp)*math.Ln2)
			terms = append(terms, h.form(row))
		}
		pause()
	}
	count := float64(len(terms))
	logMean := floats.LogSumExp(logWeights) - math.Log(count)
	for i := range terms {
		terms[i] *= math.Exp(2 * (logWeights[i] - logMean))
	}
	trace, spread := stat.MeanStdDev(terms, nil)
	if !(stat.StdErr(spread, count) <= 0.1*trace) {
		return math.NaN()
	}
	return trace / 2
}
