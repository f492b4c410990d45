package experiment

import (
	"errors"
	"fmt"
	"hash/crc32"
	"slices"

	"github.com/batchscope/batchscope/problems/table"
)

// Data is a user's file.
type Data struct {
	Name, Text string
	Sum        string // of Text

	mark  table.Mark
	table *table.Table
}

// NewData wraps a decoded file.
func NewData(name, text string, pause func()) *Data {
	sum := uint32(0)
	for rest := text; rest != ""; pause() {
		n := min(len(rest), 1<<15)
		sum, rest = crc32.Update(sum, crc32.IEEETable, []byte(rest[:n])), rest[n:]
	}
	return &Data{Name: Printable(name), Text: text, Sum: fmt.Sprintf("%08x", sum)}
}

// Table reads the file with the settings' decimal mark.
func (d *Data) Table(s Settings, pause func()) (*table.Table, error) {
	mark := map[string]table.Mark{"point": table.Point, "comma": table.Comma}[s.Get("decimal")]
	if d.table == nil || d.mark != mark {
		t, err := table.Read(d.Name, d.Text, mark, pause)
		if err != nil {
			return nil, err
		}
		d.table, d.mark = t, mark
	}
	return d.table, nil
}

// History returns the rows and columns that the settings' problem uses.
func (d *Data) History(s Settings, pause func()) (*table.History, error) {
	t, err := d.Table(s, pause)
	if err != nil {
		return nil, err
	}
	skipped, _ := s.Skipped()
	for k := range skipped {
		if k >= len(t.Columns) {
			return nil, s.refuse("skip", "must be positions from 1 to %d, the file's item columns", len(t.Columns))
		}
	}
	read, limit := t.Demand, maxSize
	if s.Meets(market) {
		read, limit = t.Prices, maxStocks
	}
	if used := len(t.Columns) - len(skipped); used > limit {
		return nil, fmt.Errorf("%d columns are in use, and the limit is %d", used, limit)
	}
	return read(func(k int) bool { return skipped[k] }, pause)
}

// Fits reports whether d is the file that the settings name.
func (d *Data) Fits(s Settings) bool {
	return d != nil && (s.Get("datasum") == d.Sum || s.Get("datasum") == "" && s.Get("data") == d.Name)
}

// ErrNeedsData marks an experiment whose file is not at hand.
var ErrNeedsData = errors.New("this experiment needs the data file")

// Attach resolves pairs with d as their data. Unless they choose a problem, by
// key or by preset, it follows what the file looks like.
func (d *Data) Attach(pairs []Pair, pause func()) (Settings, error) {
	own := []Pair{{"data", d.Name}, {"datasum", d.Sum}}
	s, err := Resolve(slices.Concat(pairs, own))
	if err != nil {
		return s, err
	}
	for _, p := range slices.Backward(pairs) {
		if p.Key == "datasum" && p.Value != "" && p.Value != d.Sum {
			return s, &FieldError{p.Key, p.Value, fmt.Sprintf("was made with other data than “%s”, whose checksum is %s", d.Name, d.Sum)}
		} else if p.Key == "datasum" {
			break
		}
	}
	t, err := d.Table(s, pause)
	if err == nil && t.LooksLikePrices() && !slices.ContainsFunc(pairs, func(p Pair) bool { return p.Key == "problem" || p.Key == "preset" }) {
		return Resolve(slices.Concat(pairs, own, Split(market)))
	}
	return s, err
}
