package table

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/batchscope/batchscope/internal/reference"
)

func useAll(int) bool { return false }

func read(raw string, mark Mark, prices bool) (*History, error) {
	text, err := Decode([]byte(raw), reference.NoPause)
	if err != nil {
		return nil, err
	}
	t, err := Read("ACME.csv", text, mark, reference.NoPause)
	if err != nil {
		return nil, err
	}
	if prices {
		return t.Prices(useAll, reference.NoPause)
	}
	return t.Demand(useAll, reference.NoPause)
}

var (
	names  = []string{"Müsli", "Café"}
	values = []float64{1234.5, 20, 1250.25, 21.5, 999, 19.75, 1100, 22, 1302.75, 23.1}
	days   = []string{"2023-12-28", "2023-12-29", "2024-01-02", "2024-01-03", "2024-01-15"}
)

// style says how to save the sample. Its zero value is the clean file.
type style struct {
	separator, date string
	number          func(string) string
	newestFirst     bool
	long            bool
}

func (s style) String() string {
	if s.separator == "" {
		s.separator = ","
	}
	var lines []string
	row := func(cells ...string) {
		for i, c := range cells {
			if strings.Contains(c, s.separator) {
				cells[i] = `"` + c + `"`
			}
		}
		lines = append(lines, strings.Join(cells, s.separator))
	}
	for i, day := range days {
		if when, _ := time.Parse(time.DateOnly, day); s.date != "" {
			day = when.Format(s.date)
		}
		a, b := fmt.Sprintf("%.2f", values[2*i]), fmt.Sprintf("%.2f", values[2*i+1])
		if s.number != nil {
			a, b = s.number(a), s.number(b)
		}
		if s.long {
			row(day, names[0], a)
			row(day, names[1], b)
		} else {
			row(day, a, b)
		}
	}
	if s.newestFirst {
		slices.Reverse(lines)
	}
	body := lines
	if lines = nil; s.long {
		row("date", "name", "value")
	} else {
		row("Date", names[0], names[1])
	}
	return strings.Join(append(lines, body...), "\n") + "\n"
}

func grouped(thousands, decimal, before, after string) func(string) string {
	return func(s string) string {
		whole, fraction, _ := strings.Cut(s, ".")
		if len(whole) > 3 {
			whole = whole[:1] + thousands + whole[1:]
		}
		return before + whole + decimal + fraction + after
	}
}

func encoded(e encoding.Encoding, text string) string {
	raw, _ := e.NewEncoder().String(text)
	return raw
}

func spellings() map[string]string {
	clean := style{}.String()
	euros := style{separator: ";", number: grouped(".", ",", "", " €"), date: "02.01.2006"}.String()
	all := map[string]string{
		"clean":             clean,
		"semicolons":        style{separator: ";"}.String(),
		"tabs":              style{separator: "\t"}.String(),
		"decimal commas":    style{separator: ";", number: grouped("", ",", "", "")}.String(),
		"quoted commas":     style{number: grouped("", ",", "", "")}.String(),
		"dollars":           style{number: grouped(",", ".", "$", "")}.String(),
		"francs":            style{separator: ";", number: grouped("'", ".", "CHF ", "")}.String(),
		"narrow spaces":     style{separator: "\t", number: grouped("\u202f", ",", "", "")}.String(),
		"euros":             euros,
		"Windows-1252":      encoded(charmap.Windows1252, euros),
		"BOM":               "\ufeff" + clean,
		"UTF-16LE":          encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), clean),
		"UTF-16BE":          encoded(unicode.UTF16(unicode.BigEndian, unicode.UseBOM), clean),
		"UTF-16 with none":  encoded(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), clean),
		"CRLF":              strings.ReplaceAll(clean, "\n", "\r\n"),
		"CR":                strings.ReplaceAll(clean, "\n", "\r"),
		"no last line end":  strings.TrimSpace(clean),
		"title":             "Sales, by day\n\n" + clean,
		"title with a year": "Report 2024,,\n" + clean,
		"Excel's hint":      "sep=;\n" + euros,
		"empty rows":        strings.ReplaceAll(clean, "\n", "\n\n,,\n"),
		"trailing commas":   strings.ReplaceAll(clean, "\n", ",\n"),
		"spaces":            strings.ReplaceAll(clean, ",", " , "),
		"blanks and NA":     clean + "2024-01-16,NA,3\n2024-01-17,4,\n2024-01-18,#N/A,null\n",
		"total and source":  clean + "Total,5886.5,106.35\nSource: the till\n",
		"newest first":      style{newestFirst: true}.String(),
		"long":              style{long: true}.String(),
		"long, European":    style{long: true, separator: ";", date: "2.1.06", number: grouped(".", ",", "", "")}.String(),
		"no dates":          "Müsli,Café\n1234.5,20\n1250.25,21.5\n999,19.75\n1100,22\n1302.75,23.1\n",
		"pandas index":      ",Müsli,Café\n0,1234.5,20\n1,1250.25,21.5\n2,999,19.75\n3,1100,22\n4,1302.75,23.1\n",
		"R row names":       "\"Müsli\",\"Café\"\n\"1\",1234.5,20\n\"2\",1250.25,21.5\n\"3\",999,19.75\n\"4\",1100,22\n\"5\",1302.75,23.1\n",
		"weeks, descending": "week,Müsli,Café\n5,1302.75,23.1\n4,1100,22\n3,999,19.75\n2,1250.25,21.5\n1,1234.5,20\n",
	}
	for _, date := range []string{
		"01/02/2006", "02/01/2006", "2006/1/2", "20060102", "2-Jan-06", "Jan 2, 2006", "Monday, 2 January 2006",
		time.RFC3339, "2006-01-02 15:04:05-07:00", "1/2/2006 3:04 PM",
	} {
		all["dates as "+date] = style{date: date, newestFirst: true}.String()
	}
	return all
}

