package table

import (
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"gonum.org/v1/gonum/stat"

	"github.com/batchscope/batchscope/internal/charset"
	"github.com/batchscope/batchscope/internal/charset/tables"
	"github.com/batchscope/batchscope/internal/job"
	"github.com/batchscope/batchscope/internal/reference"
)

func planned(name, text string, plan Plan) (*Reading, *History, error) {
	sheet, err := Split(name, text, nil)
	if err != nil {
		return nil, nil, err
	}
	r, err := sheet.Read(plan, nil)
	if r.Question != nil {
		return r, nil, r.Question
	} else if err != nil {
		return r, nil, err
	}
	h, err := r.History(nil, nil)
	return r, h, err
}

func seriesOf(h *History, k int) (values []float64) {
	for i := k; i < len(h.Values); i += len(h.Names) {
		values = append(values, h.Values[i])
	}
	return values
}

// The right readings in expected.json are model-labelled.
func TestTheShapesOfRealFiles(t *testing.T) {
	expected := reference.Load[map[string]struct {
		Kind                                   string
		Names                                  []string
		Rows                                   int
		Mean, LogReturnMean, LogReturnVariance []float64
	}](t, "files/expected.json")
	for name, want := range expected {
		raw, _ := os.ReadFile(filepath.Join(reference.Root(), "testdata", "files", name))
		text := string(raw)
		if !utf8.Valid(raw) {
			text = tables.Decode(charset.Guess(raw, tables.Decode, job.NoPause).Name, raw, nil)
		}
		text, _ = Decode([]byte(text), nil)
		r, h, err := planned(name, text, Plan{})
		if err != nil {
			t.Errorf("%s: %v", name, err)
			continue
		}
		kind := map[Numbers]string{Demands: "demand", Quotes: "prices", Returns: "returns", Percent: "returns", Gross: "returns"}
		if kind[r.Plan.Numbers] != want.Kind || h.Rows != want.Rows || !slices.Equal(slices.Sorted(slices.Values(h.Names)), slices.Sorted(slices.Values(want.Names))) {
			t.Errorf("%s: %d rows of %q by %+v", name, h.Rows, h.Names, r.Plan)
			continue
		}
		for k, item := range want.Names {
			values := seriesOf(h, slices.Index(h.Names, item))
			if want.Mean != nil {
				reference.Near(t, name, stat.Mean(values, nil), want.Mean[k], 1e-12)
				continue
			}
			for i := range values[1:] {
				values[i] = math.Log(values[i+1] / values[i])
			}
			mean, variance := stat.MeanVariance(values[:len(values)-1], nil)
			reference.NearAll(t, name, []float64{mean, variance}, []float64{want.LogReturnMean[k], want.LogReturnVariance[k]}, 1e-9)
		}
		if _, again, err := planned(name, text, r.Plan); err != nil || !slices.Equal(again.Values, h.Values) || !slices.Equal(again.Names, h.Names) {
			t.Errorf("%s reads otherwise under its own plan: %v", name, err)
		}
		for file, warning := range map[string]string{"price_100x.csv": "to 5911 in row 22", "rates_retired_columns.csv": "OLD (too few", "returns_gross.csv": "could also be prices"} {
			if file == name && !strings.Contains(fmt.Sprint(h.Notes), warning) {
				t.Errorf("%s: %q", name, h.Notes)
			}
		}
	}
	if len(expected) < 19 {
		t.Error("files are missing")
	}
}

func TestAPlanReadsEverySpelling(t *testing.T) {
	for name, raw := range spellings() {
		text, _ := Decode([]byte(raw), nil)
		for _, numbers := range []Numbers{Demands, Market} {
			if _, h, err := planned("", text, Plan{Numbers: numbers}); err != nil || !slices.Equal(h.Names, names) || !slices.Equal(h.Values, values) {
				t.Errorf("%s as %s: %+v, %v", name, numbers, h, err)
			}
		}
	}
}

func lines(text string) string { return strings.ReplaceAll(text, "|", "\n") }

