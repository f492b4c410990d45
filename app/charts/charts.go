// Package charts turns snapshots of races, sweeps and single steps into plots.
// The page and the documentation's figures share it.
package charts

import (
	"math"
	"slices"
	"strings"

	"github.com/batchscope/batchscope/app/catalog"
	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/app/plot"
	"github.com/batchscope/batchscope/app/watch"
	"github.com/batchscope/batchscope/app/words"
	"github.com/batchscope/batchscope/race"
)

// A Scene is a race with the choices of how to show it.
type Scene struct {
	*watch.Snapshot
	View  experiment.Page
	Dims  [2]int // the coordinates on show
	Theme *plot.Theme
}

// NewScene shows a snapshot as some settings view it. Its two coordinates differ, unless the problem has only one.
func NewScene(snapshot *watch.Snapshot, viewing experiment.Settings, theme *plot.Theme) Scene {
	s := Scene{Snapshot: snapshot, View: viewing.Page, Theme: theme}
	dim := s.Solved.Dim()
	s.Dims = [2]int{min(catalog.DimX.Of(viewing.Values), dim) - 1, min(catalog.DimY.Of(viewing.Values), dim) - 1}
	if s.Dims[0] == s.Dims[1] {
		s.Dims[1] = (s.Dims[0] + 1) % dim
	}
	if s.View.Focus >= len(s.Entries) { // the settings are already those of the next race
		s.View.Focus = 0
	}
	if s.View.Axis == catalog.ByEpochs && s.Solved.Epoch == 0 {
		s.View.Axis = catalog.ByCost
	}
	return s
}

var (
	short   = words.Short
	percent = words.Percent
)

// A Style tells an entry's line from the others'.
type Style struct {
	Rule *catalog.Rule // whose colour it has; nil for a grey
	Grey int
	Dash []float64
}

// StyleOf returns an entry's style. Fixed sizes are dashed greys, and a rule's further entries are dashed too.
func StyleOf(entries []experiment.Entry, entry int) Style {
	rule, earlier := entries[entry].Rule, 0
	for _, e := range entries[:entry] {
		if e.Rule == rule || e.Rule.IsFixed() && rule.IsFixed() {
			earlier++
		}
	}
	switch {
	case rule.IsFixed():
		return Style{Grey: earlier % 2, Dash: plot.Dashes[earlier%len(plot.Dashes)]}
	case earlier > 0:
		return Style{Rule: rule, Dash: plot.Dashes[(earlier-1)%len(plot.Dashes)]}
	}
	return Style{Rule: rule}
}

// Colour returns a rule's colour in a theme.
func Colour(rule *catalog.Rule, theme *plot.Theme) plot.Color {
	if theme == plot.Dark {
		return plot.Color(rule.Colour.Dark<<8 | 0xff)
	}
	return plot.Color(rule.Colour.Light<<8 | 0xff)
}

// pen returns the pen that draws an entry in every chart.
func (s Scene) pen(entry int) plot.Pen {
	style := StyleOf(s.Entries, entry)
	if style.Rule == nil {
		return plot.Pen{Color: s.Theme.Greys[style.Grey], Width: 1.4, Dash: style.Dash}
	}
	return plot.Pen{Color: Colour(style.Rule, s.Theme), Width: 2, Dash: style.Dash}
}

// A detailed entry is the one that is shown in detail.
type detailed struct {
	experiment.Entry
	watch.Detail
	Run    *race.Run
	Colour plot.Color
}

func (s Scene) focused() detailed {
	at := s.View.Focus
	return detailed{s.Entries[at], s.Details[at], &s.Race.Runs[at], s.pen(at).Color}
}

// order returns the entries' places, with the fixed sizes first so that they lie underneath.
func (s Scene) order() (places []int) {
	for _, fixed := range []bool{true, false} {
		for i, e := range slices.Backward(s.Entries) {
			if e.Rule.IsFixed() == fixed {
				places = append(places, i)
			}
		}
	}
	return places
}

func (s Scene) legend() (entries []plot.Entry) {
	for i, e := range s.Entries {
		entries = append(entries, plot.Entry{Pen: s.pen(i), Name: e.Label()})
	}
	return entries
}

func (s Scene) labels() (labels []string) {
	for _, e := range s.Entries {
		labels = append(labels, e.Label())
	}
	return labels
}

func (s Scene) inkPen(width float64) plot.Pen { return plot.Pen{Color: s.Theme.Ink, Width: width} }

// patch is the legend's entry for an area or for dots.
func patch(colour plot.Color, name string) plot.Entry {
	return plot.Entry{Pen: plot.Pen{Color: colour}, Name: name}
}

func xy(x, y float64) plot.XY { return plot.XY{X: x, Y: y} }

func pair(p plot.XY) string { return "(" + short(p.X) + ", " + short(p.Y) + ")" }

// extent is the range of the finite numbers it has seen.
type extent struct{ low, high float64 }

func nothing() extent { return extent{math.Inf(1), math.Inf(-1)} }

func (e *extent) add(values ...float64) {
	for _, v := range values {
		if math.Abs(v) < 1e300 {
			e.low, e.high = min(e.low, v), max(e.high, v)
		}
	}
}

// summarise writes a text equivalent from the rows of a readout.
func summarise(lead string, rows []plot.Entry) string {
	var parts []string
	for _, r := range rows {
		parts = append(parts, strings.TrimSpace(r.Name+" "+r.Value))
	}
	return lead + ": " + strings.Join(parts, "; ") + "."
}

// Spoken returns what a chart's readout shows at a point, as text.
func Spoken(c *plot.Chart, at plot.XY) string {
	if c.Readout == nil {
		return ""
	}
	return summarise(c.Readout(at))
}

func empty(title, reason string) *plot.Chart {
	return &plot.Chart{Title: title, Empty: reason, Summary: reason}
}

const noStep = "Run or step the race to see this."
