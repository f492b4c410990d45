package ui

import (
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/batchscope/batchscope/app/catalog"
	"github.com/batchscope/batchscope/app/charts"
	"github.com/batchscope/batchscope/app/settings"
)

// navigation is the masthead, the lab's views and the choice of the entry in detail.
type navigation struct{ lab *lab }

func (navigation) masthead() g.Node {
	return h.Header(h.ID("masthead"),
		h.H1(icon("logo", "M1 11h3v4H1zM6.5 7h3v8h-3zM12 1h3v14h-3z"), g.Text("Batchscope"),
			h.Span(g.Text(" How many samples does a gradient step need?"))),
		h.Nav(h.Aria("label", "Sections"),
			button("lab", "", h.ID("nav-lab"), g.Text("Lab")),
			h.A(h.ID("nav-lessons"), h.Href("#lesson="+catalog.Lessons[0].Name), g.Text("Lessons")),
			viewButton(catalog.ViewKey.To(catalog.MethodView), h.ID("nav-method"), g.Text("Method"))))
}

// viewBar has the lab's views, and the legend, whose entries pick the one in detail.
func (navigation) viewBar() g.Node {
	var chips g.Group
	for i := range catalog.MaxEntries {
		id := numbered("chip", i)
		chips = append(chips, button("focus", strconv.Itoa(i), h.ID(id), h.Span(h.ID(id+"-body"))))
	}
	tab := func(v labView) g.Node {
		label := catalog.ViewKey.Kind.(settings.Choice).Label(string(v.view))
		return viewButton(catalog.ViewKey.To(v.view), h.ID("view-"+string(v.view)), g.Text(label))
	}
	return h.Div(h.ID("viewbar"),
		h.Nav(h.ID("views"), h.Aria("label", "Views of the lab"), g.Map(labViews, tab)),
		h.Div(h.ID("chips"), h.Role("group"), h.Aria("label", "Rule shown in detail"),
			h.Span(h.Aria("hidden", "true"), g.Text("In detail")), chips),
		h.P(h.ID("intro")))
}

func (c navigation) actions() actions {
	return actions{"view": c.view, "focus": c.focus, "skip": func(Event) { c.lab.host.Focus("main") }}
}

func (c navigation) view(e Event) {
	changes := []settings.Pair{{Key: e.Key, Value: e.Value}}
	if e.Key == catalog.ModeKey.Name {
		changes = append(changes, c.lab.oneChart())
		c.lab.host.Focus("main")
	}
	s, err := c.lab.settings.Set(changes...)
	if err != nil {
		c.lab.refuse(nil, err)
		return
	}
	c.lab.show(s)
}

func (c navigation) focus(e Event) {
	if entries, at := c.lab.settings.Entries, index(e.Value); at < len(entries) {
		c.lab.view(catalog.Focus.To(entries[at].Name()))
	}
}

func (c navigation) patch(f *Frame) {
	l, s := c.lab, c.lab.settings
	for _, p := range s.Pick(catalog.ViewKey.Field, catalog.ModeKey.Field, catalog.LessonKey.Field) {
		f.set("", "data-"+p.Key, p.Value)
	}
	for _, p := range s.Pick(catalog.AxisKey.Field, catalog.MeasureKey.Field,
		catalog.ChartKey.Field, catalog.SweptKey.Field) {
		f.set("set-"+p.Key, Value, p.Value)
	}
	if l.watch != nil {
		c.patchAxes(f, l.scene())
	}
	for _, id := range allCards {
		f.visible(string(id), l.shows(id))
	}

	f.state("nav-lab", "aria-current", l.labView().view != "")
	f.state("nav-lessons", "aria-current", s.View == catalog.LessonsView)
	f.state("nav-method", "aria-current", s.View == catalog.MethodView)
	for _, v := range labViews {
		f.state("view-"+string(v.view), "aria-current", s.View == v.view)
	}
	f.set("intro", Text, l.labView().intro)

	for i := range catalog.MaxEntries {
		id := numbered("chip", i)
		f.visible(id, i < len(s.Entries))
		if i < len(s.Entries) {
			f.region(id+"-body", entryName(s.Entries, i))
			f.state(id, "aria-pressed", i == s.Focus)
			f.set(id, "title", s.Entries[i].Rule.Help)
		}
	}
}

// patchAxes offers epochs only where there are rows to pass over.
func (navigation) patchAxes(f *Frame, s charts.Scene) {
	axes := slices.DeleteFunc(slices.Clone(catalog.AxisKey.Kind.(settings.Choice)), func(o settings.Option) bool {
		return o.Means == catalog.ByEpochs && s.Solved.Epoch == 0
	})
	id := controlID(catalog.AxisKey.Field)
	f.region(id, options(axes))
	f.set(id, Value, string(s.View.Axis))
}
