package charts

import (
	"cmp"
	"math"
	"slices"

	"github.com/batchscope/batchscope/app/catalog"
	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/app/plot"
	"github.com/batchscope/batchscope/app/settings"
	"github.com/batchscope/batchscope/app/words"
	"github.com/batchscope/batchscope/race"
)

// Sweep plots the final gap against the swept setting, or against two.
func Sweep(s Scene, w *experiment.Sweep) *plot.Chart {
	if w == nil {
		return empty("Sweep", "The sweep is being set up.")
	}
	title := "Final gap: median and middle half of " + words.Count(w.Replications) + " runs"
	if w.Swept == catalog.SweepMap {
		return s.sweepMap(w)
	}
	name := catalog.SweptKey.Kind.(settings.Choice).Label(string(w.Swept))
	c := &plot.Chart{Title: title}
	var places []float64
	c.X, places = sweptAxis(w)
	c.X.Title = name
	gaps := s.sweptGaps(w, func(gap race.Spread) float64 { return gap.Low })
	c.Y = plot.Axis{Title: "Final gap to the " + s.Problem.BestName(), Log: true}.Cover(gaps.low, gaps.high)
	if s.Race.Noise > 0 {
		c.Add(plot.Guide{At: s.Race.Noise, Note: "below: noise in the estimated truth"})
	}
	for _, line := range w.Lines {
		s.sweepLine(c, w, line, places)
	}

	c.Readout = func(at plot.XY) (string, []plot.Entry) {
		j, rows := nearest(c.X, places, at.X), slices.Clone(c.Legend)
		for i, line := range w.Lines {
			rows[i].Value = gapText(line.Points[min(j, len(line.Points)-1)])
		}
		return name + " " + short(w.Values[j]), rows
	}
	c.Summary = summarise(title+". Smallest of each", bests(w))
	return c
}

// sweptAxis returns a log axis, or categories if the values start at zero, and the values' places on it.
func sweptAxis(w *experiment.Sweep) (axis plot.Axis, places []float64) {
	if w.Values[0] > 0 {
		return plot.Axis{Log: true}.Cover(w.Values[0], w.Values[len(w.Values)-1]), w.Values
	}
	for j := range w.Values {
		places = append(places, float64(j))
	}
	return plot.Categories(shorts(w.Values), false), places
}

func shorts(values []float64) (texts []string) {
	for _, v := range values {
		texts = append(texts, short(v))
	}
	return texts
}

func nearest(axis plot.Axis, places []float64, x float64) int {
	if axis.Names != nil {
		return axis.Nearest(x)
	}
	distance := func(v float64) float64 { return math.Abs(math.Log(v / x)) }
	return slices.Index(places,
		slices.MinFunc(places, func(a, b float64) int { return cmp.Compare(distance(a), distance(b)) }))
}

// sweptGaps returns the range to show. Runs that blow up must not flatten the others.
func (s Scene) sweptGaps(w *experiment.Sweep, lowest func(race.Spread) float64) extent {
	seen := nothing()
	for _, line := range w.Lines {
		for _, p := range line.Points {
			if p.Done && lowest(p.Gap) > 0 {
				seen.add(lowest(p.Gap), p.Gap.Median)
			}
		}
	}
	low := min(max(seen.low, s.Race.Noise/10), seen.high)
	return extent{low, min(seen.high, max(s.start().Gap, low*100))}
}

func gapText(p experiment.Point) string {
	switch {
	case !p.Done:
		return "–"
	case math.IsInf(p.Gap.Median, 0):
		return "diverged"
	}
	return short(p.Gap.Median)
}

// best returns the place of a line's smallest finished gap, or −1.
func best(line experiment.Line) int {
	at, smallest := -1, math.Inf(1)
	for j, p := range line.Points {
		if p.Done && p.Gap.Median < smallest {
			at, smallest = j, p.Gap.Median
		}
	}
	return at
}

func bests(w *experiment.Sweep) (rows []plot.Entry) {
	for _, line := range w.Lines {
		switch at := best(line); {
		case at < 0:
		case line.Flat:
			rows = append(rows, plot.Entry{Name: line.Label(), Value: gapText(line.Points[at])})
		default:
			rows = append(rows,
				plot.Entry{Name: line.Label(), Value: gapText(line.Points[at]) + " at " + short(w.Values[at])})
		}
	}
	return rows
}

func (s Scene) sweepLine(c *plot.Chart, w *experiment.Sweep, line experiment.Line, places []float64) {
	pen := plot.Pen{Color: s.Theme.Greys[0], Width: 2}
	if at := slices.IndexFunc(s.Entries, func(e experiment.Entry) bool { return e.Name() == line.Name() }); at >= 0 {
		pen = s.pen(at)
	}
	c.Legend = append(c.Legend, plot.Entry{Pen: pen, Name: line.Label()})

	var out series
	var dots []plot.XY
	for j, p := range line.Points {
		switch {
		case !p.Done:
		case line.Flat:
			out.add(c.X.Min, p.Gap)
			out.add(c.X.Max, p.Gap)
		default:
			out.add(places[j], p.Gap)
			dots = out.line
		}
	}
	c.Add(plot.Band(out.low, out.high, pen.Color.Fade(0.13)),
		plot.Line{Points: out.line, Pen: pen, Label: line.Label()},
		plot.Dots{Points: dots, Radius: 3, Color: pen.Color})
	if p := line.Points[0]; line.Flat && p.Done && w.Swept == catalog.SweepFixed {
		c.Add(plot.Dots{Points: []plot.XY{xy(p.MedianN, p.Gap.Median)}, Radius: 5,
			Color: pen.Color, Note: "median N " + short(p.MedianN)})
	}
}
