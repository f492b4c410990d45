package charts

import (
	"math"
	"slices"
	"strings"

	"github.com/batchscope/batchscope/app/catalog"
	"github.com/batchscope/batchscope/app/plot"
	"github.com/batchscope/batchscope/app/words"
	"github.com/batchscope/batchscope/race"
)

// A measure is one way to show the objective.
type measure struct {
	axis    plot.Axis
	of      func(race.Point) float64
	format  func(float64) string
	optimum float64
}

func (s Scene) measure() measure {
	if s.View.Measure == catalog.Gap {
		axis := plot.Axis{Title: "Gap to the " + s.Problem.BestName(), Log: true}
		return measure{axis, func(p race.Point) float64 { return p.Gap }, short, 0}
	}
	m := measure{
		axis:    plot.Axis{Title: s.Solved.Objective},
		of:      func(p race.Point) float64 { return p.Objective },
		format:  func(v float64) string { return words.Figures(v, 5) },
		optimum: s.Solved.Optimum.Objective,
	}
	if s.View.Measure == catalog.Utility && s.Problem.Utility != nil {
		// The utility spans more decades than a float holds, so its exponent is plotted.
		decades := s.Problem.Utility(s.Values)
		m.of = func(p race.Point) float64 { return p.Objective * decades }
		m.format, m.optimum = utility, m.optimum*decades
		m.axis = plot.Axis{Title: "Expected utility", Format: utility, Whole: m.optimum-m.of(s.start()) > 2}
	}
	return m
}

func (s Scene) start() race.Point { return s.Race.Runs[0].Trace[0] }

// utility writes −10^(−exponent).
func utility(exponent float64) string {
	if !(math.Abs(exponent) > 2.5 && math.Abs(exponent) < 1e9) {
		return words.Figures(-math.Pow(10, -exponent), 4)
	}
	power := math.Floor(1e-9 - exponent)
	return "−" + strings.TrimPrefix(short(math.Pow(10, -exponent-power))+"×", "1×") + plot.Power(int(power))
}

// Traces plots every entry's objective.
func Traces(s Scene) *plot.Chart {
	m, seen := s.measure(), nothing()
	c := &plot.Chart{Title: m.axis.Title}
	all := make([]series, len(s.Entries))
	for i := range all {
		all[i] = s.trace(i, m.of)
		for _, p := range slices.Concat(all[i].line, all[i].low) {
			if !m.axis.Log || p.Y > 0 {
				seen.add(p.Y)
			}
		}
	}
	if m.axis.Log {
		seen = s.frameGaps(c, seen)
	} else {
		seen = s.frameObjective(c, m, seen)
	}
	c.Y = m.axis.Cover(seen.low, seen.high)
	s.overTime(c, all, m.format)
	return c
}

func (s Scene) trace(entry int, of func(race.Point) float64) (out series) {
	if s.Race.Finished > 1 {
		return s.medians(entry, of)
	}
	for _, p := range s.Curve(entry) {
		out.line = append(out.line, xy(s.along(p), of(p)))
	}
	return out
}

// frameGaps adds the limit and the truth's noise, and returns the range to show.
// A run that blows up must not flatten the others.
func (s Scene) frameGaps(c *plot.Chart, seen extent) extent {
	if first := s.start().Gap; first > 0 {
		seen.high = min(seen.high, first*1e3)
	}
	if s.Progress == 0 {
		seen.low = seen.high / 100
	}
	seen.low = min(seen.low, s.addLimits(c)/2)
	seen.low = min(max(seen.low, seen.high*1e-16, s.Race.Noise/10), seen.high/1.2)
	if s.Race.Noise > 0 {
		c.Add(plot.Area{Points: plot.Box(0, s.Race.Noise, math.MaxFloat32, 0), Color: s.Theme.Muted.Fade(0.1)},
			plot.Guide{At: s.Race.Noise, Note: "below: noise in the estimated truth", Under: true})
	}
	return seen
}

// addLimits draws limit/n for each sampler in the race, and returns the lowest
// value drawn. It draws none against steps or seconds, which count no samples.
func (s Scene) addLimits(c *plot.Chart) (lowest float64) {
	perSample, end := s.along(race.Point{Cost: 1, Samples: 1}), s.progress().Max
	limits := slices.DeleteFunc(slices.Clone(s.Race.Limits), func(limit float64) bool { return !(limit*perSample > 0) })
	slices.Sort(limits)
	lowest = math.Inf(1)
	for _, limit := range slices.Compact(limits) {
		const points = 48
		var curve []plot.XY
		for i := 1.0; i <= points; i++ {
			x := end * (i / points) * (i / points)
			curve = append(curve, xy(x, limit*perSample/x))
		}
		lowest = min(lowest, curve[points-1].Y)
		under := append([]plot.XY{xy(end, 0), xy(0, 0), xy(0, curve[0].Y)}, curve...)
		c.Add(plot.Area{Points: under, Color: s.Theme.Muted.Fade(0.1)},
			plot.Line{Points: curve, Pen: plot.Pen{Color: s.Theme.Muted, Width: 1}, Note: s.limitName(limit)})
	}
	return lowest
}

func (s Scene) limitName(limit float64) string {
	if s.Entries[slices.Index(s.Race.Limits, limit)].IsWide() {
		return "limit of wide sampling"
	}
	return "statistical limit"
}

func (s Scene) frameObjective(c *plot.Chart, m measure, seen extent) extent {
	c.Add(plot.Guide{At: m.optimum, Note: s.Problem.BestName() + " " + m.format(m.optimum)})
	seen.add(m.optimum)
	reach := 2 * max(math.Abs(m.of(s.start())-m.optimum), math.Abs(m.optimum))
	if reach == 0 {
		return seen
	}
	return extent{max(seen.low, m.optimum-reach), min(seen.high, m.optimum+reach)}
}
