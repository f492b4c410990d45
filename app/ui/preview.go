package ui

import (
	"math"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/batchscope/batchscope/app/experiment"
)

func uploadCard() g.Node {
	example := func(kind, label string) g.Node {
		return h.Div(h.Class("example"), button("example", kind, h.ID("example-"+kind), g.Text(label)),
			button("example", kind, h.Class("link"), h.Data("key", "download"), g.Text("Download"), h.Span(h.Class("unseen"), g.Text(" "+label))))
	}
	return card("upload", "Open a file", nil,
		h.Div(h.Class("drop"), h.Label(h.For("file"), g.Text("Choose a table or saved results, or drop the file anywhere")), h.Input(h.ID("file"), h.Type("file"))),
		h.P(h.Class("help"), g.Text("CSV or tab-separated text of up to 20 MB: a column for each item, or rows of date, name and value, or one stock's daily quotes. A results file (JSON) opens with its data.")),
		h.Label(h.For("pasted"), g.Text("Or paste cells from a spreadsheet")),
		h.Textarea(h.ID("pasted"), h.Rows("4"), g.Attr("spellcheck", "false"), h.Placeholder("date,bread,milk\n2026-03-02,31,18")),
		h.Button(h.ID("read-pasted"), h.Type("button"), g.Text("Read this table")),
		h.H3(g.Text("Or try simulated data")), example("demand", "Simulated demand"), example("prices", "Simulated prices"))
}

// columnsPerPage is how many of a file's columns the preview lists at once.
const columnsPerPage = 25

// previewCard holds its controls from the start, so that none is replaced under the user's hand.
func previewCard() g.Node {
	kinds := []experiment.Option{{Value: "newsvendor", Label: "Demand: a newsvendor"}, {Value: "options", Label: "Prices: an options portfolio"}}
	decimal, _ := experiment.FieldOf("decimal")
	choice := func(key, label string, choices []experiment.Option) g.Node {
		return h.Label(g.Text(label), h.Select(h.ID("data-"+key), action("data", h.Data("key", key)), options(choices, "")))
	}
	var rows g.Group
	for i := range columnsPerPage {
		id := "column-" + strconv.Itoa(i)
		money := func(what string) g.Node {
			return h.Td(h.Class("money"), h.Input(h.ID(id+"-"+what), h.Type("text"), g.Attr("inputmode", "decimal"), action("column"), h.Aria("describedby", "column-error")))
		}
		rows = append(rows, h.Tr(h.ID(id), h.Th(g.Attr("scope", "row"), h.Label(h.Class("tick"), h.Input(h.ID(id+"-use"), h.Type("checkbox"), action("column")), h.Span(h.ID(id+"-name")))),
			h.Td(h.ID(id+"-values"), h.Class("values")), money("price"), money("cost")))
	}
	head := func(class, text string) g.Node { return h.Th(g.Attr("scope", "col"), h.Class(class), g.Text(text)) }
	return card("preview", "What was understood", button("data", "", h.ID("data-run"), h.Data("key", "run"), h.Class("primary"), g.Attr("hidden"), g.Text("Race on this data")),
		h.Div(h.ID("preview-body"), h.Role("status")),
		h.Div(h.ID("data-choices"), h.Class("choices"), choice("problem", "The numbers are", kinds), choice("decimal", decimal.Label, decimal.Choices)),
		h.P(h.ID("column-error"), h.Class("error"), h.Role("alert")),
		h.Div(h.ID("columns"), scroller("Columns of the file", h.Table(
			h.THead(h.Tr(head("", "Use column"), head("values", "Values, oldest to newest"), head("money", "Price"), head("money", "Cost"))), h.TBody(rows)))),
		h.Div(h.ID("pages"), h.Class("tools"), button("page", "", h.ID("page-back"), g.Text("Earlier columns")), h.Span(h.ID("page-place")), button("page", "", h.ID("page-on"), g.Text("Later columns"))))
}

