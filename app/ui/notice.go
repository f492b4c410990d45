package ui

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"
)

// A notice is the message above the page's content.
type notice struct {
	Text  string
	Quote string // something of the user's, to copy or correct
	Calm  bool   // it is no fault, and fades by itself
	Count int    // tells one calm notice from the next
}

func (n notice) Render() g.Node {
	switch {
	case n.Text == "":
		return nil
	case n.Calm:
		return h.Div(h.Class("toast"), h.Data("count", short(float64(n.Count))), g.Text(n.Text))
	}
	return h.Div(h.Class("notice"), h.Div(h.P(g.Text(n.Text)), g.If(n.Quote != "", h.Code(g.Text(n.Quote)))), button("dismiss", "", g.Text("Dismiss")))
}
