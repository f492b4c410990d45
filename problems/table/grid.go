package table

import "strings"

// A cellGrid is a text split into cells. It keeps where each cell ends instead
// of a copy, which encoding/csv cannot do, and so needs four bytes a cell.
type cellGrid struct {
	text string
	ends []uint32 // of every cell, in order; a separator or a line end follows
}

// A span is one row of a cellGrid.
type span struct{ first, cells, line int32 }

func splitCells(text string, separator byte, pause func()) (g cellGrid, rows []span) {
	lines, separators := 1, 0
	for at := 0; at < len(text); at += chunk {
		part := text[at:min(at+chunk, len(text))]
		lines += strings.Count(part, "\n")
		separators += strings.Count(part, string(rune(separator)))
		pause()
	}
	g = cellGrid{text: text, ends: make([]uint32, 0, lines+separators)}
	rows = make([]span, 0, lines)
	row := span{line: 1}
	for at, line := 0, int32(1); at < len(text) || row.cells > 0; {
		end, quoted := cellEnd(text, at, separator)
		if quoted {
			line += int32(strings.Count(text[at:end], "\n"))
		}
		g.ends = append(g.ends, uint32(end))
		row.cells++
		if end == len(text) || text[end] == '\n' {
			line++
			rows = append(rows, row)
			row = span{first: int32(len(g.ends)), line: line}
		}
		at = end + 1
		if len(g.ends)%4096 == 0 {
			pause()
		}
	}
	return g, rows
}

// cellEnd finds the end of the cell that starts at a place. A quotation mark
// closes a cell only before a separator or a line end.
func cellEnd(text string, at int, separator byte) (end int, quoted bool) {
	afterSpaces := func(i int) int {
		for i < len(text) && text[i] == ' ' {
			i++
		}
		return i
	}
	end = afterSpaces(at)
	if end == len(text) || text[end] != '"' {
		for end < len(text) && text[end] != separator && text[end] != '\n' {
			end++
		}
		return end, false
	}
	for end++; end < len(text); end++ {
		if text[end] != '"' {
			continue
		}
		if next := afterSpaces(end + 1); next == len(text) || text[next] == separator || text[next] == '\n' {
			return next, true
		}
		if text[end+1] == '"' {
			end++
		}
	}
	return len(text), true
}

// at returns a row's cell, trimmed and without its quotation marks.
func (g *cellGrid) at(row span, k int) string {
	if k >= int(row.cells) {
		return ""
	}
	place, from := int(row.first)+k, 0
	if place > 0 {
		from = int(g.ends[place-1]) + 1
	}
	cell := strings.TrimSpace(g.text[from:g.ends[place]])
	if inside, quoted := strings.CutPrefix(cell, `"`); quoted {
		return strings.TrimSpace(strings.ReplaceAll(strings.TrimSuffix(inside, `"`), `""`, `"`))
	}
	return cell
}

// filled appends a row's cells to into, without the empty ones at the end.
func (g *cellGrid) filled(into []string, row span) []string {
	for k := range int(row.cells) {
		into = append(into, g.at(row, k))
	}
	for len(into) > 0 && into[len(into)-1] == "" {
		into = into[:len(into)-1]
	}
	return into
}
