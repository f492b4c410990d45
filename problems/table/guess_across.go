package table

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A run is neighbouring headers that name periods.
type run struct {
	columns     []int
	prefix      string // before each number; "date" for dates, and "months" for their names
	consecutive bool
}

// periodName splits a header such as "W12" or "2023-03-13" into its kind and its place in time.
func periodName(header string) (prefix string, place float64, ok bool) {
	if d, isDate := readDate(header); isDate && isWrittenDate(header) {
		return "date", slices.Max(orZero(d)), true
	}
	if month := monthIn(header); month > 0 && utf8.RuneCountInString(header) >= 3 {
		return "months", month, true
	}
	stem := strings.TrimRight(header, "0123456789")
	place, err := strconv.ParseFloat(header[len(stem):], 64)
	return strings.Join(wordsOf(stem), ""), place, err == nil
}

// periodRun returns the first of the longest runs.
func periodRun(headers []string) (longest run) {
	var current run
	last := 0.0
	for k, header := range headers {
		prefix, place, ok := periodName(header)
		if !ok || prefix != current.prefix || current.columns == nil {
			current = run{prefix: prefix, consecutive: true}
		} else if step := math.Abs(place - last); step != 1 && (prefix != "months" || step != 11) {
			current.consecutive = false
		}
		if ok {
			current.columns, last = append(current.columns, k), place
		}
		if len(current.columns) > len(longest.columns) {
			longest = current
		}
	}
	return longest
}

// guessAcross gives the roles of a table with its periods across, if it is one.
func (r *reader) guessAcross() bool {
	if r.given.Layout != "" && r.given.Layout != Across {
		return false
	}
	headers := make([]string, len(r.columns))
	for k, p := range r.columns {
		if p.word != "" {
			headers[k] = p.name
		}
	}
	periods := periodRun(headers)
	if r.given.Layout == "" && !r.looksAcross(periods) {
		return false
	}
	if len(periods.columns) < 3 {
		periods.columns = r.open(func(p *profile) bool { return p.isNumeric() && !p.is(totals) && !p.mentions(idNames) })
	}
	r.Plan.Layout = Across
	for _, k := range periods.columns {
		r.Plan.Roles[k] = Amount
	}
	var names []candidate
	for _, k := range r.open(func(p *profile) bool { return p.isLabel() && !p.is(totals) }) {
		if p := &r.columns[k]; !p.isNumeric() || len(periods.columns) > 0 && k < periods.columns[0] {
			named := p.mentions(itemNames) && !p.mentions(groupNames)
			names = append(names, candidate{k, 4*b2i(named) + 2*b2i(p.distinct == p.filled) + b2i(p.isText())})
		}
	}
	if names != nil {
		r.Plan.Roles[best(names)[0].column] = Item
	}
	return true
}

func (r *reader) looksAcross(periods run) bool {
	first := &r.columns[0]
	numeric := r.open((*profile).isNumeric)
	if len(periods.columns) < 3 || 3*len(periods.columns) < len(numeric) || first.most(first.dates) {
		return false
	}
	labelled := periods.columns[0] > 0 && first.isText() && !first.mentions(dateNames) && !first.is(monthNames)
	switch {
	case periods.prefix == "date", periods.prefix == "months" && periods.consecutive:
		return true
	case !periods.consecutive || itemPrefixes.is(periods.prefix):
		return false
	case periodPrefixes.is(periods.prefix) && (labelled || first.mentions(itemNames) || len(periods.prefix) > 1):
		return true
	case periods.prefix == "":
		return labelled || first.mentions(itemNames)
	case !labelled:
		return false
	}
	r.ask("The items could be the rows or the columns",
		Answer{"A row for each item", Plan{Layout: Across}}, Answer{"A column for each item", Plan{Layout: Wide}})
	return true
}
