package newsvendor

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/batchscope/batchscope/internal/job"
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
	objective = p.integrate(x, scratch, job.OrNoPause(pause))
	weights, soldOut := scratch[:nz], scratch[2*nz:]
	for k := range gradient {
		gradient[k] = p.Cost[k] - p.Price[k]*floats.Dot(weights, soldOut[k*nz:][:nz])
	}
	return objective, math.Log(p.Lambda) - p.Lambda*objective
}

// integrate returns the certainty equivalent. It leaves three things in scratch,
// by factor: its share of the expected loss, a row of no use, and for each
// product the loss-weighted chance of selling out.
func (p *lognormal) integrate(x, scratch []float64, pause func()) float64 {
	g, nz := p.grid, len(p.grid.logWeight)
	logs, product, soldOut := scratch[:nz], scratch[nz:2*nz], scratch[2*nz:]
	copy(logs, g.logWeight)
	for j := range product {
		product[j] = 1
	}
	spent := 0.0
	for k, order := range x {
		spent += p.Cost[k] * order
		if k%8 == 0 {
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
		losses, loss := p.losses(k, c), part
		floats.Mul(loss[:], losses.nodes[:])
		below, above, density := losses.below[:nz], g.above[c][:nz], g.density[c][:nz]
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
			product[j] *= h
			if product[j] < 1e-20 {
				logs[j], product[j] = logs[j]+math.Log(product[j]), 1
			}
		}
	}
	for j, v := range product {
		logs[j] += math.Log(v)
	}
	return -spent - normalise(logs)/p.Lambda
}

// normalise turns logarithms into shares of their sum, and returns the logarithm of that sum.
// With floats.LogSumExp it would take each exponential twice.
func normalise(logs []float64) float64 {
	top := floats.Max(logs)
	for j, v := range logs {
		logs[j] = math.Exp(v - top)
	}
	sum := floats.Sum(logs)
	floats.Scale(1/sum, logs)
	return top + math.Log(sum)
}

// nodeLosses returns exp(−λpD) at a panel's nodes.
func (p *lognormal) nodeLosses(k, panel int) (losses [panelNodes]float64) {
	own := p.Sigma[k] * math.Sqrt(1-p.Rho)
	for i, node := range p.grid.node {
		losses[i] = math.Exp(-p.Lambda * p.Price[k] * math.Exp(p.Mu[k]+own*(p.grid.edge(panel)+node)))
	}
	return losses
}

// losses returns product k's losses in a panel. It always adds from the left,
// so what happens to be cached changes no bit. The result is valid until the next pause.
func (p *lognormal) losses(k, panel int) *panelLosses {
	g := p.grid
	g.uses++
	var nearest, oldest *panelLosses
	for i := range g.losses[k] {
		l := &g.losses[k][i]
		if l.below != nil && l.panel <= panel && (nearest == nil || l.panel > nearest.panel) {
			nearest = l
		}
		if oldest == nil || l.used < oldest.used {
			oldest = l
		}
	}
	l := nearest
	if l == nil {
		l = oldest
		*l = panelLosses{nodes: p.nodeLosses(k, 0), below: make([]float64, len(g.logWeight))}
	} else if l.panel < panel {
		l = oldest
		*l = panelLosses{panel: nearest.panel, nodes: nearest.nodes, below: append(l.below[:0], nearest.below...)}
	}
	l.used = g.uses
	for ; l.panel < panel; l.panel++ {
		floats.Mul(l.nodes[:], g.weight[:])
		for j := range l.below {
			l.below[j] += dot(&l.nodes, &g.density[l.panel][j])
		}
		l.nodes = p.nodeLosses(k, l.panel+1)
	}
	return l
}

func dot(a, b *[panelNodes]float64) float64 {
	return a[0]*b[0] + a[1]*b[1] + a[2]*b[2] + a[3]*b[3] + a[4]*b[4] + a[5]*b[5]
}
