package charts

import (
	"math"
	"slices"
	"strings"

	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/app/plot"
	"github.com/batchscope/batchscope/app/words"
	"github.com/batchscope/batchscope/race"
)

// sweepMap has a column for each size or rule, and a row for each learning rate.
// The framed cells, each column's best, trace the ridge.
func (s Scene) sweepMap(w *experiment.Sweep) *plot.Chart {
	var columns []string
	for _, line := range w.Lines {
		columns = append(columns, strings.TrimPrefix(line.Label(), "Fixed "))
	}
	gaps := s.sweptGaps(w, func(gap race.Spread) float64 { return gap.Median })
	if !(gaps.low < gaps.high) {
		gaps = extent{1, 10}
	}
	gaps.high = min(gaps.high, gaps.low*1e4)
	rough := func(v float64) string { return words.Figures(v, 2) }
	c := &plot.Chart{
		Title: "Median final gap of " + words.Count(w.Replications) + " runs, by batch size and learning rate",
		X:     plot.Categories(columns, false),
		Y:     plot.Categories(shorts(w.Values), false),
		Scale: &plot.Axis{Title: "Gap", Min: gaps.low, Max: gaps.high, Format: rough},
	}
	c.X.Title, c.X.Turned, c.Y.Title = "Fixed batch size, then the rules", true, "Learning rate"

	for i, line := range w.Lines {
		bestRate := best(line)
		for j, p := range line.Points {
			cell := plot.Cell{At: xy(float64(i), float64(j)), Color: s.Theme.Muted.Fade(0.08)}
			if p.Done {
				cell.Color = s.Theme.Ramp(math.Log(max(p.Gap.Median, gaps.low)/gaps.low) / math.Log(gaps.high/gaps.low))
				cell.Ink, cell.Framed = cell.Color.Contrasting(), j == bestRate
				cell.Text = strings.Replace(rough(p.Gap.Median), "∞", "✕", 1)
			}
			c.Add(cell)
		}
	}
	if sizes := slices.IndexFunc(w.Lines, func(l experiment.Line) bool { return !l.Entry.Rule.IsFixed() }); sizes > 0 {
		x := float64(sizes) - 0.5
		c.Add(plot.Line{Points: []plot.XY{xy(x, c.Y.Min), xy(x, c.Y.Max)}, Pen: plot.Pen{Color: s.Theme.Paper, Width: 5}})
	}

	c.Readout = func(at plot.XY) (string, []plot.Entry) {
		line, j := w.Lines[c.X.Nearest(at.X)], c.Y.Nearest(at.Y)
		return line.Label() + " at rate " + c.Y.Names[j], []plot.Entry{{Name: "final gap", Value: gapText(line.Points[j])}}
	}
	c.Summary = summarise(c.Title+". Smallest of each", bests(w))
	return c
}
