package table

import (
	"maps"
	"math"
	"slices"
	"sort"

	"gonum.org/v1/gonum/floats"
)

// isLabel reports whether a column could name things: it has text, or whole numbers.
func (p *profile) isLabel() bool {
	return p.filled > 0 && (p.isText() || p.isWhole() || p.measures > 0)
}

// repeatsStamps reports whether many rows share their date and time.
func (r *reader) repeatsStamps() bool { return r.stamps != nil && r.repeats(AsWritten, nil) }

// repeats reports whether many rows share their period and their cells in some columns.
func (r *reader) repeats(period Period, columns []int) bool {
	type key struct {
		period stamp
		cells  string
	}
	seen, rows := map[key]bool{}, min(len(r.rows), groupedRows)
	for row := range rows {
		k := key{period: periodOf(r.stamps[row], period)}
		for _, column := range columns {
			k.cells += r.Cell(row, column) + "\n"
		}
		seen[k] = true
		if row%512 == 0 {
			r.pause()
		}
	}
	return 10*len(seen) <= 9*rows
}

// groupedRows is how many rows, from the first, are compared with each other.
const groupedRows = 30_000

// isDaily reports whether a column has one value on each date, as a promotion or the weather has.
func (r *reader) isDaily(k int) bool {
	if !r.calendar {
		return false
	}
	byDay, rows := map[stamp]string{}, min(len(r.rows), groupedRows)
	for row := range rows {
		day, cell := periodOf(r.stamps[row], Day), r.Cell(row, k)
		if earlier, seen := byDay[day]; seen && earlier != cell {
			return false
		}
		byDay[day] = cell
		if row%512 == 0 {
			r.pause()
		}
	}
	return 2*len(byDay) <= rows
}

// isCode reports whether a column of whole numbers names things, and does not count them.
func (r *reader) isCode(k int) bool {
	p := &r.columns[k]
	switch {
	case !p.isWhole() || p.mentions(quantityNames) || p.mentions(amountNames) || p.mentions(moneyNames):
		return false
	case p.mentions(itemNames) || p.mentions(groupNames) || p.mentions(idNames):
		return true
	}
	return p.isOrdered() && p.between(100, 1e15) && p.distinct > 8 || r.isBalanced(k)
}

// isBalanced reports whether each of a column's few values has about as many rows as the others.
func (r *reader) isBalanced(k int) bool {
	counts := map[string]int{}
	r.eachRow(func(row int) {
		if len(counts) <= maxColumns {
			counts[r.Cell(row, k)]++
		}
	})
	sizes := slices.Collect(maps.Values(counts))
	return len(sizes) > 1 && slices.Min(sizes) >= 4 && 10*slices.Min(sizes) >= 9*slices.Max(sizes)
}

// A candidate is a column with the evidence that it has some role.
type candidate struct{ column, score int }

func best(candidates []candidate) []candidate {
	sort.SliceStable(candidates, func(i, j int) bool { return candidates[i].score > candidates[j].score })
	return candidates
}

// Scores of columns as names of items.
const (
	unknownLabel = 2
	namedLabel   = 4
)

func (r *reader) itemCandidates(repeated bool) (found []candidate) {
	for _, k := range r.open((*profile).isLabel) {
		p, score := &r.columns[k], unknownLabel
		isNameOfID := p.mentions(idNames) && slices.Contains(p.words, "name")
		switch {
		case p.isNumeric() && (!repeated || !r.isCode(k)), p.most(p.measures) && !p.mentions(itemNames):
			continue
		case p.is(itemNames):
			score = namedLabel + 4
		case p.mentions(groupNames):
			score = 0
		case p.mentions(itemNames) && !isNameOfID:
			score = namedLabel + 2*b2i(!p.mentions(idNames))
		case p.mentions(idNames) || p.isOrdered() && p.distinct > 8 && !r.isBalanced(k):
			score = -4
		case p.distinct > 1 && r.isDaily(k), p.isNumeric() && p.mentions(driverNames):
			score = -4
		}
		if p.distinct == 1 && !p.mentions(tickerNames) {
			score -= 3
		}
		found = append(found, candidate{k, score + b2i(!p.isNumeric())})
	}
	return best(found)
}

