package table

import (
	"cmp"
	"errors"
	"fmt"
	"path"
	"slices"
	"sort"
	"strings"

	"github.com/batchscope/batchscope/internal/job"
)

// A Sheet is a file's first table, split into cells, with no meaning given to them yet.
type Sheet struct {
	grid      cellGrid
	rows      []span // of data
	columns   []profile
	tickers   []string // a second row of names, if there is one
	separator rune
	file      string // without its extension
	notes     []string
	leftOut   omissions
}

// Split finds the table in a decoded file. The file's name serves to name a single stock.
func Split(name, text string, pause func()) (*Sheet, error) {
	pause = job.OrNoPause(pause)
	l, err := findLayout(text, isWrittenDate, pause)
	if err != nil {
		return nil, err
	}
	grid, rows := splitCells(text, byte(l.separator), pause)
	s := &Sheet{grid: grid, tickers: l.tickers, separator: l.separator, notes: l.notes}
	s.file = cmp.Or(strings.Trim(strings.TrimSuffix(path.Base(name), path.Ext(name)), "."), "Stock")
	rows = rows[sort.Search(len(rows), func(i int) bool { return rows[i].line >= l.first }):]
	header := l.header
	if len(rows) > 1 && strings.Join(header, "") == "" && namesPeriods(grid.filled(nil, rows[0])) {
		copy(header, grid.filled(nil, rows[0]))
		rows, s.notes = rows[1:], nil
	}
	for k, name := range header {
		s.columns = append(s.columns, newProfile(k, name))
	}
	err = s.keepData(rows, header, pause)
	if err != nil {
		return nil, err
	}
	for k := range s.columns {
		s.columns[k].survey(s, k, pause)
	}
	return s, nil
}

// namesPeriods reports whether a row is a label and then numbers of years or weeks, which look like data.
func namesPeriods(cells []string) bool {
	if len(cells) < 5 || isNumber(cells[0]) || isWrittenDate(cells[0]) {
		return false
	}
	run := periodRun(cells)
	return len(run.columns) >= 4 && len(run.columns) >= len(cells)-3 && run.consecutive
}

// Columns returns the columns' names.
func (s *Sheet) Columns() []string {
	names := make([]string, len(s.columns))
	for k := range names {
		names[k] = s.columns[k].name
	}
	return names
}

// Rows returns the number of rows of data.
func (s *Sheet) Rows() int { return len(s.rows) }

// Cell returns the text in a row of data and a column.
func (s *Sheet) Cell(row, column int) string { return s.grid.at(s.rows[row], column) }

// keepData sorts the rows below the header into data and the rest, up to the next table.
func (s *Sheet) keepData(rows []span, header []string, pause func()) error {
	for len(header) > 0 && header[len(header)-1] == "" {
		header = header[:len(header)-1]
	}
	s.rows = rows[:0]
	var cells []string
	apart := false // a blank line or a title has come since the last row of data
	for i, row := range rows {
		if i%(1+2048/len(s.columns)) == 0 {
			pause()
		}
		cells = s.grid.filled(cells[:0], row)
		if apart && len(s.rows) >= 2 && i+1 < len(rows) && s.opensTable(cells, header, rows[i+1]) {
			s.notes = append(s.notes, fmt.Sprintf("Another table starts at row %d. Only the first is used.", row.line))
			break
		}
		if err := s.checkShape(row, cells); err != nil {
			return err
		}
		why := s.notData(cells, header)
		apart = why != ""
		if why == "" {
			s.rows = append(s.rows, row)
		} else if row.cells > 1 || len(cells) > 0 {
			s.leftOut.add(why, row.line)
		}
	}
	if len(s.rows) == 0 {
		return errors.New("there are no rows of data under the row of names")
	}
	return nil
}

// opensTable reports whether a row is the header of another table, and not
// this one's own again, as on a new page.
func (s *Sheet) opensTable(cells, header []string, next span) bool {
	if len(cells) < 2 || slices.ContainsFunc(cells, func(c string) bool { return isNumber(c) || isWrittenDate(c) }) {
		return false
	}
	below := s.grid.filled(nil, next)
	if !slices.Equal(cells, header) {
		return len(below) == len(cells) && slices.ContainsFunc(below, isNumber)
	}
	first, again := s.Cell(0, 0), s.grid.at(next, 0)
	return first == again || digits(first+again) && len(first) >= 6 && len(first) != len(again)
}

func (s *Sheet) checkShape(row span, cells []string) error {
	width := len(s.columns)
	for k, cell := range cells[:min(len(cells), width)] {
		swallows := s.separator == noSeparator || width > 1 && len(cell) > 1
		if swallows && strings.Contains(cell, "\n") && strings.Count(cell, string(s.separator)) >= width-1 {
			return cellError(row.line, s.columns[k].name, "a quotation mark opens here and swallows the rows below")
		}
	}
	if len(cells) > width && slices.ContainsFunc(cells, isNumber) {
		return tooManyCells(row.line, len(cells), width)
	}
	if len(s.rows)*width > maxCells {
		return errShortRows
	}
	return nil
}

// notData says why a row is no data, or returns "".
func (s *Sheet) notData(cells, header []string) string {
	first := slices.IndexFunc(cells, func(c string) bool { return c != "" })
	if first < 0 {
		return "empty"
	}
	lead, wide := cells[first], len(s.columns) > 1
	switch {
	case !isDigit(lead[0]) && len(lead) < 24 && totals.is(normal(lead)):
		return "a total or an average"
	case slices.Equal(cells, header):
		return "the header again"
	case wide && len(cells) > len(s.columns),
		wide && len(cells) == 1 && !isBlank(lead) && !isNumber(lead) && !isWrittenDate(lead):
		return "a line of text"
	}
	return ""
}

// maxCells bounds memory for a file whose rows are much shorter than its header.
const maxCells = MaxBytes + 1

var errShortRows = errors.New("most rows are far shorter than the header")

func tooManyCells(line int32, cells, width int) error {
	return fmt.Errorf("row %d, column %d: the row has %d cells, but the header has %d; %s",
		line, width+1, cells, width, "a number with a comma in it needs quotation marks")
}
