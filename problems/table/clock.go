package table

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sort"
	"strings"
)

// stampRows gives each row its place in time, from the columns of dates and times.
func (r *reader) stampRows() error {
	columns := r.with(Date)
	r.stamps, r.calendar = nil, false
	if columns == nil {
		return nil
	}
	var err error
	if p := &r.columns[columns[0]]; p.most(p.dates) {
		err = r.stampDates(columns[0])
	} else {
		r.stampNumbers(columns)
	}
	if err != nil {
		return err
	}
	for _, k := range r.with(Time) {
		r.addTimes(k)
	}
	return nil
}

// eachRow calls do for every row, with pauses.
func (r *reader) eachRow(do func(row int)) {
	for row := range r.rows {
		if row%512 == 0 {
			r.pause()
		}
		do(row)
	}
}

func (r *reader) stampDates(k int) error {
	dates, undated := make([]date, len(r.rows)), date{math.NaN(), math.NaN(), math.NaN()}
	var fault error
	last, parsed, ok := "", undated, true
	r.eachRow(func(row int) {
		if cell := r.Cell(row, k); cell != last {
			last = cell
			parsed, ok = readDate(cell)
		}
		dates[row] = parsed
		if isBlank(last) {
			dates[row] = undated
		} else if !ok && fault == nil {
			fault = cellError(r.rows[row].line, r.columns[k].name, "“%s” is not a date like the others", clip(last))
		}
	})
	if fault != nil {
		return fault
	}
	r.calendar = true
	return r.chooseDateOrder(k, dates)
}

// A dateReading is a column's dates in one order of day, month and year.
type dateReading struct {
	order  DateOrder
	stamps []stamp
	// turns counts the steps against the usual direction, and length adds up all steps.
	turns  int
	length float64
}

// chooseDateOrder picks, of the orders that fit every date, the one in which
// the rows are most nearly in order, and then the one that leaves the smallest gaps.
func (r *reader) chooseDateOrder(k int, dates []date) error {
	var fitting []dateReading
	misfit := 0
	for i, order := range []DateOrder{DayFirst, MonthFirst, YearFirst} {
		at := slices.IndexFunc(dates, func(d date) bool { return math.IsNaN(d[i]) && slices.Max(orZero(d)) > 0 })
		if r.given.Dates != "" && r.given.Dates != order {
			continue
		}
		if at >= 0 {
			misfit = max(misfit, at)
			continue
		}
		fitting = append(fitting, r.inOrder(order, dates, i))
	}
	if fitting == nil {
		return cellError(r.rows[misfit].line, r.columns[k].name,
			"this date puts day and month in another order than the rest")
	}
	sort.SliceStable(fitting, func(i, j int) bool {
		a, b := fitting[i], fitting[j]
		return cmp.Or(a.turns-b.turns, cmp.Compare(a.length, b.length)) < 0
	})
	best := fitting[0]
	r.stamps = best.stamps
	for _, other := range fitting[1:] {
		if slices.CompareFunc(best.stamps, other.stamps, cmp.Compare) == 0 {
			return nil // the dates are written in one way only
		}
		shuffled := 5*best.turns >= len(dates)
		if (shuffled || other.turns == best.turns && other.length < 2*best.length) && r.orderMatters(best, other) {
			r.ask(fmt.Sprintf("The dates in “%s” can be read in two ways, such as day first or month first",
				r.columns[k].name),
				Answer{dateLabels[best.order], Plan{Dates: best.order}},
				Answer{dateLabels[other.order], Plan{Dates: other.order}})
		}
	}
	r.Plan.Dates = best.order
	return nil
}

var dateLabels = map[DateOrder]string{DayFirst: "Day first", MonthFirst: "Month first", YearFirst: "Year first"}

func orZero(d date) []float64 {
	for i, key := range d {
		if math.IsNaN(key) {
			d[i] = 0
		}
	}
	return d[:]
}

