package ui

import (
	"errors"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/batchscope/batchscope/app/catalog"
	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/app/settings"
	"github.com/batchscope/batchscope/app/words"
)

// preview shows how the open file is read, and lets the user correct that.
// It holds its controls from the start, so that none is replaced under the user's hand.
type preview struct {
	files   *Files
	columns pager
	series  seriesList
}

func newPreview(files *Files) *preview {
	return &preview{
		files:   files,
		columns: pager{id: "roles", things: "columns", size: 8},
		series:  seriesList{files: files, pager: pager{id: "series", things: "series", size: 20}},
	}
}

const previewRows = 4

// pickFields are the keys that a reader may offer a choice of.
func pickFields() (fields []*settings.Field) {
	for _, p := range catalog.ForgetFile() {
		setting, _ := catalog.Schema.Find(p.Key)
		fields = append(fields, setting.Field)
	}
	return fields
}

// Render returns its card.
func (c *preview) Render() g.Node {
	var kinds settings.Choice
	for _, p := range catalog.Problems {
		if p.File != nil {
			kinds = append(kinds, settings.Option{Value: p.Name, Label: p.File.Label})
		}
	}
	choice := func(name, label, does string, options g.Node) g.Node {
		return h.Label(h.ID("pick-"+name), g.Text(label), h.Select(h.ID("data-"+name), action(does, name), options))
	}
	return card(catalog.PreviewCard, "What was understood",
		button("race-on-data", "", h.ID("data-run"), h.Class("primary"), g.Text("Race on this data")),
		h.Div(h.ID("preview-body"), h.Role("status")),
		h.Div(h.ID("data-choices"), h.Class("choices"),
			choice("problem", "The file holds", "kind", options(kinds)),
			g.Map(pickFields(), func(f *settings.Field) g.Node { return choice(f.Name, f.Label, "pick", nil) })),
		h.Div(h.Class("plan"), c.renderSheet(), c.series.Render()))
}

func (c *preview) renderSheet() g.Node {
	var heads g.Group
	for i := range c.columns.size {
		id := numbered("role", i)
		heads = append(heads, h.Th(h.ID(id+"-head"), g.Attr("scope", "col"),
			h.Select(h.ID(id), action("role", "")), h.Span(h.ID(id+"-name"))))
	}
	return h.Div(h.ID("sheet"), h.H3(g.Text("The file's first rows")),
		scroller("The file's first rows", h.Table(h.THead(h.Tr(heads)), h.TBody(h.ID("sheet-rows")))),
		c.columns.Render())
}

func (c *preview) actions() actions {
	all := actions{
		"race-on-data": c.race, "kind": c.setKind, "pick": c.pick, "role": c.setRole, "reply": c.reply,
		"series": c.series.edit, "page-roles": c.columns.turn, "page-series": c.series.turn,
	}
	for name, do := range all {
		all[name] = func(e Event) {
			if c.files.draft.File != nil {
				do(e)
			}
		}
	}
	return all
}

func (c *preview) race(Event) {
	l, d := c.files.lab, c.files.draft
	l.calm = false
	l.host.Focus("main")
	d.Settings = d.Viewed(append(l.viewing(), catalog.ViewKey.To(catalog.RaceView), catalog.Paused.To(false))...)
	c.files.use(d)
}

// setKind reads the file afresh for another problem.
func (c *preview) setKind(e Event) {
	d := c.files.draft
	c.files.kindChosen = true
	kept := append(d.File.Pairs(), d.Pick(catalog.Encoding.Field, catalog.Decimal.Field)...)
	c.files.redraft(slices.Concat(catalog.ForgetFile(), kept,
		[]settings.Pair{{Key: catalog.ProblemKey.Name, Value: e.Value}})...)
}

func (c *preview) pick(e Event) {
	var changes []settings.Pair
	for _, p := range c.picks() {
		if p.Field.Name == e.Key {
			changes = p.Resets
		}
	}
	c.change(append(slices.Clip(changes), settings.Pair{Key: e.Key, Value: e.Value}))
}

// change lets what the numbers are decide the problem.
func (c *preview) change(changes []settings.Pair) {
	if _, found := settings.Lookup(changes, catalog.Numbers.Field); found {
		c.files.kindChosen = false
	}
	c.files.redraft(changes...)
}

func (c *preview) setRole(e Event) {
	if d, column := c.files.draft, index(e.Key); column < len(d.Data.Roles) {
		c.change(d.Problem.File.Assign(d.Values, d.Data, column, e.Value))
	}
}

