package ui

import (
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"

	"github.com/batchscope/batchscope/app/experiment"
)

// A Frame says how parts of the page should now be. The host changes what differs.
type Frame struct{ Patches []Patch }

// A Patch sets one thing on the element with an id, or on <html> if it has none.
type Patch struct {
	ID string
	// Name is an attribute, or one of HTML, Text, Value and Checked.
	Name, Value string
	Absent      bool // the attribute is removed
}

// Names in a patch that are not attributes.
const (
	HTML    = "innerHTML"
	Text    = "textContent"
	Value   = "value"
	Checked = "checked"
)

func (f *Frame) set(id, name, value string) {
	f.Patches = append(f.Patches, Patch{ID: id, Name: name, Value: value})
}

func (f *Frame) flag(id, name string, on bool) {
	f.Patches = append(f.Patches, Patch{ID: id, Name: name, Absent: !on})
}

func (f *Frame) state(id, name string, on bool) { f.set(id, name, strconv.FormatBool(on)) }

// A component renders its state as HTML.
type component interface{ Render() g.Node }

func (f *Frame) region(id string, c component) { f.set(id, HTML, render(c.Render())) }

func render(n g.Node) string {
	var html strings.Builder
	if n != nil {
		_ = n.Render(&html) // a Builder cannot fail
	}
	return html.String()
}

// liveInterval is the time between renderings of a running race's numbers, in milliseconds.
const liveInterval = 250

// Render returns what has to change at a time in milliseconds.
func (a *App) Render(now float64) Frame {
	var f Frame
	if a.changed {
		a.patchPage(&f)
	}
	if a.changed || a.moved {
		a.patchProgress(&f)
	}
	if a.race != nil && (a.changed || a.moved && now-a.lastLive >= liveInterval) {
		a.patchCards(&f)
		a.moved, a.lastLive = false, now
		if a.playing() {
			a.inspect()
		}
	}
	a.patchFigures(&f)
	a.changed, a.moved = false, a.moved && a.race != nil
	return f
}

func (a *App) patchPage(f *Frame) {
	s := a.settings
	for _, key := range []string{"view", "mode", "lesson"} {
		f.set("", "data-"+key, s.Get(key))
	}
	for _, field := range experiment.Fields {
		if field.Group == experiment.PageGroup && slices.Contains([]string{"x", "y", "chart", "sweep"}, field.Key) {
			f.set("set-"+field.Key, Value, s.Get(field.Key))
		}
	}
	cards := a.cards()
	for _, id := range allCards {
		f.flag(id, "hidden", !slices.Contains(cards, id))
	}
	f.region("notice", a.notice)
	f.set("spoken", Text, a.spoken)
	a.patchNavigation(f)
	a.patchToolbar(f)
	a.form.patch(f, s)
	a.patchLessons(f)
	if a.shows("preview") {
		a.files.patch(f)
	}
}

// patchCards renders the visible cards that are text.
func (a *App) patchCards(f *Frame) {
	for _, id := range a.cards() {
		switch id {
		case "score":
			a.patchScoreboard(f)
		case "answer":
			f.region("answer-body", answer{a.scene()})
		case "promise":
			f.region("promise-body", promiseNote{a.scene()})
		case "formula":
			a.patchFormula(f)
		case "cloud":
			f.state("zoom", "aria-pressed", a.anatomy.zoom)
		case "map":
			a.patchDims(f)
		}
	}
}
