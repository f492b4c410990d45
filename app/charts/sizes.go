package charts

import (
	"github.com/batchscope/batchscope/app/catalog"
	"github.com/batchscope/batchscope/app/plot"
	"github.com/batchscope/batchscope/app/watch"
	"github.com/batchscope/batchscope/race"
)

// Sizes plots every entry's sample size, and what the one in detail should have
// asked for. A band shows the range within each point's steps.
func Sizes(s Scene) *plot.Chart {
	c, seen := &plot.Chart{Title: "Sample size N"}, nothing()
	all := make([]series, len(s.Entries))
	isClamped := false
	for i, e := range s.Entries {
		all[i] = s.sizes(i)
		seen.add(float64(s.Details[i].Next))
		if !e.Rule.IsFixed() {
			isClamped = true
			seen.add(float64(catalog.Floor.Of(e.Values)), float64(catalog.Cap.Of(e.Values)))
		}
	}
	if isClamped {
		c.Add(plot.Guide{At: float64(catalog.Floor.Of(s.Values)), Note: "floor", Under: true, AtEnd: true},
			plot.Guide{At: float64(catalog.Cap.Of(s.Values)), Note: "cap"})
	}
	c.Y = plot.Axis{Title: "Samples in a step", Log: true, Whole: true}.Cover(seen.low/1.6, seen.high*1.6)
	s.overTime(c, all, short)
	s.addIdeals(c)
	return c
}

func (s Scene) sizes(entry int) series {
	if s.Race.Finished < 2 {
		return s.spans(s.Details[entry].Sizes)
	}
	out := s.medians(entry, func(p race.Point) float64 { return p.N })
	for len(out.low) > 0 && out.low[0].Y == 0 { // before the first step
		out = series{out.line[1:], out.low[1:], out.high[1:]}
	}
	return out
}

// addIdeals draws rings, which stay on the chart's edge where the answer lies beyond it.
func (s Scene) addIdeals(c *plot.Chart) {
	e := s.focused()
	if e.Ideals == nil {
		return
	}
	var asked, rings []plot.XY
	for _, ideal := range e.Ideals {
		asked = append(asked, xy(s.along(ideal.At), ideal.N))
		rings = append(rings, xy(s.along(ideal.At), min(max(ideal.N, c.Y.Min*1.1), c.Y.Max/1.1)))
	}
	pen := plot.Pen{Color: s.Theme.Ink.Fade(0.55), Width: 1}
	c.Add(plot.Line{Points: rings, Pen: pen},
		plot.Dots{Points: rings, Radius: 1.2, Color: s.Theme.Paper, Ring: s.Theme.Ink})
	c.Legend = append(c.Legend, plot.Entry{Pen: pen, Name: "with the true slope"})
	sizesAt := c.Readout
	c.Readout = func(at plot.XY) (string, []plot.Entry) {
		title, rows := sizesAt(at)
		return title, append(rows, plot.Entry{Name: "with the true slope", Value: valueAt(asked, at.X, need)})
	}
	c.Summary += " With the true slope, " + e.Label() + " would have asked for " + need(asked[len(asked)-1].Y) + "."
}

// spans draws each span's mean size as a level stretch.
func (s Scene) spans(items []watch.Span) (out series) {
	var from race.Point
	for _, span := range items {
		mean := (span.End.Samples - from.Samples) / (span.End.Steps - from.Steps)
		size := race.Spread{Median: mean, Low: span.Low, High: span.High}
		out.add(s.along(from), size)
		out.add(s.along(span.End), size)
		from = span.End
	}
	return series{level(out.line), level(out.low), level(out.high)}
}

// level drops the points in the middle of a level stretch.
func level(points []plot.XY) []plot.XY {
	kept := points[:0]
	for i, p := range points {
		if len(kept) == 0 || i == len(points)-1 || kept[len(kept)-1].Y != p.Y || points[i+1].Y != p.Y {
			kept = append(kept, p)
		}
	}
	return kept
}
