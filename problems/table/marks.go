package table

import (
	"cmp"
	"math"
)

// settleMarks decides for each column what 1,234 and 1.234 mean: from the
// user's word, else from the column's other numbers, else from the file's.
func (g *grid) settleMarks(given Mark, t *Table, pause func()) {
	var file [kinds]int
	for _, c := range g.columns {
		if c.isNumeric() {
			for k, n := range c.count {
				file[k] += n
			}
		}
	}
	assumed := "" // a number whose mark is known only by custom
	for k := range g.columns {
		c := &g.columns[k]
		known := cmp.Or(given, evidence(c.count), evidence(file))
		mark := cmp.Or(known, g.custom(c))
		if c.fault = c.checkMark(mark); known == Auto && c.fault == nil {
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

// custom is the mark that the kind of file implies, where no number shows it.
func (g *grid) custom(c *rawColumn) Mark {
	points, commas := c.count[pointEither] > 0, c.count[commaEither] > 0
	switch {
	case c.count[pointOnly] > 0 && c.count[commaOnly] > 0:
		if c.count[pointOnly] < c.count[commaOnly] {
			return Comma
		}
		return Point // checkMark reports the odd one out
	case points && !commas && g.separator != ';' && !g.dotted && !c.large, commas && !points && g.separator == ',' && c.large:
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
			return cellError(e.line, c.Name, "“%s” %s", e.text, fault.cause)
		}
	}
	return nil
}

const ambiguous = "could be a decimal or be in thousands; set the decimal mark (decimal=point or decimal=comma)"

func (c *rawColumn) numbers() int { return len(c.Values) - c.count[blank] - c.count[word] }

// isNumeric also holds for a column of numbers with units, such as 12 kg: it is
// better refused than ignored.
func (c *rawColumn) isNumeric() bool {
	return c.numbers() > 0 || isMeasure(c.seen[word].text)
}

// isMeasure reports whether a cell that is no number starts like one, and is no date or time.
func isMeasure(s string) bool {
	rest, _ := cutClock(s)
	return s != "" && isDigit(s[0]) && rest == s && !looksLikeDate(s)
}
