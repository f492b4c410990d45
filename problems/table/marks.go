package table

import (
	"cmp"
	"math"
	"strings"
)

// A rawColumn is a column of numbers whose decimal mark is not settled yet.
type rawColumn struct {
	Column
	kinds []kind
	count [kinds]int
	seen  [kinds]example // the first cell of each kind
	large bool           // it holds a whole number from 100 up
}

type example struct {
	line int32
	text string
}

func (c *rawColumn) add(kind kind, v float64, cell example) {
	c.count[kind]++
	if c.count[kind] == 1 {
		c.seen[kind] = example{cell.line, clip(strings.Clone(cell.text))}
	}
	if kind <= word {
		v = math.NaN()
	}
	c.large = c.large || kind == plain && v >= 100
	c.Values, c.kinds = append(c.Values, v), append(c.kinds, kind)
}

// customs are the clues to a file's decimal mark that lie outside its numbers.
type customs struct {
	separator rune
	dotted    bool // dates are written 31.12.2024
}

// settle gives each column its mark. file counts the kinds of number in the whole file.
func (f customs) settle(columns []rawColumn, file [kinds]int, given Mark, t *Table, pause func()) {
	assumed := "" // a number whose mark is known only by custom
	for k := range columns {
		c := &columns[k]
		known := cmp.Or(given, evidence(c.count), evidence(file))
		mark := cmp.Or(known, f.mark(c))
		c.fault = c.checkMark(mark)
		if known == Auto && c.fault == nil {
			assumed = cmp.Or(c.seen[pointEither].text, c.seen[commaEither].text, assumed)
		}
		thousands := pointEither
		if mark == Point {
			thousands = commaEither
		}
		for i, kind := range c.kinds {
			if kind == thousands {
				c.Values[i] = math.Round(c.Values[i] * 1000)
			}
			if i%chunk == 0 {
				pause()
			}
		}
		c.kinds = nil
	}
	if given == Comma || given == Auto && evidence(file) == Comma {
		t.note("Commas are read as decimal marks.")
	} else if assumed != "" {
		t.note("In numbers such as “%s”, the decimal mark is assumed to be a point.", assumed)
	}
}

func evidence(count [kinds]int) Mark {
	switch {
	case count[pointOnly] > 0 && count[commaOnly] == 0:
		return Point
	case count[commaOnly] > 0 && count[pointOnly] == 0:
		return Comma
	}
	return Auto
}

// mark is the one that the kind of file implies, where no number shows it.
func (f customs) mark(c *rawColumn) Mark {
	points, commas := c.count[pointEither] > 0, c.count[commaEither] > 0
	switch {
	case c.count[pointOnly] > 0 && c.count[commaOnly] > 0:
		if c.count[pointOnly] < c.count[commaOnly] {
			return Comma
		}
		return Point // checkMark reports the odd one out
	case points && !commas && f.separator != ';' && !f.dotted && !c.large,
		commas && !points && f.separator == ',' && c.large:
		return Point
	}
	return Auto
}

// checkMark returns the first fault of the column under a mark.
func (c *rawColumn) checkMark(mark Mark) error {
	for _, fault := range []struct {
		kind    kind
		applies bool
		cause   string
	}{
		{word, true, "is not a number"},
		{commaOnly, mark == Point, "has a decimal comma, but the decimal mark here is a point"},
		{pointOnly, mark == Comma, "has a decimal point, but the decimal mark here is a comma"},
		{commaEither, mark == Auto, ambiguous},
		{pointEither, mark == Auto, ambiguous},
	} {
		if e := c.seen[fault.kind]; fault.applies && c.count[fault.kind] > 0 {
			err := cellError(e.line, c.Name, "“%s” %s", e.text, fault.cause)
			if mark == Auto && fault.kind != word {
				return &markError{err.Error()}
			}
			return err
		}
	}
	return nil
}

const ambiguous = "could be a decimal or be in thousands"

// A markError says that a number depends on the decimal mark, which nothing shows.
type markError struct{ place string }

func (e *markError) Error() string {
	return e.place + "; set the decimal mark (decimal=point or decimal=comma)"
}
