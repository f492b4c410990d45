package ui

import (
	"fmt"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/batchscope/batchscope/app/catalog"
	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/app/settings"
	"github.com/batchscope/batchscope/app/words"
)

// entryList is the form's list of the entries in the race, with an editor of one entry's own settings.
type entryList struct {
	lab     *lab
	editing string // the entry's name, or ""
	refused refusal
}

// fixedSize stands for a fixed size in the menu, and for its number in the editor.
const fixedSize = "fixed"

// Render returns a row for every possible entry, so that none is replaced under the user's hand.
func (c *entryList) Render() g.Node {
	var rows g.Group
	for i := range catalog.MaxEntries {
		id, place := numbered("entry", i), strconv.Itoa(i)
		rows = append(rows, h.Li(h.ID(id),
			h.Span(h.ID(id+"-name"), h.Class("name")),
			button("edit-entry", place, h.ID(id+"-edit"), h.Class("quiet"), h.Aria("controls", "own"),
				icon("line", "M2 5h12M2 11h12M6 3v4M10 9v4")),
			button("remove-entry", place, h.ID(id+"-remove"), h.Class("quiet"), icon("line", "M4 4l8 8M12 4l-8 8"))))
	}
	return g.Group{h.Ul(h.ID("entries"), rows), c.renderEditor(), c.renderMenu()}
}

func (*entryList) renderMenu() g.Node {
	shelf := func(source catalog.Source) g.Node {
		return h.OptGroup(g.Attr("label", string(source)), g.Map(catalog.Rules, func(r *catalog.Rule) g.Node {
			return g.If(r.Source == source,
				h.Option(h.Value(r.Name), h.Title(r.Help), g.Text(catalog.Entry{Rule: r}.Title())))
		}))
	}
	return h.Select(h.ID("add-rule"), action("add-entry", ""), h.Aria("label", "Add a rule"),
		h.Option(h.Value(""), g.Text("Add a rule…")),
		h.Option(h.Value(fixedSize), g.Text("A fixed size")),
		g.Map([]catalog.Source{catalog.Paper, catalog.Ours, catalog.Literature, catalog.Yours}, shelf))
}

func (*entryList) renderEditor() g.Node {
	row := func(name, label string, kind settings.Kind) g.Node {
		common := g.Group{h.ID("own-" + name), action("own", name), h.Aria("describedby", "own-error")}
		control := textInput(common)
		if choice, isChoice := kind.(settings.Choice); isChoice {
			control = h.Select(common, h.Option(h.Value(""), g.Text("As the race")), options(choice))
		}
		return h.Div(h.ID("own-field-"+name), h.Class("field"), h.Label(h.For("own-"+name), g.Text(label)), control)
	}
	return h.FieldSet(h.ID("own"), h.TabIndex("-1"),
		h.Legend(h.ID("own-title")),
		h.P(h.ID("own-help"), h.Class("help")),
		row(fixedSize, "Samples in a step", nil),
		g.Map(catalog.Overridable, func(f *settings.Field) g.Node { return row(f.Name, f.Label, f.Kind) }),
		errorLine("own-error"))
}

func (c *entryList) actions() actions {
	return actions{"add-entry": c.add, "remove-entry": c.remove, "edit-entry": c.toggleEditor, "own": c.setOwn}
}

func (c *entryList) entries() catalog.Entries {
	return slices.Clone(catalog.EntriesKey.Of(c.lab.settings.Values))
}

func placeIn(entries catalog.Entries, name string) int {
	return slices.IndexFunc(entries, func(e catalog.Entry) bool { return e.Name() == name })
}

// add opens the editor for a fixed size, or for a second entry of a rule, which needs a setting of its own.
func (c *entryList) add(e Event) {
	if e.Value == "" {
		return
	}
	entries, name := c.entries(), e.Value
	rate := catalog.Rate.Of(c.lab.settings.Values)
	for size := 32; name == fixedSize || placeIn(entries, name) >= 0; size *= 2 {
		rate /= 2
		name = e.Value + "(rate=" + words.Exact(rate) + ")"
		if e.Value == fixedSize {
			name = strconv.Itoa(size)
		}
		c.editing = name
	}
	c.lab.edit(nil, settings.Pair{Key: catalog.EntriesKey.Name, Value: entries.String() + "," + name})
}

