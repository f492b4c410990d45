package catalog

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/batchscope/batchscope/app/settings"
	"github.com/batchscope/batchscope/app/words"
	"github.com/batchscope/batchscope/problems"
	"github.com/batchscope/batchscope/problems/table"
)

// A Sheet is a user's file, for a problem to read.
type Sheet struct {
	*table.Sheet
	// Plan reads the sheet, and remembers the last reading.
	Plan func(table.Plan, func()) (*table.Reading, error)
	// Format1 returns the file as links without roles count its columns, or nil if they cannot.
	Format1 func(table.Mark, func()) *table.Table
	// Stored says that the settings were saved with this file, and not typed for it.
	Stored bool
}

// Data is what a problem has made of a file.
type Data struct {
	Sheet   *table.Sheet
	Reading *table.Reading // for a problem on series
	History *table.History // the complete rows of the columns in use
	// Content is for the problem's own Build, if it is not on series.
	Content any

	Columns, Rows int      // in use
	Notes         []string // what was assumed, left out or looks wrong
	Changed       string   // says so if stored settings were made under another reading
	Facts         []problems.Datum
	// Roles has each column's role, and Picks the choices that concern the whole file.
	Roles []string
	Picks []Pick
	// Settled pins down what was guessed, so that a link does not depend on the guessing.
	Settled []settings.Pair
}

// A Question is a choice that the user must make before a file can be used.
type Question struct {
	Text    string
	Answers []Reply
}

// A Reply settles a question.
type Reply struct {
	Label   string
	Changes []settings.Pair
}

func (q *Question) Error() string {
	var choices []string
	for _, a := range q.Answers {
		choices = append(choices, fmt.Sprintf("%s=%s (%s)", a.Changes[0].Key, a.Changes[0].Value, words.Clip(a.Label)))
	}
	return q.Text + "; settle it with " + strings.Join(choices, " or ")
}

// Ask puts a reading's question in terms of settings.
func Ask(q *table.Question) *Question {
	asked := &Question{Text: q.Text}
	for _, a := range q.Answers {
		asked.Answers = append(asked.Answers, Reply{a.Label, pairsOf(a.Plan)})
	}
	return asked
}

// PlanOf returns the plan that the settings give.
func PlanOf(v settings.Values) table.Plan {
	return table.Plan{
		Layout: Layout.Of(v), Roles: Roles.Of(v), Numbers: Numbers.Of(v), Period: Period.Of(v),
		Dates: Dates.Of(v), Mark: Decimal.Of(v), Top: Top.Of(v),
	}
}

// pairsOf returns the keys for what a plan sets.
func pairsOf(p table.Plan) []pair {
	pairs := []pair{Layout.To(p.Layout), Roles.To(p.Roles), Numbers.To(p.Numbers), Period.To(p.Period), Dates.To(p.Dates)}
	for _, o := range Decimal.Kind.(settings.Choice) {
		if o.Means == p.Mark && p.Mark != table.Auto {
			pairs = append(pairs, pair{Key: Decimal.Name, Value: o.Value})
		}
	}
	if p.Top != 0 {
		pairs = append(pairs, Top.To(p.Top))
	}
	return slices.DeleteFunc(pairs, func(p pair) bool { return p.Value == "" })
}

// readSeries reads a table of demand or of a market.
func readSeries(v values, from Sheet, kind table.Numbers, most int, pause func()) (*Data, error) {
	d, plan := &Data{Sheet: from.Sheet}, PlanOf(v)
	if plan.Numbers != "" && (plan.Numbers == table.Demands) != (kind == table.Demands) {
		return d, v.Refuse(Numbers.Field,
			"does not go with this problem: a shop needs demand, and a portfolio prices or returns")
	}
	plan.Numbers = cmp.Or(plan.Numbers, kind)
	old := formerReading(v, from, kind, pause)
	var err error
	d.Reading, err = from.Plan(plan, pause)
	if old != nil {
		d.Reading, err = old.honour(d.Reading, err, from, plan, pause)
	}
	d.offerPlan()
	if q := d.Reading.Question; q != nil && (old == nil || !from.Stored) {
		return d, Ask(q)
	} else if err != nil {
		return d, err
	}
	d.Settled = pairsOf(d.Reading.Plan)
	skip, series := Skip.Of(v), len(d.Reading.Table.Columns)
	if old != nil {
		skip = old.skipIn(d.Reading)
	}
	if len(skip) > 0 && skip[len(skip)-1] >= series {
		return d, v.Refuse(Skip.Field, "must be positions from 1 to %d, the file's series", series)
	}
	d.Settled = append(d.Settled, Skip.To(skip))
	if used := series - len(skip); used > most {
		return d, fmt.Errorf("%d series are in use, and the limit is %d; leave some out", used, most)
	}
	h, err := d.Reading.History(skip.Has, pause)
	if err != nil {
		return d, err
	}
	d.use(h)
	if old != nil {
		old.carryOver(v, d, from.Stored)
	}
	return d, nil
}

// use takes the complete rows, and what there is to say of them.
func (d *Data) use(h *table.History) {
	d.History, d.Columns, d.Rows = h, len(h.Names), h.Rows
	for _, o := range h.LeftOut {
		d.Notes = append(d.Notes, o.String()+".")
	}
	d.Notes = append(d.Notes, h.Notes...)
}
