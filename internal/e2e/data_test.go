//go:build !wasm

package e2e

import (
	"bytes"
	"encoding/xml"
	"image/png"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/app/results"
	"github.com/batchscope/batchscope/internal/charset/tables"
	"github.com/batchscope/batchscope/internal/job"
	"github.com/batchscope/batchscope/internal/reference"
	"github.com/batchscope/batchscope/problems/table"
)

const shop = "Datum;<img src=x>;=1+1;Käse\n01.03.2024;12,5;3;7\n02.03.2024;9;NA;8\n13.03.2024;14;5;6\n14.03.2024;11;4;9\n15.03.2024;16;2;5\n"

func (p *page) raceOnShop() {
	p.t.Helper()
	p.open("view=data speed=max", "done")
	p.upload("shop.csv", []byte(shop))
	p.says("#preview", "3 of 3 series and 4 rows are used")
	p.says("#preview", "1 left out: a blank or missing value (row 3)")
	p.click("#column-2-use")
	p.says("#preview", "2 of 3 series")
	p.enter("#column-1-price", "-1")
	p.says("#column-error", "must be a number from 0.001")
	p.enter("#column-1-price", "32,5")
	p.linkHas("price=20;32.5")
	p.click("#data-run")
	p.says("#answer", "teaching model")
}

func TestOwnDataFromUploadToReloadAndReopening(t *testing.T) {
	t.Parallel()
	p := newPage(t)
	p.raceOnShop()
	p.says("#answer", "<img src=x>")
	p.assert("!document.images.length")
	link := eval[string](p, "location.hash")
	p.reload("done")
	p.says("#answer", "=1+1")
	saved := p.results()
	opened, err := results.Open("saved.json", saved, tables.Decode, job.NoPause)
	p.check(err)
	p.agreesWith(experiment.Attach(opened.Saved, opened.File, job.NoPause))

	other := newPage(t)
	other.visit(subPath + link)
	other.says("#notice", "needs the data file “shop.csv”")
	other.upload("renamed.csv", []byte(shop))
	other.says("#answer", "=1+1")
	other.open("view=data speed=max", "done")
	other.upload("saved.json", saved)
	other.says("#answer", "=1+1")
	if !reflect.DeepEqual(p.decode(other.results()), p.decode(saved)) {
		t.Error("the results changed on reopening")
	}
}

func TestEveryDownload(t *testing.T) {
	t.Parallel()
	p := newPage(t)
	p.raceOnShop()
	for kind, want := range map[string]string{"traces": "rule,replication,steps", "solution": "\n'=1+1,"} {
		if got := p.download("batchscope-"+kind+".csv", ".share summary", "[data-action=download][value="+kind+"]"); !strings.Contains(string(got), want) {
			t.Errorf("%s: %.200s", kind, got)
		}
	}
	for view, cards := range map[string]string{"race": "objective size picture heat bars solution", "anatomy": "map cloud bell1 bell2", "promise": "descent clamps coordinates", "sweep": "sweep"} {
		p.click("#view-" + view)
		switch view {
		case "sweep":
			p.until("spoken.textContent === 'The sweep is finished.'")
		case "anatomy":
			p.says("#formula-body", "next N")
		}
		for card := range strings.FieldsSeq(cards) {
			picture, err := png.Decode(bytes.NewReader(p.download("batchscope-"+card+".png", "#"+card+" summary", "#"+card+" [value=PNG]")))
			p.check(err)
			if picture.Bounds().Dx() != 1920 {
				t.Errorf("%s is %v", card, picture.Bounds())
			}
			var svg struct {
				Text []string `xml:"text"`
			}
			p.check(xml.Unmarshal(p.download("batchscope-"+card+".svg", "#"+card+" summary", "#"+card+" [value=SVG]"), &svg))
			if len(svg.Text) < 5 || card == "solution" && !strings.Contains(strings.Join(svg.Text, " "), "<img src=x>") {
				t.Errorf("%s has the text %q", card, svg.Text)
			}
		}
	}
	p.click("#view-data")
	if got := p.download("simulated-prices.csv", "[value=prices][data-key=download]"); !bytes.HasPrefix(got, []byte("Simulated prices")) {
		t.Errorf("%.100s", got)
	}
}