// Render says what the file was taken for, or what is wrong with it.
func (f *files) Render() g.Node {
	switch {
	case f.data == nil:
		return h.P(h.Class("help"), g.Text("No file is open. Its columns, the rows used and the rows left out will show here."))
	case f.err != nil:
		return h.P(h.Class("error"), h.B(g.Text(f.data.Name)), g.Text(" cannot be used yet: "+f.err.Error()+"."))
	case f.history == nil:
		return h.P(h.B(g.Text(f.data.Name)), g.Text(" is being prepared."))
	}
	var notes g.Group
	for _, o := range f.history.LeftOut {
		notes = append(notes, h.Li(g.Text(o.String()+".")))
	}
	for _, note := range f.history.Notes {
		notes = append(notes, h.Li(g.Text(note)))
	}
	if f.suggested {
		chosen := map[bool]string{true: "The stepper, its rate and the fear of bad days (λ)", false: "The stepper and its rate"}[f.draft.Meets("problem=newsvendor")]
		notes = append(notes, h.Li(g.Text(chosen+" were set to suit the size of these numbers.")))
	}
	return g.Group{
		h.P(h.B(g.Text(f.data.Name)), g.Textf(": %d of %d columns and %s rows are used.", len(f.history.Names), len(f.table.Columns), short(float64(f.history.Rows)))),
		g.If(notes != nil, h.Ul(h.Class("help"), notes)),
	}
}

func (f *files) patch(frame *Frame) {
	frame.region("preview-body", f)
	frame.flag("data-choices", "hidden", f.data == nil)
	frame.flag("data-run", "hidden", f.data == nil || f.err != nil)
	frame.flag("columns", "hidden", f.table == nil)
	frame.flag("pages", "hidden", f.table == nil || len(f.table.Columns) <= columnsPerPage)
	frame.set("preview", "data-problem", f.draft.Get("problem"))
	frame.set("data-problem", Value, f.draft.Get("problem"))
	frame.set("data-decimal", Value, f.draft.Get("decimal"))
	if frame.set("column-error", Text, ""); f.refusal.err != nil {
		frame.Patches[len(frame.Patches)-1].Value = f.refusal.err.Error() + "."
	}
	if f.table == nil {
		return
	}
	all := f.products()
	last := (len(all) - 1) / columnsPerPage
	page := min(f.page, last)
	frame.set("page-back", Value, strconv.Itoa(max(page-1, 0)))
	frame.set("page-on", Value, strconv.Itoa(min(page+1, last)))
	frame.set("page-place", Text, strconv.Itoa(page+1)+" of "+strconv.Itoa(last+1))
	for i := range columnsPerPage {
		id, k := "column-"+strconv.Itoa(i), page*columnsPerPage+i
		if frame.flag(id, "hidden", k >= len(all)); k < len(all) {
			f.patchColumn(frame, id, k, all[k])
		}
	}
}

func (f *files) patchColumn(frame *Frame, id string, k int, p product) {
	column := f.table.Columns[k]
	frame.set(id+"-name", Text, column.Name)
	frame.set(id+"-values", Text, glimpse(column.Values))
	frame.set(id+"-use", "data-key", "use "+strconv.Itoa(k))
	frame.flag(id+"-use", Checked, p.used)
	for what, value := range map[string]string{"price": p.price, "cost": p.cost} {
		input, key := id+"-"+what, what+" "+strconv.Itoa(k)
		refused := f.refusal.err != nil && f.refusal.key == key
		if refused {
			value = f.refusal.typed
		}
		frame.set(input, "data-key", key)
		frame.set(input, "aria-label", what+" of "+column.Name)
		frame.set(input, Value, value)
		frame.state(input, "aria-invalid", refused)
		frame.flag(input, "disabled", !p.used)
	}
}

// glimpse shows a column's first values and its last, with no separators that could mislead.
func glimpse(values []float64) (text string) {
	for i, v := range values[:min(len(values), 4)] {
		if i == 3 {
			text, v = text+"…  ", values[len(values)-1]
		}
		if math.IsNaN(v) {
			text += "blank  "
		} else {
			text += strconv.FormatFloat(v, 'g', 7, 64) + "  "
		}
	}
	return text
}
