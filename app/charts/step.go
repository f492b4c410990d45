package charts

import (
	"math"

	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/app/plot"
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

const noProbe = "Press Step to draw a batch."

func (s Scene) gradientAxis(p *experiment.Probe, j int) plot.Axis {
	title := "Gradient, " + s.Names[p.Dims[j]]
	if _, power := p.Unit(); power != 0 {
		title += " (× " + plot.Power(power) + ")"
	}
	return plot.Axis{Title: title}
}

// Cloud draws a step in gradient space. With zoom, it frames the mean's error and not the samples.
func Cloud(s Scene, p *experiment.Probe, stage Stage, zoom bool) *plot.Chart {
	if p == nil {
		return &plot.Chart{Title: "Sampled gradients", Empty: noProbe, Summary: noProbe}
	}
	unit, _ := p.Unit()
	of := func(v []float64) plot.XY { return plot.XY{X: v[p.Dims[0]] * unit, Y: v[p.Dims[1]] * unit} }
	mean, truth, colour := of(p.Mean), of(p.Truth), s.Pen(p.Rule).Color
	sd := plot.XY{X: math.Sqrt(p.Variance[p.Dims[0]]) * unit, Y: math.Sqrt(p.Variance[p.Dims[1]]) * unit}
	var xs, ys extent
	reach := 2.6
	if zoom {
		reach = min(reach, 4/math.Sqrt(float64(p.N)))
	}
	xs.add(truth.X, mean.X-reach*sd.X, mean.X+reach*sd.X)
	ys.add(truth.Y, mean.Y-reach*sd.Y, mean.Y+reach*sd.Y)
	c := &plot.Chart{
		Title: short(float64(p.N)) + " sampled gradients at step " + short(float64(p.Index)) + " of " + experiment.RuleTitle(p.Rule), Square: true, Keyed: true,
		X: s.gradientAxis(p, 0).Cover(xs.low*1.1, xs.high*1.1), Y: s.gradientAxis(p, 1).Cover(ys.low*1.1, ys.high*1.1),
		Legend: []plot.Entry{{Pen: plot.Pen{Color: colour.Fade(0.5)}, Name: "samples"}, {Pen: plot.Pen{Color: s.Theme.Ink, Width: 2}, Name: "true gradient"}},
	}
	if sd == (plot.XY{}) {
		c.Legend[0].Name = "samples, all equal"
	} else if len(p.Cloud[0]) < p.N {
		c.Legend[0].Name = "first " + short(float64(len(p.Cloud[0]))) + " samples"
	}
	dots := make([]plot.XY, len(p.Cloud[0]))
	for i := range dots {
		dots[i] = plot.XY{X: p.Cloud[0][i] * unit, Y: p.Cloud[1][i] * unit}
	}
	crowd := min(float64(len(dots))/300, 1)
	c.Add(plot.HalfPlane{Normal: truth, Color: s.Theme.Good, Note: "a mean in here goes downhill"},
		plot.Dots{Points: dots, Radius: 3.2 - 1.5*crowd, Color: colour.Fade(0.55 - 0.3*crowd)})
	if stage >= Estimate {
		root := math.Sqrt(float64(p.N))
		ellipse := plot.Ellipse(mean, plot.XY{X: sd.X / root, Y: sd.Y / root}, p.Correlation, math.Sqrt(-2*math.Log(p.Alpha)))
		c.Add(plot.Area{Points: ellipse, Color: colour.Fade(0.2)}, plot.Line{Points: ellipse, Pen: plot.Pen{Color: colour, Width: 1.2}},
			plot.Arrow{To: mean, Pen: plot.Pen{Color: colour, Width: 2.5}, Note: "mean"})
		c.Legend = append(c.Legend, plot.Entry{Pen: plot.Pen{Color: colour, Width: 2.5}, Name: "mean, " + experiment.Figures(100*(1-p.Alpha), 3) + "% ellipse"})
	}
	c.Add(plot.Arrow{To: truth, Pen: plot.Pen{Color: s.Theme.Ink, Width: 2}, Note: "true"}, plot.Dots{Points: []plot.XY{{}}, Radius: 2.5, Color: s.Theme.Ink})
	rows := []plot.Entry{{Name: "mean", Value: pair(mean)}, {Name: "true", Value: pair(truth)}, {Name: "spread of a sample", Value: pair(sd)}}
	c.Summary = summarise(c.Title, rows)
	c.Readout = func(at plot.XY) (string, []plot.Entry) { return pair(at), rows }
	return c
}

// Bell draws how the estimate of one of the probe's coordinates is
// distributed, with the tail on the wrong side of zero shaded.
func Bell(s Scene, p *experiment.Probe, stage Stage, j int) *plot.Chart {
	if p == nil || stage < Estimate {
		const empty = "The estimate comes after the draw."
		return &plot.Chart{Title: "Chance of the wrong sign", Empty: empty, Summary: empty}
	}
	k, colour := p.Dims[j], s.Pen(p.Rule).Color
	unit, _ := p.Unit()
	mean, truth, se := p.Mean[k]*unit, p.Truth[k]*unit, math.Sqrt(p.Variance[k]/float64(p.N))*unit
	wrong := experiment.Figures(100*(1-p.RightSign(k)), 2) + "%"
	if p.RightSign(k) > 0.9999 {
		wrong = "under 0.01%"
	}
	var xs extent
	xs.add(truth, mean-3.6*se, mean+3.6*se)
	c := &plot.Chart{
		Title: "Chance of the wrong sign in " + s.Names[k], Keyed: true,
		X: s.gradientAxis(p, j).Cover(xs.low, xs.high), Y: plot.Axis{Max: 1.25, Bare: true},
		Legend: []plot.Entry{{Pen: plot.Pen{Color: s.Theme.Bad.Fade(0.6)}, Name: "wrong sign: " + wrong}},
	}
	curve, tail := []plot.XY{{X: mean - 4*se}}, []plot.XY{{}}
	toward := -math.Copysign(1, mean)
	for i := range 81 {
		z := float64(i)/10 - 4
		curve = append(curve, plot.XY{X: mean + z*se, Y: math.Exp(-z * z / 2)})
		if x := toward * float64(i) / 20 * se; se > 0 {
			tail = append(tail, plot.XY{X: x, Y: math.Exp(-(x - mean) * (x - mean) / (2 * se * se))})
		}
	}
	curve = append(curve, plot.XY{X: mean + 4*se})
	c.Add(plot.Area{Points: curve, Color: colour.Fade(0.13)}, plot.Area{Points: tail, Color: s.Theme.Bad.Fade(0.6)}, plot.Line{Points: curve, Pen: plot.Pen{Color: colour, Width: 2}},
		plot.Line{Points: []plot.XY{{}, {Y: 2}}, Pen: plot.Pen{Color: s.Theme.Bad, Width: 1}}, plot.Guide{At: truth, Vertical: true, Note: "true", Color: s.Theme.Ink})
	rows := []plot.Entry{{Name: "mean", Value: short(mean)}, {Name: "standard error", Value: short(se)}, {Name: "true", Value: short(truth)}}
	c.Summary = summarise(c.Title+" is "+wrong, rows)
	c.Readout = func(at plot.XY) (string, []plot.Entry) {
		return percent(vec.NormalCDF((at.X-mean)/se)) + " lies below " + short(at.X), rows
	}
	return c
}
