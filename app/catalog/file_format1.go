package catalog

import (
	"fmt"
	"slices"
	"strings"

	"github.com/batchscope/batchscope/app/settings"
	"github.com/batchscope/batchscope/app/words"
	"github.com/batchscope/batchscope/problems/table"
)

// A former reading is how format 1 read a file. Settings without roles count
// columns as it did, in skip and in the lists of prices and costs.
type former struct {
	history *table.History
	skipped []string
}

// formerReading returns nil if the settings do not depend on one.
func formerReading(v values, from Sheet, kind table.Numbers, pause func()) *former {
	skip := Skip.Of(v)
	if Roles.Of(v) != nil || Layout.Of(v) != "" || skip == nil && !from.Stored {
		return nil
	}
	t := from.Format1(Decimal.Of(v), pause)
	if t == nil || len(skip) > 0 && skip[len(skip)-1] >= len(t.Columns) {
		return nil
	}
	read := t.Prices
	if kind == table.Demands {
		read = t.Demand
	}
	h, err := read(skip.Has, pause)
	if err != nil {
		return nil
	}
	old := &former{history: h}
	for _, k := range skip {
		old.skipped = append(old.skipped, t.Columns[k].Name)
	}
	return old
}

func (old *former) skipIn(r *table.Reading) (skip Positions) {
	for k, c := range r.Table.Columns {
		if slices.Contains(old.skipped, c.Name) ||
			slices.Contains(old.skipped, r.Sources[k]) && !slices.Contains(old.history.Names, c.Name) {
			skip = append(skip, k)
		}
	}
	return skip
}

// honour falls back on the columns that the user kept, if the new reading fails
// or has only series that they left out.
func (old *former) honour(r *table.Reading, err error, from Sheet, plan table.Plan, pause func()) (*table.Reading, error) {
	if err == nil && len(old.skipIn(r)) < len(r.Table.Columns) {
		return r, nil
	}
	plan.Layout, plan.Roles = table.Wide, slices.Clone(r.Plan.Roles)
	for k, name := range from.Columns() {
		if slices.Contains(old.history.Names, name) {
			plan.Roles[k] = table.Series
		} else if plan.Roles[k] != table.Time && (plan.Roles[k] != table.Date || err != nil) {
			plan.Roles[k] = table.Ignored
		}
	}
	if kept, keptErr := from.Plan(plan, pause); keptErr == nil {
		return kept, nil
	}
	return r, err
}

// carryOver moves prices and costs to the items that they were given for, and says if the reading has changed.
func (old *former) carryOver(v values, d *Data, stored bool) {
	before, now := old.history, d.History
	if slices.Equal(before.Values, now.Values) && len(before.Names) == len(now.Names) {
		return
	}
	for _, key := range []settings.Key[[]float64]{price, cost} {
		if list := key.Of(v); len(list) > 1 && len(list) == len(before.Names) {
			moved := make([]float64, len(now.Names))
			for k, name := range now.Names {
				moved[k] = list[max(slices.Index(before.Names, name), 0)]
			}
			d.Settled = append(d.Settled, key.To(moved))
		}
	}
	if stored {
		d.Changed = fmt.Sprintf("The reading of this file has changed since these "+
			"settings were saved, so the results differ. "+
			"It was read as %d rows of %s, and is now read as %d rows of %s. Check any prices and costs.",
			before.Rows, someNames(before.Names), now.Rows, someNames(now.Names))
		d.Notes = append([]string{d.Changed}, d.Notes...)
	}
}

func someNames(names []string) string {
	if len(names) > 6 {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:5], ", "), len(names)-5)
	}
	return words.And(names)
}
