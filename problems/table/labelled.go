package table

import (
	"math"
	"slices"

	"github.com/batchscope/batchscope/internal/job"
)

// Measurements returns the columns of numbers, without those that count or identify the rows.
func (s *Sheet) Measurements() (columns []int) {
	r := &reader{Sheet: s}
	for k := range s.columns {
		p := &s.columns[k]
		isCode := p.isWhole() && p.mentions(idNames) && p.distinct == p.filled
		if p.isNumeric() && !r.numbersRows(k) && !isCode {
			columns = append(columns, k)
		}
	}
	return columns
}

// Levels returns a column's values as they first appear, up to some number of them.
func (s *Sheet) Levels(column, most int) (levels []string) {
	for row := 0; row < len(s.rows) && len(levels) < most; row++ {
		if cell := s.Cell(row, column); !slices.Contains(levels, cell) && !isBlank(cell) {
			levels = append(levels, cell)
		}
	}
	return levels
}

// Labelled returns the rows that have a label and a number in each of some
// columns, in the file's order, and their labels. Its error may be a *Question.
func (s *Sheet) Labelled(label int, columns []int, mark Mark, pause func()) (h *History, labels []string, err error) {
	r := &reader{Sheet: s, given: Plan{Mark: mark}, pause: job.OrNoPause(pause)}
	r.table = Table{Notes: slices.Clone(s.notes), leftOut: slices.Clone(s.leftOut)}
	numbers := r.numbers(columns)
	if r.Question != nil {
		return nil, nil, r.Question
	}
	r.eachRow(func(row int) {
		r.table.rows = append(r.table.rows, s.rows[row].line)
		if isBlank(s.Cell(row, label)) {
			numbers[0].Values[row] = math.NaN()
		}
		if !slices.ContainsFunc(numbers, func(c Column) bool { return math.IsNaN(c.Values[row]) }) {
			labels = append(labels, s.Cell(row, label))
		}
	})
	r.table.Columns = numbers
	h, err = r.table.history(nil, 3, func(float64) string { return "" }, r.pause)
	return h, labels, r.table.blameSparse(err, nil)
}
