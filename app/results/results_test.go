package results

import (
	"bytes"
	"encoding/binary"
	"encoding/csv"
	"encoding/json"
	"errors"
	"os"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/app/settings"
	"github.com/batchscope/batchscope/app/words"
	"github.com/batchscope/batchscope/internal/charset/tables"
	"github.com/batchscope/batchscope/internal/job"
	"github.com/batchscope/batchscope/internal/reference"
)

func draftOf(name string, raw []byte, keys string) experiment.Draft {
	opened, err := Open(name, raw, tables.Decode, job.NoPause)
	if err != nil {
		return experiment.Draft{Err: err}
	}
	return experiment.Attach(append(opened.Saved, settings.Split(keys)...), opened.File, job.NoPause)
}

func complete(t *testing.T, d experiment.Draft) experiment.Outcome {
	t.Helper()
	o, err := experiment.Complete(d)
	if err != nil {
		t.Fatal(err)
	}
	return o
}

func raceOnFile(t *testing.T, name string, raw []byte, keys string) experiment.Outcome {
	t.Helper()
	return complete(t, draftOf(name, raw, keys))
}

func raceOnShared(t *testing.T, name, keys string) experiment.Outcome {
	raw, err := os.ReadFile(reference.Shared(t, name))
	if err != nil {
		t.Fatal(err)
	}
	return raceOnFile(t, name, raw, keys)
}

func asJSON(r experiment.Outcome) []byte {
	var out bytes.Buffer
	_ = WriteJSON(&out, r, job.NoPause)
	return out.Bytes()
}

func TestTheRestaurantsDemand(t *testing.T) {
	r := raceOnShared(t, "yaz_demand.csv", "price=20 cost=10 lambda=0.002 stepper=adam rate=0.05 rules=steady budget=200000")
	reference.Near(t, "certainty equivalent", r.Solved.Optimum.Objective, 652.814, 1e-6)
	reference.NearAll(t, "orders", r.Solved.Optimum.X, []float64{3, 3, 7, 22.5, 16.79, 23, 16.83}, 2e-3)
	if r.Data.History.Rows != 765 || r.Race.Runs[0].Gap > r.Race.Target {
		t.Errorf("%d rows, gap %g", r.Data.History.Rows, r.Race.Runs[0].Gap)
	}
}

func TestTheStockPrices(t *testing.T) {
	r := raceOnShared(t, "stock_prices.csv", "budget=1000")
	var results struct {
		Instance struct {
			Mu, MarketVol []float64
			Cov           [][]float64
			Rows          int
		}
	}
	if err := json.Unmarshal(asJSON(r), &results); err != nil || results.Instance.Rows != 896 || len(r.Solved.Names) != 40 || r.Data.History.LeftOut[0].Count != 7126-896 {
		t.Fatal(err, results.Instance.Rows, r.Solved.Names)
	}
	m, goog, aapl := results.Instance, slices.Index(r.Solved.Names, "GOOG call"), slices.Index(r.Solved.Names, "AAPL call")
	reference.NearAll(t, "μ, σ and covariance", []float64{m.Mu[goog], m.MarketVol[goog], m.Mu[aapl], m.MarketVol[aapl], m.Cov[goog][aapl]},
		[]float64{0.014894, 0.065759, 0.016265, 0.066630, 0.0020607}, 5e-5)
}

func TestThePenguins(t *testing.T) {
	const features = "bill_length_mm;bill_depth_mm;flipper_length_mm;body_mass_g"
	o := raceOnShared(t, "penguins.csv", "label=sex positive=male ridge=0.001 budget=1000 features="+features)
	reference.Near(t, "loss", o.Solved.Optimum.Objective, 0.25424024, 1e-7)
	reference.NearAll(t, "weights", o.Solved.Optimum.X, []float64{0.52817, 3.54920, -0.23700, 3.75537, 0.13465}, 1e-4)
	reference.Near(t, "limit", o.Solved.Limit(nil), 2.0104, 1e-4)
	if o.Data.Rows != 333 || strings.Join(o.Solved.Names, ";") != features+";intercept" {
		t.Error(o.Data.Rows, o.Solved.Names)
	}
}

func TestTheExamplesAreWhatTheySay(t *testing.T) {
	for kind, problem := range map[string]string{"demand": "newsvendor", "prices": "options"} {
		name, text := experiment.Example(kind)
		if r := raceOnFile(t, name, []byte(text), "budget=100"); r.Problem.Name != problem || r.Data.History.LeftOut != nil || !strings.HasPrefix(text, "Simulated") {
			t.Errorf("%s: %s, %v", kind, r.Problem.Name, r.Data.History.LeftOut)
		}
	}
}

