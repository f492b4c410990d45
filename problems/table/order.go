package table

import (
	"cmp"
	"slices"
)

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
		calls++
		if calls%4096 == 0 {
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
			t.order = cellError(t.rows[max(a, b)], "date",
				"row %d has the same date; a price history needs one row for each", t.rows[min(a, b)])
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

func b2i(b bool) int {
	if b {
		return 1
	}
	return 0
}
