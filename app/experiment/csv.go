package experiment

import (
	"encoding/csv"
	"io"
	"strings"
)

// csvWriter keeps its first error for close.
type csvWriter struct{ *csv.Writer }

func newCSV(out io.Writer) csvWriter { return csvWriter{csv.NewWriter(out)} }

func (w csvWriter) row(cells ...string) { _ = w.Write(cells) }

func (w csvWriter) close() error {
	w.Flush()
	return w.Error()
}

// textCell keeps a spreadsheet from running a name as a formula, even one that
// splits the row at semicolons.
func textCell(s string) string {
	parts := strings.Split(s, ";")
	for i, part := range parts {
		if start := strings.TrimLeft(part, " \""); start != "" && strings.ContainsRune("=+-@\t\r＝＋－＠", []rune(start)[0]) {
			parts[i] = "'" + part
		}
	}
	return strings.Join(parts, ";")
}

func numberCell(v float64) string {
	if !finite(v) {
		return ""
	}
	return exact(v)
}