func TestResultsHaveTheirFields(t *testing.T) {
	for settings, instance := range map[string]string{
		"problem=newsvendor size=3":                       "price cost mu sigma rho lambda",
		"problem=options size=2 cap=1 rate=5 rules=1,pd":  "mu cov marketVol interest cap",
		"problem=bowl stepper=constant rate=1000 rules=2": "curvature noise rho",
	} {
		var got struct {
			Version                     int
			Settings, Instance, Optimum map[string]any
			Runs                        []map[string]any
		}
		if err := json.Unmarshal(asJSON(complete(t, experiment.Draft{Settings: experiment.Must(settings + " budget=5000")})), &got); err != nil || got.Version != 1 {
			t.Fatalf("%s: version %d, %v", settings, got.Version, err)
		}
		for keys, object := range map[string]map[string]any{
			instance: got.Instance, "x objective limit": got.Optimum, "problem rules seed budget": got.Settings,
			"rule replication status steps samples seconds x objective gap medianN descentRate trace": got.Runs[0],
		} {
			for key := range strings.FieldsSeq(keys) {
				if _, found := object[key]; !found {
					t.Errorf("%s: %s is missing", settings, key)
				}
			}
		}
		if (got.Runs[0]["status"] == "diverged") != (got.Runs[0]["reason"] != nil) {
			t.Errorf("%s: %v because %v", settings, got.Runs[0]["status"], got.Runs[0]["reason"])
		}
	}
}

const oddNames = "=1+1,\"<b>\"\"é😀\\\",@x;-2\n1,2,3\n4,0,6\n7,8,2\n"

// inUTF16 gives a text as Windows PowerShell saves it.
func inUTF16(text []byte) []byte {
	var out []byte
	for _, unit := range utf16.Encode([]rune("\ufeff" + strings.ReplaceAll(string(text), "\n", "\r\n"))) {
		out = binary.LittleEndian.AppendUint16(out, unit)
	}
	return out
}

func TestResultsOpenAgainWithTheirData(t *testing.T) {
	first := raceOnFile(t, "my \"shop\".csv", []byte(oddNames), "skip=3 price=20;25 rules=pd,8 budget=2000 seed=9007199254740991")
	var decoded any // as another program would save it again
	_ = json.Unmarshal(asJSON(first), &decoded)
	rewritten, _ := json.MarshalIndent(decoded, "", "\t")
	for _, raw := range [][]byte{asJSON(first), rewritten, inUTF16(asJSON(first))} {
		again := raceOnFile(t, "results.json", raw, "")
		if again.Settings.Link() != first.Settings.Link() || !slices.Equal(again.Solved.Names, first.Solved.Names) || !slices.Equal(again.Race.Runs[0].X, first.Race.Runs[0].X) {
			t.Errorf("%s\ncame back as\n%s", first.Settings.Link(), again.Settings.Link())
		}
	}
	if _, err := experiment.Complete(experiment.NewDraft(first.Settings, nil, nil)); !errors.Is(err, experiment.ErrNeedsFile) || !strings.Contains(err.Error(), `my "shop".csv`) {
		t.Errorf("without the file: %v", err)
	}
}

func TestBadResultsAreRefused(t *testing.T) {
	for raw, want := range map[string]string{
		`{"version": 2, "settings": []}`: "newer Batchscope", `{"version": 1, "settings": {"size"`: "cut short",
		`{"version": 1; }`: "damaged at byte 14", `[1, 2]`: "not a Batchscope results file", `{"name": "x"}`: "not a Batchscope results file",
	} {
		if _, err := Open("r.json", []byte(raw), tables.Decode, job.NoPause); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v", raw, err)
		}
	}
}

func TestCSVHoldsTheNumbersAndNoFormula(t *testing.T) {
	r := raceOnFile(t, "shop.csv", []byte(oddNames), "rules=pd,8 budget=2000")
	var solution, traces bytes.Buffer
	_, _ = WriteSolution(&solution, r, job.NoPause), WriteTraces(&traces, r, job.NoPause)
	rows, err := csv.NewReader(&solution).ReadAll()
	if err != nil || rows[0][0] != "\ufeffname" || rows[1][0] != "'=1+1" || rows[2][0] != `<b>"é😀\` || rows[3][0] != "'@x;'-2" || rows[2][3] != words.Exact(r.Race.Runs[1].X[1]) {
		t.Errorf("%q, %v", rows, err)
	}
	rows, err = csv.NewReader(&traces).ReadAll()
	if last := rows[len(rows)-1]; err != nil || rows[0][7] != "gap" || last[0] != "8" || last[7] != words.Exact(r.Race.Runs[1].Gap) {
		t.Errorf("%q, %v", last, err)
	}
}

// Strings are written and read as the standard library would, and no input breaks the reader.
func FuzzJSON(f *testing.F) {
	f.Add(`{"version": 1, "settings": {"start": [1, 2], "data": "\ud83d\ude00\n"}, "data": {"name": "a", "text": "a\n1\n2\n3"}}`)
	f.Fuzz(func(t *testing.T, text string) {
		draftOf("r.json", []byte(text), "")
		var out bytes.Buffer
		w, want, got := newJSONWriter(&out, job.NoPause), string([]rune(text)), ""
		w.text(text)
		_ = w.close()
		standard, _ := json.Marshal(text)
		if err := json.Unmarshal(out.Bytes(), &got); err != nil || got != want || (&jsonReader{in: standard, pause: job.NoPause}).text() != want {
			t.Errorf("%q became %s", text, &out)
		}
	})
}
