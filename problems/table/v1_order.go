package table

import (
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
		if dateWords[normal(g.header[k])] || g.label >= 0 && labelWords[normal(g.header[g.label])] ||
			turns(c.Values) == 0 && distinct(c.Values) {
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
		pause()
		if !slices.Equal(keys, best) && (turns(keys) == turns(best) || 5*turns(best) >= len(best)) &&
			!slices.Equal(rank(keys, pause), rank(best, pause)) {
			t.order = cellError(g.lines[0], name, "the dates can be read day first or month first, "+
				"which orders the rows differently; write them as 2024-12-31")
		}
	}
	return best
}
