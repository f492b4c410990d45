// Package charts turns races, sweeps and single steps into plots. The page and
// the documentation's figures share it.
package charts

import (
	"math"
	"slices"
	"strings"

	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/app/plot"
)

// A Scene is a race with the choices of how to show it.
type Scene struct {
	*experiment.Race
	View  experiment.Settings // only its page keys are read
	Theme *plot.Theme
}

var short = experiment.Short

// Style returns a rule's place in the theme's Rules or, for a fixed size, its
// place among the fixed sizes in the list.
func Style(rule string, rules []string) (index int, fixed bool) {
	if at := experiment.RuleIndex(rule); at >= 0 {
		return at, false
	}
	return max(slices.Index(slices.DeleteFunc(slices.Clone(rules), func(r string) bool { return !experiment.IsFixed(r) }), rule), 0), true
}

// Pen returns the pen that draws a rule in every chart.
func (s Scene) Pen(rule string) plot.Pen {
	at, fixed := Style(rule, s.Rules)
	if fixed {
		return plot.Pen{Color: s.Theme.Greys[at%2], Width: 1.4, Dash: plot.Dashes[at]}
	}
	return plot.Pen{Color: s.Theme.Rules[at], Width: 2}
}

// Focus returns the place of the rule that is shown in detail.
func (s Scene) Focus() int { return max(slices.Index(s.Rules, s.View.Get("focus")), 0) }

func (s Scene) focused() *experiment.Run { return s.Watched()[s.Focus()] }

// order returns the rules' places, with the fixed sizes first so that they lie underneath.
func (s Scene) order() (places []int) {
	for _, fixed := range []bool{true, false} {
		for i, rule := range slices.Backward(s.Rules) {
			if experiment.IsFixed(rule) == fixed {
				places = append(places, i)
			}
		}
	}
	return places
}

func (s Scene) legend() (entries []plot.Entry) {
	for _, rule := range s.Rules {
		entries = append(entries, plot.Entry{Pen: s.Pen(rule), Name: experiment.RuleTitle(rule)})
	}
	return entries
}

func (s Scene) titles() (titles []string) {
	for _, rule := range s.Rules {
		titles = append(titles, experiment.RuleTitle(rule))
	}
	return titles
}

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

const noStep = "Run or step the race to see this."

func capital(s string) string { return strings.ToUpper(s[:1]) + s[1:] }