func TestPastingDroppingAndRefusals(t *testing.T) {
	t.Parallel()
	p := newPage(t)
	p.open("view=data speed=max", "done")
	p.press("#pasted", "a;b\r1,234;2\r3,456;4\r5,678;6")
	p.click("#read-pasted")
	p.says("#preview", "needs your choice")
	p.choose("#data-decimal", "comma")
	p.says("#preview", "2 of 2 series and 3 rows")

	name, text := experiment.Example("prices")
	eval[bool](p, `(d => (d.items.add(new File([%q], %q)), document.dispatchEvent(new DragEvent("drop", {dataTransfer: d}))))(new DataTransfer())`, text, name)
	p.says("#preview", "4 of 4 series and 750 rows")
	for name, c := range map[string]struct{ content, want string }{
		"book.xlsx":  {"PK\x03\x04", "save the sheet as CSV"},
		"large.csv":  {strings.Repeat("1", table.MaxBytes+1), "limit of 20 MB"},
		"newer.json": {`{"version": 2}`, "newer Batchscope"},
	} {
		p.upload(name, []byte(c.content))
		p.says("#notice", c.want)
	}
	p.click("#data-run")
	p.says("#answer", "Simulated")
}

func TestAWrongGuessIsCorrectedByHandAndSurvivesAReload(t *testing.T) {
	t.Parallel()
	const sales = "date,item,sold,waste\n2024-03-01,rye,5,1\n2024-03-01,bap,7,0\n2024-03-02,rye,6,2\n" +
		"2024-03-02,bap,9,3\n2024-03-03,rye,4,3\n2024-03-03,bap,8,1\n"
	p := newPage(t)
	p.open("view=data speed=max", "done")
	p.upload("sales.csv", []byte(sales))
	p.says("#column-0", "4 to 6")
	p.choose("#role-3", "amount")
	p.says("#column-0", "1 to 3")
	p.linkHas("roles=date;item;ignored;amount")
	p.reload("ready")
	p.says("#column-0", "1 to 3")
}

func TestALegacyEncodingIsGuessedAndCanBeChanged(t *testing.T) {
	t.Parallel()
	raw, err := os.ReadFile(filepath.Join(reference.Root(), "testdata", "files", "demand_cp1251.csv"))
	p := newPage(t)
	p.check(err)
	p.open("view=data speed=max", "done")
	p.upload("sales.csv", raw)
	p.says("#column-0", "Хлеб")
	p.choose("#data-encoding", "windows-1252")
	p.says("#column-0", "Õëåá")
}

// Format 1 of the store held a file's bytes as a Blob.
func TestAStoredBlobStillOpens(t *testing.T) {
	t.Parallel()
	const text = "rye,bap\n1,2\n3,4\n5,7\n"
	sum := experiment.FileOfText("", text, job.NoPause).Sum
	p := newPage(t)
	p.open("paused=1", "ready")
	eval[bool](p, `new Promise((done) => {
		const opening = indexedDB.open("batchscope:" + location.pathname, 1);
		opening.onupgradeneeded = () => {
			const files = opening.result.createObjectStore("files", {keyPath: "sum"});
			files.createIndex("kept", "kept");
			files.put({sum: %q, name: "old.csv", content: new Blob([%q]), kept: 1});
		};
		opening.onsuccess = () => (opening.result.close(), done(true));
	})`, sum, text)
	p.open("v=1 problem=newsvendor data=old.csv skip=1 budget=500 speed=max datasum="+sum, "done")
	p.says("#answer", "bap")
	p.assert("!answer.innerText.includes('rye')")
}
