package table

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"sort"
	"strings"

	"gonum.org/v1/gonum/floats"
)

// build makes the series that the plan describes.
func (r *reader) build() error {
	var err error
	switch r.Plan.Layout {
	case Wide:
		err = r.buildWide()
	case Long:
		err = r.buildLong()
	case Across:
		err = r.buildAcross()
	default:
		err = fmt.Errorf("there is no layout %q", r.Plan.Layout)
	}
	if err != nil {
		return err
	}
	if r.Plan.Numbers != Demands && r.Plan.Numbers != Quotes {
		r.blankGaps()
	}
	r.noteIgnored()
	return nil
}

var errNoNumbers = errors.New("no column holds numbers to use; the table needs a column of demands or prices")

func (r *reader) buildWide() error {
	used := r.with(Series)
	if used == nil {
		return errNoNumbers
	}
	series := r.numbers(used)
	for i, k := range used {
		series[i].Name = cmp.Or(r.names[k], series[i].Name)
	}
	r.Plan.Numbers = r.guessNumbers(series, used)
	if r.given.Roles == nil && r.Plan.Numbers == Quotes {
		series = r.dropIdle(series, used)
		used = r.with(Series)
	}
	for _, k := range used {
		r.Sources = append(r.Sources, r.columns[k].name)
	}
	if r.quotes {
		r.table.note("Of the quotes, “%s” is used.", r.columns[used[0]].name)
	}
	summed := r.Plan.Numbers == Demands && r.repeatsStamps() && (r.calendar || len(r.with(Ignored)) > 0)
	r.choosePeriod(summed || r.Plan.Numbers == Demands && r.calendar && r.hasTimes() && r.hasReceipts())
	if r.stamps == nil || r.Plan.Period == AsWritten && !summed {
		r.keepRows(series)
		return nil
	}
	periods, err := r.groupRows()
	if err != nil {
		return err
	}
	for _, c := range series {
		gathered := periods.newColumn(c.Name, r.Plan.Numbers)
		gathered.fault = c.fault
		for i, row := range periods.rows {
			r.gather(&gathered, periods.of[i], c.Values[row], r.rows[row].line)
		}
		r.table.Columns = append(r.table.Columns, gathered)
		r.pause()
	}
	r.finishPeriods(periods)
	return nil
}

// choosePeriod sums a log by day, and leaves other rows as they are.
func (r *reader) choosePeriod(isLog bool) {
	r.Plan.Period = cmp.Or(r.given.Period, AsWritten)
	if r.given.Period == "" && isLog && r.calendar {
		r.Plan.Period = Day
	}
}

// keepRows makes each row a period.
func (r *reader) keepRows(series []Column) {
	t := &r.table
	if r.Plan.Period != AsWritten {
		t.note("There are no dates, so each row is one period.")
	}
	var dated []int32
	r.eachRow(func(row int) {
		if r.stamps != nil && math.IsNaN(r.stamps[row]) {
			t.leftOut.add("no date", r.rows[row].line)
			return
		}
		dated, t.rows = append(dated, int32(row)), append(t.rows, r.rows[row].line)
	})
	if len(dated) < len(r.rows) {
		r.stamps = permute(r.stamps, dated)
		for i := range series {
			series[i].Values = permute(series[i].Values, dated)
		}
	}
	t.arrange(series, r.stamps, r.pause)
	r.measureSpacing(r.stamps)
}

func (r *reader) measureSpacing(stamps []stamp) {
	if !r.calendar {
		return
	}
	var steps []float64
	for i := 1; i < min(len(stamps), 1000); i++ {
		steps = append(steps, math.Abs(stamps[i]-stamps[i-1]))
	}
	if steps != nil {
		r.DaysApart = median(steps)
	}
}

// dropIdle sets aside prices that never move, and those so sparse that they
// would leave almost no complete row.
func (r *reader) dropIdle(series []Column, used []int) (kept []Column) {
	filled := make([]int, len(series))
	order := make([]int, len(series))
	for i, c := range series {
		filled[i], order[i] = c.filled(), i
	}
	sort.SliceStable(order, func(a, b int) bool { return filled[order[a]] > filled[order[b]] })
	complete := slices.Repeat([]bool{true}, len(r.rows))
	most := filled[order[0]]
	least := max(4, min(most/2, 20), min(most/20, 100))
	for _, i := range order {
		c, left := series[i], 0
		for row, v := range c.Values {
			left += b2i(complete[row] && !math.IsNaN(v))
		}
		switch {
		case c.fault != nil || most < least:
		case left < least:
			r.ignore(used[i], "too few values beside the others")
		case len(series) > 1 && r.columns[used[i]].distinct == 1 && c.isConstant():
			r.ignore(used[i], "constant")
		default:
			for row, v := range c.Values {
				complete[row] = complete[row] && !math.IsNaN(v)
			}
		}
		r.pause()
	}
	for i, c := range series {
		if r.Plan.Roles[used[i]] == Series {
			kept = append(kept, c)
		}
	}
	if kept == nil {
		r.Plan.Roles[used[0]] = Series // its fault is reported when it is used
		return series[:1]
	}
	return kept
}

func (c *Column) filled() int { return len(c.Values) - floats.Count(math.IsNaN, c.Values) }

func (c *Column) isConstant() bool {
	first := slices.IndexFunc(c.Values, func(v float64) bool { return !math.IsNaN(v) })
	return !slices.ContainsFunc(c.Values, func(v float64) bool { return !math.IsNaN(v) && v != c.Values[first] })
}

func (r *reader) blankGaps() {
	gaps := 0
	for _, c := range r.table.Columns {
		for i, v := range c.Values {
			if isGap(v) {
				c.Values[i] = math.NaN()
				gaps++
			}
		}
		r.pause()
	}
	if gaps > 0 {
		r.table.note("%d values such as −99.99 are taken for missing.", gaps)
	}
}

func (r *reader) noteIgnored() {
	var names []string
	for _, k := range r.with(Ignored) {
		p := &r.columns[k]
		if reason := r.reasons[k]; reason != "" {
			names = append(names, p.name+" ("+reason+")")
		} else if p.word != "" || p.filled > 0 {
			names = append(names, p.name)
		}
	}
	if names != nil {
		r.table.note("Ignored: %s.", listed(names, 20))
	}
}

// listed joins the first few names.
func listed(names []string, most int) string {
	if len(names) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:most], ", "), len(names)-most)
	}
	return strings.Join(names, ", ")
}
