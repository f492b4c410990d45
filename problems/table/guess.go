package table

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"time"
)

// guess settles the layout and the roles, and stamps the rows.
func (r *reader) guess() error {
	if r.given.Roles != nil {
		r.Plan.Layout = cmp.Or(r.given.Layout, r.layoutOfRoles())
		r.quotes = r.findQuotes() != nil
		return r.stampRows()
	}
	r.Plan.Roles = make([]Role, len(r.columns))
	defer r.ignoreTheRest()
	if r.guessAcross() {
		return nil
	}
	r.guessClock()
	err := r.stampRows()
	if err != nil {
		return err
	}
	r.ignoreCalendar()
	closing := r.findQuotes()
	r.quotes = closing != nil
	if r.guessLong(closing) {
		r.Plan.Layout = Long
	} else {
		r.Plan.Layout = Wide
		r.guessWide(closing)
	}
	return nil
}

func (r *reader) layoutOfRoles() Layout {
	switch {
	case len(r.with(Amount)) > 1:
		return Across
	case r.with(Series) != nil:
		return Wide
	}
	return Long
}

func (r *reader) ignoreTheRest() {
	for _, k := range r.with("") {
		r.Plan.Roles[k] = Ignored
	}
}

func (r *reader) ignore(k int, reason string) { r.Plan.Roles[k], r.reasons[k] = Ignored, reason }

// open returns the columns without a role that pass a test.
func (r *reader) open(test func(*profile) bool) (found []int) {
	for _, k := range r.with("") {
		if test(&r.columns[k]) {
			found = append(found, k)
		}
	}
	return found
}

// claim gives a role to the first open column that passes a test, if there is one.
func (r *reader) claim(role Role, test func(*profile) bool) bool {
	found := r.open(test)
	if found != nil {
		r.Plan.Roles[found[0]] = role
	}
	return found != nil
}

// guessClock finds the columns that put the rows in order.
func (r *reader) guessClock() {
	if len(r.columns) == 1 {
		return
	}
	first := &r.columns[0]
	dated := r.claim(Date,
		func(p *profile) bool { return p.most(p.dates) || p.numbering() == &yyyymmdd && p.isDateLike() }) ||
		r.claim(Date, func(p *profile) bool { return p.numbering() != nil && p.mentions(dateNames) && !p.is(timeNames) }) ||
		r.claim(Date, func(p *profile) bool { return p.isEpoch() || p == first && p.isShortDate() })
	if !dated {
		dated = r.guessCalendar() || r.claim(Date, func(p *profile) bool { return p.is(dateNames) && p.isOrdered() })
	}
	if dated {
		r.claim(Time, func(p *profile) bool {
			return p.most(p.clocks) || p.is(timeNames) && (p.between(0, 24) || p.every(isClockNumber))
		})
	}
	for _, k := range r.with("") {
		if r.numbersRows(k) {
			r.ignore(k, "numbering")
			if !dated && r.columns[k].isOrdered() {
				r.Plan.Roles[k], dated = Date, true
			}
		}
	}
}

func (p *profile) isDateLike() bool { return !p.mentions(idNames) && !p.mentions(volumeNames) }

func (p *profile) isEpoch() bool {
	form := p.numbering()
	named := p.mentions(dateNames) || p.mentions(timeNames)
	return (form == &epochSeconds || form == &epochMillis) &&
		(named || p.isDateLike() && 10*turns(p.values) < len(p.values))
}

func (p *profile) isShortDate() bool {
	form := p.numbering()
	return (form == &yyyymm || form == &yymmdd && p.between(1e5, 1e6)) && p.isOrdered() && p.isDateLike()
}

func isClockNumber(v float64) bool {
	return v == math.Trunc(v) && v >= 0 && v < 240000 && int(v)%100 < 60
}

// guessCalendar takes columns such as year and week for the date.
func (r *reader) guessCalendar() (found bool) {
	for _, part := range []vocabulary{yearNames, monthNames, weekNames, dayNames} {
		for _, k := range r.open(func(p *profile) bool { return p.is(part) && (p.isWhole() || p.isText()) }) {
			// Beside a year, numbers may wrap round. Alone they must not, unless each has several rows.
			if p := &r.columns[k]; found || p.isOrdered() || p.is(yearNames) || r.namesItems() {
				r.Plan.Roles[k], found = Date, true
			}
		}
	}
	return found
}

