package ui

import (
	"slices"
	"strconv"
	"strings"

	"github.com/batchscope/batchscope/app/experiment"
)

// redraft changes the experiment on the user's file.
func (a *App) redraft(resuggest bool, changes ...experiment.Pair) {
	f := a.files
	s, err := f.draft.With(append(a.settings.Pick("view", "speed", "paused", "mode"), changes...)...)
	if err != nil {
		a.refuse("", err)
		return
	}
	a.files.draft = s
	a.start(opening, func(pause func()) {
		if f.suggested && resuggest {
			s = f.data.Suggest(s, pause)
		}
		a.use(f.data, s, pause)
		a.files.suggested, a.files.page = f.suggested, f.page
	})
}

// editData follows the preview's controls that concern the whole file.
func (a *App) editData(e Event) {
	switch {
	case a.files.data == nil:
	case e.Key == "run":
		a.calm = false
		a.host.Focus("main")
		a.redraft(false, experiment.Split("view=race paused=0")...)
	default:
		a.redraft(true, experiment.Pair{Key: e.Key, Value: e.Value})
	}
}

// A product is one column's part in the draft.
type product struct {
	used        bool
	price, cost string
}

// A refusal is a price or cost that was typed and not taken.
type refusal struct {
	key, typed string
	err        error
}

func (f *files) products() []product {
	skipped, _ := f.draft.Skipped()
	prices, costs := strings.Split(f.draft.Get("price"), ";"), strings.Split(f.draft.Get("cost"), ";")
	all, used := make([]product, len(f.table.Columns)), 0
	for k := range all {
		all[k] = product{!skipped[k], prices[min(used, len(prices)-1)], costs[min(used, len(costs)-1)]}
		if all[k].used {
			used++
		}
	}
	return all
}

// editColumn follows a column's checkbox, price or cost. The key is like "price 3".
func (a *App) editColumn(e Event) {
	what, place, _ := strings.Cut(e.Key, " ")
	if a.files.table == nil || index(place) >= len(a.files.table.Columns) {
		return
	}
	all := a.files.products()
	if p := &all[index(place)]; what == "use" {
		p.used = e.Checked
	} else {
		field, _ := experiment.FieldOf(what)
		field.Kind, field.Word = experiment.Real, ""
		value, err := field.Canonical(e.Value)
		if a.files.refusal = (refusal{e.Key, e.Value, err}); err != nil {
			return
		}
		if what == "price" {
			p.price = value
		} else {
			p.cost = value
		}
	}
	a.redraft(a.files.err != nil, settingsOf(all)...)
}

// settingsOf is the inverse of files.products.
func settingsOf(all []product) []experiment.Pair {
	var skip, prices, costs []string
	for k, p := range all {
		if p.used {
			prices, costs = append(prices, p.price), append(costs, p.cost)
		} else {
			skip = append(skip, strconv.Itoa(k+1))
		}
	}
	changes := []experiment.Pair{{Key: "skip", Value: strings.Join(skip, ";")}}
	for key, list := range map[string][]string{"price": prices, "cost": costs} {
		if len(slices.Compact(slices.Clone(list))) == 1 {
			list = list[:1]
		}
		if list != nil {
			changes = append(changes, experiment.Pair{Key: key, Value: strings.Join(list, ";")})
		}
	}
	return changes
}
