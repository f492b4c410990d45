package ui

import (
	"math"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/batchscope/batchscope/app/catalog"
	"github.com/batchscope/batchscope/app/settings"
	"github.com/batchscope/batchscope/app/words"
	"github.com/batchscope/batchscope/problems/table"
)

// seriesList is the preview's list of the series that a file gives. Each has a
// small plot, can be left out, and has the problem's numbers for one series, such as a price.
type seriesList struct {
	files *Files
	pager
	refused refusal
}

// perSeries lists the keys that any problem has for each series.
func perSeries() (keys []settings.Key[[]float64]) {
	for _, p := range catalog.Problems {
		if p.File != nil {
			keys = append(keys, p.File.PerSeries...)
		}
	}
	return keys
}

// Render returns a page of rows.
func (c *seriesList) Render() g.Node {
	var rows g.Group
	for i := range c.size {
		id := numbered("column", i)
		amount := func(key settings.Key[[]float64]) g.Node {
			return h.Td(h.ID(id+"-"+key.Name+"-cell"), h.Class("money"),
				textInput(h.ID(id+"-"+key.Name), g.Attr("inputmode", "decimal"), action("series", ""),
					h.Aria("describedby", "column-error")))
		}
		use := h.Label(h.Class("tick"), h.Input(h.ID(id+"-use"), h.Type("checkbox"), action("series", "")),
			h.Span(h.ID(id+"-name")))
		rows = append(rows,
			h.Tr(h.ID(id), rowHead(use), h.Td(h.ID(id+"-values"), h.Class("values")), g.Map(perSeries(), amount)))
	}
	heads := h.Tr(columnHead("Use"), columnHead("Oldest to newest", h.Class("values")),
		g.Map(perSeries(),
			func(key settings.Key[[]float64]) g.Node { return columnHead(key.Label, h.ID("columns-"+key.Name)) }))
	return h.Div(h.ID("columns"), h.H3(g.Text("The series that result")), errorLine("column-error"),
		scroller("The series that result", h.Table(h.THead(heads), h.TBody(rows))), c.pager.Render())
}

// all returns the series, or nil if the reading gives none.
func (c *seriesList) all() []table.Column {
	d := c.files.draft.Data
	if d == nil || d.Reading == nil || d.Reading.Table == nil {
		return nil
	}
	return d.Reading.Table.Columns
}

// amounts spreads a list over all the series. One that is left out has the number of its neighbour.
func (c *seriesList) amounts(key settings.Key[[]float64]) []float64 {
	v := c.files.draft.Values
	list, skip := key.Of(v), catalog.Skip.Of(v)
	if list == nil {
		return nil
	}
	amounts, used := make([]float64, len(c.all())), 0
	for k := range amounts {
		amounts[k] = list[min(used, len(list)-1)]
		if !skip.Has(k) {
			used++
		}
	}
	return amounts
}

// edit follows a checkbox or an amount. The event's key is like "use 3" or "price 3".
func (c *seriesList) edit(e Event) {
	what, place, _ := strings.Cut(e.Key, " ")
	d, series := c.files.draft, index(place)
	if series >= len(c.all()) {
		return
	}
	refuse := c.refused.of(numbered("column", series%c.size)+"-"+what, e.Value)
	skip := slices.Clone(catalog.Skip.Of(d.Values))
	if what == "use" {
		skip = slices.DeleteFunc(skip, func(k int) bool { return k == series })
	}
	if what == "use" && !e.Checked {
		skip = append(skip, series)
		slices.Sort(skip)
	}

	changes := []settings.Pair{catalog.Skip.To(skip)}
	for _, key := range d.Problem.File.PerSeries {
		amounts := c.amounts(key)
		if key.Name == what {
			amount, err := catalog.OneOf(key, e.Value)
			if err != nil {
				refuse(err)
				return
			}
			if amounts == nil {
				amounts = slices.Repeat([]float64{amount}, len(c.all()))
			}
			amounts[series] = amount
		}
		if used := inUse(amounts, skip); used != nil {
			changes = append(changes, key.To(used))
		}
	}
	c.files.redraft(changes...)
}

func inUse(amounts []float64, skip catalog.Positions) (used []float64) {
	for k, amount := range amounts {
		if !skip.Has(k) {
			used = append(used, amount)
		}
	}
	return used
}

func (c *seriesList) patch(f *Frame) {
	all := c.all()
	f.visible("columns", all != nil)
	if all == nil {
		return
	}
	d := c.files.draft
	from, to := c.pager.patch(f, len(all))
	f.set("column-error", Text, c.refused.message(c.refused.control))
	for i := range c.size {
		id, k := numbered("column", i), from+i
		f.visible(id, k < to)
		if k < to {
			f.set(id+"-name", Text, all[k].Name)
			f.region(id+"-values", sparkline(all[k].Values))
			f.set(id+"-use", "data-key", "use "+strconv.Itoa(k))
			f.flag(id+"-use", Checked, !catalog.Skip.Of(d.Values).Has(k))
		}
	}
	for _, key := range perSeries() {
		c.patchAmounts(f, key, from, to)
	}
}

func (c *seriesList) patchAmounts(f *Frame, key settings.Key[[]float64], from, to int) {
	d, amounts := c.files.draft, c.amounts(key)
	applies := slices.Contains(d.Problem.File.PerSeries, key)
	f.visible("columns-"+key.Name, applies)
	for k := from; k < to; k++ {
		id, value := numbered("column", k-from)+"-"+key.Name, ""
		if amounts != nil {
			value = words.Exact(amounts[k])
		}
		f.visible(id+"-cell", applies)
		f.set(id, "data-key", key.Name+" "+strconv.Itoa(k))
		f.set(id, "aria-label", key.Label+" of "+c.all()[k].Name)
		f.flag(id, "disabled", catalog.Skip.Of(d.Values).Has(k))
		c.refused.patchInput(f, id, value)
	}
}

// sparkline plots a series, with its range. A long one shows evenly spaced values, and a blank is a gap.
func sparkline(values []float64) g.Node {
	const width, height = 120, 22
	var shown []float64
	low, high := math.Inf(1), math.Inf(-1)
	for i := 0; i < len(values); i += 1 + (len(values)-1)/width {
		shown = append(shown, values[i])
	}
	for _, v := range values {
		if v < low {
			low = v
		}
		if v > high {
			high = v
		}
	}
	if low > high {
		return g.Text("all blank")
	}
	var path strings.Builder
	isDrawing := false
	for i, v := range shown {
		if math.IsNaN(v) {
			isDrawing = false
			continue
		}
		tenths := int(10 * height * (high - v) / max(high-low, 1e-300)) // whole numbers print far faster
		point := strconv.Itoa(i*width/max(len(shown)-1, 1)) + " " + strconv.Itoa(tenths) + "e-1"
		if isDrawing {
			path.WriteString("L" + point)
		} else {
			path.WriteString("M" + point + "h.1")
		}
		isDrawing = true
	}
	return g.Group{
		h.SVG(h.Class("spark"), g.Attr("viewBox", "-2 -2 124 26"), h.Aria("hidden", "true"),
			g.El("path", g.Attr("d", path.String()))),
		h.Small(g.Text(words.Figures(low, 4) + " to " + words.Figures(high, 4))),
	}
}
