package ui

import (
	"fmt"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/batchscope/batchscope/app/catalog"
	"github.com/batchscope/batchscope/app/settings"
	"github.com/batchscope/batchscope/app/words"
)

// form is the settings panel. Its state is the one value that was refused.
type form struct {
	lab     *lab
	refused refusal
}

// formGroups are the form's parts. Only the first two are open at first.
var formGroups = []settings.Group{settings.Problem, settings.Rules, settings.Stepper, settings.Race}

// placeOf returns a setting's group in the form, if it has one, and whether it is folded away there.
func placeOf(s settings.Setting) (group settings.Group, folded bool) {
	_, isTyped := s.Kind.(catalog.Typed)
	switch {
	case s.Field == catalog.Workers.Field:
		return settings.Race, true
	case s.Hidden || isTyped || s.Group == settings.Page:
		return "", false
	}
	return s.Group, s.Rare || s.Field == catalog.EntriesKey.Field
}

// Render returns every field. entries stands at the top of the rules.
func (*form) Render(entries g.Node) g.Node {
	var groups g.Group
	for i, name := range formGroups {
		var common, rare g.Group
		for _, s := range catalog.Schema {
			if group, folded := placeOf(s); group == name && folded {
				rare = append(rare, renderField(s.Field))
			} else if group == name {
				common = append(common, renderField(s.Field))
			}
		}
		more := h.Summary(g.Text("More"), h.Span(h.Class("unseen"), g.Text(" settings: "+string(name))))
		groups = append(groups, h.Details(h.ID("group-"+string(name)), h.Class("group"), g.If(i < 2, g.Attr("open")),
			h.Summary(h.H2(g.Text(string(name))), h.Span(h.ID("gist-"+string(name)), h.Class("gist"))),
			g.If(name == settings.Rules, entries),
			common,
			h.Details(h.ID("more-"+string(name)), h.Class("more"), more, rare)))
	}
	return h.Aside(h.ID("settings"), h.Aria("label", "Settings"), groups)
}

func renderField(f *settings.Field) g.Node {
	id := controlID(f)
	common := g.Group{h.ID(id), h.Name(f.Name), h.Aria("describedby", id+"-error "+id+"-help"), action("set", f.Name)}
	class, control := "field wide", textInput(common)
	switch kind := f.Kind.(type) {
	case settings.Choice:
		control = h.Select(common, options(kind))
	case settings.Real, settings.Whole, settings.Count:
		class = "field"
	}
	return h.Div(h.ID("field-"+f.Name), h.Class(class),
		h.Label(h.ID(id+"-label"), h.For(id)), control, errorLine(id+"-error"), h.P(h.ID(id+"-help"), h.Class("help")))
}

func (c *form) actions() actions { return actions{"set": c.set} }

func (c *form) set(e Event) {
	var changes []settings.Pair
	if e.Key == catalog.ProblemKey.Name {
		changes = switchTo(e.Value)
	}
	c.lab.edit(c.refused.of("set-"+e.Key, e.Value), append(changes, settings.Pair{Key: e.Key, Value: e.Value})...)
}

// switchTo returns what else changes with the problem: the file goes, and the method suits the new one.
func switchTo(name string) []settings.Pair {
	_, problem, err := catalog.ProblemKey.Read(name)
	if err != nil {
		return nil
	}
	return append(catalog.ForgetFile(), settings.Split(problem.(*catalog.Problem).Suits)...)
}

func (c *form) leave() { c.refused = refusal{} }

func (c *form) patch(f *Frame) {
	v, hasMore := c.lab.settings.Values, map[settings.Group]bool{}
	for _, s := range catalog.Schema {
		group, folded := placeOf(s)
		if group == "" {
			continue
		}
		applies := s.When.Holds(v)
		hasMore[group] = hasMore[group] || folded && applies
		f.visible("field-"+s.Name, applies)
		if applies {
			c.patchField(f, s.In(v), v.Text(s.Field))
		}
	}
	for _, group := range formGroups {
		f.visible("more-"+string(group), hasMore[group])
	}
	f.set("gist-Stepper", Text, catalog.StepperKey.Of(v).Label+" at "+v.Text(catalog.Rate.Field))
	f.set("gist-Race", Text, raceGist(v))
}

func raceGist(v settings.Values) string {
	gist := "budget " + words.Short(catalog.Budget.Of(v))
	if runs := catalog.Replications.Of(v); runs > 1 {
		return fmt.Sprintf("%s, %d runs", gist, runs)
	}
	return gist + ", one run"
}

func (c *form) patchField(f *Frame, field *settings.Field, value string) {
	id := controlID(field)
	f.set(id+"-label", Text, field.Label)
	f.set(id+"-help", Text, field.Help)
	f.set(id+"-error", Text, c.refused.message(id))
	if _, isChoice := field.Kind.(settings.Choice); isChoice {
		f.set(id, Value, value)
	} else {
		c.refused.patchInput(f, id, value)
	}
}
