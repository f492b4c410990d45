package charts

import (
	"math"
	"slices"
	"sort"

	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/app/plot"
	"github.com/batchscope/batchscope/engine"
)

// needScale is the range over which Nₖ is shown, from 1 to the cap.
func (s Scene) needScale() plot.Axis {
	return plot.Axis{Title: "N", Min: 1, Max: max(s.Settings.Float("nmax"), 16), Log: true, Format: short}
}

// Heat shows each coordinate's Nₖ over time, for the rule in focus.
func Heat(s Scene) *plot.Chart {
	run, scale, axis := s.focused(), s.needScale(), s.View.Get("x")
	shots := run.History.Needs.Items
	c := &plot.Chart{Title: "N that each dimension asks for: " + experiment.RuleTitle(run.Rule), X: s.progress(), Y: plot.Categories(s.Names, true), Scale: &scale}
	if len(shots) == 0 {
		c.Empty, c.Summary = noStep, noStep
		return c
	}
	shotAt := func(x float64) int {
		return min(sort.Search(len(shots), func(j int) bool { return shots[j].At.On(axis) >= x }), len(shots)-1)
	}
	// With more dimensions than pixels, a row shows the largest of its own.
	const width = 192
	rows, end := min(s.Dim(), 200), max(run.On(axis), 1e-9)
	columns := max(1, int(math.Ceil(width*min(end/c.X.Max, 1))))
	var ramp [48]plot.Color
	for i := range ramp {
		ramp[i] = s.Theme.Ramp(float64(i) / float64(len(ramp)-1))
	}
	at := make([]int, columns)
	for column := range at {
		at[column] = shotAt(end * (float64(column) + 0.5) / float64(columns))
	}
	pixels, perOctave := make([]byte, 0, 4*columns*rows), float32(float64(len(ramp)-1)/math.Log2(scale.Max))
	for row := range rows {
		from, to := row*s.Dim()/rows, (row+1)*s.Dim()/rows
		for _, j := range at {
			pixels = ramp[min(int(roughLog2(shots[j].Needs[from:to])*perOctave), len(ramp)-1)].AppendPixel(pixels)
		}
	}
	c.Add(plot.Raster{From: plot.XY{Y: -0.5}, To: plot.XY{X: end, Y: float64(s.Dim()) - 0.5}, Width: columns, Pixels: pixels})
	c.Readout = func(at plot.XY) (string, []plot.Entry) {
		shot, k := shots[shotAt(at.X)], c.Y.Nearest(at.Y)
		return s.Names[k], []plot.Entry{{Name: "at step", Value: short(shot.At.Steps)}, {Name: "asks for", Value: need(float64(shot.Needs[k]))}}
	}
	first, last := shots[0].Needs, shots[len(shots)-1].Needs
	c.Summary = c.Title + ". The largest was " + need(float64(slices.Max(first))) + " at first, and is " + need(float64(slices.Max(last))) + " now."
	return c
}

// roughLog2 returns the logarithm of the largest value, at least 0, to within 0.09.
func roughLog2(values []float32) float32 {
	bits := math.Float32bits(1)
	for _, v := range values {
		bits = max(bits, math.Float32bits(v))
	}
	return float32(bits)/(1<<23) - 127
}

func need(n float64) string {
	if n >= 1e29 {
		return "∞"
	}
	return short(n)
}

// Bars shows the last step's Nₖ with their median, for the rule in focus.
func Bars(s Scene) *plot.Chart {
	run, scale := s.focused(), s.needScale()
	step := run.Engine.Last()
	c := &plot.Chart{Title: "N per dimension at step " + short(float64(step.Index)) + ": " + experiment.RuleTitle(run.Rule), Y: plot.Categories(s.Names, true)}
	if step.Index == 0 {
		c.Empty, c.Summary = "No step yet.", noStep
		return c
	}
	c.X = plot.Axis{Title: "Samples asked for", Min: 0.7, Max: scale.Max * 4, Log: true}
	z, half := engine.Z(s.Settings.Float("alpha")), 0.38
	if s.Dim() > 60 {
		half = 0.5
	}
	var needs []float64
	var bars []plot.XY
	for k := range s.Dim() {
		needs = append(needs, step.Need(k, z))
		bars = append(bars, plot.Box(c.X.Min, float64(k)-half, min(max(needs[k], 0.8), c.X.Max), float64(k)+half)...)
	}
	median := math.Ceil(experiment.Median(slices.Clone(needs)))
	c.Add(plot.Area{Points: bars, Color: s.Pen(run.Rule).Color.Fade(0.6)},
		plot.Line{Points: []plot.XY{{X: min(max(median, 0.8), c.X.Max), Y: c.Y.Min}, {X: min(max(median, 0.8), c.X.Max), Y: c.Y.Max}}, Pen: plot.Pen{Color: s.Theme.Ink, Width: 1.5}})
	c.Keyed, c.Legend = true, []plot.Entry{{Pen: plot.Pen{Color: s.Theme.Ink, Width: 1.5}, Name: "median " + need(median)}}
	c.Readout = func(at plot.XY) (string, []plot.Entry) {
		k := c.Y.Nearest(at.Y)
		return s.Names[k], []plot.Entry{{Name: "asks for", Value: need(needs[k])}}
	}
	c.Summary = c.Title + ". From " + need(slices.Min(needs)) + " to " + need(slices.Max(needs)) + ", with median " + need(median) + "."
	return c
}

// Solution shows the iterate of the rule in focus beside the optimum.
func Solution(s Scene) *plot.Chart {
	run, seen := s.focused(), extent{}
	x, title, colour := slices.Clone(run.X()), experiment.RuleTitle(run.Rule), s.Pen(run.Rule).Color
	c := &plot.Chart{Title: "The solution of " + title + " beside the optimum", X: plot.Categories(s.Names, false), Keyed: true}
	var bars, marks []plot.XY
	worst, half := 0, min(0.36, 0.03*float64(len(x)))
	for k, v := range x {
		at, best := float64(k), s.Optimum.X[k]
		seen.add(v, best, s.Start[k])
		bars = append(bars, plot.Box(at-half, 0, at+half, v)...)
		marks = append(marks, plot.XY{X: at - half*1.25, Y: best}, plot.XY{X: at + half*1.25, Y: best}, plot.Break)
		if math.Abs(v-best) > math.Abs(x[worst]-s.Optimum.X[worst]) {
			worst = k
		}
	}
	if c.Y = (plot.Axis{Title: s.Variable}).Cover(seen.low, seen.high); seen.low == 0 {
		c.Y.Min = 0
	}
	optimum := plot.Pen{Color: s.Theme.Ink, Width: 2}
	c.Add(plot.Area{Points: bars, Color: colour.Fade(0.6)}, plot.Line{Points: marks, Pen: optimum})
	c.Legend = []plot.Entry{{Pen: plot.Pen{Color: colour.Fade(0.6)}, Name: title}, {Pen: optimum, Name: "optimum"}}
	c.Readout = func(at plot.XY) (string, []plot.Entry) {
		k, rows := c.X.Nearest(at.X), slices.Clone(c.Legend)
		rows[0].Value, rows[1].Value = short(x[k]), short(s.Optimum.X[k])
		return s.Names[k], rows
	}
	c.Summary = c.Title + ". Furthest from it is " + Spoken(c, plot.XY{X: float64(worst)})
	return c
}
