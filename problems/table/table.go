// Package table reads demand and price histories from text files as people save them.
//
// [Decode] makes text of a file, and [Split] finds its table. [Sheet.Read] then
// follows a [Plan]: which column is what, what the numbers are, and the period.
// It guesses what the plan leaves open, from the values as well as the headers,
// and notes what it did. Where two readings are both likely, it has a [Question].
//
// Its functions call pause often, like those of package problems.
package table

import (
	"errors"
	"fmt"
	"path"
	"strings"

	"github.com/batchscope/batchscope/internal/job"
)

// MaxBytes is the size of the largest file that is read.
const MaxBytes = 20 << 20

// ErrTooLarge refuses a file past MaxBytes.
var ErrTooLarge = errors.New("the file is larger than the limit of 20 MB; keep fewer rows or columns")

// A Table is a file as it was understood: a column for each item and a row for
// each period, oldest first.
type Table struct {
	Columns []Column
	Notes   []string // what was assumed or ignored, in words
	rows    []int32  // each row's line in the file
	leftOut omissions
	quotes  bool  // the file is a download of open, high, low and close
	dated   bool  // the rows' order comes from the file's dates or numbering
	order   error // why the rows cannot be put in order, which only prices need
}

// A Column is one item.
type Column struct {
	Name   string
	Values []float64 // NaN where blank
	lines  []int32   // each value's line, if the file is in the long form
	fault  error     // matters only if the column is used
}

// A Mark says which sign stands before the decimals.
type Mark byte

// Auto takes the mark from the file's own numbers.
const (
	Auto  Mark = 0
	Point Mark = '.'
	Comma Mark = ','
)

// Read is the reader of format 1, whose code is in the files v1_*.go. It takes
// every column of numbers for an item, and so misreads many files of sales and
// quotes: use Split and Sheet.Read. It stays because the links of that format
// count columns as it does.
func Read(name, text string, mark Mark, pause func()) (*Table, error) {
	pause = job.OrNoPause(pause)
	l, err := findLayout(text, looksLikeDate, pause)
	if err != nil {
		return nil, err
	}
	g, err := scan(text, l, pause)
	if err != nil {
		return nil, err
	}
	t := &Table{Notes: l.notes, rows: g.lines, leftOut: g.leftOut}
	g.settleMarks(mark, t, pause)
	items := g.items(t, strings.TrimSuffix(path.Base(name), path.Ext(name)))
	if len(items) == 0 {
		return nil, errors.New("no column holds numbers to use; the table needs a column of demands or prices")
	}
	keys := g.keys(t, pause)
	if g.isLong(keys, pause) {
		err = g.pivot(t, items, keys, pause)
	} else {
		t.arrange(items, keys, pause)
		if g.label >= 0 {
			t.note("Ignored, as text: %s.", g.columns[g.label].Name)
		}
	}
	if err != nil {
		return nil, err
	}
	t.nameUniquely()
	return t, nil
}

func (t *Table) note(format string, args ...any) {
	t.Notes = append(t.Notes, fmt.Sprintf(format, args...))
}

func (t *Table) nameUniquely() {
	seen := map[string]int{}
	for k := range t.Columns {
		c := &t.Columns[k]
		for base := c.Name; seen[c.Name] > 0; {
			seen[base]++
			c.Name = fmt.Sprintf("%s (%d)", base, seen[base])
		}
		seen[c.Name]++
	}
}

// cellError names a place in the file. Rows are the file's lines, from 1.
func cellError(line int32, column, format string, args ...any) error {
	return fmt.Errorf("row %d, column “%s”: %s", line, clip(column), fmt.Sprintf(format, args...))
}

// clip shortens a user's text for a name or a message.
func clip(s string) string {
	count := 0
	for at := range s {
		if count++; count > 60 {
			return s[:at] + "…"
		}
	}
	return s
}