func TestOtherShapesAndLanguages(t *testing.T) {
	for text, want := range map[string]string{
		"Datum;Uhrzeit;Bonnummer;Artikelbezeichnung;Menge;Einzelpreis|01.03.2024;08:00;71;Brot;2;3,50|01.03.2024;08:05;72;Brot;1;3,50|01.03.2024;08:05;72;Ei;6;0,40|02.03.2024;09:00;73;Ei;4;0,40|13.03.2024;09:00;74;Brot;5;3,50":                                                         "[Brot Ei] [3 6 0 4 5 0]",
		"date,datetime,cash_type,money,coffee_name|2024-03-01,2024-03-01 10:15:50,card,38.7,Latte|2024-03-01,2024-03-01 12:19:22,cash,28.9,Tea|2024-03-01,2024-03-01 13:19:22,cash,38.7,Latte|2024-03-02,2024-03-02 10:00:00,card,38.7,Latte|2024-03-03,2024-03-03 11:00:00,card,28.9,Tea": "[Latte Tea] [2 1 1 0 0 1]",
		"päivä,tunnus,myynti|2024-03-01,7,10|2024-03-01,9,3|2024-03-02,7,12|2024-03-02,9,4|2024-03-03,7,11|2024-03-03,9,5|2024-03-04,7,13|2024-03-04,9,6":                                                                                                                                  "[7 9] [10 3 12 4 11 5 13 6]",
		"date,store,rye,bap|2024-03-01,1,1,2|2024-03-01,2,3,4|2024-03-02,1,5,6|2024-03-02,2,7,8|2024-03-03,1,1,1|2024-03-03,2,2,5":                                                                                                                                                         "[rye bap] [4 6 12 14 3 6]",
		"id,name,Jan-23,Feb-23,Mar-23,Total|11,rye,1,2,3,6|12,bap,4,5,6,15|,Total,5,7,9,21":                                                                                                                                                                                                "[rye bap] [1 4 2 5 3 6]",
		"Product,2019,2020,2021,2022|rye,1,2,3,9|bap,4,5,6,8|bun,1,1,2,2":                                                                                                                                                                                                                  "[rye bap bun] [1 4 1 2 5 1 3 6 2 9 8 2]",
		"Ware;Januar;Februar;März|rye;1;2;3|bap;4;5;6": "[rye bap] [1 4 2 5 3 6]",
		"Store,Date,Sales,Deal|1,2024-03-01,5,0|2,2024-03-01,7,0|1,2024-03-02,6,1|2,2024-03-02,9,1|" +
			"1,2024-03-03,4,0|2,2024-03-03,3,0|1,2024-03-04,8,1|2,2024-03-04,2,1": "[1 2] [5 7 6 9 4 3 8 2]",
		"old,rye,bap,bun|,1,2,4|,3,4,5|,5,9,6|,7,1,7|2,2,3,8|1,1,1,9|3,3,1,2":                                                                   "[old rye bap bun] [2 2 3 8 1 1 1 9 3 3 1 2]",
		"old,rye,bap|,1,4|,3,5|,5,6|,7,7|1,2,3|1,1,2|3,3,6":                                                                                     "[old rye bap] [1 2 3 1 1 2 3 3 6]",
		"P1,P2,P3|1,2,3|4,5,7|2,2,9":                                                                                                            "[P1 P2 P3] [1 2 3 4 5 7 2 2 9]",
		"Month,rye|Mar-23,3|Feb-23,9|Jan-23,1":                                                                                                  "[rye] [1 9 3]",
		"year,month,rye|2023,11,4|2023,12,9|2024,1,2":                                                                                           "[rye] [4 9 2]",
		"foo,rye|1700172800,3|1700086400,9|1700000000,1":                                                                                        "[rye] [1 9 3]",
		"Дата;сыр|3 января 2024 г.;3|2 января 2024 г.;9|31 декабря 2023 г.;1":                                                                   "[сыр] [1 9 3]",
		"date,A,B|2024-01-01,1.5%,-2%|2024-01-02,-99.99,1%|2024-01-03,-50%,0%|2024-01-04,100%,-50.0%":                                           "[A B] [1 1 1.015 0.98 0.5075 0.98 1.015 0.49]",
		"date,ticker,open,high,low,close,volume|2024-01-01,A,1,9,1,2,1M|2024-01-02,A,1,9,1,3,2M|2024-01-03,A,1,9,1,4,-|2024-01-04,A,1,9,1,5,1K": "[A] [2 3 4 5]",
		"Kuupäev,a,b,c,d,e|2024-01-01,10.0,10.6,9.9,10.5,900|2024-01-02,10.5,10.6,10.1,10.2,800|2024-01-03,10.2,10.9,10.1,10.8,700|2024-01-04,10.8,10.9,10.2,10.3,950|2024-01-05,10.3,10.8,10.2,10.7,990": "[ACME] [10.5 10.2 10.8 10.3 10.7]",
	} {
		if r, h, err := planned("ACME.csv", lines(text), Plan{}); err != nil || fmt.Sprint(h.Names, h.Values) != want {
			t.Errorf("%.60s\n%+v\n%+v, %v", text, r, h, err)
		}
	}
}

func TestSpellingsOfANameAreOneItem(t *testing.T) {
	text := "date,item,sold|2024-03-01,Pâté,1|2024-03-01,Pâte,9|2024-03-02,PÂTÉ.,2|2024-03-02,Pa\u0302te\u0301,３|" +
		"2024-03-03,Ｐâｔé,8|2024-03-03,Pâté,1-"
	_, h, err := planned("", lines(text), Plan{})
	if err != nil {
		t.Fatal(err)
	}
	if fmt.Sprint(h.Names, h.Values) != "[Pâté Pâte] [1 9 5 0 7 0]" || !strings.Contains(fmt.Sprint(h.Notes), "“PÂTÉ.” as “Pâté”") {
		t.Errorf("%+v", h)
	}
	if v, isNumber := Number("5,-", Comma); isNumber && v != 5 {
		t.Errorf("5,- is read as %g", v)
	}
}

