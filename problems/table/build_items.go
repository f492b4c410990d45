package table

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
)

// MaxItems is the most series that a reading makes of named rows. Beyond it, Plan.Top picks the best sellers.
const MaxItems = 1000

// items are the names in a sheet's rows.
type items struct {
	names []string // in order of appearance
	of    []int32  // by row; −1 for a row that is left out
}

func (r *reader) nameRows() items {
	columns := r.with(Item)
	all := items{of: make([]int32, len(r.rows))}
	bySpelling, byKey := map[string]int32{}, map[string]int32{}
	var merged []string
	placeOf := func(name string) int32 {
		key := spellingKey(name)
		if place, known := byKey[key]; known {
			merged = append(merged, fmt.Sprintf("“%s” as “%s”", clip(name), all.names[place]))
			return place
		}
		byKey[key] = int32(len(all.names))
		all.names = append(all.names, clip(strings.Join(strings.Fields(name), " ")))
		return byKey[key]
	}
	r.eachRow(func(row int) {
		name := r.itemName(row, columns)
		if name == "" {
			all.of[row] = -1
			r.table.leftOut.add("no item", r.rows[row].line)
			return
		}
		if _, known := bySpelling[name]; !known {
			bySpelling[name] = placeOf(name)
		}
		all.of[row] = bySpelling[name]
	})
	if merged != nil {
		r.table.note("Other spellings of a name count as one item: %s.", listed(merged, 4))
	}
	return all
}

func (r *reader) itemName(row int, columns []int) string {
	if columns == nil && r.Plan.Layout == Across {
		return fmt.Sprintf("Row %d", r.rows[row].line)
	} else if columns == nil {
		return "All items"
	}
	name := r.Cell(row, columns[0])
	for _, k := range columns[1:] {
		name += " · " + r.Cell(row, k)
	}
	return name
}

// keepBest keeps the items with the largest totals, if there are more than the plan or the limit allows.
func (r *reader) keepBest(all *items, amounts []Column) {
	most := min(cmp.Or(r.given.Top, MaxItems), MaxItems)
	if len(all.names) <= most {
		return
	}
	if r.given.Top == 0 {
		most = 50
		r.ask(fmt.Sprintf("There are %d items, and the limit is %d", len(all.names), MaxItems),
			Answer{"The 50 best sellers", Plan{Top: 50}}, Answer{"The 10 best", Plan{Top: 10}},
			Answer{"The 1,000 best", Plan{Top: MaxItems}})
	}
	shortfall := make([]float64, len(all.names)) // minus each item's total
	r.eachRow(func(row int) {
		for _, c := range amounts {
			if item := all.of[row]; item >= 0 && !math.IsNaN(c.Values[row]) {
				shortfall[item] -= c.Values[row]
			}
		}
	})
	places, names := slices.Repeat([]int32{-1}, len(all.names)), []string(nil)
	for place, item := range rank(shortfall, r.pause)[:most] {
		places[item], names = int32(place), append(names, all.names[item])
	}
	for row, item := range all.of {
		if item >= 0 {
			all.of[row] = places[item]
		}
	}
	r.table.note("The %d best sellers of %d items are used.", most, len(all.names))
	r.Plan.Top, all.names = most, names
}

// amounts returns each row's amount, which is 1 without a column for it.
func (r *reader) amounts() (Column, error) {
	columns := r.with(Amount)
	switch {
	case len(columns) > 1:
		return Column{}, errors.New("a table whose rows name their items has one column of amounts; ignore the others")
	case columns == nil:
		r.table.note("No column gives a quantity, so each line counts as one unit.")
		return Column{Values: slices.Repeat([]float64{1}, len(r.rows))}, nil
	}
	amounts := r.numbers(columns)[0]
	r.table.note("The amounts are those of “%s”.", amounts.Name)
	return amounts, amounts.fault
}

func (r *reader) buildLong() error {
	if r.stamps == nil {
		return errors.New("each row names one item, but no column of dates says which rows belong together")
	}
	amounts, err := r.amounts()
	if err != nil {
		return err
	}
	all := r.nameRows()
	r.keepBest(&all, []Column{amounts})
	r.Plan.Numbers = Demands
	if columns := r.with(Amount); columns != nil {
		r.Plan.Numbers = r.guessNumbers(firstSeries(all, amounts), columns)
	}
	r.choosePeriod(r.Plan.Numbers == Demands && !r.isFullGrid(all))
	periods, err := r.groupRows()
	if err != nil {
		return err
	}
	if len(all.names) == 0 || len(periods.starts)*len(all.names) > maxCells/2 {
		return errors.New("hardly any date has a value for every name; choose a longer period")
	}
	r.pivot(all, amounts, periods)
	r.finishPeriods(periods)
	return nil
}

// firstSeries returns some values of the first items, to tell what the numbers are.
func firstSeries(all items, amounts Column) []Column {
	series := make([]Column, min(len(all.names), 20))
	for row, item := range all.of {
		if item >= 0 && int(item) < len(series) && len(series[item].Values) < 200 {
			series[item].Values = append(series[item].Values, amounts.Values[row])
		}
	}
	return series
}

