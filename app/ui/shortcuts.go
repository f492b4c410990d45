package ui

import (
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/batchscope/batchscope/app/catalog"
)

// shortcuts turns single keys into events, unless the user has switched that off.
type shortcuts struct {
	lab *lab
	off bool
}

// Render returns the list of keys, and its switch.
func (*shortcuts) Render() g.Node {
	key := func(k, does string) g.Node { return g.Group{h.Kbd(g.Text(k)), g.Text(" " + does + " ")} }
	return h.Label(h.Class("tick"), h.Input(h.Type("checkbox"), h.Checked(), action("shortcuts", "")),
		h.Span(g.Text("Shortcuts: "), key("K", "run"), key("S", "step"), key("R", "reset"), key("P", "present")))
}

func (c *shortcuts) actions() actions {
	return actions{"shortcuts": func(e Event) { c.off = !e.Checked }}
}

var keyActions = map[string]string{" ": "run", "k": "run", "s": "step", "r": "reset"}

// eventFor returns an event without an action for a key that is no shortcut.
func (c *shortcuts) eventFor(key string) Event {
	key = strings.ToLower(key)
	s := c.lab.settings
	toMode := func(mode catalog.Mode) Event {
		return Event{Action: "view", Key: catalog.ModeKey.Name, Value: string(mode)}
	}
	isPresenting, isInLab := s.Mode == catalog.Present, s.Mode == catalog.Lab
	spaceScrolls := isInLab && (s.View == catalog.LessonsView || s.View == catalog.DataView)
	switch {
	case isPresenting && (key == "escape" || key == "p" && !c.off):
		return toMode(catalog.Lab)
	case isPresenting && key == "pagedown": // a lecturer's clicker
		return Event{Action: "step"}
	case c.off, isInLab && s.View == catalog.MethodView, key == " " && spaceScrolls:
		return Event{}
	case key == "p" && isInLab:
		return toMode(catalog.Present)
	}
	return Event{Action: keyActions[key]}
}