func (r *reader) inOrder(order DateOrder, dates []date, i int) dateReading {
	reading := dateReading{order: order, stamps: make([]stamp, len(dates))}
	r.eachRow(func(row int) {
		if row > 0 && dates[row][i] == dates[row-1][i] {
			reading.stamps[row] = reading.stamps[row-1]
			return
		}
		reading.stamps[row] = daysOf(dates[row][i])
		if step := math.Abs(reading.stamps[row] - reading.stamps[max(row-1, 0)]); step > 0 {
			reading.length += step
		}
	})
	reading.turns = turns(reading.stamps)
	return reading
}

// orderMatters reports whether two readings could give different results.
func (r *reader) orderMatters(a, b dateReading) bool {
	if r.given.Period == Week || r.given.Period == Month {
		return true
	}
	return r.given.Numbers != Demands && !slices.Equal(rank(a.stamps, r.pause), rank(b.stamps, r.pause))
}

// stampNumbers reads one number that is a date, columns of year, month and day, or numbers of periods.
func (r *reader) stampNumbers(columns []int) {
	named := func(v vocabulary) int {
		at := slices.IndexFunc(columns, func(k int) bool { return r.columns[k].is(v) })
		if at < 0 {
			return -1
		}
		return columns[at]
	}
	year, month, dayOfMonth := named(yearNames), named(monthNames), named(dayNames)
	form := r.columns[columns[0]].numbering()
	r.calendar = form != nil || year >= 0 && month >= 0 && named(weekNames) < 0
	if year >= 0 { // it counts most, wherever it stands
		columns = append([]int{year}, slices.DeleteFunc(columns, func(k int) bool { return k == year })...)
	}
	labels := map[string]float64{}
	number := func(row, k int) float64 {
		if k < 0 {
			return 1
		}
		return periodNumber(r.Cell(row, k), k == month, labels)
	}
	r.stamps = make([]stamp, len(r.rows))
	r.eachRow(func(row int) {
		switch first := number(row, columns[0]); {
		case math.IsNaN(first):
			r.stamps[row] = first
		case form != nil:
			r.stamps[row] = form.stamp(int(first))
		case r.calendar:
			r.stamps[row] = daysOf(day(first, number(row, month), number(row, dayOfMonth)))
		default:
			for _, k := range columns {
				r.stamps[row] = float64(1000*r.stamps[row]) + number(row, k)
			}
		}
	})
}

// periodNumber reads a period's number. Names of periods are numbered as they appear.
func periodNumber(cell string, isMonth bool, labels map[string]float64) float64 {
	kind, v := classifyCell(cell)
	switch {
	case kind != word:
		return v
	case isMonth && monthIn(cell) > 0:
		return monthIn(cell)
	case labels[cell] == 0:
		labels[cell] = float64(len(labels) + 1)
	}
	return labels[cell]
}

// addTimes reads 10:30, 103000, 1030 or an hour.
func (r *reader) addTimes(k int) {
	p, perUnit := &r.columns[k], 1.0
	if p.between(0, 24) {
		perUnit = 10000
	} else if p.between(0, 2400) {
		perUnit = 100
	}
	r.eachRow(func(row int) {
		cell := r.Cell(row, k)
		_, share := cutClock(strings.ToLower(cell))
		if kind, v := classify(cell); kind == plain {
			clock := int(v * perUnit)
			share = min(float64(clock/10000*3600+clock/100%100*60+clock%100)/86400, 0.999999)
		}
		r.stamps[row] = math.Floor(r.stamps[row]) + share
	})
}

// periodOf returns the start of the period that holds a stamp.
func periodOf(s stamp, period Period) stamp {
	switch period {
	case Day:
		return math.Floor(s)
	case Week: // from Monday; 1970 began on a Thursday
		return float64(7*math.Floor((s+3)/7)) - 3
	case Month:
		return math.Floor(s) - float64(timeOf(s).Day()-1)
	}
	return s
}
