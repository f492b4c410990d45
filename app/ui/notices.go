package ui

import (
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"
)

// A notice is a message above the page's content.
type notice struct {
	Text  string
	Quote string // something of the user's, to copy or correct
}

// notices is the page's messages.
type notices struct {
	host Host

	fault    notice   // about the last thing tried; the next experiment clears it
	warnings []notice // stay until they are dismissed
	toasts   int      // counts the copies, since each is announced and fades by itself
	spoken   string   // for screen readers
}

// Render returns the messages' places, with those that the loader fills when the program cannot.
func (*notices) Render() g.Node {
	return g.Group{
		h.NoScript(paragraph("notice", "Batchscope needs JavaScript and WebAssembly. Switch them on for this page.")),
		h.Div(h.ID("fatal"), h.Class("notice"), h.Role("alert"), hidden,
			h.P(h.ID("fatal-text")),
			h.Button(h.ID("restart"), h.Type("button"), h.Class("primary"), g.Text("Restart")),
			h.Button(h.ID("afresh"), h.Type("button"), g.Text("Restart without this link"))),
		h.Div(h.ID("update"), h.Class("notice calm"), h.Role("status"), hidden,
			paragraph("", "A newer Batchscope is ready. It opens when you reload."),
			h.Button(h.ID("reload"), h.Type("button"), g.Text("Reload"))),
		h.Div(h.ID("notice"), h.Role("alert"), h.Div(h.ID("messages")), h.Div(h.ID("toast"))),
		h.Div(h.ID("spoken"), h.Class("unseen"), h.Role("status")),
	}
}

func (c *notices) warn(n notice) {
	if !slices.Contains(c.warnings, n) {
		c.warnings = append(c.warnings, n)
	}
}

func (c *notices) actions() actions {
	return actions{
		"dismiss": func(Event) {
			c.fault, c.warnings = notice{}, nil
			c.host.Focus("main")
		},
		"copied": func(Event) { c.toasts++ },
		"uncopied": func(e Event) {
			c.fault = notice{Text: "The browser did not allow copying. Select this and copy it:", Quote: e.Value}
		},
		"unkept": func(Event) {
			c.warn(notice{Text: "The browser could not store the file, so you will need to open it again after a reload."})
		},
	}
}

func (c *notices) patch(f *Frame) {
	var texts g.Group
	for _, n := range append(slices.Clip(c.warnings), c.fault) {
		if n.Text != "" {
			texts = append(texts, paragraph("", n.Text), g.If(n.Quote != "", h.Code(g.Text(n.Quote))))
		}
	}
	f.region("toast", g.If(c.toasts > 0,
		h.Div(h.Class("toast"), h.Data("count", strconv.Itoa(c.toasts)), g.Text("Copied to the clipboard."))))
	f.region("messages",
		g.If(texts != nil, h.Div(h.Class("notice"), h.Div(texts), button("dismiss", "", g.Text("Dismiss")))))
	f.set("spoken", Text, c.spoken)
}
