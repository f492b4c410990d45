//go:build !wasm

package e2e

import (
	"bytes"
	"encoding/xml"
	"image/png"
	"reflect"
	"strings"
	"testing"

	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/problems/table"
)

const shop = "Datum;<img src=x>;=1+1;Käse\n01.03.2024;12,5;3;7\n02.03.2024;9;NA;8\n13.03.2024;14;5;6\n14.03.2024;11;4;9\n15.03.2024;16;2;5\n"

func (p *page) raceOnShop() {
	p.t.Helper()
	p.open("view=data speed=max", "done")
	p.upload("shop.csv", []byte(shop))
	p.says("#preview", "3 of 3 columns and 4 rows are used")
	p.says("#preview", "1 left out: a blank or missing value (row 3)")
	p.click("#column-2-use")
	p.says("#preview", "2 of 3 columns")
	p.enter("#column-1-price", "-1")
	p.says("#column-error", "must be a number from 0.001")
	p.enter("#column-1-price", "32,5")
	p.linkHas("price=20;32.5")
	p.click("#data-run")
	p.says("#answer", "teaching model")
}

func TestOwnDataFromUploadToReloadAndReopening(t *testing.T) {
	p := newPage(t)
	p.raceOnShop()
	p.says("#answer", "<img src=x>")
	p.assert("!document.images.length")
	link := eval[string](p, "location.hash")
	p.reload("done")
	p.says("#answer", "=1+1")
	saved := p.results()
	file, err := experiment.Open("saved.json", saved, experiment.NoPause)
	p.check(err)
	settings, err := file.Settings(nil, experiment.NoPause)
	p.check(err)
	p.agrees(settings, file.Data)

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
	p := newPage(t)
	p.raceOnShop()
	for kind, want := range map[string]string{"traces": "rule,replication,steps", "solution": "\n'=1+1,"} {
		if got := p.download("batchscope-"+kind+".csv", ".share summary", "[data-action=download][value="+kind+"]"); !strings.Contains(string(got), want) {
			t.Errorf("%s: %.200s", kind, got)
		}
	}
	for view, cards := range map[string]string{"race": "objective size heat bars solution", "anatomy": "map cloud bell1 bell2", "promise": "descent clamps coordinates", "sweep": "sweep"} {
		if p.click("#view-" + view); view == "sweep" {
			p.click("#sweep-run")
			p.until("spoken.textContent === 'The sweep is finished.'")
		} else if view == "anatomy" {
			p.says("#formula-body", "next N")
		}
		for card := range strings.FieldsSeq(cards) {
			picture, err := png.Decode(bytes.NewReader(p.download("batchscope-"+card+".png", "#"+card+" summary", "#"+card+" [value=PNG]")))
			if p.check(err); picture.Bounds().Dx() != 1920 {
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
	p := newPage(t)
	p.open("view=data speed=max", "done")
	p.press("#pasted", "a;b\r1,234;2\r3,456;4\r5,678;6")
	p.click("#read-pasted")
	p.says("#preview", "row 2, column “a”: “1,234” could be a decimal or be in thousands")
	p.choose("#data-decimal", "comma")
	p.says("#preview", "2 of 2 columns and 3 rows")

	name, text := experiment.Example("prices")
	eval[bool](p, `(d => (d.items.add(new File([%q], %q)), document.dispatchEvent(new DragEvent("drop", {dataTransfer: d}))))(new DataTransfer())`, text, name)
	p.says("#preview", "4 of 4 columns and 750 rows")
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
