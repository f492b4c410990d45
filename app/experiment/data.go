package experiment

import (
	"errors"
	"fmt"
	"hash/crc32"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/stat"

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

// Suggest returns s with a stepper, and for demand a risk aversion, that suit
// the size of the data's numbers. They are the same for every rule.
func (d *Data) Suggest(s Settings, pause func()) Settings {
	changes := "stepper=constant rate=0.01"
	if h, err := d.History(s, pause); err == nil && s.Meets(shop) {
		// Adam moves about one rate a step, and λ is set against a typical day's spread in revenue.
		rows := min(h.Rows, 1+50_000/len(h.Names))
		totals := make([]float64, rows)
		for i, v := range h.Values[len(h.Values)-rows*len(h.Names):] {
			totals[i/len(h.Names)] += v
		}
		prices, _ := s.List("price", len(h.Names))
		mean, spread := stat.MeanStdDev(totals, nil)
		oneFigure := func(v, low, high float64) string { return strconv.FormatFloat(min(max(v, low), high), 'e', 0, 64) }
		changes = "stepper=adam rate=" + oneFigure(mean/float64(len(h.Names))/200, 1e-9, 1e6) +
			" lambda=" + oneFigure(1/(slices.Max(append(prices, 1))*spread), 1e-7, 0.02)
	}
	suggested, err := s.With(Split(changes + " start=0 rules=pd,1d,steady,8,256 clock=cost budget=200000")...)
	if err != nil {
		return s
	}
	return suggested
}
