package ui

import (
	"cmp"
	"math"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/batchscope/batchscope/app/catalog"
	"github.com/batchscope/batchscope/app/charts"
	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/app/watch"
	"github.com/batchscope/batchscope/app/words"
)

// anatomy is the view inside one step.
type anatomy struct {
	lab   *lab
	stage charts.Stage
	n     int     // the size that the user is trying, or 0
	alpha float64 // likewise
	zoom  bool    // on the mean

	probe *watch.Probe
	asked question // what the probe, or the one under way, answers
}

type question struct {
	watch.WhatIf
	step int
}

func newAnatomy(l *lab) *anatomy { return &anatomy{lab: l, stage: charts.Resize} }

var stageNames = []string{"Draw", "Estimate", "Move", "Resize"}

// Render returns the card with the stages of a step, its account and the two sliders.
func (*anatomy) Render() g.Node {
	var stages g.Group
	for i, name := range stageNames {
		stages = append(stages, button("stage", strconv.Itoa(i), h.ID(numbered("stage", i)), g.Textf("%d %s", i+1, name)))
	}
	slider := func(key, label, low, high, step string) g.Node {
		id := "whatif-" + key
		return h.Div(h.Class("slider"),
			h.Label(h.For(id), g.Text(label), h.B(h.ID(id+"-value"))),
			h.Input(h.ID(id), h.Type("range"), h.Min(low), h.Max(high), h.Step(step), action("whatif", key)))
	}
	return card(catalog.FormulaCard, "One step, in four parts",
		h.Div(h.Class("segments"), h.Role("group"), h.Aria("label", "Part of the step"), stages),
		scroller("This part of the step", h.Div(h.ID("formula-body"))),
		h.Div(h.Class("sliders"),
			slider("n", "Try N = ", "1", "14", "0.25"),
			slider("alpha", "Try α = ", "-3", "-0.35", "0.05"),
			button("whatif", "", h.ID("whatif-undo"), g.Text("As it ran"))))
}

func (c *anatomy) actions() actions {
	return actions{
		"stage":  func(e Event) { c.stage = min(charts.Stage(index(e.Value)), charts.Resize) },
		"zoom":   func(Event) { c.zoom = !c.zoom },
		"whatif": c.whatIf,
	}
}

// forget returns to the run's own N and α, and to the whole step.
func (c *anatomy) forget() { c.n, c.alpha, c.stage = 0, 0, charts.Resize }

func (c *anatomy) hasStagesLeft() bool {
	return c.lab.shows(catalog.CloudCard) && c.stage < charts.Resize
}

func (c *anatomy) nextStage() { c.stage++ }

func (c *anatomy) beginStep() {
	c.forget()
	if c.lab.shows(catalog.CloudCard) {
		c.stage = charts.Draw
	}
}

// whatIf follows the sliders, whose values are logarithms.
func (c *anatomy) whatIf(e Event) {
	if c.lab.state() == running {
		c.lab.view(catalog.Paused.To(true))
	}
	v, _ := strconv.ParseFloat(e.Value, 64)
	switch e.Key {
	case "n":
		c.n = int(math.Round(math.Exp2(v)))
	case "alpha":
		c.alpha = round(math.Pow(10, v), math.Pow(10, math.Floor(v)-1))
	default:
		c.forget()
	}
	if c.stage < charts.Estimate || e.Key == "alpha" {
		c.stage = charts.Resize
	}
}

// round rounds to a power of ten, and leaves no stray last digit.
func round(v, unit float64) float64 {
	v, _ = strconv.ParseFloat(strconv.FormatFloat(math.Round(v/unit)*unit, 'g', 12, 64), 64)
	return v
}

func (c *anatomy) leave() {
	c.lab.jobs.cancel(probing)
	c.asked = question{}
}

func (c *anatomy) join(*experiment.Setup) {
	c.probe = nil
	c.forget()
}

// plan probes the last step at once, unless the race is running.
func (c *anatomy) plan() {
	if c.lab.state() != running {
		c.inspect()
	}
}

func (c *anatomy) inspect() {
	l, w := c.lab, c.lab.watch
	if !l.shows(catalog.CloudCard) || !l.isReady() {
		return
	}
	entry := l.settings.Focus
	q := question{watch.WhatIf{Entry: entry, Dims: l.scene().Dims, N: c.n, Alpha: c.alpha}, w.Engine(entry).Last().Index}
	if q == c.asked {
		return
	}
	c.asked = q
	l.jobs.start(probing, func(pause func()) {
		c.probe, _ = w.Probe(q.WhatIf, pause) // nil before the first step, or if it overflows
		l.stir()
	})
}

// move returns the probe if its move is to be drawn.
func (c *anatomy) move() *watch.Probe {
	if c.stage < charts.Move || c.lab.isPlaying() {
		return nil
	}
	return c.probe
}

func (c *anatomy) report(f *Frame, s charts.Scene) {
	if !c.lab.jobs.has(probing) {
		c.inspect()
	}
	f.state("zoom", "aria-pressed", c.zoom)
	if !c.lab.shows(catalog.FormulaCard) {
		return
	}
	for i := range stageNames {
		f.state(numbered("stage", i), "aria-pressed", charts.Stage(i) == c.stage)
	}
	f.region("formula-body", account{s, c.probe}.render(c.stage))

	entry := s.View.Focus
	n := cmp.Or(float64(c.n), s.Race.Runs[entry].N, float64(s.Details[entry].Next))
	alpha := cmp.Or(c.alpha, catalog.Alpha.Of(s.Entries[entry].Values))
	c.patchSlider(f, "whatif-n", n, math.Log2(n), c.n != 0)
	c.patchSlider(f, "whatif-alpha", alpha, math.Log10(alpha), c.alpha != 0)
	f.state("whatif-undo", "aria-disabled", c.n == 0 && c.alpha == 0)
}

func (c *anatomy) patchSlider(f *Frame, id string, value, place float64, isTried bool) {
	f.set(id+"-value", Text, words.Short(value))
	f.set(id, "aria-valuetext", words.Short(value))
	f.flag(id, "disabled", c.asked.step == 0)
	if !isTried { // rounding must not push the slider back under the user's hand
		f.set(id, Value, strconv.FormatFloat(place, 'f', 2, 64))
	}
}
