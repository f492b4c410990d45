package table

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/batchscope/batchscope/internal/job"
)

// A History is the complete rows of the columns in use.
type History struct {
	Names   []string
	Values  []float64 // by row, oldest first
	Rows    int
	LeftOut []Omission
	Notes   []string
}

// An Omission counts the rows left out for one reason.
type Omission struct {
	Reason string
	Count  int
	lines  []string // the first few
}

func (o Omission) String() string {
	more := ""
	if o.Count > len(o.lines) {
		more = ", …"
	}
	return fmt.Sprintf("%d left out: %s (row %s%s)", o.Count, o.Reason, strings.Join(o.lines, ", "), more)
}

type omissions []Omission

func (all *omissions) add(reason string, line int32) {
	at := slices.IndexFunc(*all, func(o Omission) bool { return o.Reason == reason })
	if at < 0 {
		at, *all = len(*all), append(*all, Omission{Reason: reason})
	}
	o := &(*all)[at]
	o.Count++
	if o.Count <= 5 {
		o.lines = append(o.lines, strconv.Itoa(int(line)))
	}
}

// largest keeps the samplers' float32 far from overflow.
const largest = 1e12

// Demand returns the table as a demand history, without the skipped columns.
func (t *Table) Demand(skip func(column int) bool, pause func()) (*History, error) {
	return t.history(skip, 3, func(v float64) string {
		if v < 0 {
			return "demand cannot be negative"
		}
		return ""
	}, pause)
}

// Prices returns the table as a price history, without the skipped columns.
func (t *Table) Prices(skip func(column int) bool, pause func()) (*History, error) {
	if t.order != nil {
		return nil, t.order
	}
	h, err := t.history(skip, 4, func(v float64) string {
		if v < 1/largest {
			return "a price must be positive"
		}
		return ""
	}, pause)
	if err != nil {
		return nil, err
	}
	for k, name := range h.Names {
		moves := false
		for i := k; i < len(h.Values) && !moves; i += len(h.Names) {
			moves = h.Values[i] != h.Values[k]
		}
		if !moves {
			return nil, fmt.Errorf("column “%s”: the price is constant at %g, so its options have no price; "+
				"leave the column out", name, h.Values[k])
		}
	}
	if !t.dated {
		h.Notes = append(h.Notes, "There are no dates, so the first row is taken as the oldest.")
	}
	return h, nil
}

func (t *Table) history(skip func(int) bool, least int, objection func(float64) string, pause func()) (*History, error) {
	pause = job.OrNoPause(pause)
	h, leftOut := &History{Notes: slices.Clone(t.Notes)}, slices.Clone(t.leftOut)
	var used []*Column
	for k := range t.Columns {
		if c := &t.Columns[k]; skip != nil && skip(k) {
			continue
		} else if c.fault != nil {
			return nil, c.fault
		} else {
			used, h.Names = append(used, c), append(h.Names, c.Name)
		}
	}
	if len(used) == 0 {
		return nil, errors.New("every column is left out; use at least one")
	}
	pause()
	h.Values = make([]float64, 0, len(t.rows)*len(used))
	for i, line := range t.rows {
		if i%(1+4096/len(used)) == 0 {
			pause()
		}
		if slices.ContainsFunc(used, func(c *Column) bool { return math.IsNaN(c.Values[i]) }) {
			leftOut.add("a blank or missing value", line)
			continue
		}
		for _, c := range used {
			v, why := c.Values[i], objection(c.Values[i])
			if v > largest {
				why = "the limit is 1e12"
			}
			if why != "" {
				if c.lines != nil && c.lines[i] != 0 {
					line = c.lines[i]
				}
				return nil, cellError(line, c.Name, "the value is %g, but %s", v, why)
			}
			h.Values = append(h.Values, v)
		}
		h.Rows++
	}
	h.LeftOut = leftOut
	if h.Rows < least {
		return nil, fmt.Errorf("%w: %d of %d have a value in every column used, and at least %d are needed",
			errTooFewRows, h.Rows, len(t.rows), least)
	}
	return h, nil
}

// LooksLikePrices guesses whether the table holds prices rather than demands:
// prices have decimals, and move by a few per cent from one row to the next.
func (t *Table) LooksLikePrices() bool {
	calm, steps, decimals := 0, 0, false
	for _, c := range t.Columns {
		recent := c.Values[max(0, len(c.Values)-200):]
		for i := 1; i < len(recent); i++ {
			if ratio := recent[i] / recent[i-1]; !math.IsNaN(recent[i] + recent[i-1]) {
				steps, calm = steps+1, calm+b2i(math.Abs(ratio-1) < 0.1)
				decimals = decimals || recent[i] != math.Round(recent[i])
			}
		}
	}
	return t.quotes || decimals && 10*calm > 7*steps
}
