package table

import (
	"cmp"
	"math"
	"slices"
	"strings"
)

// findQuotes returns the columns of closing prices, if the file has daily
// quotes, and names their stocks.
func (r *reader) findQuotes() []int {
	closing := r.closingByNames()
	if closing == nil {
		closing = r.closingByValues()
	}
	return closing
}

// quoteField splits a header such as "NRV_Close", "Close NRV" or "Adj Close".
func (r *reader) quoteField(k int) (field, ticker string) {
	p := &r.columns[k]
	isField := func(word string) bool {
		return slices.ContainsFunc([]vocabulary{closeNames, openNames, rangeNames, volumeNames},
			func(v vocabulary) bool { return v.is(word) })
	}
	if k < len(r.tickers) {
		ticker = clip(r.tickers[k])
	}
	if isField(p.word) {
		return p.word, ticker
	}
	if word := strings.Join(wordsOf(ticker), ""); isField(word) { // the stocks are in the upper row
		return word, p.name
	}
	const signs = "_ .-:/,()'\""
	for at, sign := range p.name {
		if !strings.ContainsRune(signs, sign) {
			continue
		}
		before, after := strings.Trim(p.name[:at], signs), strings.Trim(p.name[at:], signs)
		if word := strings.Join(wordsOf(after), ""); isField(word) && before != "" {
			return word, before
		}
		if word := strings.Join(wordsOf(before), ""); isField(word) && after != "" {
			return word, after
		}
	}
	return "", ""
}

func (r *reader) closingByNames() (closing []int) {
	fields, tickers := make([]string, len(r.columns)), make([]string, len(r.columns))
	ranges, volumes := 0, 0
	for k := range r.columns {
		fields[k], tickers[k] = r.quoteField(k)
		ranges += b2i(rangeNames.is(fields[k]) || openNames.is(fields[k]))
		volumes += b2i(volumeNames.is(fields[k]))
	}
	for _, wanted := range closeNames {
		vague := wanted == "price" || wanted == "цена" || wanted == "last"
		if vague && ranges < 2 && (volumes == 0 || r.given.Numbers == Demands) || ranges+volumes == 0 {
			continue
		}
		for k, field := range fields {
			if field == wanted && r.columns[k].isNumeric() {
				closing = append(closing, k)
			}
		}
		if closing != nil {
			break
		}
	}
	for k, ticker := range tickers {
		if fields[k] != "" && !volumeNames.is(fields[k]) && closing != nil {
			r.names[k] = cmp.Or(ticker, r.file)
		}
	}
	if len(closing) > 1 && r.names[closing[0]] == r.names[closing[1]] ||
		len(closing) == 1 && isUnit(tickers[closing[0]]) {
		r.names[closing[0]] = r.file
		return closing[:1]
	}
	return closing
}

// isUnit reports whether what stands beside a field's name is no ticker, as in "Close (USD)".
func isUnit(s string) bool { return slices.Contains(currencies, s) || s == "*" }

// closingByValues finds four columns in which high ≥ open, close ≥ low.
func (r *reader) closingByValues() []int {
	var prices []int
	for k, p := range r.columns {
		if p.every(func(v float64) bool { return v > 0 }) && p.distinct > 2 && r.Plan.Roles[k] != Date {
			prices = append(prices, k)
		}
	}
	if len(prices) < 4 || len(prices) > 12 {
		return nil
	}
	for _, high := range prices {
		for _, low := range prices {
			inside := slices.DeleteFunc(slices.Clone(prices), func(k int) bool {
				return k == high || k == low || !r.staysBelow(low, k) || !r.staysBelow(k, high)
			})
			if len(inside) >= 2 && r.isDaysRange(high, low, inside[0], inside[1]) {
				return []int{r.tellClose(high, low, inside[0], inside[1])}
			}
		}
		r.pause()
	}
	return nil
}

func (r *reader) staysBelow(low, high int) bool {
	breaks := 0
	for i, v := range r.columns[low].values {
		breaks += b2i(v > r.columns[high].values[i])
	}
	return 50*breaks <= len(r.columns[low].values)
}

// isDaysRange tells quotes from four series that happen to keep their order: the
// middle two cross, and the range is narrow and about as wide as a day's move.
func (r *reader) isDaysRange(high, low, a, b int) bool {
	highs, lows, one, other := r.columns[high].values, r.columns[low].values, r.columns[a].values, r.columns[b].values
	var widths, moves []float64
	above, below := 0, 0
	for i := 1; i < len(one); i++ {
		widths = append(widths, highs[i]/lows[i]-1)
		moves = append(moves, math.Abs(one[i]/one[i-1]-1))
		above += b2i(one[i] > other[i])
		below += b2i(one[i] < other[i])
	}
	return len(one) >= 5 && 8*min(above, below) >= above+below && median(widths) < min(0.15, 10*median(moves))
}

// tellClose picks the close of two columns: by name, by the next open being near
// it, or by the usual order of open, high, low and close.
func (r *reader) tellClose(high, low, a, b int) int {
	r.names[a], r.names[b] = r.file, r.file
	aCloses, bCloses := r.overnight(a, b), r.overnight(b, a)
	switch pa, pb := &r.columns[a], &r.columns[b]; {
	case pa.mentions(openNames) || pb.mentions(closeNames) && !pa.mentions(closeNames):
		return b
	case pb.mentions(openNames) || pa.mentions(closeNames):
		return a
	case aCloses < bCloses/2:
		return a
	case bCloses < aCloses/2, a < min(high, low) && b > max(high, low):
		return b
	}
	if r.given.Roles == nil {
		r.Plan.Roles[a] = Series
		r.askRole("Which column holds the closing prices", Series, []candidate{{column: a}, {column: b}})
		r.Plan.Roles[a] = ""
	}
	return a
}

// overnight returns the usual distance from one column to another in the next period.
func (r *reader) overnight(from, to int) float64 {
	closes, opens := r.columns[from].values, r.columns[to].values
	if r.stamps != nil && r.stamps[0] > r.stamps[len(r.stamps)-1] {
		closes, opens = opens, closes
	}
	var gaps []float64
	for i := 1; i < len(closes); i++ {
		gaps = append(gaps, math.Abs(opens[i]-closes[i-1]))
	}
	return median(gaps)
}
