package table

import (
	"cmp"
	"math"
	"slices"
)

// keys returns a number for each row that rises with time, or nil.
func (g *grid) keys(t *Table, pause func()) []float64 {
	if g.date >= 0 && g.date < len(g.columns) {
		return g.dateKeys(t, pause)
	}
	for k, c := range g.columns {
		if c.Values == nil || c.numbers() != len(c.Values) || !g.isIndex(k) {
			continue
		}
		// Numbers that wrap round, such as weeks of several years, give no order.
		if dateWords[normal(g.header[k])] || g.label >= 0 && labelWords[normal(g.header[g.label])] || turns(c.Values) == 0 && distinct(c.Values) {
			return c.Values
		}
		if turns(c.Values) == 0 && len(c.Values) > 0 && c.Values[0] > c.Values[len(c.Values)-1] { // years, newest first
			keys := make([]float64, len(c.Values))
			for i := range keys {
				keys[i] = -float64(i)
			}
			return keys
		}
	}
	return nil
}

// dateKeys picks, of the readings that fit every date, the one in which the
// rows are most nearly in order. Shuffled rows are no evidence for any.
func (g *grid) dateKeys(t *Table, pause func()) []float64 {
	var fitting [][]float64
	name, misfit := g.columns[g.date].Name, 0
	for reading := range len(date{}) {
		keys := make([]float64, len(g.dates))
		for i, d := range g.dates {
			if keys[i] = d[reading]; i%chunk == 0 {
				pause()
			}
		}
		if at := slices.IndexFunc(keys, math.IsNaN); at >= 0 {
			misfit = max(misfit, at)
		} else {
			fitting = append(fitting, keys)
		}
	}
	if fitting == nil {
		t.order = cellError(g.lines[misfit], name, "this date puts day and month in another order than those above it")
		return nil
	}
	best := slices.MinFunc(fitting, func(a, b []float64) int { return turns(a) - turns(b) })
	for _, keys := range fitting {
		if pause(); !slices.Equal(keys, best) && (turns(keys) == turns(best) || 5*turns(best) >= len(best)) && !slices.Equal(rank(keys, pause), rank(best, pause)) {
			t.order = cellError(g.lines[0], name, "the dates can be read day first or month first, which orders the rows differently; write them as 2024-12-31")
		}
	}
	return best
}

// turns counts the steps against a sequence's usual direction.
func turns(keys []float64) int {
	up, down := 0, 0
	for i := 1; i < len(keys); i++ {
		up, down = up+b2i(keys[i] > keys[i-1]), down+b2i(keys[i] < keys[i-1])
	}
	return min(up, down)
}

// distinct reports whether no key equals the one before it.
func distinct(keys []float64) bool {
	for i := 1; i < len(keys); i++ {
		if keys[i] == keys[i-1] {
			return false
		}
	}
	return true
}

// rank returns the rows in order of their keys. Rows with equal keys keep their
// order, or the reverse if the file runs newest first.
func rank(keys []float64, pause func()) []int32 {
	order, calls := make([]int32, len(keys)), 0
	for i := range order {
		order[i] = int32(i)
	}
	direction := int32(1)
	if len(keys) > 0 && keys[0] > keys[len(keys)-1] {
		direction = -1
	}
	slices.SortFunc(order, func(a, b int32) int {
		if calls++; calls%4096 == 0 {
			pause()
		}
		return cmp.Or(cmp.Compare(keys[a], keys[b]), int(direction*(a-b)))
	})
	return order
}

// arrange fills t from a file with a column for each item.
func (t *Table) arrange(items []Column, keys []float64, pause func()) {
	t.Columns, t.dated = items, keys != nil
	if keys == nil {
		return
	}
	order := rank(keys, pause)
	for i := 1; i < len(order) && t.order == nil; i++ {
		if a, b := order[i-1], order[i]; keys[a] == keys[b] {
			t.order = cellError(t.rows[max(a, b)], "date", "row %d has the same date; a price history needs one row for each", t.rows[min(a, b)])
		}
	}
	if slices.IsSorted(order) {
		return
	}
	t.note("The rows were sorted, oldest first.")
	t.rows = permute(t.rows, order)
	for k := range items {
		items[k].Values = permute(items[k].Values, order)
		pause()
	}
}

func permute[T any](from []T, order []int32) []T {
	to := make([]T, len(order))
	for i, at := range order {
		to[i] = from[at]
	}
	return to
}
