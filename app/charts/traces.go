package charts

import (
	"math"
	"slices"
	"sort"
	"strings"

	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/app/plot"
)

// A series is a rule's line, with a band if there are several replications.
type series struct{ line, low, high []plot.XY }

// medians returns the median and quartiles of a quantity at each checkpoint.
// A run that diverged stays at its last point.
func (s Scene) medians(rule int, of func(experiment.Point) float64) (out series) {
	runs, axis := s.RunsOf(rule)[:s.Finished()], s.View.Get("x")
	xs, ys := make([]float64, len(runs)), make([]float64, len(runs))
	longest := slices.MaxFunc(runs, func(a, b *experiment.Run) int { return len(a.Trace) - len(b.Trace) })
	stride := 1 + len(runs)*len(s.Rules)/250 // very many runs must still fit a frame
	for j := range longest.Trace {
		if j%stride != 0 && j < len(longest.Trace)-1 {
			continue
		}
		for i, run := range runs {
			p := run.Trace[min(j, len(run.Trace)-1)]
			xs[i], ys[i] = p.On(axis), of(p)
		}
		x, y := experiment.Median(xs), experiment.Quartiles(ys)
		out.line, out.low, out.high = append(out.line, plot.XY{X: x, Y: y.Median}), append(out.low, plot.XY{X: x, Y: y.Low}), append(out.high, plot.XY{X: x, Y: y.High})
	}
	return out
}

// progress returns the horizontal axis. On the race's own clock it spans the
// budget, unless the user is looking at the first few steps.
func (s Scene) progress() plot.Axis {
	name, furthest, stepped := s.View.Get("x"), 0.0, false
	for _, run := range s.Runs {
		furthest = max(furthest, run.On(name))
		stepped = stepped || run.History != nil && run.History.Stepped != nil
	}
	a := plot.Axis{Title: capital(name), Max: s.Budget(), Whole: name != "seconds"}
	switch name {
	case "cost":
		a.Title = "Cost (samples + " + s.Settings.Get("overhead") + " × steps)"
	case "seconds":
		a.Title = "Compute seconds"
	}
	own := name == "cost" && s.Settings.Meets("clock=cost") || name == "seconds" && s.Settings.Meets("clock=time")
	if furthest == 0 && !own {
		a.Max = 1
	} else if furthest > 0 && !s.Live() && !own {
		a.Max = furthest
	} else if furthest > 0 && (!own || stepped && furthest < a.Max/8) {
		a.Max = math.Exp2(math.Ceil(math.Log2(furthest)))
	}
	return a
}

// overTime fills a chart with one series for each rule.
func (s Scene) overTime(c *plot.Chart, all []series, format func(float64) string) {
	c.X, c.Legend = s.progress(), s.legend()
	for _, i := range s.order() {
		c.Add(plot.Band(all[i].low, all[i].high, s.Pen(s.Rules[i]).Color.Fade(0.18)))
	}
	for _, i := range s.order() {
		label := s.Rules[i]
		if s.Finished() < 2 && s.Watched()[i].Status == experiment.Diverged {
			label += " ✕"
		}
		c.Add(plot.Line{Points: all[i].line, Pen: s.Pen(s.Rules[i]), Label: label})
	}
	c.Readout = func(at plot.XY) (string, []plot.Entry) {
		rows := s.legend()
		for i, one := range all {
			rows[i].Value = "–"
			if j := sort.Search(len(one.line), func(j int) bool { return one.line[j].X > at.X }); len(one.line) > 0 {
				rows[i].Value = format(one.line[max(j-1, 0)].Y)
			}
		}
		return capital(s.View.Get("x")) + " " + short(at.X), rows
	}
	_, latest := c.Readout(plot.XY{X: math.Inf(1)})
	if n := s.Finished(); n > 1 {
		c.Title += ": median and middle half of " + short(float64(n)) + " runs"
	}
	c.Summary = summarise(c.Title+". Latest values", latest)
}

// A measure is one way to show the objective.
type measure struct {
	axis    plot.Axis
	of      func(experiment.Point) float64
	format  func(float64) string
	optimum float64
}

func (s Scene) measure() measure {
	m := measure{
		axis: plot.Axis{Title: s.Objective}, of: func(p experiment.Point) float64 { return p.Objective },
		format: func(v float64) string { return experiment.Figures(v, 5) }, optimum: s.Optimum.Objective,
	}
	switch {
	case s.View.Meets("y=gap"):
		return measure{plot.Axis{Title: "Gap to the optimum", Log: true}, func(p experiment.Point) float64 { return p.Gap }, short, 0}
	case s.View.Meets("y=utility") && s.Settings.Meets("problem=newsvendor"):
		// The utility, −exp(−λ·objective), spans more decades than a float holds, so its exponent is plotted.
		decades := s.Settings.Float("lambda") / math.Ln10
		m.of, m.format, m.optimum = func(p experiment.Point) float64 { return p.Objective * decades }, utility, m.optimum*decades
		m.axis = plot.Axis{Title: "Expected utility", Format: utility, Whole: m.optimum-m.of(s.Runs[0].Trace[0]) > 2}
	case s.View.Meets("y=utility") && s.Maximise:
		m.axis.Title = "Expected utility (log wealth)"
	}
	return m
}

