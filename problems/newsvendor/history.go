package newsvendor

import (
	"cmp"

	"github.com/batchscope/batchscope/engine"
	"github.com/batchscope/batchscope/engine/vec"
	"github.com/batchscope/batchscope/problems"
	"github.com/batchscope/batchscope/problems/internal/refused"
)

type history struct {
	shop
	demand []float64 // by row, then product
	picks  [engine.BlockRows]int
}

// FromHistory returns the newsvendor whose demand is one row of a table, drawn
// at random. The table has a column for each product and is stored by rows.
// The truth is the average over the rows.
func FromHistory(s Shop, demand []float64) problems.Instance {
	if err := cmp.Or(s.check(), checkHistory(demand, len(s.Price))); err != nil {
		return refused.Instance(err)
	}
	return &history{shop: newShop(s), demand: demand}
}

func (p *history) rows() int           { return len(p.demand) / p.Dim() }
func (p *history) row(i int) []float64 { return p.demand[i*p.Dim():][:p.Dim()] }

func (p *history) Sample(b *engine.Block, x []float64, rng *vec.Stream) error {
	p.drawDemand(b, rng)
	return p.gradients(b, x)
}

func (p *history) drawDemand(b *engine.Block, rng *vec.Stream) {
	picks := p.picks[:b.Len()]
	rng.Indices(picks, p.rows())
	for i, pick := range picks {
		row := b.Row(i)
		for k, d := range p.row(pick) {
			row[k] = float32(d)
		}
	}
}

func (p *history) About() problems.About { return p.about(float64(p.rows())) }

func (p *history) Fork() problems.Instance { return &history{shop: newShop(p.Shop), demand: p.demand} }
