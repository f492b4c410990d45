package charts

import (
	"math"
	"slices"
	"sort"

	"github.com/batchscope/batchscope/app/catalog"
	"github.com/batchscope/batchscope/app/plot"
	"github.com/batchscope/batchscope/app/words"
	"github.com/batchscope/batchscope/race"
)

// A series is an entry's line, with a band if there are several replications.
type series struct{ line, low, high []plot.XY }

func (s *series) add(x float64, y race.Spread) {
	s.line = append(s.line, xy(x, y.Median))
	s.low = append(s.low, xy(x, y.Low))
	s.high = append(s.high, xy(x, y.High))
}

// along returns a point's place on the horizontal axis.
func (s Scene) along(p race.Point) float64 {
	switch s.View.Axis {
	case catalog.BySamples:
		return p.Samples
	case catalog.BySteps:
		return p.Steps
	case catalog.BySeconds:
		return p.Seconds
	case catalog.ByEpochs:
		return p.Samples / float64(s.Solved.Epoch)
	}
	return p.Cost
}

// medians returns the median and quartiles of a quantity at each checkpoint.
// A run that diverged stays at its last point.
func (s Scene) medians(entry int, of func(race.Point) float64) (out series) {
	runs := s.Race.Of(entry)
	xs, ys := make([]float64, len(runs)), make([]float64, len(runs))
	points := len(slices.MaxFunc(runs, func(a, b *race.Run) int { return len(a.Trace) - len(b.Trace) }).Trace)
	stride := 1 + len(s.Race.Runs)/150 // very many runs must still fit a frame
	for j := range points {
		if j%stride != 0 && j < points-1 {
			continue
		}
		for i, run := range runs {
			p := run.Trace[min(j, len(run.Trace)-1)]
			xs[i], ys[i] = s.along(p), of(p)
		}
		out.add(race.Median(xs), race.Quartiles(ys))
	}
	return out
}

// progress returns the horizontal axis. On the race's own clock it spans the
// budget, unless the user is looking at the first few steps.
func (s Scene) progress() plot.Axis {
	furthest := 0.0
	for i := range s.Race.Runs {
		furthest = max(furthest, s.along(s.Race.Runs[i].Point))
	}
	a := plot.Axis{Title: words.Capital(string(s.View.Axis)), Max: s.Race.Budget, Whole: true}
	spansBudget := false
	switch s.View.Axis {
	case catalog.ByCost:
		a.Title = "Cost (samples + " + s.Text(catalog.Overhead.Field) + " × steps)"
		spansBudget = !s.Race.Timed
	case catalog.BySeconds:
		a.Title, a.Whole = "Compute seconds", false
		spansBudget = s.Race.Timed
	case catalog.ByEpochs:
		a.Title, a.Whole, a.Max = "Epochs (passes over the rows)", false, a.Max/float64(s.Solved.Epoch)
		spansBudget = !s.Race.Timed
	}
	isStepping := s.Details[0].Stepped != nil && furthest < a.Max/8
	switch {
	case spansBudget && (!isStepping || furthest == 0):
	case furthest == 0:
		a.Max = 1
	case !s.Live:
		a.Max = furthest
	default:
		a.Max = math.Exp2(math.Ceil(math.Log2(furthest)))
	}
	return a
}

// overTime fills a chart with one series for each entry.
func (s Scene) overTime(c *plot.Chart, all []series, format func(float64) string) {
	c.X, c.Legend = s.progress(), s.legend()
	for _, i := range s.order() {
		c.Add(plot.Band(all[i].low, all[i].high, s.pen(i).Color.Fade(0.18)))
	}
	for _, i := range s.order() {
		label := s.Entries[i].Label()
		if s.Race.Finished < 2 && s.Race.Runs[i].Status == race.Diverged {
			label += " ✕"
		}
		c.Add(plot.Line{Points: all[i].line, Pen: s.pen(i), Label: label})
	}
	c.Readout = func(at plot.XY) (string, []plot.Entry) {
		rows := s.legend()
		for i, one := range all {
			rows[i].Value = valueAt(one.line, at.X, format)
		}
		return words.Capital(string(s.View.Axis)) + " " + short(at.X), rows
	}
	if s.Race.Finished > 1 {
		c.Title += ": median and middle half of " + words.Count(s.Race.Finished) + " runs"
	}
	_, latest := c.Readout(xy(math.Inf(1), 0))
	c.Summary = summarise(c.Title+". Latest values", latest)
}

func valueAt(line []plot.XY, x float64, format func(float64) string) string {
	if len(line) == 0 {
		return "–"
	}
	beyond := sort.Search(len(line), func(j int) bool { return line[j].X > x })
	return format(line[max(beyond-1, 0)].Y)
}
