//go:build js && wasm

package browser

import (
	"maps"
	"strings"
	"syscall/js"

	"github.com/batchscope/batchscope/app/ui"
)

type slot struct{ id, name string }

// dom applies patches, and remembers them so that an unchanged one costs no call.
type dom struct {
	applied  map[slot]ui.Patch
	waiting  map[slot]ui.Patch // regions that hold the focus
	elements map[string]js.Value
	focus    string // where the focus goes after the next patches
}

func newDOM() dom {
	return dom{
		applied:  map[slot]ui.Patch{},
		waiting:  map[slot]ui.Patch{},
		elements: map[string]js.Value{"": document.Get("documentElement")},
	}
}

// element finds an element of the shell. Those are never replaced.
func (d *dom) element(id string) js.Value {
	if _, known := d.elements[id]; !known {
		d.elements[id] = document.Call("getElementById", id)
	}
	return d.elements[id]
}

// Focus implements ui.Host.
func (d *dom) Focus(id string) { d.focus = id }

func (d *dom) apply(f ui.Frame) {
	for _, p := range f.Patches {
		d.patch(p)
	}
	if d.focus != "" {
		d.moveFocus()
	}
	for _, p := range maps.Clone(d.waiting) {
		d.patch(p)
	}
}

func (d *dom) moveFocus() {
	id := d.focus
	d.focus = ""
	isLesson := strings.HasPrefix(id, "lesson")
	d.element(id).Call("focus", map[string]any{"preventScroll": id == "main" || isLesson})
	if isLesson {
		window.Call("scrollTo", 0, 0)
	}
}

func (d *dom) patch(p ui.Patch) {
	at := slot{p.ID, p.Name}
	delete(d.waiting, at)
	if last, known := d.applied[at]; known && last == p {
		return
	}
	switch e := d.element(p.ID); {
	case p.Name == ui.HTML && holdsFocus(e):
		d.waiting[at] = p
		return
	case p.Name == ui.HTML:
		e.Set(p.Name, p.Value)
		delete(d.applied, slot{p.ID, ui.Value}) // new options lose a select's value
	case p.Name == ui.Text, p.Name == ui.Value:
		e.Set(p.Name, p.Value)
	case p.Name == ui.Checked:
		e.Set(p.Name, !p.Absent)
	case p.Absent:
		e.Call("removeAttribute", p.Name)
	default:
		e.Call("setAttribute", p.Name, p.Value)
	}
	d.applied[at] = p
}

// holdsFocus reports whether the focus is on something inside an element.
func holdsFocus(e js.Value) bool {
	focused := document.Get("activeElement")
	return !e.Equal(focused) && e.Call("contains", focused).Bool()
}

// edited forgets what a control held, since the user has changed it.
func (d *dom) edited(id string) {
	delete(d.applied, slot{id, ui.Value})
	delete(d.applied, slot{id, ui.Checked})
}
