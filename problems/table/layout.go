package table

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
)

const maxColumns = 3000

// A layout is what the first rows tell of the file.
type layout struct {
	separator rune
	first     int32    // the line of the first row of data
	header    []string // one name for each column; "" if it has none
	tickers   []string // a second header, under open, high, low and close
	date      int      // the column of dates, or −1
	label     int      // the column that may name the item in the long form, or −1
	notes     []string
	isDate    func(string) bool
}

// Header words, as normal spells them.
var (
	dateWords  = set("date dates datetime timestamp time datum zeit fecha data dato ds tradedate orderdate")
	indexWords = set("index idx id row no nr n t obs unnamed day week month quarter " +
		"year period weekday tag woche monat jahr jour")
	labelWords = set("name item product sku ticker symbol stock variable series article " +
		"artikel produkt itemid productid uniqueid")
	valueWords = set("value price demand quantity qty sales units amount y wert menge preis")
	totalWords = set("total totals grandtotal subtotal sum summe gesamt mean average")
	rangeWords = set("open high low eröffnung hoch tief")
	closeWords = []string{"adjclose", "adjustedclose", "close", "closelast", "last", "schluss", "schlusskurs", "price"}
)

// normal keeps a header's letters and digits, in lower case.
func normal(s string) string {
	s = strings.ToLower(s)
	if strings.HasPrefix(s, "unnamed:") { // written by pandas
		return "unnamed"
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return -1
	}, s)
}

// sample returns the first rows that are not empty, and their usual number of fields.
func sample(text string, separator rune, pause func()) (rows []record, fields int) {
	counts, cells := map[int]int{}, 0
	for r := range records(text[:min(len(text), 1<<20)], separator, pause) {
		if len(r.cells) == 0 {
			continue
		}
		r.cells = slices.Clone(r.cells)
		rows, cells = append(rows, r), cells+len(r.cells)
		counts[r.fields]++
		if counts[r.fields] >= counts[fields] {
			fields = r.fields
		}
		if len(rows) == 200 || cells > 20000 && len(rows) >= 12 {
			break
		}
	}
	return rows, fields
}

func findLayout(text string, isDate func(string) bool, pause func()) (*layout, error) {
	var rows []record
	l := &layout{date: -1, label: -1, isDate: isDate}
	for _, l.separator = range []rune{'\t', ';', ',', '|', noSeparator} {
		var fields int
		rows, fields = sample(text, l.separator, pause)
		if fields > 1 && (l.separator != ',' || !oneColumn(rows)) {
			break
		}
	}
	if len(rows) == 0 {
		return nil, errors.New("the file is empty")
	}
	width := 0
	for _, r := range rows {
		width = max(width, len(r.cells))
	}
	if width > maxColumns {
		return nil, fmt.Errorf("the table has %d columns, and the limit is %d; "+
			"each item needs a column, and each period a row", width, maxColumns)
	}
	body := rows[len(rows)/2:]
	numeric := make([]bool, width)
	for k := range width {
		numeric[k] = mostly(body, k, isNumber)
		if l.date < 0 && mostly(body, k, isDate) {
			l.date, numeric[k] = k, false
		}
		pause()
	}
	start := slices.IndexFunc(rows, func(r record) bool { pause(); return l.isData(r, numeric) })
	if start < 0 {
		return nil, errors.New("no row of numbers was found; separate the columns with commas, " +
			"semicolons or tabs, under one row of names")
	}
	if start == 0 && countsUp(rows[0].cells) {
		start = 1 // the header that pandas gives unnamed columns
	}
	l.readHeader(rows[:start], rows[start:], width)
	for k := len(l.header) - 1; k >= 0; k-- {
		named := labelWords[normal(l.header[k])]
		if k != l.date && (named && (!numeric[k] || width == 3 && l.date >= 0 && repeats(body, k)) ||
			!numeric[k] && (l.label < 0 || !labelWords[normal(l.header[l.label])]) &&
				mostly(body, k, func(s string) bool { return !isMeasure(s) })) {
			l.label = k
		}
	}
	return l, nil
}

