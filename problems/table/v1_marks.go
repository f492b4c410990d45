package table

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
	customs{g.separator, g.dotted}.settle(g.columns, file, given, t, pause)
}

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