// isFullGrid reports whether nearly every item has a row at every time of day,
// as in hourly totals and unlike in a till's log.
func (r *reader) isFullGrid(all items) bool {
	if !r.hasTimes() || len(all.names) < 2 {
		return false
	}
	times := len(slices.Compact(permute(r.stamps, rank(r.stamps, r.pause))))
	cells := times * len(all.names)
	return 10*len(r.rows) >= 9*cells && len(r.rows) <= cells && !r.hasReceipts()
}

func (r *reader) pivot(all items, amounts Column, p *periods) {
	t := &r.table
	for _, name := range all.names {
		t.Columns, r.Sources = append(t.Columns, p.newColumn(name, r.Plan.Numbers)), append(r.Sources, name)
		r.pause()
	}
	returned, shared := 0, 0
	for i, row := range p.rows {
		if i%1024 == 0 {
			r.pause()
		}
		if item := all.of[row]; item >= 0 {
			c, v := &t.Columns[item], amounts.Values[row]
			returned += b2i(v < 0)
			shared += b2i(c.lines[p.of[i]] != 0)
			r.gather(c, p.of[i], v, r.rows[row].line)
		}
	}
	if r.Plan.Numbers != Demands {
		return
	}
	if shared > 0 {
		t.note("Lines of one item in one period are added up, whatever their store or time.")
	}
	r.noteAbsences()
	if returned > 0 {
		t.note("Lines with a negative amount are netted out as returns: %d of them.", returned)
		r.floorAtZero()
	}
}

func (r *reader) noteAbsences() {
	absent := 0
	for _, c := range r.table.Columns {
		for _, line := range c.lines {
			absent += b2i(line == 0)
		}
		r.pause()
	}
	if absent > 0 {
		r.table.note("An item with no line in a period when others sold is taken to have sold none (%d times).", absent)
	}
}

func (r *reader) floorAtZero() {
	var places []string
	for _, c := range r.table.Columns {
		for i, v := range c.Values {
			if v < 0 {
				c.Values[i] = 0
				places = append(places, fmt.Sprintf("%s at row %d", c.Name, c.lines[i]))
			}
		}
		r.pause()
	}
	if places != nil {
		r.table.note("Where more came back than was sold, demand is 0: %s.", listed(places, 3))
	}
}

func (r *reader) buildAcross() error {
	used := r.with(Amount)
	if used == nil {
		return errNoNumbers
	}
	t, amounts, all := &r.table, r.numbers(used), r.nameRows()
	r.keepBest(&all, amounts)
	if at := slices.IndexFunc(amounts, func(c Column) bool { return c.fault != nil }); at >= 0 {
		return amounts[at].fault
	}
	if len(all.names) == 0 {
		return errNoNumbers
	}
	// The periods stand for rows from here on, and a period's "line" is its column.
	columns := &Sheet{rows: make([]span, len(used))}
	for i, k := range used {
		columns.rows[i].line = int32(k + 1)
	}
	turned := &reader{Sheet: columns, given: r.given, pause: r.pause}
	err := turned.stampHeaders(r.Sheet, used)
	if err != nil {
		return err
	}
	series := r.turn(all, amounts)
	r.Plan.Numbers = r.guessNumbers(series, used)
	r.choosePeriod(false)
	r.Plan.Dates, r.Question = turned.Plan.Dates, cmp.Or(r.Question, turned.Question)
	turned.Plan = r.Plan
	periods, err := turned.groupRows()
	if err != nil {
		return err
	}
	for _, c := range series {
		gathered := periods.newColumn(c.Name, r.Plan.Numbers)
		for i, column := range periods.rows {
			r.gather(&gathered, periods.of[i], c.Values[column], c.lines[0])
		}
		t.Columns, r.Sources = append(t.Columns, gathered), append(r.Sources, c.Name)
		r.pause()
	}
	t.note("Each row is an item, and each column a period. Rows that are left out are counted as the file's columns.")
	r.calendar = turned.calendar
	r.finishPeriods(periods)
	return nil
}

// turn makes a series of each item's row. The rows of one item, as from several stores, add up.
func (r *reader) turn(all items, amounts []Column) []Column {
	series, shared := make([]Column, len(all.names)), false
	for row, item := range all.of {
		if item < 0 {
			continue
		}
		c := &series[item]
		if c.Values == nil {
			*c = Column{Name: all.names[item], Values: make([]float64, len(amounts)), lines: []int32{r.rows[row].line}}
		} else {
			shared = true
		}
		for period := range amounts {
			c.Values[period] += amounts[period].Values[row]
		}
		r.pause()
	}
	if shared {
		r.table.note("Rows with the same name are added up.")
	}
	return series
}

// stampHeaders orders the periods by their headers' dates or numbers, or else as they stand.
func (r *reader) stampHeaders(s *Sheet, used []int) error {
	dates := make([]date, len(used))
	r.stamps, r.calendar = make([]stamp, len(used)), true
	for i, k := range used {
		dates[i], _ = readDate(s.columns[k].name)
		r.calendar = r.calendar && isWrittenDate(s.columns[k].name)
		_, r.stamps[i], _ = periodName(s.columns[k].name)
	}
	if r.calendar {
		r.columns = []profile{{name: "the header"}}
		return r.chooseDateOrder(0, dates)
	}
	if turns(r.stamps) > 0 || !distinct(r.stamps) {
		for i := range r.stamps {
			r.stamps[i] = float64(i)
		}
	}
	return nil
}
