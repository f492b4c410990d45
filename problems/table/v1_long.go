package table

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
)

// isLong reports whether each row holds one item's value: there is a column of
// names, and it is called so or the dates repeat.
func (g *grid) isLong(keys []float64, pause func()) bool {
	if g.label < 0 {
		return false
	}
	if labelWords[normal(g.header[g.label])] {
		return true
	}
	sorted := permute(keys, rank(keys, pause))
	return len(g.names) > 1 && 4*len(slices.Compact(sorted)) <= 3*len(keys) && keys != nil
}

// pivot fills t from the long form, with the items in order of appearance.
func (g *grid) pivot(t *Table, items []Column, keys []float64, pause func()) error {
	label := g.columns[g.label].Name
	if len(items) > 1 && len(g.names) == 1 {
		t.arrange(items, keys, pause) // one shop's name beside its products
		return nil
	}
	if len(items) > 1 {
		items = slices.DeleteFunc(items, func(c Column) bool { return !valueWords[normal(c.Name)] })
	}
	switch {
	case len(items) != 1:
		return cellError(g.first, label,
			"each row names one item but has several numbers; keep only the date, the name and one value")
	case keys == nil:
		return cmp.Or(t.order,
			cellError(g.first, label, "each row names one item, but no column of dates says which rows belong together"))
	case len(g.names) > maxColumns:
		return cellError(g.first, label, "there are more than %d different names", maxColumns)
	case items[0].fault != nil:
		return items[0].fault
	}
	order := rank(keys, pause)
	periods := len(slices.Compact(permute(keys, order)))
	if periods*len(g.names) > maxCells/2 {
		return errors.New("hardly any date has a value for every name")
	}
	columns := make([]Column, len(g.names))
	for k, name := range g.names {
		name = cmp.Or(clip(strings.Join(strings.Fields(name), " ")), fmt.Sprintf("Item %d", k+1))
		columns[k] = Column{Name: name, Values: slices.Repeat([]float64{math.NaN()}, periods),
			lines: make([]int32, periods)}
		pause()
	}
	t.rows = nil
	for i, at := range order {
		if i == 0 || keys[at] != keys[order[i-1]] {
			t.rows = append(t.rows, g.lines[at])
		}
		c, row := &columns[g.labels[at]], len(t.rows)-1
		if c.lines[row] != 0 {
			return cellError(max(g.lines[at], c.lines[row]), label, "“%s” already has a value for this date, in row %d",
				c.Name, min(g.lines[at], c.lines[row]))
		}
		c.Values[row], c.lines[row] = items[0].Values[at], g.lines[at]
		if i%chunk == 0 {
			pause()
		}
	}
	t.Columns, t.dated = columns, true
	t.note("The long form was turned into a column for each name in “%s”.", label)
	return nil
}