// oneColumn reports whether the commas are inside the numbers of a single
// column: the only words are single cells above them.
func oneColumn(rows []record) bool {
	top := slices.IndexFunc(rows, func(r record) bool { return r.fields > 1 })
	return top > 0 && !slices.ContainsFunc(rows[top:], func(r record) bool {
		c, _ := classify(strings.Join(r.cells, ","))
		return c == word
	})
}

// mostly reports whether most of a column's filled cells pass the test.
func mostly(rows []record, k int, test func(string) bool) bool {
	lead := 0
	for _, r := range rows {
		if s := r.cell(k); !isBlank(s) && test(s) {
			lead++
		} else if !isBlank(s) {
			lead--
		}
	}
	return lead > 0
}

func repeats(rows []record, k int) bool {
	seen := map[string]bool{}
	for _, r := range rows {
		seen[r.cell(k)] = true
	}
	return len(seen) < len(rows)
}

// looksLikeDate leaves out numbers such as 2014.5, but not 20140919.
func looksLikeDate(s string) bool {
	if c, _ := classify(s); c != word && (len(s) != 8 || !digits(s)) {
		return false
	}
	_, ok := parseDate(s)
	return ok
}

// countsUp reports whether the cells are 0, 1, 2 and so on, after an optional blank.
func countsUp(cells []string) bool {
	if len(cells) > 0 && cells[0] == "" {
		cells = cells[1:]
	}
	for k, c := range cells {
		if c != fmt.Sprint(k) {
			return false
		}
	}
	return len(cells) >= 3
}

// isData tells a row of data, even one with a bad cell, from a title or header.
func (l *layout) isData(r record, numeric []bool) bool {
	numbers, words := 0, 0
	for k, s := range r.cells {
		if c, _ := classify(s); c > word {
			numbers++
		} else if c == word && numeric[k] {
			words++
		}
	}
	if s := r.cell(l.date); !isBlank(s) {
		return l.isDate(s) && len(r.cells) > 1 ||
			numbers > words && r.fields >= len(numeric) && strings.ContainsAny(s, "0123456789")
	}
	return l.date < 0 && numbers > 0 && numbers >= words && 2*r.fields > len(numeric) &&
		(words == 0 || r.fields >= len(numeric) && len(r.cells) > 2)
}

// readHeader takes the names from the fullest row above the data. A row that
// holds a number is data with a bad cell, unless it is the only candidate.
func (l *layout) readHeader(above, data []record, width int) {
	l.header, l.first = make([]string, width), 1<<30
	if len(data) > 0 {
		l.first = data[0].line
	}
	if len(above) == 0 {
		l.notes = append(l.notes, "No row of names was found, so the first row counts as data.")
		return
	}
	score := func(r record) (n int) {
		for _, s := range r.cells {
			if c, _ := classify(s); c == word {
				n += 2
			} else if s != "" {
				n++
			}
			if w := normal(s); dateWords[w] || rangeWords[w] {
				n++
			}
		}
		return n
	}
	best := 0
	for i, r := range above {
		if score(r) > score(above[best]) || width == 1 {
			best = i
		}
	}
	names := above[best].cells
	if len(names) == width-1 && above[best].fields < width && len(data) > 1 && data[0].cell(0) == "1" &&
		data[1].cell(0) == "2" && !indexWords[normal(names[0])] {
		names = append([]string{""}, names...) // R gives its row numbers no name
	}
	copy(l.header, names)
	if above[best].fields < width && len(names) < width {
		l.header = l.header[:above[best].fields] // the longer rows will be refused
	}
	for i, r := range above {
		holdsNumber := slices.ContainsFunc(r.cells, isNumber)
		switch {
		case i > best && (holdsNumber || l.isDate(r.cell(l.date))):
			l.first = min(l.first, r.line)
		case i != best && len(r.cells) == width && width > 1 && r.cells[width-1] != "" && !holdsNumber:
			l.tickers = r.cells
			fallthrough
		case i != best && len(l.notes) < 5:
			l.notes = append(l.notes,
				fmt.Sprintf("Row %d, “%s”, is taken for a title.", r.line, clip(strings.Join(r.cells, " "))))
		}
	}
}
