package table

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sort"
	"strings"
	"unicode"
)

// A profile is what a column's header, and a sample of its cells, look like.
type profile struct {
	name  string
	words []string
	word  string // the words, joined

	filled, numbers, whole, dates, clocks int
	distinct                              int
	currency, measures                    int       // cells such as "1,30 €", and such as "12 kg"
	values                                []float64 // by sampled row; NaN where there is no number
	kinds                                 [kinds]int
}

func newProfile(k int, header string) profile {
	p := profile{name: clip(strings.Join(strings.Fields(header), " ")), words: wordsOf(header)}
	if strings.HasPrefix(header, "Unnamed:") { // written by pandas
		p.words = nil
	}
	p.word = strings.Join(p.words, "")
	p.name = cmp.Or(p.name, fmt.Sprintf("Column %d", k+1))
	return p
}

// stretch is how many rows in a row a sample takes, so that it shows how values move.
const stretch = 50

// sampled returns the rows of a sample that is spread over the sheet, in order.
func (s *Sheet) sampled() (rows []int) {
	stretches := min(max(2000/len(s.columns), 2), 20)
	if len(s.rows) <= stretches*stretch {
		stretches = 0
		for i := range s.rows {
			rows = append(rows, i)
		}
	}
	for j := range stretches {
		from := j * (len(s.rows) - stretch) / (stretches - 1)
		for i := range stretch {
			rows = append(rows, from+i)
		}
	}
	return rows
}

func (p *profile) survey(s *Sheet, k int, pause func()) {
	seen := map[string]bool{}
	for i, row := range s.sampled() {
		if i%128 == 0 {
			pause()
		}
		cell := s.Cell(row, k)
		kind, v := classifyCell(cell)
		p.kinds[kind]++
		p.values = append(p.values, v)
		if kind == blank {
			continue
		}
		seen[cell] = true
		p.filled++
		switch {
		case kind > word:
			p.numbers++
			p.whole += b2i(v == math.Trunc(v))
			p.currency += b2i(strings.ContainsFunc(cell, isCurrency))
		case isClock(cell):
			p.clocks++
		case isWrittenDate(cell):
			p.dates++
		case isDigit(cell[0]):
			p.measures++
		}
	}
	p.distinct = len(seen)
}

func isCurrency(r rune) bool {
	return unicode.Is(unicode.Sc, r) || r != 'e' && r != 'E' && unicode.IsLetter(r)
}

// classifyCell is classify, but takes a per cent sign, and gives NaN for what is no number.
func classifyCell(cell string) (kind, float64) {
	kind, v := classify(strings.TrimSuffix(cell, "%"))
	if kind <= word {
		v = math.NaN()
	}
	return kind, v
}

func (p *profile) most(count int) bool { return 2*count > p.filled }

func (p *profile) isNumeric() bool { return p.most(p.numbers) }

func (p *profile) isWhole() bool { return p.numbers > 0 && p.whole == p.filled }

// isText leaves out numbers with units, which are better refused than ignored.
func (p *profile) isText() bool {
	return p.filled > 0 && !p.most(p.numbers+p.measures+p.dates+p.clocks)
}

func (p *profile) is(v vocabulary) bool { return v.is(p.word) }

func (p *profile) mentions(v vocabulary) bool { return p.is(v) || v.within(p.words) }

// every reports whether there are numbers, and all pass the test.
func (p *profile) every(test func(float64) bool) bool {
	fails := func(v float64) bool { return !math.IsNaN(v) && !test(v) }
	return p.isNumeric() && !slices.ContainsFunc(p.values, fails)
}

func (p *profile) between(low, high float64) bool {
	return p.every(func(v float64) bool { return v >= low && v <= high && v == math.Trunc(v) })
}

// isOrdered reports whether whole numbers never turn back.
func (p *profile) isOrdered() bool { return p.isWhole() && p.distinct > 1 && turns(p.values) == 0 }

// counts reports whether the numbers go up or down by one.
func (p *profile) counts() bool {
	for i := 1; i < len(p.values); i++ {
		if i%stretch != 0 && math.Abs(p.values[i]-p.values[i-1]) != 1 {
			return false
		}
	}
	return p.isOrdered()
}

func median(values []float64) float64 {
	values = slices.DeleteFunc(slices.Clone(values), math.IsNaN)
	if len(values) == 0 {
		return math.NaN()
	}
	sort.Float64s(values)
	return values[len(values)/2]
}