func TestEverySpellingGivesTheCleanResult(t *testing.T) {
	for name, raw := range spellings() {
		for _, prices := range []bool{false, true} {
			if h, err := read(raw, Auto, prices); err != nil {
				t.Errorf("%s: %v", name, err)
			} else if !slices.Equal(h.Names, names) || !slices.Equal(h.Values, values) {
				t.Errorf("%s: %q %v", name, h.Names, h.Values)
			}
		}
	}
}

func TestOneStocksQuotes(t *testing.T) {
	for raw, name := range map[string]string{
		"Date,Open,High,Low,Close,Adj Close,Volume\n2024-01-02,1,9,1,7,10.5,900\n2024-01-03,1,9,1,7,11,900\n2024-01-04,null,null,null,null,null,null\n2024-01-05,1,9,1,7,12,900\n2024-01-08,1,9,1,7,11.5,900\n": "ACME",
		"Date,Close/Last,Volume,Open,High,Low\n01/18/2024,$11.50,900,$1,$9,$1\n01/17/2024,$12.00,900,$1,$9,$1\n01/16/2024,$11.00,900,$1,$9,$1\n01/12/2024,$10.50,900,$1,$9,$1\n":                                "ACME",
		"Price,Close,High,Low,Open,Volume\nTicker,XYZ,XYZ,XYZ,XYZ,XYZ\nDate,,,,,\n2024-01-02,10.5,20,1,7,900\n2024-01-03,11,20,1,7,900\n2024-01-04,12,20,1,7,900\n2024-01-05,11.5,20,1,7,900\n":                 "XYZ",
	} {
		h, err := read(raw, Auto, true)
		if err != nil || !slices.Equal(h.Values, []float64{10.5, 11, 12, 11.5}) || h.Names[0] != name {
			t.Errorf("%+v, %v from\n%s", h, err, raw)
		}
	}
}

func TestFaultsNameThePlaceAndTheCause(t *testing.T) {
	for _, c := range []struct {
		raw    string
		prices bool
		want   string
	}{
		{"", false, "empty"},
		{"PK\x03\x04rest", false, "paste them into the page, or save the sheet as CSV"},
		{"\xd0\xcf\x11\xe0rest", false, "workbook"},
		{"\x89PNG\r\n\x1a\n\x00\x00\x01", false, "not a text table"},
		{"just some words\nand more\n", false, "no row of numbers"},
		{"a,b\n1,2\n3,-4\n5,6\n", false, "row 3, column “b”: the value is -4, but demand cannot be negative"},
		{"a,b\n1,2\n3,(4)\n5,6\n", false, "demand cannot be negative"},
		{"a,b\n1,2\n0,4\n5,6\n7,8\n", true, "row 3, column “a”: the value is 0, but a price must be positive"},
		{"a,b\n1,2\n3,2\n5,2\n7,2\n", true, "column “b”: the price is constant"},
		{"a,b\n1,2\n3,\n", false, "too few rows: 1 of 2"},
		{"a,b\n1,2\n3,1e13\n5,6\n", false, "the limit is 1e12"},
		{"a,b\n1,2\n3,4\n5,six\n7,8\n", false, "row 4, column “b”: “six” is not a number"},
		{"a,b\n1,2\n3,4\n5,Inf\n7,8\n", false, "“Inf” is not a number"},
		{"a,b\n1,2 kg\n3,4 kg\n5,6 kg\n", false, "“2 kg” is not a number"},
		{"a;b\n1,234;2\n3,456;4\n5,678;6\n", false, "row 2, column “a”: “1,234” could be a decimal or be in thousands"},
		{"Tag\ta\n13.01.2024\t1.234\n14.01.2024\t2.500\n15.01.2024\t1.100\n", false, "row 2, column “a”: “1.234” could be a decimal"},
		{"a\tb\n1.234\t2\n980\t4\n1.100\t6\n", false, "“1.234” could be a decimal"},
		{"a;b\n1.5;2\n3.5;4\n5,5;6\n", false, "row 4, column “a”: “5,5” has a decimal comma"},
		{"a,b\n1,2\n1,234,4\n5,6\n7,8\n", false, "row 3, column 3: the row has 3 cells"},
		{"a,b\n1,2\n3,4\n5,6\n7,8\n\"3,4\n5,6\n7,8\n", false, "row 6, column “a”: a quotation mark"},
		{"date,a\n2024-01-01,1\n2024-01-02,2\n2024-13-45,3\n2024-01-04,4\n2024-01-05,4\n", false, "row 4, column “date”: “2024-13-45” is not a date"},
		{"date,a\n2024-01-01,1\n2024-01-02,2\n2024-01-02,3\n2024-01-04,4\n", true, "row 3 has the same date"},
		{"date,a\n02/01/2024,1\n01/03/2024,2\n04/02/2024,3\n03/04/2024,4\n01/01/2024,5\n", true, "day first or month first"},
		{"date,name,value\n2024-01-01,a,1\n2024-01-01,a,2\n2024-01-02,a,3\n", false, "“a” already has a value for this date, in row 2"},
		{"date,name,value\n2024-01-01,a,1\n2024-01-01,b,-2\n2024-01-02,a,3\n2024-01-02,b,3\n", false, "row 3, column “b”"},
	} {
		if h, err := read(c.raw, Auto, c.prices); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q gives %+v, %v; want %q", c.raw, h, err, c.want)
		}
	}
}

