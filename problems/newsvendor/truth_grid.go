package newsvendor

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Given the common factor Z = z, write log Dₖ = μₖ + σₖ√(1−ρ)·u. Then u is
// normal with mean βz and variance 1, where β = √(ρ/(1−ρ)), whatever the
// product. So all products share one table of densities: a trapezoid rule in
// z, by Gauss–Legendre panels in u.
const (
	panelWidth   = 0.25
	panelNodes   = 6
	cachedPanels = 13 // one for each rule of the largest race, and one to spare
)

type grid struct {
	logWeight []float64 // of each z, summing to 1
	left      float64   // the first panel's left edge
	node      [panelNodes]float64
	weight    [panelNodes]float64
	integrals [panelNodes][panelNodes]float64
	density   [][][panelNodes]float64     // φ(u − βz), by panel, z and node
	above     [][]float64                 // P(u > the panel's left edge), by panel and z
	losses    [][cachedPanels]panelLosses // by product, the panels used last
	uses      int
	spare     []float64 // Truth's scratch, between calls
}

// panelLosses is one product's exp(−λpD) in one panel.
type panelLosses struct {
	panel, used int
	nodes       [panelNodes]float64
	below       []float64 // E[exp(−λpD); u < the left edge], by z
}

var errTooAverse = errors.New("λ × price × typical demand is too large for the exact objective; " +
	"lower lambda, the prices or mu")

func newGrid(s Shop, d Demand, pause func()) (*grid, error) {
	beta, inner := math.Sqrt(d.Rho/(1-d.Rho)), 0.0
	outer := furthestPeak(s, d)
	for k, sigma := range d.Sigma {
		revenue, own := s.Lambda*s.Price[k]*math.Exp(d.Mu[k]), sigma*math.Sqrt(1-d.Rho)
		if revenue > 700 {
			return nil, errTooAverse
		}
		inner = max(inner, balance(func(u float64) float64 { return revenue * own * math.Exp(-own*u) }))
		pause()
	}
	zs := []float64{0}
	if d.Rho > 0 {
		step := 0.75 / math.Sqrt(1+(outer+1)*slices.Max(d.Sigma)*math.Sqrt(d.Rho)+2*beta*beta)
		zs = floats.Span(make([]float64, 2+int((outer+14)/step)), -outer-7, 7)
	}
	g := &grid{left: beta*zs[0] - inner - 8, losses: make([][cachedPanels]panelLosses, len(d.Mu))}
	panels := 1 + int((beta*7+8-g.left)/panelWidth)
	if panels*len(zs) > 1e6 {
		return nil, errTooAverse
	}
	for _, z := range zs {
		g.logWeight = append(g.logWeight, -z*z/2)
	}
	floats.AddConst(-floats.LogSumExp(g.logWeight), g.logWeight)
	for i, node := range legendreNodes {
		g.node[i], g.weight[i] = (1+node)*panelWidth/2, legendreWeights[i]*panelWidth/2
	}
	g.integrateBasis()
	for c := range panels {
		edge := g.edge(c)
		density, above := make([][panelNodes]float64, len(zs)), make([]float64, len(zs))
		for j, z := range zs {
			above[j] = math.Erfc((edge-beta*z)/math.Sqrt2) / 2
			for i, node := range g.node {
				v := edge + node - beta*z
				density[j][i] = math.Exp(-v*v/2) / math.Sqrt(2*math.Pi)
			}
		}
		g.density, g.above = append(g.density, density), append(g.above, above)
		pause()
	}
	return g, nil
}

func (g *grid) edge(panel int) float64 { return g.left + float64(panel)*panelWidth }

// integrateBasis finds the polynomials behind partWeights: the integrals of
// the nodes' Lagrange polynomials, from the left edge.
func (g *grid) integrateBasis() {
	for i, own := range g.node {
		basis := [panelNodes]float64{1}
		for _, other := range slices.Concat(g.node[:i], g.node[i+1:]) {
			for power, lower := 0, 0.0; power < panelNodes; power++ {
				basis[power], lower = (lower-other*basis[power])/(own-other), basis[power]
			}
		}
		for power, c := range basis {
			g.integrals[i][power] = c / float64(power+1)
		}
	}
}

// partWeights returns the weights that integrate from a panel's left edge to
// the length t, from the values at the whole panel's nodes.
func (g *grid) partWeights(t float64) (part [panelNodes]float64) {
	powers := [panelNodes]float64{t, t * t, t * t * t, t * t * t * t, t * t * t * t * t, t * t * t * t * t * t}
	for i := range part {
		part[i] = dot(&g.integrals[i], &powers)
	}
	return part
}

// balance solves t = f(t) for a positive, decreasing f.
func balance(f func(float64) float64) float64 {
	lo, hi := 0.0, 2048.0
	for range 16 {
		if mid := (lo + hi) / 2; f(mid) > mid {
			lo = mid
		} else {
			hi = mid
		}
	}
	return hi
}

// The Gauss–Legendre rule on [−1, 1]. Gonum's quad has it too, in tables that would add 65 KB to the download.
var (
	legendreNodes = [panelNodes]float64{
		0.9324695142031521, 0.6612093864662645, 0.2386191860831969,
		-0.2386191860831969, -0.6612093864662645, -0.9324695142031521,
	}
	legendreWeights = [panelNodes]float64{
		0.1713244923791704, 0.3607615730481386, 0.4679139345726910,
		0.4679139345726910, 0.3607615730481386, 0.1713244923791704,
	}
)
