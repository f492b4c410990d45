package ui

import (
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/batchscope/batchscope/app/experiment"
)

// form is the settings panel. Its state is the one value that was refused.
type form struct {
	field, typed string
	err          error
}

func (c *form) clear(field string) {
	if c.field == field {
		*c = form{}
	}
}

func inForm(f experiment.Field) bool { return !f.Hidden && f.Group != experiment.PageGroup }

// Render returns every field, with the opening experiment's values.
func (c *form) Render() g.Node {
	s := experiment.Must("preset=" + experiment.Opening)
	var groups g.Group
	for _, name := range []string{experiment.ProblemGroup, experiment.RulesGroup, experiment.StepperGroup, experiment.RaceGroup} {
		var common, rare g.Group
		for _, f := range experiment.Fields {
			if f.Group == name && inForm(f) && f.Rare {
				rare = append(rare, renderField(f.In(s), s))
			} else if f.Group == name && inForm(f) {
				common = append(common, renderField(f.In(s), s))
			}
		}
		groups = append(groups, h.Details(h.Class("group"), g.Attr("open"), h.Summary(h.H2(g.Text(name))), common,
			h.Details(h.ID("more-"+name), h.Class("more"), h.Summary(g.Text("More"), h.Span(h.Class("unseen"), g.Text(" settings: "+name))), rare)))
	}
	return h.Aside(h.ID("settings"), h.Aria("label", "Settings"), groups)
}

func renderField(f experiment.Field, s experiment.Settings) g.Node {
	id := "set-" + f.Key
	common := g.Group{h.ID(id), h.Name(f.Key), h.Aria("describedby", id+"-error "+id+"-help")}
	text := g.Group{common, h.Type("text"), h.AutoComplete("off"), g.Attr("spellcheck", "false"), g.Attr("autocapitalize", "off")}
	var before, control g.Node
	switch f.Kind {
	case experiment.Choice:
		control = h.Select(common, action("set", h.Data("key", f.Key)), options(f.Choices, s.Get(f.Key)))
	case experiment.RuleList:
		f.Label, f.Help = "Fixed sizes", "Batches that never change, such as 8, 32, 256."
		before, control = ruleBoxes(s), h.Input(text, action("rule"), h.Value(fixedSizes(s)))
	default:
		control = h.Input(text, action("set", h.Data("key", f.Key)), h.Value(s.Get(f.Key)))
	}
	return g.Group{before, h.Div(h.ID("field-"+f.Key), h.Class("field"), g.If(!s.Meets(f.When), g.Attr("hidden")),
		h.Label(h.ID(id+"-label"), h.For(id), g.Text(f.Label)), control,
		h.P(h.ID(id+"-error"), h.Class("error"), h.Role("alert")), h.P(h.ID(id+"-help"), h.Class("help"), g.Text(f.Help)))}
}

func options(choices []experiment.Option, chosen string) g.Node {
	return g.Map(choices, func(o experiment.Option) g.Node {
		return h.Option(h.Value(o.Value), g.If(o.Value == chosen, h.Selected()), g.Text(o.Label))
	})
}

// picker is a select for one of the page's own keys.
func picker(key string) g.Node {
	f, _ := experiment.FieldOf(key)
	return h.Select(h.ID("set-"+key), action("set", h.Data("key", key)), h.Aria("label", f.Label), options(f.Choices, f.Default))
}

var sources = []experiment.Option{{Value: "paper", Label: "From the paper"}, {Value: "cited", Label: "Cited by the paper"}, {Value: "ours", Label: "Our own"}}

func ruleBoxes(s experiment.Settings) g.Node {
	return g.Map(sources, func(source experiment.Option) g.Node {
		var boxes g.Group
		for i, r := range experiment.Rules {
			if r.Source == source.Value {
				boxes = append(boxes, h.Label(h.Class("tick rule-"+strconv.Itoa(i)),
					h.Input(h.ID("rule-"+r.Name), h.Type("checkbox"), action("rule", h.Data("key", r.Name)), g.If(s.Meets("rules="+r.Name), h.Checked())),
					h.B(g.Text(r.Name)), h.Span(g.Text(r.Label))))
			}
		}
		return h.FieldSet(h.Legend(g.Text(source.Label)), boxes)
	})
}

func fixedSizes(s experiment.Settings) string {
	return strings.Join(slices.DeleteFunc(s.Rules(), func(r string) bool { return !experiment.IsFixed(r) }), ", ")
}

func (c *form) patch(f *Frame, s experiment.Settings) {
	folded := map[string]bool{}
	for _, field := range experiment.Fields {
		if !inForm(field) {
			continue
		}
		id, value, message, applies := "set-"+field.Key, s.Get(field.Key), "", s.Meets(field.When)
		if field.Kind == experiment.RuleList {
			value = fixedSizes(s)
		} else {
			f.set(id+"-label", Text, field.In(s).Label)
		}
		if c.field == field.Key {
			if message = c.err.Error() + "."; field.Kind != experiment.Choice {
				value = c.typed
			}
		}
		folded[field.Group] = folded[field.Group] || field.Rare && applies
		f.flag("field-"+field.Key, "hidden", !applies)
		f.set(id, Value, value)
		f.state(id, "aria-invalid", message != "")
		f.set(id+"-error", Text, message)
	}
	for group, some := range folded {
		f.flag("more-"+group, "hidden", !some)
	}
	for _, r := range experiment.Rules {
		f.flag("rule-"+r.Name, Checked, s.Meets("rules="+r.Name))
	}
}