func TestTheUsersMarkSettlesAnAmbiguousFile(t *testing.T) {
	for mark, want := range map[Mark]float64{Point: 1234, Comma: 1.234} {
		if h, err := read("a;b\n1,234;2\n3,456;4\n5,678;6\n", mark, false); err != nil || h.Values[0] != want {
			t.Errorf("mark %c: %+v, %v", mark, h, err)
		}
	}
}

func TestAnAssumedMarkIsReported(t *testing.T) {
	for raw, want := range map[string]float64{"a,b\n1.234,2\n3.456,4\n5.678,6\n": 1.234, "a,b\n\"1,234\",2\n980,4\n\"5,678\",6\n": 1234} {
		if h, err := read(raw, Auto, false); err != nil || h.Values[0] != want || !strings.Contains(fmt.Sprint(h.Notes), "assumed to be a point") {
			t.Errorf("%+v, %v", h, err)
		}
	}
}

func TestWhatIsLeftOutIsReported(t *testing.T) {
	h, err := read("a,a,sky\n1,2,sun\n,\n3,NA,sun\n0,0,rain\n5,6,sun\nTotal,8\n", Auto, false)
	if err != nil {
		t.Fatal(err)
	}
	want := "[1 left out: empty (row 3) 1 left out: a total or an average (row 7) 1 left out: a blank or missing value (row 4)]"
	if got := fmt.Sprint(h.LeftOut); got != want || h.Rows != 3 || h.Names[1] != "a (2)" || !slices.Contains(h.Notes, "Ignored, as text: sky.") {
		t.Errorf("%+v", h)
	}
}

func TestLeavingOutAColumnLeavesOutItsFaultsAndBlanks(t *testing.T) {
	table, _ := Read("", "a,b\n1,2\n3,oops\n5,\n7,8\n", Auto, reference.NoPause)
	if h, err := table.Demand(func(k int) bool { return k == 1 }, reference.NoPause); err != nil || !slices.Equal(h.Values, []float64{1, 3, 5, 7}) {
		t.Errorf("%+v, %v", h, err)
	}
}

func TestTheLimit(t *testing.T) {
	file := bytes.Repeat([]byte("1\n"), MaxBytes/2)
	if _, err := Decode(file, reference.NoPause); err != nil {
		t.Error(err)
	}
	if _, err := Decode(append(file, '1'), reference.NoPause); !errors.Is(err, ErrTooLarge) {
		t.Error(err)
	}
}

func TestWindows1252AgreesWithTheCharmap(t *testing.T) {
	var all []byte
	for c := range 256 {
		all = append(all, byte(c))
	}
	all = bytes.Repeat(all, 100)
	got, _, err := transform.Bytes(windows1252{}, all)
	if want, _ := charmap.Windows1252.NewDecoder().Bytes(all); err != nil || !bytes.Equal(got, want) {
		t.Errorf("%q, %v", got[:500], err)
	}
}

// Whatever a file holds, it is refused or gives a full table of usable numbers.
func FuzzRead(f *testing.F) {
	for _, raw := range spellings() {
		f.Add(raw, true)
	}
	f.Fuzz(func(t *testing.T, raw string, prices bool) {
		h, err := read(raw, Auto, prices)
		if err != nil {
			return
		}
		unusable := slices.ContainsFunc(h.Values, func(v float64) bool { return math.IsNaN(v) || v < 0 || v > largest || prices && v == 0 })
		distinct := len(slices.Compact(slices.Sorted(slices.Values(h.Names)))) == len(h.Names)
		if unusable || !distinct || h.Rows < 3 || len(h.Values) != h.Rows*len(h.Names) || !utf8.ValidString(strings.Join(h.Names, "")) {
			t.Errorf("%+v", h)
		}
	})
}