func TestTwoLikelyReadingsAreAQuestion(t *testing.T) {
	for text, want := range map[string]string{
		"a;b|1,234;2|3,456;4|5,678;6": "could be a decimal or be in thousands",
		"date,item,foo,bar|2024-03-01,a,1,7|2024-03-01,b,2,9|2024-03-02,a,3,4|2024-03-02,b,4,1|2024-03-03,a,9,2": "Which column holds the amounts",
		"date,a|02/01/2024,1.01|01/03/2024,1.02|04/02/2024,1.03|03/04/2024,1.04|01/01/2024,1.05":                 "day first or month first",
		"who,K1,K2,K3|rye,1,2,3|bap,4,5,6|bun,1,1,1":                                                             "rows or the columns",
		"a|0.2|-0.3|0.25|-0.1": "decimals or percentages",
	} {
		r, _, err := planned("", lines(text), Plan{})
		if !errors.As(err, new(*Question)) || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", text, err)
			continue
		}
		for _, answer := range r.Question.Answers {
			if _, _, err := planned("", lines(text), answer.Plan); err != nil {
				t.Errorf("%s after %q: %v", text, answer.Label, err)
			}
		}
	}
}

func tillLog(days, items int) string {
	var text strings.Builder
	text.WriteString("date,time,receipt,item,quantity\n")
	for day := range days {
		for item := range items {
			fmt.Fprintf(&text, "%s,09:%02d,%d,i%d,%d\n", timeOf(stamp(19725+day)).Format(time.DateOnly), item%60, day*items+item, item, item+1)
		}
	}
	return text.String()
}

func TestALogIsSummedByWeekOrMonthWithoutItsPartialEnds(t *testing.T) {
	for period, want := range map[Period][]float64{Week: slices.Repeat([]float64{7}, 17), Month: {29, 29, 31, 30}} {
		_, h, err := planned("", tillLog(125, 2), Plan{Period: period}) // from Wednesday 3 January 2024
		if err != nil || !slices.Equal(seriesOf(h, 0), want) || h.LeftOut == nil {
			t.Errorf("%s: %+v, %v", period, h, err)
		}
	}
}

func TestTooManyItemsOfferTheBestSellers(t *testing.T) {
	r, _, err := planned("", tillLog(3, 1200), Plan{})
	if !strings.Contains(fmt.Sprint(err), "1200 items") {
		t.Fatal(err)
	}
	if _, h, err := planned("", tillLog(3, 1200), r.Question.Answers[1].Plan); err != nil || len(h.Names) != 10 || h.Names[0] != "i1199" {
		t.Error(h, err)
	}
}

// Whatever a file holds and whatever roles are given, it is refused or gives a full table of usable numbers.
func FuzzPlan(f *testing.F) {
	files, _ := filepath.Glob(filepath.Join(reference.Root(), "testdata", "files", "*.csv"))
	for i, file := range files {
		raw, _ := os.ReadFile(file)
		f.Add(string(raw), uint64(0))
		f.Add(string(raw), uint64(i)*0x9e3779b97f4a7c15)
	}
	f.Fuzz(func(t *testing.T, raw string, choices uint64) {
		text, err := Decode([]byte(raw), nil)
		sheet, splitErr := Split("a.csv", text, nil)
		if err != nil || splitErr != nil {
			return
		}
		pick := func(n uint64) uint64 { defer func() { choices /= n }(); return choices % n }
		plan := Plan{
			Layout:  []Layout{"", Wide, Long, Across}[pick(4)],
			Numbers: []Numbers{"", Demands, Market, Percent}[pick(4)],
			Period:  []Period{"", Day, Week, Month}[pick(4)],
		}
		for i := 0; i < len(sheet.columns) && (i > 0 || pick(2) == 1); i++ {
			plan.Roles = append(plan.Roles, []Role{Date, Time, Item, Amount, Series, Ignored}[pick(6)])
		}
		r, err := sheet.Read(plan, nil)
		if len(r.Plan.Roles) != len(sheet.columns) {
			t.Fatalf("%+v", r.Plan)
		}
		if err != nil {
			return
		}
		if h, err := r.History(nil, nil); err == nil {
			unusable := slices.ContainsFunc(h.Values, func(v float64) bool { return !(v >= 0) || math.IsInf(v, 0) })
			if unusable || h.Rows < 3 || len(h.Values)/len(h.Names) < h.Rows || len(r.Sources) != len(h.Names) {
				t.Errorf("%+v", h)
			}
		}
	})
}
