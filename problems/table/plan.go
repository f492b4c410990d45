package table

import (
	"fmt"
	"slices"

	"github.com/batchscope/batchscope/internal/job"
)

// A Plan says how a sheet is read. Its zero values are guessed.
type Plan struct {
	Layout  Layout
	Roles   []Role // one for each column
	Numbers Numbers
	Period  Period
	Dates   DateOrder
	Mark    Mark
	// Top keeps only this many items, those with the largest totals.
	Top int
}

// A Layout is the shape of a table.
type Layout string

// The layouts.
const (
	Wide   Layout = "wide"   // a column for each item
	Long   Layout = "long"   // each row names an item
	Across Layout = "across" // a row for each item, and a column for each period
)

// A Role is what a column is used for.
type Role string

// The roles.
const (
	Date    Role = "date" // or a period's number; year, month and day may be three columns
	Time    Role = "time"
	Item    Role = "item"   // several such columns name an item together
	Amount  Role = "amount" // of the row's item; under Across, in one period
	Series  Role = "series" // an item of its own
	Ignored Role = "ignored"
)

// Numbers says what a table's numbers are.
type Numbers string

// The kinds of numbers.
const (
	Demands Numbers = "demand"
	Quotes  Numbers = "prices"
	Returns Numbers = "returns" // 0.01 is one per cent
	Percent Numbers = "percent"
	Gross   Numbers = "gross" // 1.01 is one per cent
	// Market is any kind but Demands. The values decide which.
	Market Numbers = "market"
)

// A Period is what one row of the result covers. Demand is summed over it, and a price is its last.
type Period string

// The periods.
const (
	AsWritten Period = "row"
	Day       Period = "day"
	Week      Period = "week"
	Month     Period = "month"
)

// A DateOrder says how 01/02/03 is read.
type DateOrder string

// The orders.
const (
	DayFirst   DateOrder = "dmy"
	MonthFirst DateOrder = "mdy"
	YearFirst  DateOrder = "ymd"
)

// A Question says that two readings are both likely.
type Question struct {
	Text    string
	Answers []Answer // the likeliest first
}

// An Answer settles a question.
type Answer struct {
	Label string
	Plan  Plan // only what it settles is set
}

func (q *Question) Error() string { return q.Text }

// A Reading is a sheet under a plan.
type Reading struct {
	Plan Plan // with the guesses filled in
	// Question is the first that the plan left open. The reading took its first answer.
	Question *Question
	// Table has the series, or is nil if the plan gives none.
	Table *Table
	// Sources has the name of each series' column.
	Sources []string
	// DaysApart is the usual distance between periods, or 0 without dates.
	DaysApart float64
}

// reader is one reading in progress.
type reader struct {
	*Sheet
	Reading
	given Plan
	pause func()
	table Table

	stamps   []stamp // by row; nil if the rows have no order
	calendar bool    // the stamps are dates, not numbers
	quotes   bool
	names    map[int]string // of the series whose column's header is not their name
	reasons  map[int]string // why a column is ignored
}

// Read follows a plan, and guesses what it leaves open. With an error, the
// reading still has as much of the plan as was settled.
func (s *Sheet) Read(plan Plan, pause func()) (*Reading, error) {
	r := &reader{Sheet: s, given: plan, pause: job.OrNoPause(pause), names: map[int]string{}, reasons: map[int]string{}}
	r.Plan = plan
	r.table = Table{Notes: slices.Clone(s.notes), leftOut: slices.Clone(s.leftOut)}
	if plan.Roles != nil && len(plan.Roles) != len(s.columns) {
		r.Plan.Roles = slices.Repeat([]Role{Ignored}, len(s.columns))
		return &r.Reading, fmt.Errorf("there are %d roles, for %d columns", len(plan.Roles), len(s.columns))
	}
	err := r.guess()
	if err == nil {
		err = r.build()
	}
	if err != nil {
		return &r.Reading, err
	}
	r.table.nameUniquely()
	r.Table = &r.table
	return &r.Reading, nil
}

// ask keeps the first question.
func (r *reader) ask(text string, answers ...Answer) {
	if r.Question == nil {
		r.Question = &Question{text, answers}
	}
}

// with returns the columns that have a role.
func (r *reader) with(role Role) (columns []int) {
	for k, own := range r.Plan.Roles {
		if own == role {
			columns = append(columns, k)
		}
	}
	return columns
}

// History returns the complete rows of the series in use. Returns become prices
// that start at 1, so Values then has one row more than Rows.
func (r *Reading) History(skip func(series int) bool, pause func()) (*History, error) {
	pause = job.OrNoPause(pause)
	var h *History
	var err error
	switch r.Plan.Numbers {
	case Demands:
		h, err = r.Table.Demand(skip, pause)
	case Quotes:
		h, err = r.Table.Prices(skip, pause)
	default:
		h, err = r.Table.compound(r.Plan.Numbers, skip, pause)
	}
	if err != nil {
		return nil, r.Table.blameSparse(err, skip)
	}
	h.Notes = append(h.Notes, r.warnings(h, skip, pause)...)
	return h, nil
}
