package newsvendor

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Truth integrates over the common factor, given which the products are
// independent:
//
//	E loss = ∫ φ(z) Πₖ exp(λcₖxₖ) hₖ(z) dz
//	hₖ(z)  = exp(−λpₖxₖ) P(Dₖ > xₖ | z) + E[exp(−λpₖDₖ); Dₖ ≤ xₖ | z]
//
// A sampled objective will not do: rare bad days decide the expectation. The
// gradient it fills in is that of minus the certainty equivalent.
func (p *lognormal) Truth(x, gradient []float64, pause func()) (objective, logScale float64) {
	g, nz := p.grid, len(p.grid.logWeight)
	scratch := g.spare
	if scratch == nil {
		scratch = make([]float64, (len(x)+2)*nz)
	}
	g.spare = nil // another call may start during a pause
	defer func() { g.spare = scratch }()
	logs, product, soldOut := scratch[:nz], scratch[nz:2*nz], scratch[2*nz:]
	copy(logs, g.logWeight)
	for j := range product {
		product[j] = 1
	}
	spent := 0.0
	for k, order := range x {
		spent += p.Cost[k] * order
		if k%16 == 0 {
			pause()
		}
		share := soldOut[k*nz:][:nz]
		if order <= 0 {
			for j := range share {
				share[j] = 1
			}
			continue
		}
		u := (math.Log(order) - p.Mu[k]) / (p.Sigma[k] * math.Sqrt(1-p.Rho))
		c := int(min(max((u-g.left)/panelWidth, 0), float64(len(g.above)-1)))
		part := g.partWeights(min(max(u-g.edge(c), 0), panelWidth))
		loss := p.nodeLosses(k, c, part)
		below, above, density := p.below(k, c, pause)[:nz], g.above[c][:nz], g.density[c][:nz]
		full := math.Exp(-p.Lambda * p.Price[k] * order)
		for j := range share {
			sold := full * (above[j] - dot(&part, &density[j]))
			h := sold + below[j] + dot(&loss, &density[j])
			if !(sold > 0) { // interpolation can dip below zero far out in a tail
				sold = 0
			}
			if h < sold+1e-280 {
				h = sold + 1e-280
			}
			share[j] = sold / h
			if product[j] *= h; product[j] < 1e-20 {
				logs[j], product[j] = logs[j]+math.Log(product[j]), 1
			}
		}
	}
	for j, v := range product {
		logs[j] += math.Log(v)
	}
	total := floats.LogSumExp(logs)
	if gradient != nil {
		for j := range logs {
			logs[j] = math.Exp(logs[j] - total)
		}
		for k := range gradient {
			gradient[k] = p.Cost[k] - p.Price[k]*floats.Dot(logs, soldOut[k*nz:][:nz])
		}
	}
	objective = -spent - total/p.Lambda
	return objective, math.Log(p.Lambda) - p.Lambda*objective
}

// nodeLosses multiplies weights by exp(−λpD) at a panel's nodes.
func (p *lognormal) nodeLosses(k, panel int, weights [panelNodes]float64) [panelNodes]float64 {
	own := p.Sigma[k] * math.Sqrt(1-p.Rho)
	for i, node := range p.grid.node {
		weights[i] *= math.Exp(-p.Lambda * p.Price[k] * math.Exp(p.Mu[k]+own*(p.grid.edge(panel)+node)))
	}
	return weights
}

// below returns product k's sum over the panels left of the given one. It
// always adds from the left, so what happens to be cached changes no bit.
func (p *lognormal) below(k, panel int, pause func()) []float64 {
	g := p.grid
	if g.below[k] == nil {
		g.below[k] = map[int][]float64{0: make([]float64, len(g.logWeight))}
	}
	from := panel
	for g.below[k][from] == nil {
		from--
	}
	if from < panel {
		sums := slices.Clone(g.below[k][from])
		for c := from; c < panel; c++ {
			loss := p.nodeLosses(k, c, g.weight)
			for j := range sums {
				sums[j] += dot(&loss, &g.density[c][j])
			}
		}
		g.below[k][panel] = sums
		pause()
	}
	return g.below[k][panel]
}

func dot(a, b *[panelNodes]float64) float64 {
	return a[0]*b[0] + a[1]*b[1] + a[2]*b[2] + a[3]*b[3] + a[4]*b[4] + a[5]*b[5]
}
