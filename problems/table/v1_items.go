package table

import (
	"cmp"
	"math"
	"slices"
	"strings"
)

// items returns the columns that hold demands or prices, and notes the rest.
func (g *grid) items(t *Table, file string) []Column {
	var kept []int
	var ignored []string
	for k, c := range g.columns {
		switch w := normal(g.header[k]); {
		case k == g.date, k == g.label, c.count[blank] == len(c.Values) && w == "":
		case !c.isNumeric(), g.isIndex(k), totalWords[w] && len(kept) > 1:
			ignored = append(ignored, c.Name)
		default:
			kept = append(kept, k)
		}
	}
	if len(ignored) > 0 {
		t.note("Ignored, as text, numbering, totals or empty: %s.", strings.Join(ignored[:min(len(ignored), 20)], ", "))
	}
	if closing := g.closing(kept); closing != nil {
		t.quotes, kept = true, closing
		t.note("Of the daily quotes, “%s” is used.", g.columns[kept[0]].Name)
		for _, k := range kept {
			if k < len(g.tickers) {
				g.columns[k].Name = clip(g.tickers[k])
			} else if len(kept) == 1 {
				g.columns[k].Name = clip(cmp.Or(strings.Trim(file, "."), "Stock"))
			}
		}
	}
	var items []Column
	for _, k := range kept {
		items = append(items, g.columns[k].Column)
	}
	return items
}

// closing returns the columns of closing prices, if the file has daily quotes.
func (g *grid) closing(columns []int) []int {
	if !slices.ContainsFunc(g.header, func(s string) bool { return rangeWords[normal(s)] || normal(s) == "volume" }) {
		return nil
	}
	for _, w := range closeWords {
		found := slices.DeleteFunc(slices.Clone(columns), func(k int) bool { return normal(g.header[k]) != w })
		if len(found) > 0 {
			return found
		}
	}
	return nil
}

// isIndex reports whether a column numbers or dates the rows. A name is not
// enough, since T and ID are also tickers: the values must fit as well.
func (g *grid) isIndex(k int) bool {
	c, w := &g.columns[k], normal(g.header[k])
	if dateWords[w] && w != "data" && len(g.columns) > 1 {
		return true
	}
	if len(g.columns) == 1 || k > 0 && !indexWords[w] || c.numbers() != len(c.Values) || c.count[plain] != len(c.Values) {
		return false
	}
	up, down, small := 0, 0, 0
	for i := 1; i < len(c.Values); i++ {
		d := c.Values[i] - c.Values[i-1]
		up, down = up+b2i(d > 0), down+b2i(d < 0)
		small += b2i(math.Abs(d) == 1)
	}
	steps, monotone := len(c.Values)-1, up == 0 || down == 0
	switch {
	case indexWords[w]:
		return len(w) > 2 || k == 0 || monotone
	case w == "" && k == 0 && slices.ContainsFunc(g.header, func(s string) bool { return s != "" }):
		return true
	}
	return k == 0 && monotone && small == steps && steps >= 7
}