func (c *entryList) remove(e Event) {
	entries, at := c.entries(), index(e.Value)
	if at < len(entries) && len(entries) > 1 {
		c.lab.edit(nil, catalog.EntriesKey.To(slices.Delete(entries, at, at+1)))
		c.lab.host.Focus("add-rule")
	}
}

func (c *entryList) toggleEditor(e Event) {
	entries, at := c.entries(), index(e.Value)
	c.refused = refusal{}
	if at >= len(entries) || entries[at].Name() == c.editing {
		c.editing = ""
		return
	}
	c.editing = entries[at].Name()
	c.lab.host.Focus("own")
}

func (c *entryList) setOwn(e Event) {
	entries, refuse := c.entries(), c.refused.of("own-"+e.Key, e.Value)
	at := placeIn(entries, c.editing)
	if at < 0 {
		return
	}
	changed, err := withOwn(entries[at], e.Key, e.Value)
	if err == nil && changed.Name() != c.editing && placeIn(entries, changed.Name()) >= 0 {
		err = fmt.Errorf("“%s” is in the race already", changed.Label())
	}
	if err != nil {
		refuse(err)
		return
	}
	entries[at] = changed
	changes := []settings.Pair{catalog.EntriesKey.To(entries)}
	if c.lab.settings.Focus == at {
		changes = append(changes, catalog.Focus.To(changed.Name()))
	}
	c.lab.edit(refuse, changes...)
	c.editing = c.entries()[at].Name()
}

// withOwn returns an entry with one setting changed. An empty value is the race's.
func withOwn(e catalog.Entry, key, value string) (catalog.Entry, error) {
	if key == fixedSize {
		return e.Resized(value)
	}
	return e.With(settings.Pair{Key: key, Value: value})
}

func (c *entryList) patch(f *Frame) {
	entries := c.lab.settings.Entries
	for i := range catalog.MaxEntries {
		id := numbered("entry", i)
		f.visible(id, i < len(entries))
		if i >= len(entries) {
			continue
		}
		e := entries[i]
		key := g.If(e.Title() != e.Label(), h.Code(g.Text(e.Rule.Name)))
		f.region(id+"-name", g.Group{entryName(entries, i), key})
		f.set(id+"-name", "title", e.Rule.Help)
		f.set(id+"-edit", "aria-label", "Settings of "+e.Label())
		f.state(id+"-edit", "aria-expanded", e.Name() == c.editing)
		f.set(id+"-remove", "aria-label", "Remove "+e.Label())
		f.state(id+"-remove", "aria-disabled", len(entries) == 1)
	}
	f.set("add-rule", Value, "")
	f.visible("add-rule", len(entries) < catalog.MaxEntries)

	at := placeIn(c.entries(), c.editing)
	f.visible("own", at >= 0)
	if at >= 0 {
		c.patchEditor(f, entries[at])
	}
}

func (c *entryList) patchEditor(f *Frame, e experiment.Entry) {
	f.set("own-title", Text, e.Label())
	f.set("own-help", Text, e.Rule.Help+" An empty field follows the race.")
	f.visible("own-field-"+fixedSize, e.Rule.IsFixed())
	c.refused.patchInput(f, "own-"+fixedSize, e.Rule.Name)
	for _, field := range catalog.Overridable {
		own, isOwn := settings.Lookup(e.Own, field)
		f.visible("own-field-"+field.Name, isOwn || e.Heeds(field, e.Values))
		c.refused.patchInput(f, "own-"+field.Name, own)
		if _, isChoice := field.Kind.(settings.Choice); !isChoice {
			f.set("own-"+field.Name, "placeholder", e.Values.Text(field))
		}
	}
	f.set("own-error", Text, c.refused.message(c.refused.control))
}
