package charts

import (
	"cmp"
	"math"
	"slices"

	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/app/plot"
)

// Sweep plots the final gap against the swept setting.
func Sweep(s Scene, w *experiment.Sweep) *plot.Chart {
	if w == nil {
		const empty = "Choose a setting and press Run sweep."
		return &plot.Chart{Title: "Sweep", Empty: empty, Summary: empty}
	}
	field, _ := experiment.FieldOf("sweep")
	name := field.Choices[slices.IndexFunc(field.Choices, func(o experiment.Option) bool { return o.Value == w.Key })].Label
	c := &plot.Chart{Title: "Final gap: median and middle half of " + short(float64(w.Replications)) + " runs"}
	values := w.Values(s.Settings)
	place := func(v float64) float64 { return v }
	xs, ys := extent{values[0], values[len(values)-1]}, nothing()
	if w.Key == "overhead" { // it starts at zero, which a log axis cannot show
		var names []string
		for _, v := range values {
			names = append(names, short(v))
		}
		c.X, place = plot.Categories(names, false), func(v float64) float64 { return float64(slices.Index(values, v)) }
	}
	for _, line := range w.Lines {
		for _, p := range line.Points {
			if xs.add(max(p.Value, xs.low/2)); p.Gap.Low > 0 {
				ys.add(p.Gap.Low, p.Gap.Median)
			}
		}
	}
	if c.X.Names == nil {
		c.X = plot.Axis{Log: true}.Cover(xs.low, xs.high)
	}
	c.X.Title, c.Y = name, plot.Axis{Title: "Final gap to the optimum", Log: true}.Cover(max(ys.low, s.Optimum.Noise/10), min(ys.high, ys.low*1e12))
	if s.Optimum.Noise > 0 {
		c.Add(plot.Guide{At: s.Optimum.Noise, Note: "below: noise in the estimated truth"})
	}
	for _, line := range w.Lines {
		s.sweepLine(c, w, line, place)
	}
	c.Readout = func(at plot.XY) (string, []plot.Entry) {
		distance := func(v float64) float64 { return math.Abs(math.Log(v / at.X)) }
		if c.X.Names != nil {
			distance = func(v float64) float64 { return math.Abs(place(v) - at.X) }
		}
		nearest, rows := 0, slices.Clone(c.Legend)
		for j, v := range values {
			if distance(v) < distance(values[nearest]) {
				nearest = j
			}
		}
		for i, line := range w.Lines {
			if rows[i].Value = "–"; line.Flat && len(line.Points) > 0 {
				rows[i].Value = short(line.Points[0].Gap.Median)
			} else if nearest < len(line.Points) {
				rows[i].Value = short(line.Points[nearest].Gap.Median)
			}
		}
		return name + " " + short(values[nearest]), rows
	}
	c.Summary = summarise(c.Title+". Smallest of each", bests(c.Legend, w))
	return c
}

func bests(legend []plot.Entry, w *experiment.Sweep) (rows []plot.Entry) {
	for i, line := range w.Lines {
		if len(line.Points) > 0 {
			best := slices.MinFunc(line.Points, func(a, b experiment.SweepPoint) int { return cmp.Compare(a.Gap.Median, b.Gap.Median) })
			rows = append(rows, plot.Entry{Name: legend[i].Name, Value: short(best.Gap.Median) + " at " + short(best.Value)})
		}
	}
	return rows
}

func (s Scene) sweepLine(c *plot.Chart, w *experiment.Sweep, line experiment.SweepLine, place func(float64) float64) {
	pen, name := s.Pen(line.Rule), experiment.RuleTitle(line.Rule)
	if line.Rule == "fixed" {
		pen, name = plot.Pen{Color: s.Theme.Greys[0], Width: 2}, "fixed N"
	}
	c.Legend = append(c.Legend, plot.Entry{Pen: pen, Name: name})
	var out series
	for _, p := range line.Points {
		xs := []float64{place(p.Value)}
		if line.Flat {
			xs = []float64{c.X.Min, c.X.Max}
		}
		for _, x := range xs {
			out.line, out.low, out.high = append(out.line, plot.XY{X: x, Y: p.Gap.Median}), append(out.low, plot.XY{X: x, Y: p.Gap.Low}), append(out.high, plot.XY{X: x, Y: p.Gap.High})
		}
		if line.Flat && w.Key == "fixed" {
			c.Add(plot.Dots{Points: []plot.XY{{X: p.Value, Y: p.Gap.Median}}, Radius: 5, Color: pen.Color, Note: line.Rule + ": median N " + short(p.Value)})
		}
	}
	c.Add(plot.Band(out.low, out.high, pen.Color.Fade(0.13)), plot.Line{Points: out.line, Pen: pen, Label: line.Rule})
	if !line.Flat {
		c.Add(plot.Dots{Points: out.line, Radius: 3, Color: pen.Color})
	}
}
