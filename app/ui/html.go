package ui

import (
	"fmt"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/batchscope/batchscope/app/catalog"
	"github.com/batchscope/batchscope/app/charts"
	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/app/settings"
)

// card frames some content.
func card(id catalog.Card, title string, tools g.Node, body ...g.Node) g.Node {
	name := string(id)
	return h.Section(h.ID(name), h.Class("card"), h.TabIndex("-1"), h.Aria("labelledby", name+"-title"), hidden,
		h.Header(h.H2(h.ID(name+"-title"), g.Text(title)), tools), g.Group(body))
}

var hidden = g.Attr("hidden")

func action(name, key string) g.Node {
	return g.Group{h.Data("action", name), g.If(key != "", h.Data("key", key))}
}

func button(name, value string, children ...g.Node) g.Node {
	return h.Button(h.Type("button"), action(name, ""), g.If(value != "", h.Value(value)), g.Group(children))
}

// viewButton gives one of the page's own keys a value.
func viewButton(p settings.Pair, children ...g.Node) g.Node {
	return button("view", p.Value, h.Data("key", p.Key), g.Group(children))
}

// picker is a select for one of the page's own keys.
func picker(f *settings.Field) g.Node {
	return h.Select(h.ID(controlID(f)), action("view", f.Name), h.Aria("label", f.Label),
		options(f.Kind.(settings.Choice)))
}

func controlID(f *settings.Field) string { return "set-" + f.Name }

func options(choice settings.Choice) g.Node {
	return g.Map(choice, func(o settings.Option) g.Node { return h.Option(h.Value(o.Value), g.Text(o.Label)) })
}

// textInput is a field in which nothing is to be corrected or completed.
func textInput(attributes ...g.Node) g.Node {
	return h.Input(h.Type("text"), h.AutoComplete("off"), g.Attr("spellcheck", "false"), g.Attr("autocapitalize", "off"),
		g.Group(attributes))
}

func errorLine(id string) g.Node { return h.P(h.ID(id), h.Class("error"), h.Role("alert")) }

func paragraph(class, text string) g.Node {
	return g.If(text != "", h.P(g.If(class != "", h.Class(class)), g.Text(text)))
}

func columnHead(text string, more ...g.Node) g.Node {
	return h.Th(g.Attr("scope", "col"), g.Group(more), g.Text(text))
}

func rowHead(children ...g.Node) g.Node { return h.Th(g.Attr("scope", "row"), g.Group(children)) }

// scroller lets a wide table scroll, also by keyboard.
func scroller(label string, children ...g.Node) g.Node {
	return h.Div(h.Class("scroller"), h.Role("group"), h.Aria("label", label), h.TabIndex("0"), g.Group(children))
}

// icon draws a path in a box of 16 by 16.
func icon(class, path string) g.Node {
	return h.SVG(h.Class("icon "+class), g.Attr("viewBox", "0 0 16 16"),
		h.Aria("hidden", "true"), g.El("path", g.Attr("d", path)))
}

func menu(label g.Node, items ...g.Node) g.Node {
	return h.Details(h.Class("menu"), h.Summary(label), h.Div(items...))
}

// entryName is an entry's swatch and plain name.
func entryName(entries []experiment.Entry, entry int) g.Node {
	style := charts.StyleOf(entries, entry)
	class := "fixed-" + strconv.Itoa(style.Grey)
	if style.Rule != nil {
		class = "rule-" + style.Rule.Name
	}
	dash := g.If(style.Dash != nil, g.Attr("stroke-dasharray", strings.Trim(fmt.Sprint(style.Dash), "[]")))
	return g.Group{
		h.SVG(h.Class("swatch "+class), g.Attr("viewBox", "0 0 22 8"), h.Aria("hidden", "true"),
			g.El("path", g.Attr("d", "M0 4h22"), dash)),
		g.Text(entries[entry].Label()),
	}
}

// numbered returns the id of one of several like elements.
func numbered(prefix string, i int) string { return prefix + "-" + strconv.Itoa(i) }

// index reads the number in an event.
func index(s string) int {
	i, _ := strconv.Atoi(s)
	return max(i, 0)
}

// A refusal is a value that was typed into a control and not taken.
type refusal struct {
	control, typed string
	err            error
}

// of returns the refuser that records a refusal of what was typed. The last refusal is forgotten.
func (r *refusal) of(control, typed string) refuser {
	*r = refusal{}
	return func(err error) { *r = refusal{control, typed, err} }
}

// patchInput shows a control's value, or what was refused in it.
func (r *refusal) patchInput(f *Frame, control, value string) {
	if r.control == control {
		value = r.typed
	}
	f.set(control, Value, value)
	f.state(control, "aria-invalid", r.control == control)
}

// message returns why a control's value was refused, or "" if it was not.
func (r *refusal) message(control string) string {
	if r.err == nil || r.control != control {
		return ""
	}
	return r.err.Error() + "."
}
