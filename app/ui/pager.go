package ui

import (
	"fmt"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"
)

// A pager shows some things a page at a time.
type pager struct {
	id, things string
	size, page int
}

// Render returns its buttons.
func (p *pager) Render() g.Node {
	id := "page-" + p.id
	return h.Div(h.ID(id), h.Class("tools"),
		button(id, "", h.ID(id+"-back"), g.Text("Earlier "+p.things)),
		h.Span(h.ID(id+"-place")),
		button(id, "", h.ID(id+"-on"), g.Text("Later "+p.things)))
}

func (p *pager) turn(e Event) { p.page = index(e.Value) }

// patch returns the range of the things on the page.
func (p *pager) patch(f *Frame, count int) (from, to int) {
	id, last := "page-"+p.id, max(count-1, 0)/p.size
	p.page = min(p.page, last)
	f.visible(id, last > 0)
	f.set(id+"-back", Value, strconv.Itoa(max(p.page-1, 0)))
	f.set(id+"-on", Value, strconv.Itoa(min(p.page+1, last)))
	f.set(id+"-place", Text, fmt.Sprintf("%d of %d", p.page+1, last+1))
	return p.page * p.size, min((p.page+1)*p.size, count)
}