// guessLong gives the roles of a table whose rows each name an item, if it is one.
func (r *reader) guessLong(closing []int) bool {
	if r.given.Layout == Wide || len(closing) > 1 {
		return false
	}
	period := AsWritten
	if r.calendar {
		period = Day
	}
	repeated := r.stamps != nil && r.repeats(period, nil)
	items := r.itemCandidates(repeated || r.given.Layout == Long)
	if items == nil {
		return r.given.Layout == Long
	}
	item := &r.columns[items[0].column]
	amounts := r.amountCandidates(items)
	products := 0 // columns that may be series beside a label
	for _, c := range amounts {
		products += b2i(c.score >= 0 && c.score < namedAmount)
	}
	named := items[0].score >= namedLabel
	switch {
	case r.given.Layout == Long:
	case !named && (!repeated || items[0].score < 0 || item.distinct == 1):
		return false
	case closing == nil && products > 1 && amounts[0].score < namedAmount &&
		(item.distinct == 1 || items[0].score < unknownLabel):
		return false
	case !named && !r.repeatsStamps() && r.isRegular(): // hourly rows, beside a column of weather
		return false
	}
	r.Plan.Roles[items[0].column] = Item
	if closing != nil {
		r.Plan.Roles[closing[0]] = Amount
	} else {
		r.guessAmount(items[0].column, amounts)
	}
	if len(items) > 1 && items[1].score == items[0].score && !r.matches(items[0].column, items[1].column) {
		r.askRole("Which column names the items", Item, items)
	}
	return true
}

// isRegular reports whether most rows follow each other at one interval.
func (r *reader) isRegular() bool {
	var steps []float64
	for row := 1; row < min(len(r.stamps), 500); row++ {
		steps = append(steps, math.Round(86400*(r.stamps[row]-r.stamps[row-1])))
	}
	usual := median(steps)
	return 4*floats.Count(func(step float64) bool { return step == usual }, steps) > 3*len(steps) && !r.hasReceipts()
}

func (r *reader) hasReceipts() bool {
	return slices.ContainsFunc(r.columns, func(p profile) bool { return p.mentions(idNames) && !p.is(counterNames) })
}

// matches reports whether two columns name the same things, as a code and a name do.
func (r *reader) matches(a, b int) bool {
	pairs := map[[2]string]bool{}
	for _, row := range r.sampled() {
		pairs[[2]string{r.Cell(row, a), r.Cell(row, b)}] = true
	}
	return 10*len(pairs) <= 11*min(r.columns[a].distinct, r.columns[b].distinct)
}

const namedAmount = 2

func (r *reader) amountCandidates(items []candidate) (found []candidate) {
	for _, k := range r.open(func(p *profile) bool { return p.most(p.numbers + p.measures) }) {
		p, score := &r.columns[k], 0
		switch {
		case slices.ContainsFunc(items, func(c candidate) bool { return c.column == k }):
			continue
		case p.is(quantityNames):
			score = namedAmount + 6
		case p.most(p.currency) || p.mentions(moneyNames) && !p.mentions(quantityNames):
			score = -2
		case p.mentions(quantityNames):
			score = namedAmount + 4
		case p.mentions(amountNames):
			score = namedAmount
		case p.mentions(idNames) || p.mentions(driverNames):
			score = -4
		case r.followsItem(k, items[0].column):
			score = -2
		}
		found = append(found, candidate{k, score + b2i(p.isWhole())})
	}
	return best(found)
}

// followsItem reports whether a column has about one value for each item, as a unit price does.
func (r *reader) followsItem(k, item int) bool {
	p := &r.columns[k]
	return p.distinct > 1 && len(p.values) >= 4*p.distinct && r.matches(k, item)
}

// guessAmount picks the column that says how much. Without one, a line is one unit.
func (r *reader) guessAmount(item int, amounts []candidate) {
	if amounts == nil {
		return
	}
	top := amounts[0]
	p := &r.columns[top.column]
	isLog := r.stamps != nil && r.calendar && r.repeats(Day, []int{item}) &&
		(r.with(Time) != nil || r.hasTimes() || r.hasReceipts())
	market := r.given.Numbers != "" && r.given.Numbers != Demands
	isMoney := top.score < 0 || top.score < namedAmount+4 && !p.isWhole()
	switch {
	case market:
		if at := slices.IndexFunc(amounts, func(c candidate) bool { return !r.columns[c.column].isWhole() }); at >= 0 {
			top = amounts[at]
		}
	case isLog && isMoney, top.score < -2:
		return
	case top.score < 0 && r.stamps != nil && r.repeats(AsWritten, []int{item}):
		return
	}
	r.Plan.Roles[top.column] = Amount
	if len(amounts) > 1 && amounts[1].score == top.score && !market {
		r.askRole("Which column holds the amounts", Amount, amounts)
	}
}

func (r *reader) hasTimes() bool {
	return slices.ContainsFunc(r.stamps, func(s stamp) bool { return s > math.Floor(s) })
}

// askRole offers a role to each of the best candidates.
func (r *reader) askRole(text string, role Role, candidates []candidate) {
	var answers []Answer
	for _, c := range candidates[:min(len(candidates), 6)] {
		if c.score < candidates[0].score {
			break
		}
		roles := slices.Clone(r.Plan.Roles)
		for k, own := range roles {
			if own == "" || own == role {
				roles[k] = Ignored
			}
		}
		roles[c.column] = role
		answers = append(answers, Answer{r.columns[c.column].name, Plan{Roles: roles}})
	}
	r.ask(text, answers...)
}
