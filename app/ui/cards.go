package ui

import (
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"
)

// allCards lists the page's cards in the order of the document.
var allCards = strings.Fields("map cloud formula bell1 bell2 objective size heat bars descent clamps coordinates promise sweep answer score solution upload preview")

// viewCards says which cards each view shows, and lessonCards each lesson.
var (
	viewCards = map[string]string{
		"race": "objective size heat bars score answer solution", "anatomy": "map cloud formula bell1 bell2",
		"promise": "descent clamps coordinates promise", "sweep": "sweep", "data": "upload preview",
	}
	lessonCards = map[string]string{
		"noise": "map cloud score", "batches": "objective score", "per-dimension": "size heat score", "single": "objective size score",
		"overhead": "objective score", "paper": "objective size score", "failure": "size descent score", "mending": "objective size score",
	}
)

// cards returns the ids of the cards on show.
func (a *App) cards() []string {
	s := a.settings
	switch {
	case !s.Meets("mode=lab"):
		return []string{s.Get("chart")}
	case s.Meets("view=lessons"):
		return strings.Fields(lessonCards[s.Get("lesson")])
	}
	return slices.DeleteFunc(strings.Fields(viewCards[s.Get("view")]), func(id string) bool {
		return id == "answer" && (a.race == nil || a.race.History == nil)
	})
}

func (a *App) shows(card string) bool { return slices.Contains(a.cards(), card) }

// card frames some content. Those of the race are visible before the program arrives.
func card(id, title string, tools g.Node, body ...g.Node) g.Node {
	return h.Section(h.ID(id), h.Class("card"), h.TabIndex("-1"), h.Aria("labelledby", id+"-title"),
		g.If(!strings.Contains(" "+viewCards["race"], " "+id) || id == "answer", g.Attr("hidden")),
		h.Header(h.H2(h.ID(id+"-title"), g.Text(title)), tools), g.Group(body))
}

func action(name string, more ...g.Node) g.Node {
	return g.Group{h.Data("action", name), g.Group(more)}
}

func button(name, value string, children ...g.Node) g.Node {
	return h.Button(h.Type("button"), action(name), g.If(value != "", h.Value(value)), g.Group(children))
}

// scroller lets a wide table scroll, also by keyboard.
func scroller(label string, children ...g.Node) g.Node {
	return h.Div(h.Class("scroller"), h.Role("group"), h.Aria("label", label), h.TabIndex("0"), g.Group(children))
}

// icon draws a path in a box of 16 by 16.
func icon(class, path string) g.Node {
	return h.SVG(h.Class("icon "+class), g.Attr("viewBox", "0 0 16 16"), h.Aria("hidden", "true"), g.El("path", g.Attr("d", path)))
}

const saveIcon = "M8 2v8M4.5 7 8 10.5 11.5 7M3 13.5h10"

func menu(label g.Node, items ...g.Node) g.Node {
	return h.Details(h.Class("menu"), h.Summary(label), h.Div(items...))
}
