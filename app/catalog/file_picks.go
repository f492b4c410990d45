package catalog

import (
	"slices"
	"strconv"

	"github.com/batchscope/batchscope/app/settings"
	"github.com/batchscope/batchscope/app/words"
	"github.com/batchscope/batchscope/problems/table"
)

// A Pick is one choice that the preview offers.
type Pick struct {
	Field   *settings.Field
	Options settings.Choice
	Chosen  string
	Resets  []settings.Pair // what no longer holds once it changes
}

// PickOf offers a field's own options, apart from leaving it to be guessed.
func PickOf(f *settings.Field, chosen string, resets ...settings.Pair) Pick {
	return Pick{f, f.Kind.(settings.Choice)[1:], chosen, resets}
}

// ForgetFile returns the changes that leave a file, and all that was chosen for it.
func ForgetFile() (changes []settings.Pair) {
	for _, s := range Schema {
		if s.Hidden && s.Group == settings.Problem {
			changes = append(changes, s.Reset())
		}
	}
	return changes
}

// offerPlan lets the preview correct the plan of a reading.
func (d *Data) offerPlan() {
	plan := d.Reading.Plan
	for _, role := range plan.Roles {
		d.Roles = append(d.Roles, string(role))
	}
	d.Picks = []Pick{
		PickOf(Layout.Field, string(plan.Layout), Roles.Reset(), Period.Reset(), Top.Reset(), Skip.Reset()),
		PickOf(Numbers.Field, string(plan.Numbers)),
		PickOf(Period.Field, string(plan.Period)),
	}
	if plan.Dates != "" {
		d.Picks = append(d.Picks, PickOf(Dates.Field, string(plan.Dates)))
	}
	if plan.Top != 0 || d.Reading.Table != nil && len(d.Reading.Table.Columns) > 10 && plan.Numbers == table.Demands {
		d.Picks = append(d.Picks, bestSellers(plan.Top))
	}
}

func bestSellers(top int) Pick {
	pick := Pick{Top.Field, settings.Choice{{Value: "all", Label: "All items"}}, "all", []pair{Skip.Reset()}}
	counts := []int{10, 50, 200, table.MaxItems}
	if top != 0 {
		pick.Chosen, counts = strconv.Itoa(top), append(counts, top)
	}
	slices.Sort(counts)
	for _, n := range slices.Compact(counts) {
		pick.Options = append(pick.Options, settings.Option{Value: strconv.Itoa(n), Label: "The top " + words.Count(n)})
	}
	return pick
}

// assignRole changes one column's role, and lets the layout follow the roles.
func assignRole(_ values, d *Data, column int, role string) []pair {
	roles := RoleList(slices.Clone(d.Reading.Plan.Roles))
	roles[column] = table.Role(role)
	changes := []pair{Layout.Reset(), Period.Reset(), Skip.Reset()}
	if d.Reading.Plan.Layout == table.Across {
		changes[0] = Layout.To(table.Across)
	} else if roles[column] == table.Amount { // a row has one amount, so the new one replaces the others
		for k, other := range roles {
			if k != column && (other == table.Amount || other == table.Series) {
				roles[k] = table.Ignored
			}
		}
	}
	return append(changes, Roles.To(roles))
}
