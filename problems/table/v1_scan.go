package table

import (
	"fmt"
	"slices"
	"strings"
)

// A grid is the file's rows of data, in the file's order.
type grid struct {
	*layout
	columns []rawColumn
	lines   []int32
	dates   []date
	labels  []int32 // into names
	names   []string
	leftOut omissions
	dotted  bool // dates are written 31.12.2024, as where the decimal mark is a comma
}

func scan(text string, l *layout, pause func()) (*grid, error) {
	g := &grid{layout: l, columns: make([]rawColumn, len(l.header))}
	room := 1
	for rest := text; rest != ""; pause() {
		n := min(len(rest), chunk)
		room, rest = room+strings.Count(rest[:n], "\n"), rest[n:]
	}
	room = min(room, len(text)/len(l.header)+1)
	for k := range g.columns {
		c := &g.columns[k]
		if c.Name = clip(strings.Join(strings.Fields(l.header[k]), " ")); c.Name == "" {
			c.Name = fmt.Sprintf("Column %d", k+1)
		}
		if k != l.date && k != l.label {
			c.Values, c.kinds = make([]float64, 0, room), make([]kind, 0, room)
		}
		pause()
	}
	if g.lines = make([]int32, 0, room); l.date >= 0 {
		g.dates = make([]date, 0, room)
	}
	if l.label >= 0 {
		g.labels = make([]int32, 0, room)
	}
	labels := map[string]int32{}
	for r := range records(text, l.separator, pause) {
		if r.line < l.first {
			continue
		}
		if err := g.checkShape(r); err != nil {
			return nil, err
		}
		if why := g.notData(r); why != "" {
			g.leftOut.add(why, r.line)
		} else if err := g.add(r, labels); err != nil {
			return nil, err
		}
	}
	return g, nil
}

func (g *grid) checkShape(r record) error {
	for k, s := range r.cells {
		if k < len(g.columns) && strings.Contains(s, "\n") &&
			(g.separator == noSeparator || strings.Count(s, string(g.separator)) >= len(g.columns)-1) {
			return cellError(r.line, g.columns[k].Name, "a quotation mark opens here and swallows the rows below")
		}
	}
	if len(r.cells) > len(g.columns) && slices.ContainsFunc(r.cells, isNumber) {
		return tooManyCells(r.line, len(r.cells), len(g.columns))
	}
	if len(g.lines)*len(g.columns) > maxCells {
		return errShortRows
	}
	return nil
}

// notData says why a row is no period of the history, or returns "".
func (g *grid) notData(r record) string {
	first := slices.IndexFunc(r.cells, func(s string) bool { return s != "" })
	switch {
	case first < 0:
		return "empty"
	case !isDigit(r.cells[first][0]) && totalWords[normal(r.cells[first])]:
		return "a total or an average"
	case slices.Equal(r.cells, g.header):
		return "the header again"
	case len(g.columns) > 1 && r.fields > len(g.columns) && len(r.cells) > len(g.columns),
		len(g.columns) > 1 && len(r.cells) == 1 && !isBlank(r.cells[0]) &&
			!isNumber(r.cells[0]) && !looksLikeDate(r.cells[0]):
		return "a line of text"
	case g.date >= 0 && isBlank(r.cell(g.date)):
		return "no date"
	}
	return ""
}

func (g *grid) add(r record, labels map[string]int32) error {
	g.lines = append(g.lines, r.line)
	for k := range g.columns {
		c, s := &g.columns[k], r.cell(k)
		switch k {
		case g.date:
			d, ok := parseDate(s)
			if !ok {
				return cellError(r.line, c.Name, "“%s” is not a date like the others", clip(s))
			}
			g.dates, g.dotted = append(g.dates, d), g.dotted || strings.Count(s, ".") > 1
		case g.label:
			id, known := labels[s]
			if !known && len(labels) <= maxColumns {
				id, g.names = int32(len(labels)), append(g.names, strings.Clone(s))
				labels[g.names[id]] = id
			}
			g.labels = append(g.labels, id)
		default:
			kind, v := classify(s)
			c.add(kind, v, example{r.line, s})
		}
	}
	return nil
}
