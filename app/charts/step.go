package charts

import (
	"fmt"
	"math"

	"github.com/batchscope/batchscope/app/catalog"
	"github.com/batchscope/batchscope/app/plot"
	"github.com/batchscope/batchscope/app/watch"
	"github.com/batchscope/batchscope/app/words"
	"github.com/batchscope/batchscope/engine/vec"
)

// A Stage is how much of a step is shown.
type Stage int

// The stages of a step, in order.
const (
	Draw Stage = iota
	Estimate
	Move
	Resize
)

func (s Scene) gradientAxis(p *watch.Probe, j int) plot.Axis {
	title := "Gradient, " + s.Solved.Names[p.Dims[j]]
	if p.Power != 0 {
		title += " (× " + plot.Power(p.Power) + ")"
	}
	return plot.Axis{Title: title}
}

// Cloud draws a step in gradient space. With zoom, it frames the mean's error and not the samples.
func Cloud(s Scene, p *watch.Probe, stage Stage, zoom bool) *plot.Chart {
	if p == nil {
		return empty("Sampled gradients", "Press Step to draw a batch.")
	}
	of := func(value func(k int) float64) plot.XY { return xy(value(p.Dims[0])*p.Unit, value(p.Dims[1])*p.Unit) }
	mean := of(func(k int) float64 { return p.Mean[k] })
	truth := of(func(k int) float64 { return p.Truth[k] })
	spread := of(func(k int) float64 { return math.Sqrt(p.Variance[k]) })
	meanError := of(p.StandardError)

	reach := xy(2.6*spread.X, 2.6*spread.Y)
	if zoom {
		reach = xy(min(reach.X, 4*meanError.X), min(reach.Y, 4*meanError.Y))
	}
	var xs, ys extent
	xs.add(truth.X, mean.X-reach.X, mean.X+reach.X)
	ys.add(truth.Y, mean.Y-reach.Y, mean.Y+reach.Y)
	colour := s.pen(p.Entry).Color
	c := &plot.Chart{
		Title: fmt.Sprintf("%s sampled gradients at step %s of %s",
			words.Count(p.N), words.Count(p.Index), s.Entries[p.Entry].Label()),
		Square: true, Keyed: true,
		X:      s.gradientAxis(p, 0).Cover(xs.low*1.1, xs.high*1.1),
		Y:      s.gradientAxis(p, 1).Cover(ys.low*1.1, ys.high*1.1),
		Legend: []plot.Entry{patch(colour.Fade(0.5), "samples"), {Pen: s.inkPen(2), Name: "true gradient"}},
	}
	if spread == (plot.XY{}) {
		c.Legend[0].Name = "samples, all equal"
	} else if len(p.Cloud[0]) < p.N {
		c.Legend[0].Name = "first " + words.Count(len(p.Cloud[0])) + " samples"
	}

	dots := make([]plot.XY, len(p.Cloud[0]))
	for i := range dots {
		dots[i] = xy(p.Cloud[0][i]*p.Unit, p.Cloud[1][i]*p.Unit)
	}
	crowd := min(float64(len(dots))/300, 1)
	c.Add(plot.HalfPlane{Normal: truth, Color: s.Theme.Good, Note: "a mean in here goes downhill"},
		plot.Dots{Points: dots, Radius: 3.2 - 1.5*crowd, Color: colour.Fade(0.55 - 0.3*crowd)})
	if stage >= Estimate {
		alpha, bold := catalog.Alpha.Of(p.Values), plot.Pen{Color: colour, Width: 2.5}
		ellipse := plot.Ellipse(mean, meanError, p.Correlation, math.Sqrt(-2*math.Log(alpha)))
		c.Add(plot.Area{Points: ellipse, Color: colour.Fade(0.2)},
			plot.Line{Points: ellipse, Pen: plot.Pen{Color: colour, Width: 1.2}},
			plot.Arrow{To: mean, Pen: bold, Note: "mean"})
		c.Legend = append(c.Legend, plot.Entry{Pen: bold, Name: "mean, " + short(100*(1-alpha)) + "% ellipse"})
	}
	c.Add(plot.Arrow{To: truth, Pen: s.inkPen(2), Note: "true"},
		plot.Dots{Points: []plot.XY{{}}, Radius: 2.5, Color: s.Theme.Ink})

	rows := []plot.Entry{
		{Name: "mean", Value: pair(mean)}, {Name: "true", Value: pair(truth)},
		{Name: "spread of a sample", Value: pair(spread)},
	}
	c.Summary = summarise(c.Title, rows)
	c.Readout = func(at plot.XY) (string, []plot.Entry) { return pair(at), rows }
	return c
}

// Bell draws how the estimate of one of the probe's coordinates is
// distributed, with the tail on the wrong side of zero shaded.
func Bell(s Scene, p *watch.Probe, stage Stage, j int) *plot.Chart {
	if p == nil || stage < Estimate {
		return empty("Chance of the wrong sign", "The estimate comes after the draw.")
	}
	k, colour := p.Dims[j], s.pen(p.Entry).Color
	mean, truth, meanError := p.Mean[k]*p.Unit, p.Truth[k]*p.Unit, p.StandardError(k)*p.Unit
	wrong := words.Figures(100*(1-p.RightSign(k)), 2) + "%"
	if p.RightSign(k) > 0.9999 {
		wrong = "under 0.01%"
	}
	var xs extent
	xs.add(truth, mean-3.6*meanError, mean+3.6*meanError)
	c := &plot.Chart{
		Title: "Chance of the wrong sign in " + s.Solved.Names[k], Keyed: true,
		X: s.gradientAxis(p, j).Cover(xs.low, xs.high), Y: plot.Axis{Max: 1.25, Bare: true},
		Legend: []plot.Entry{patch(s.Theme.Bad.Fade(0.6), "wrong sign: "+wrong)},
	}
	curve, tail := bellCurve(mean, meanError)
	c.Add(plot.Area{Points: curve, Color: colour.Fade(0.13)},
		plot.Area{Points: tail, Color: s.Theme.Bad.Fade(0.6)},
		plot.Line{Points: curve, Pen: plot.Pen{Color: colour, Width: 2}},
		plot.Line{Points: []plot.XY{{}, {Y: 2}}, Pen: plot.Pen{Color: s.Theme.Bad, Width: 1}},
		plot.Guide{At: truth, Vertical: true, Note: "true", Color: s.Theme.Ink})

	rows := []plot.Entry{
		{Name: "mean", Value: short(mean)}, {Name: "standard error", Value: short(meanError)},
		{Name: "true", Value: short(truth)},
	}
	c.Summary = summarise(c.Title+" is "+wrong, rows)
	c.Readout = func(at plot.XY) (string, []plot.Entry) {
		return percent(vec.NormalCDF((at.X-mean)/meanError)) + " lies below " + short(at.X), rows
	}
	return c
}

// bellCurve returns a normal density of height 1, and the part of it beyond zero.
func bellCurve(mean, spread float64) (curve, tail []plot.XY) {
	height := func(z float64) float64 { return math.Exp(-z * z / 2) }
	curve, tail = []plot.XY{xy(mean-4*spread, 0)}, []plot.XY{{}}
	away := -math.Copysign(spread, mean)
	for i := 0.0; i <= 80; i++ {
		curve = append(curve, xy(mean+(i/10-4)*spread, height(i/10-4)))
		if x := away * i / 20; spread > 0 {
			tail = append(tail, xy(x, height((x-mean)/spread)))
		}
	}
	return append(curve, xy(mean+4*spread, 0)), tail
}