func (r *reader) namesItems() bool {
	return r.open(func(p *profile) bool { return p.mentions(itemNames) && p.isLabel() }) != nil
}

var counterNames = words("index idx id row no nr n t obs period")

// numbersRows reports whether a column counts the rows. A name is not enough,
// since T and ID are also tickers: the values must fit as well.
func (r *reader) numbersRows(k int) bool {
	p := &r.columns[k]
	named := slices.ContainsFunc(r.columns, func(p profile) bool { return p.word != "" })
	switch {
	case !p.isWhole():
		return false
	case p.is(counterNames):
		return len(p.word) > 2 || k == 0 || p.isOrdered()
	case k == 0 && p.word == "" && named:
		return true
	}
	return k == 0 && p.counts() && len(p.values) > 7
}

// ignoreCalendar sets aside the columns that only repeat the date, by their names or their values.
func (r *reader) ignoreCalendar() {
	for _, k := range r.with("") {
		p := &r.columns[k]
		named := slices.ContainsFunc([]vocabulary{dateNames, timeNames, yearNames, monthNames, weekNames, calendarNames},
			p.is)
		isTicker := len(p.word) <= 4 && p.isNumeric() && !p.isWhole()
		if len(r.columns) > 1 && (named && !isTicker && p.word != "data" || p.most(p.dates+p.clocks) || r.followsDate(p)) {
			r.ignore(k, "calendar")
		}
	}
}

func (r *reader) followsDate(p *profile) bool {
	if !r.calendar || !p.isWhole() || len(p.values) < 8 {
		return false
	}
	rows := r.sampled()
	follows := func(part func(time.Time) int) bool {
		for i, row := range rows {
			if !math.IsNaN(r.stamps[row]) && p.values[i] != float64(part(timeOf(r.stamps[row]))) {
				return false
			}
		}
		return true
	}
	varying := []func(time.Time) int{
		time.Time.Day,
		time.Time.YearDay,
		func(t time.Time) int { return int(t.Month()) },
		func(t time.Time) int { return int(t.Weekday()) },
		func(t time.Time) int { return int(t.Weekday()) + 1 },
		func(t time.Time) int { return (int(t.Weekday()) + 6) % 7 },
		func(t time.Time) int { return (int(t.Weekday())+6)%7 + 1 },
		func(t time.Time) int { _, week := t.ISOWeek(); return week },
	}
	withYear := slices.Contains(slices.Collect(maps.Values(r.reasons)), "calendar")
	return follows(time.Time.Year) || (p.distinct > 1 || withYear) && slices.ContainsFunc(varying, follows)
}

// guessWide makes a series of each column of numbers, or of each closing price.
func (r *reader) guessWide(closing []int) {
	for _, k := range closing {
		r.Plan.Roles[k] = Series
	}
	if closing != nil {
		return
	}
	repeated := r.repeatsStamps()
	numeric := r.open(func(p *profile) bool { return p.numbers+p.measures > 0 && !p.isText() })
	isExtra := func(k int) bool {
		p := &r.columns[k]
		return p.is(totals) && len(numeric) > 2 || p.is(driverNames) || repeated && (r.isCode(k) || p.mentions(moneyNames))
	}
	kept := slices.DeleteFunc(slices.Clone(numeric), isExtra)
	if len(kept) == 0 {
		kept = numeric
	}
	if len(kept) > 2 && r.addsUp(kept) {
		r.ignore(kept[len(kept)-1], "a total")
		kept = kept[:len(kept)-1]
	}
	for _, k := range kept {
		r.Plan.Roles[k] = Series
	}
}

// addsUp reports whether the last column is the sum of the others, whose blanks count for nothing.
func (r *reader) addsUp(columns []int) bool {
	last := &r.columns[columns[len(columns)-1]]
	for i, total := range last.values {
		sum := 0.0
		for _, k := range columns[:len(columns)-1] {
			if v := r.columns[k].values[i]; !math.IsNaN(v) {
				sum += v
			}
		}
		if math.Abs(sum-total) > 1e-6*math.Abs(total) {
			return false
		}
	}
	return last.distinct >= 4 && last.numbers == len(last.values)
}
