package table

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// numbers reads whole columns. What 1,234 and 1.234 mean in each comes from the
// user's word, else from the column's other numbers, else from the file's.
func (r *reader) numbers(columns []int) []Column {
	raw := make([]rawColumn, len(columns))
	var file [kinds]int
	for i, k := range columns {
		raw[i] = r.rawNumbers(k)
		for kind, n := range raw[i].count {
			file[kind] += n
		}
	}
	for k, p := range r.columns { // the columns that are not used are evidence too
		if p.isNumeric() && !slices.Contains(columns, k) && evidence(file) == Auto {
			file[pointOnly] += p.kinds[pointOnly]
			file[commaOnly] += p.kinds[commaOnly]
		}
	}
	dotted := slices.ContainsFunc(r.with(Date), func(k int) bool { return strings.Count(r.Cell(0, k), ".") > 1 })
	customs{r.separator, dotted}.settle(raw, file, r.given.Mark, &r.table, r.pause)
	read := make([]Column, len(raw))
	for i, c := range raw {
		read[i] = c.Column
		if doubt := new(markError); errors.As(c.fault, &doubt) {
			r.ask(doubt.place, Answer{"Decimal point: 1,234.5", Plan{Mark: Point}},
				Answer{"Decimal comma: 1.234,5", Plan{Mark: Comma}})
		}
	}
	return read
}

func (r *reader) rawNumbers(k int) rawColumn {
	c := rawColumn{kinds: make([]kind, 0, len(r.rows))}
	c.Name, c.Values = r.columns[k].name, make([]float64, 0, len(r.rows))
	r.eachRow(func(row int) {
		cell := r.Cell(row, k)
		kind, v := classifyCell(cell)
		c.add(kind, v, example{r.rows[row].line, cell})
	})
	return c
}

// isGap reports whether a return is one of the numbers that stand for a missing one.
func isGap(v float64) bool { return v == -99.99 || v == -999 || v == -9999 || v == -99 }

// A behaviour is what the recent values of some series look like.
type behaviour struct {
	values, moves      []float64 // a move is a relative change
	negative, decimals int
	memory             float64 // the median correlation of a series with its last value
	straddleOne        bool    // every series has values on both sides of 1, and none far from it
}

func behaviourOf(series []Column, pause func()) behaviour {
	b := behaviour{straddleOne: true}
	var memories []float64
	for _, c := range series[:min(len(series), 100)] {
		recent := slices.Clone(c.Values[max(0, len(c.Values)-200):])
		recent = slices.DeleteFunc(recent, func(v float64) bool { return math.IsNaN(v) || isGap(v) })
		if len(recent) < 2 {
			continue
		}
		for i, v := range recent {
			b.negative += b2i(v < 0)
			b.decimals += b2i(v != math.Round(v))
			if i > 0 {
				b.moves = append(b.moves, math.Abs(v/recent[i-1]-1))
			}
		}
		low, high := floats.Min(recent), floats.Max(recent)
		b.straddleOne = b.straddleOne && low > 0.4 && low < 1 && high > 1 && high < 2
		b.values = append(b.values, recent...)
		memories = append(memories, stat.Correlation(recent[1:], recent[:len(recent)-1], nil))
		pause()
	}
	b.memory = median(memories)
	return b
}

// guessNumbers tells demand from prices and returns by how the series move.
func (r *reader) guessNumbers(series []Column, used []int) Numbers {
	if given := r.given.Numbers; given != "" && given != Market {
		return given
	}
	b := behaviourOf(series, r.pause)
	market := r.given.Numbers == Market
	calm := floats.Count(func(move float64) bool { return move < 0.1 }, b.moves)
	switch {
	case r.quotes:
		return Quotes
	case (2*b.decimals > len(b.values) || r.hasPercentSigns(used[0])) && 8*b.negative > len(b.values):
		return r.guessReturns(b, used)
	case b.straddleOne && b.memory < 0.4 && len(b.values) >= 8 && b.decimals > 0:
		r.table.note("The numbers lie around 1 and do not wander, so they are taken for gross returns, 1 + r. " +
			"They could also be prices.")
		return Gross
	case market, b.decimals > 0 && 10*calm > 7*len(b.moves):
		return Quotes
	case len(b.moves) >= 20 && b.memory > 0.8 && median(b.moves) < 0.03 && median(b.values) > 100:
		r.ask("The numbers are whole, as demand is, but move slowly, as prices do",
			Answer{"Demand", Plan{Numbers: Demands}}, Answer{"Prices", Plan{Numbers: Quotes}})
	}
	return Demands
}

func (r *reader) hasPercentSigns(k int) bool {
	return slices.ContainsFunc(r.sampled(), func(row int) bool { return strings.HasSuffix(r.Cell(row, k), "%") })
}

func (r *reader) guessReturns(b behaviour, used []int) Numbers {
	spread := stat.StdDev(b.values, nil)
	switch {
	case r.hasPercentSigns(used[0]) || spread > 0.4 || floats.Min(b.values) <= -1:
		return Percent
	case spread > 0.15:
		r.ask("The returns could be decimals or percentages",
			Answer{"0.25 is 25%", Plan{Numbers: Returns}}, Answer{"0.25 is 0.25%", Plan{Numbers: Percent}})
	}
	return Returns
}

// growth returns 1 + r for a return.
func growth(v float64, numbers Numbers) float64 {
	switch numbers {
	case Percent:
		return 1 + v/100
	case Returns:
		return 1 + v
	}
	return v
}

// compound returns the prices that the returns give, from 1.
func (t *Table) compound(numbers Numbers, skip func(int) bool, pause func()) (*History, error) {
	h, err := t.history(skip, 3, func(v float64) string {
		if growth(v, numbers) <= 0 {
			return "a return must be above −100%"
		}
		return ""
	}, pause)
	if err = cmp.Or(t.order, err); err != nil {
		return nil, err
	}
	n := len(h.Names)
	h.Values = append(slices.Repeat([]float64{1}, n), h.Values...)
	for i := n; i < len(h.Values); i++ {
		h.Values[i] = h.Values[i-n] * growth(h.Values[i], numbers)
		if !(h.Values[i] > 1e-300 && h.Values[i] < 1e300) {
			return nil, fmt.Errorf("column “%s”: its returns compound beyond any price; are they percentages?", h.Names[i%n])
		}
	}
	return h, nil
}