func (c *preview) reply(e Event) {
	question, asks := errors.AsType[*catalog.Question](c.files.draft.Err)
	if asks && index(e.Value) < len(question.Answers) {
		c.change(question.Answers[index(e.Value)].Changes)
		c.files.lab.host.Focus("preview")
	}
}

func (c *preview) picks() []catalog.Pick {
	d := c.files.draft
	mark := catalog.Pick{Field: catalog.Decimal.Field, Options: catalog.Decimal.Kind.(settings.Choice),
		Chosen: d.Text(catalog.Decimal.Field)}
	return append(slices.Clip(d.Data.Picks), mark)
}

func (c *preview) patch(f *Frame) {
	if !c.files.lab.shows(catalog.PreviewCard) {
		return
	}
	d := c.files.draft
	isOpen := d.File != nil
	f.region("preview-body", c.summary())
	f.visible("data-run", isOpen && d.Err == nil)
	f.visible("data-choices", isOpen)
	f.visible("sheet", isOpen && d.Data.Roles != nil)
	c.series.patch(f)
	if !isOpen {
		return
	}
	f.set("data-problem", Value, d.Problem.Name)
	picks := c.picks()
	for _, field := range pickFields() {
		at := slices.IndexFunc(picks, func(p catalog.Pick) bool { return p.Field == field })
		f.visible("pick-"+field.Name, at >= 0)
		if at >= 0 {
			f.region("data-"+field.Name, options(picks[at].Options))
			f.set("data-"+field.Name, Value, picks[at].Chosen)
		}
	}
	if d.Data.Roles != nil {
		c.patchSheet(f, d)
	}
}

// summary says what the file was taken for, asks what is left open, or says what is wrong.
func (c *preview) summary() g.Node {
	d := c.files.draft
	if d.File == nil {
		return paragraph("help", "No file is open. How it is read, and the series that result, will show here.")
	}
	name := h.B(g.Text(d.File.Name))
	if question, asks := errors.AsType[*catalog.Question](d.Err); asks {
		var replies g.Group
		for i, a := range question.Answers {
			replies = append(replies, button("reply", strconv.Itoa(i), g.Text(words.Clip(a.Label))))
		}
		return h.Div(h.Class("question"), h.P(name, g.Text(" needs your choice. "+words.Capital(question.Text)+":")),
			h.Div(h.Class("tools"), replies))
	}
	if d.Err != nil {
		return h.P(h.Class("error"), name, g.Text(" cannot be used yet: "+d.Err.Error()+"."))
	}
	notes := slices.Clip(d.Data.Notes)
	if c.files.suggested != "" {
		notes = append(notes, c.files.suggested+" were set to suit the size of these numbers.")
	}
	return g.Group{
		h.P(name, g.Textf(": %d of %s and %s rows are used.", d.Data.Columns, c.offered(), words.Count(d.Data.Rows))),
		g.If(notes != nil, h.Ul(h.Class("help"), g.Map(notes, func(note string) g.Node { return h.Li(g.Text(note)) }))),
	}
}

// offered counts the series that the file gives, or else its columns.
func (c *preview) offered() string {
	if series := c.series.all(); series != nil {
		return words.Count(len(series)) + " series"
	}
	return words.Count(len(c.files.draft.Data.Roles)) + " columns"
}

func (c *preview) patchSheet(f *Frame, d experiment.Draft) {
	sheet := d.Data.Sheet
	names := sheet.Columns()
	from, to := c.columns.patch(f, len(names))
	for i := range c.columns.size {
		id, column := numbered("role", i), from+i
		f.visible(id+"-head", column < to)
		if column >= to {
			continue
		}
		f.set(id+"-name", Text, words.Clip(names[column]))
		f.set(id+"-head", "data-role", d.Data.Roles[column])
		f.set(id, "data-key", strconv.Itoa(column))
		f.set(id, "aria-label", "Role of "+words.Clip(names[column]))
		f.region(id, options(d.Problem.File.Roles))
		f.set(id, Value, d.Data.Roles[column])
	}
	var rows g.Group
	for row := range min(sheet.Rows(), previewRows) {
		var cells g.Group
		for column := from; column < to; column++ {
			cells = append(cells, h.Td(h.Data("role", d.Data.Roles[column]), g.Text(words.Clip(sheet.Cell(row, column)))))
		}
		rows = append(rows, h.Tr(cells))
	}
	f.region("sheet-rows", rows)
}
