package newsvendor

import (
	"cmp"
	"math"

	"github.com/batchscope/batchscope/engine"
	"github.com/batchscope/batchscope/engine/vec"
	"github.com/batchscope/batchscope/internal/job"
	"github.com/batchscope/batchscope/problems"
)

// Demand is the paper's model: log Dₖ = Mu[k] + Sigma[k]·(√Rho Z + √(1−Rho) εₖ).
type Demand struct {
	Mu, Sigma []float64
	Rho       float64
}

type lognormal struct {
	shop
	Demand
	log2Demand *problems.OneFactor
	grid       *grid
}

// New returns the newsvendor with log-normal demand and an exact truth.
func New(s Shop, d Demand, pause func()) (problems.Instance, error) {
	if err := cmp.Or(s.check(), d.check(len(s.Price))); err != nil {
		return nil, err
	}
	p, err := newLognormal(s, d, job.OrNoPause(pause))
	if err != nil {
		return nil, err
	}
	return p, nil
}

func newLognormal(s Shop, d Demand, pause func()) (*lognormal, error) {
	sd := make([]float64, len(d.Sigma))
	for k, sigma := range d.Sigma {
		sd[k] = sigma * math.Log2E
	}
	p := &lognormal{shop: newShop(s), Demand: d, log2Demand: problems.NewOneFactor(sd, d.Rho)}
	for k, mu := range d.Mu {
		p.log2Demand.Mean[k] = float32(mu * math.Log2E)
	}
	var err error
	p.grid, err = newGrid(s, d, pause)
	return p, err
}

func (p *lognormal) Fork() problems.Instance { return p.fork() }

func (p *lognormal) fork() *lognormal {
	tables := *p.grid
	tables.losses, tables.spare = make([][cachedPanels]panelLosses, p.Dim()), nil
	return &lognormal{shop: newShop(p.Shop), Demand: p.Demand, log2Demand: p.log2Demand.Fork(), grid: &tables}
}

func (p *lognormal) Sample(b *engine.Block, x []float64, rng *vec.Stream) error {
	p.drawDemand(b, rng)
	return p.gradients(b, x)
}

func (p *lognormal) drawDemand(b *engine.Block, rng *vec.Stream) {
	p.log2Demand.Fill(b, rng)
	vec.Exp2(b.Data)
}

func (p *lognormal) About() problems.About {
	return p.about(6*float64(len(p.grid.logWeight)),
		problems.Datum{Name: "mu", Value: p.Mu}, problems.Datum{Name: "sigma", Value: p.Sigma},
		problems.Datum{Name: "rho", Value: p.Rho})
}
