package charts

import (
	"fmt"
	"slices"

	"github.com/batchscope/batchscope/app/plot"
	"github.com/batchscope/batchscope/app/watch"
	"github.com/batchscope/batchscope/app/words"
)

// orders draws each product's order as a bar, and its demand on each sampled day as a dot.
func orders(s Scene, b watch.Batch) *plot.Chart {
	const mostProducts, mostDots = 50, 640
	e, shown := s.focused(), min(s.Solved.Dim(), mostProducts)
	x, best := e.Run.X[:shown], s.Solved.Optimum.X[:shown]
	b.Rows = b.Rows[:min(len(b.Rows), mostDots/shown)]
	top := max(3*slices.Max(best), 1.2*slices.Max(x), 1e-9)
	c := &plot.Chart{
		Title: "The orders of " + e.Label() + " against sampled demand", Keyed: true,
		X: plot.Categories(s.Solved.Names[:shown], false),
		Y: plot.Axis{Title: "Units", Max: top},
		Legend: []plot.Entry{
			patch(e.Colour.Fade(0.35), "order"),
			{Pen: s.inkPen(2), Name: "best order"},
			patch(s.Theme.Muted.Fade(0.6), "demand on "+sampled(b, "days")),
		},
	}
	if shown < s.Solved.Dim() {
		c.X.Title = fmt.Sprintf("The first %d of %s products", shown, words.Count(s.Solved.Dim()))
	}

	var demands []plot.XY
	soldOut := make([]int, shown)
	for i, day := range b.Rows {
		for k, demand := range day[:shown] {
			if float64(demand) < top {
				demands = append(demands, xy(float64(k)+0.26*scatter(i), float64(demand)))
			}
			if float64(demand) > x[k] {
				soldOut[k]++
			}
		}
	}
	c.Add(plot.Area{Points: uprights(x, 0.34), Color: e.Colour.Fade(0.35)},
		plot.Dots{Points: demands, Radius: min(max(20/float64(shown), 1.2), 1.9), Color: s.Theme.Muted.Fade(0.6)},
		plot.Line{Points: levels(best, 0.4), Pen: s.inkPen(2)})

	c.Readout = func(at plot.XY) (string, []plot.Entry) {
		k := c.X.Nearest(at.X)
		return s.Solved.Names[k], []plot.Entry{
			{Name: "order", Value: short(x[k])},
			{Name: "best order", Value: short(best[k])},
			{Name: "sold out on", Value: fmt.Sprintf("%d of %d days", soldOut[k], len(b.Rows))},
		}
	}
	c.Summary = c.Title + ". " + Spoken(c, plot.XY{})
	return c
}
