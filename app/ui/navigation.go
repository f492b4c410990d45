package ui

import (
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/batchscope/batchscope/app/charts"
	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/app/plot"
)

var labViews = []experiment.Option{
	{Value: "race", Label: "Race"}, {Value: "anatomy", Label: "Anatomy"}, {Value: "promise", Label: "Promise"},
	{Value: "sweep", Label: "Sweep"}, {Value: "data", Label: "Your data"},
}

var intros = map[string]string{
	"race":    "Each line is one run of stochastic gradient descent. Coloured rules choose their own sample size N as they go. Grey ones keep it fixed.",
	"anatomy": "One step from the inside. Press Step to walk through it, and drag N or α to see what would have happened.",
	"promise": "The rules promise to go downhill with probability 1 − α. We know the true gradient, so we can check.",
	"sweep":   "One race is an anecdote. Vary a setting, repeat each run, and see where a rule wins and where it does not.",
	"data":    "A demand history becomes a newsvendor, and a price history an options portfolio. Your file never leaves this browser.",
}

func masthead() g.Node {
	return h.Header(h.ID("masthead"),
		h.H1(icon("logo", "M1 11h3v4H1zM6.5 7h3v8h-3zM12 1h3v14h-3z"), g.Text("Batchscope"), h.Span(g.Text(" How many samples does a gradient step need?"))),
		h.Nav(h.Aria("label", "Sections"),
			button("lab", "", h.ID("nav-lab"), h.Aria("current", "true"), g.Text("Lab")),
			h.A(h.ID("nav-lessons"), h.Href("#lesson="+experiment.LessonPresets[0].Key), g.Text("Lessons")),
			button("set", "method", h.ID("nav-method"), h.Data("key", "view"), g.Text("Method"))))
}

// viewBar has the lab's views, and the legend, whose entries pick the rule in detail.
func viewBar() g.Node {
	var chips g.Group
	for i := range experiment.MaxRules {
		id := "chip-" + strconv.Itoa(i)
		chips = append(chips, button("focus", strconv.Itoa(i), h.ID(id), g.Attr("hidden"), h.Span(h.ID(id+"-body"))))
	}
	return h.Div(h.ID("viewbar"),
		h.Nav(h.ID("views"), h.Aria("label", "Views of the lab"), g.Map(labViews, func(v experiment.Option) g.Node {
			return button("set", v.Value, h.ID("view-"+v.Value), h.Data("key", "view"), h.Aria("current", strconv.FormatBool(v.Value == "race")), g.Text(v.Label))
		})),
		h.Div(h.ID("chips"), h.Role("group"), h.Aria("label", "Rule shown in detail"), h.Span(h.Aria("hidden", "true"), g.Text("In detail")), chips),
		h.P(h.ID("intro"), g.Text(intros["race"])))
}

// ruleName is a rule's swatch and name.
type ruleName struct {
	rule  string
	rules []string
}

func (c ruleName) Render() g.Node {
	at, fixed := charts.Style(c.rule, c.rules)
	class, dash := "rule-"+strconv.Itoa(at), []string{}
	if fixed {
		class = "fixed-" + strconv.Itoa(at%2)
		for _, d := range plot.Dashes[at] {
			dash = append(dash, short(d))
		}
	}
	return g.Group{
		h.SVG(h.Class("swatch "+class), g.Attr("viewBox", "0 0 22 8"), h.Aria("hidden", "true"),
			g.El("path", g.Attr("d", "M0 4h22"), g.If(fixed, g.Attr("stroke-dasharray", strings.Join(dash, " "))))),
		g.Text(experiment.RuleTitle(c.rule)),
	}
}

func (a *App) patchNavigation(f *Frame) {
	s := a.settings
	f.state("nav-lab", "aria-current", !s.Meets("view=lessons|method"))
	f.state("nav-lessons", "aria-current", s.Meets("view=lessons"))
	f.state("nav-method", "aria-current", s.Meets("view=method"))
	for _, v := range labViews {
		f.state("view-"+v.Value, "aria-current", s.Get("view") == v.Value)
	}
	f.set("intro", Text, intros[s.Get("view")])
	rules := s.Rules()
	focus := max(slices.Index(rules, s.Get("focus")), 0)
	for _, fig := range figures {
		if slices.Contains(ofOneRule, fig.id) {
			f.set(fig.id+"-title", Text, fig.title+": "+experiment.RuleTitle(rules[focus]))
		}
	}
	for i := range experiment.MaxRules {
		id := "chip-" + strconv.Itoa(i)
		if f.flag(id, "hidden", i >= len(rules)); i < len(rules) {
			f.region(id+"-body", ruleName{rules[i], rules})
			f.state(id, "aria-pressed", i == focus)
			f.set(id, "title", experiment.RuleLabel(rules[i]))
		}
	}
}
