package table

import (
	"encoding/csv"
	"iter"
	"strings"
)

// A record is one row of the file. Its cells are trimmed, and empty ones at the end dropped.
type record struct {
	line   int32
	cells  []string
	fields int // before dropping
}

func (r record) cell(k int) string {
	if k >= 0 && k < len(r.cells) {
		return r.cells[k]
	}
	return ""
}

// noSeparator splits a file with one column: Decode lets no such character through.
const noSeparator = '\x01'

// records yields the file's rows. Each is valid until the next.
func records(text string, separator rune, pause func()) iter.Seq[record] {
	return func(yield func(record) bool) {
		r := csv.NewReader(pausingReader{strings.NewReader(text), pause})
		r.Comma, r.FieldsPerRecord, r.LazyQuotes, r.ReuseRecord = separator, -1, true, true
		r.TrimLeadingSpace = separator != '\t'
		for {
			cells, err := r.Read()
			if err != nil { // with lazy quotes, only the end of the text
				return
			}
			line, _ := r.FieldPos(0)
			filled := 0
			for k, c := range cells {
				if cells[k] = strings.TrimSpace(c); cells[k] != "" {
					filled = k + 1
				}
			}
			if !yield(record{int32(line), cells[:filled], len(cells)}) {
				return
			}
		}
	}
}

type pausingReader struct {
	*strings.Reader
	pause func()
}

func (r pausingReader) Read(p []byte) (int, error) {
	r.pause()
	return r.Reader.Read(p)
}
