package ui

import (
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
)

// A Frame says how parts of the page should now be. The host changes what differs.
type Frame struct {
	Patches []Patch
	now     float64 // in milliseconds
}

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
func (f *Frame) visible(id string, shown bool)  { f.flag(id, "hidden", !shown) }
func (f *Frame) region(id string, n g.Node)     { f.set(id, HTML, render(n)) }

func render(n g.Node) string {
	var html strings.Builder
	if n != nil {
		_ = n.Render(&html) // a Builder cannot fail
	}
	return html.String()
}
