package table

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// periods are a sheet's rows, grouped.
type periods struct {
	rows   []int32 // those with a date, oldest first
	of     []int   // the period of each of them
	starts []stamp
	lines  []int32 // of each period's first row
	days   []int   // how many days of each period have a row
}

func (r *reader) groupRows() (*periods, error) {
	if r.Plan.Period != AsWritten && !r.calendar {
		return nil, fmt.Errorf("the rows have no dates, so they cannot be grouped by %s", r.Plan.Period)
	}
	p := &periods{}
	lastDay := math.NaN()
	for i, row := range rank(r.stamps, r.pause) {
		s, line := r.stamps[row], r.rows[row].line
		if i%1024 == 0 {
			r.pause()
		}
		if math.IsNaN(s) {
			r.table.leftOut.add("no date", line)
			continue
		}
		if start := periodOf(s, r.Plan.Period); p.starts == nil || start != p.starts[len(p.starts)-1] {
			p.starts, p.lines, p.days = append(p.starts, start), append(p.lines, line), append(p.days, 0)
		}
		p.days[len(p.days)-1] += b2i(math.Floor(s) != lastDay)
		p.rows, p.of = append(p.rows, row), append(p.of, len(p.starts)-1)
		lastDay = math.Floor(s)
	}
	return p, nil
}

// newColumn returns a series in which nothing has been sold, and no price is known.
func (p *periods) newColumn(name string, numbers Numbers) Column {
	c := Column{Name: name, Values: make([]float64, len(p.starts)), lines: make([]int32, len(p.starts))}
	if numbers != Demands {
		floats.AddConst(math.NaN(), c.Values)
	}
	return c
}

// gather takes a value into its period: demand adds up, returns compound, and a price is the last.
func (r *reader) gather(c *Column, period int, v float64, line int32) {
	numbers, earlier := r.Plan.Numbers, c.lines[period]
	switch {
	case numbers == Demands:
		c.Values[period] += v
	case earlier != 0 && r.Plan.Period == AsWritten:
		c.fault = cmp.Or(c.fault, cellError(max(line, earlier), c.Name,
			"it already has a value for this date, in row %d", min(line, earlier)))
	case earlier == 0, numbers == Quotes && !math.IsNaN(v):
		c.Values[period] = v
	case numbers != Quotes && (isGap(v) || isGap(c.Values[period])):
		c.Values[period] = math.NaN()
	case numbers != Quotes:
		none := growth(0, numbers)
		both := float64(growth(c.Values[period], numbers) * growth(v, numbers))
		c.Values[period] = (both - none) / (growth(1, numbers) - none)
	}
	c.lines[period] = line
}

// finishPeriods completes a table whose series were gathered.
func (r *reader) finishPeriods(p *periods) {
	t := &r.table
	t.rows, t.dated = p.lines, true
	r.measureSpacing(p.starts)
	if r.Plan.Numbers != Demands {
		return
	}
	if r.Plan.Period != AsWritten {
		t.note("The lines are summed by %s. A %[1]s with no line at all is taken as closed.", r.Plan.Period)
	}
	if r.Plan.Period == Week || r.Plan.Period == Month {
		r.dropPartial(p)
	}
}

// dropPartial leaves out a first or last period that the file covers only in part.
func (r *reader) dropPartial(p *periods) {
	if len(p.days) < 3 {
		return
	}
	t := &r.table
	inner := slices.Sorted(slices.Values(p.days[1 : len(p.days)-1]))
	full := inner[len(inner)/2] * 9 / 10
	from, to := b2i(p.days[0] < full), len(p.days)-b2i(p.days[len(p.days)-1] < full)
	for _, line := range slices.Concat(t.rows[:from], t.rows[to:]) {
		t.leftOut.add("only part of a "+string(r.Plan.Period), line)
	}
	t.rows = t.rows[from:to]
	for k := range t.Columns {
		c := &t.Columns[k]
		c.Values, c.lines = c.Values[from:to], c.lines[from:to]
	}
}
