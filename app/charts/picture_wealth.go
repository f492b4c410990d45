package charts

import (
	"fmt"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/batchscope/batchscope/app/plot"
	"github.com/batchscope/batchscope/app/watch"
)

// wealth draws, on one scale, how the starting wealth is split and what it became in each sample.
func wealth(s Scene, b watch.Batch) *plot.Chart {
	const top = 3.0
	e := s.focused()
	holdings := [][]float64{s.Solved.Optimum.X, e.Run.X}
	c := &plot.Chart{
		Title: "The holdings of " + e.Label() + " and its sampled wealth", Keyed: true,
		X: plot.Axis{Title: "Share of the starting wealth", Max: top * 1.02, Format: percent},
		Y: plot.Categories([]string{"Best split", "This split", "Ends as"}, true),
		Legend: []plot.Entry{
			patch(e.Colour.Fade(0.8), "options"),
			patch(s.Theme.Muted.Fade(0.25), "lent"),
			patch(s.Theme.Muted.Fade(0.7), sampled(b, "outcomes")),
		},
	}
	s.addSplit(c, 0, holdings[0], s.Theme.Ink)
	s.addSplit(c, 1, holdings[1], e.Colour)

	var outcomes []plot.XY
	losses := 0
	for i, row := range b.Rows {
		outcomes = append(outcomes, xy(min(float64(row[0]), top), 2+0.35*scatter(i)))
		if row[0] < 1 {
			losses++
		}
	}
	c.X.Format = func(v float64) string { return strings.Replace(percent(v), percent(top), percent(top)+"+", 1) }
	c.Add(plot.Guide{At: 1, Vertical: true, Note: "breaks even"},
		plot.Dots{Points: outcomes, Radius: 2.6, Color: s.Theme.Muted.Fade(0.7)})

	lost := fmt.Sprintf("%d of %d outcomes lose money", losses, len(b.Rows))
	c.Readout = func(at plot.XY) (string, []plot.Entry) {
		row := c.Y.Nearest(at.Y)
		if row == len(holdings) {
			return lost, nil
		}
		left := at.X
		for k, share := range holdings[row] {
			left -= share
			if left < 0 {
				return s.Solved.Names[k], []plot.Entry{{Value: short(100*share) + "%"}}
			}
		}
		return "Lent", []plot.Entry{{Value: percent(1 - floats.Sum(holdings[row]))}}
	}
	c.Summary = fmt.Sprintf("%s. It holds %s in options, and %s.", c.Title, percent(floats.Sum(e.Run.X)), lost)
	return c
}

// addSplit draws a bar with a piece for each option that is held, in two shades by turns.
func (s Scene) addSplit(c *plot.Chart, y float64, shares []float64, colour plot.Color) {
	var pieces [2][]plot.XY
	left, held := 0.0, 0
	for _, share := range shares {
		if share > 1e-3 {
			pieces[held%2] = append(pieces[held%2], plot.Box(left, y-0.28, left+share, y+0.28)...)
			held++
		}
		left += share
	}
	c.Add(plot.Area{Points: pieces[0], Color: colour.Fade(0.8)},
		plot.Area{Points: pieces[1], Color: colour.Fade(0.55)},
		plot.Area{Points: plot.Box(left, y-0.28, 1, y+0.28), Color: s.Theme.Muted.Fade(0.25)})
}
