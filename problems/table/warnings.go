package table

import (
	"errors"
	"fmt"
	"math"
)

// errTooFewRows marks a history with too few complete rows.
var errTooFewRows = errors.New("too few rows")

// sparsest names the series in use that lack the most values.
func (t *Table) sparsest(skip func(int) bool) string {
	var sparse []candidate
	for k := range t.Columns {
		c := &t.Columns[k]
		if missing := len(c.Values) - c.filled(); missing > 0 && (skip == nil || !skip(k)) {
			sparse = append(sparse, candidate{k, missing})
		}
	}
	var names []string
	for _, c := range best(sparse) {
		names = append(names, fmt.Sprintf("“%s” lacks %d", t.Columns[c.column].Name, c.score))
	}
	return listed(names, 4)
}

func (t *Table) blameSparse(err error, skip func(int) bool) error {
	if errors.Is(err, errTooFewRows) && t.sparsest(skip) != "" {
		return fmt.Errorf("%w; %s", err, t.sparsest(skip))
	}
	return err
}

// warnings point at what is read as written but may not be meant.
func (r *Reading) warnings(h *History, skip func(int) bool, pause func()) (notes []string) {
	t := r.Table
	if 4*h.Rows < 3*len(t.rows) {
		notes = append(notes,
			fmt.Sprintf("Warning: only %d of %d rows are complete: %s.", h.Rows, len(t.rows), t.sparsest(skip)))
	}
	var jumps, constant []string
	for k := range t.Columns {
		if c := &t.Columns[k]; skip != nil && skip(k) {
			continue
		} else if r.Plan.Numbers == Quotes {
			jumps = append(jumps, t.jumps(c)...)
		} else if c.isConstant() {
			constant = append(constant, c.Name)
		}
		pause()
	}
	if jumps != nil {
		notes = append(notes, "Warning: a split or a mistyped price would be read as a real move: "+listed(jumps, 4)+".")
	}
	if constant != nil {
		notes = append(notes, "Warning: these never change: "+listed(constant, 6)+".")
	}
	return notes
}

// jumps lists a price's moves that are as large as a split's, and far beyond its usual ones.
func (t *Table) jumps(c *Column) (places []string) {
	const split = 1.45
	var moves []float64
	for i := max(1, len(c.Values)-2000); i < len(c.Values); i++ {
		moves = append(moves, math.Abs(math.Log(c.Values[i]/c.Values[i-1])))
	}
	bound := max(split, math.Exp(8*median(moves)))
	last := math.NaN()
	for i, v := range c.Values {
		if v > last*bound || v < last/bound {
			line := t.rows[i]
			if c.lines != nil {
				line = c.lines[i]
			}
			places = append(places, fmt.Sprintf("“%s” goes from %g to %g in row %d", c.Name, last, v, line))
		}
		if !math.IsNaN(v) {
			last = v
		}
	}
	return places
}