// utility writes −10^(−exponent).
func utility(exponent float64) string {
	if !(math.Abs(exponent) > 2.5 && math.Abs(exponent) < 1e9) {
		return experiment.Figures(-math.Pow(10, -exponent), 4)
	}
	power := math.Floor(1e-9 - exponent)
	return "−" + strings.TrimPrefix(short(math.Pow(10, -exponent-power))+"×", "1×") + plot.Power(int(power))
}

// Traces plots every rule's objective.
func Traces(s Scene) *plot.Chart {
	m, seen := s.measure(), nothing()
	c := &plot.Chart{Title: m.axis.Title}
	all := make([]series, len(s.Rules))
	for i, run := range s.Watched() {
		if s.Finished() > 1 {
			all[i] = s.medians(i, m.of)
		} else {
			for _, p := range run.Curve(true) {
				all[i].line = append(all[i].line, plot.XY{X: p.On(s.View.Get("x")), Y: m.of(p)})
			}
		}
		for _, p := range slices.Concat(all[i].line, all[i].low) {
			if !m.axis.Log || p.Y > 0 {
				seen.add(p.Y)
			}
		}
	}
	// A run that blows up must not flatten the others.
	first := m.of(s.Runs[0].Trace[0])
	if m.axis.Log {
		if first > 0 {
			seen.high = min(seen.high, first*1e3)
		}
		seen.low = min(max(seen.low, seen.high*1e-16, s.Optimum.Noise/10), seen.high/1.2)
		if s.Progress() == 0 {
			seen.low = seen.high / 100
		}
		if s.Optimum.Noise > 0 {
			c.Add(plot.Area{Points: plot.Box(0, s.Optimum.Noise, math.MaxFloat32, 0), Color: s.Theme.Muted.Fade(0.1)},
				plot.Guide{At: s.Optimum.Noise, Note: "below: noise in the estimated truth", Under: true})
		}
	} else {
		reach := 2 * max(math.Abs(first-m.optimum), math.Abs(m.optimum))
		seen.add(m.optimum)
		if reach > 0 {
			seen = extent{max(seen.low, m.optimum-reach), min(seen.high, m.optimum+reach)}
		}
		c.Add(plot.Guide{At: m.optimum, Note: "optimum " + m.format(m.optimum)})
	}
	c.Y = m.axis.Cover(seen.low, seen.high)
	s.overTime(c, all, m.format)
	return c
}

// Sizes plots every rule's sample size. A band shows the range within each point's steps.
func Sizes(s Scene) *plot.Chart {
	c, seen := &plot.Chart{Title: "Sample size N"}, nothing()
	all := make([]series, len(s.Rules))
	for i, run := range s.Watched() {
		if s.Finished() > 1 {
			all[i] = s.medians(i, func(p experiment.Point) float64 { return p.N })
			for len(all[i].low) > 0 && all[i].low[0].Y == 0 { // before the first step
				all[i] = series{all[i].line[1:], all[i].low[1:], all[i].high[1:]}
			}
		} else {
			all[i] = spans(run.History.Sizes.Items, s.View.Get("x"))
		}
		if experiment.IsFixed(run.Rule) {
			seen.add(float64(run.Engine.Last().Next))
		}
	}
	if slices.ContainsFunc(s.Rules, func(r string) bool { return !experiment.IsFixed(r) }) {
		seen.add(s.Settings.Float("nmin"), s.Settings.Float("nmax"))
		c.Add(plot.Guide{At: s.Settings.Float("nmin"), Note: "floor", Under: true}, plot.Guide{At: s.Settings.Float("nmax"), Note: "cap"})
	}
	c.Y = plot.Axis{Title: "Samples in a step", Log: true, Whole: true}.Cover(seen.low/1.6, seen.high*1.6)
	s.overTime(c, all, short)
	return c
}

// spans draws each span's mean size as a level stretch.
func spans(items []experiment.Span, axis string) (out series) {
	var from experiment.Point
	for _, span := range items {
		mean := (span.End.Samples - from.Samples) / (span.End.Steps - from.Steps)
		for _, x := range []float64{from.On(axis), span.End.On(axis)} {
			out.line = append(out.line, plot.XY{X: x, Y: mean})
			out.low, out.high = append(out.low, plot.XY{X: x, Y: span.Low}), append(out.high, plot.XY{X: x, Y: span.High})
		}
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
