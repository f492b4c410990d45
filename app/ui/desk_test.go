package ui_test

import (
	"math"
	"slices"
	"strings"
	"sync"

	"pgregory.net/rapid"

	"github.com/batchscope/batchscope/app/crew"
	"github.com/batchscope/batchscope/app/lessons"
	"github.com/batchscope/batchscope/app/plot"
	"github.com/batchscope/batchscope/app/ui"
	"github.com/batchscope/batchscope/internal/charset/tables"
	"github.com/batchscope/batchscope/internal/dom"
	_ "github.com/batchscope/batchscope/internal/reference" // seeds the property tests
)

// A desk is a page without a browser.
type desk struct {
	*ui.App
	page     *dom.Document
	t        rapid.TB
	fragment string
	answers  []func() // what the browser will say later
	blocked  bool     // site data cannot be stored
	now      float64
}

func (d *desk) SetAddress(fragment string)                           { d.fragment = fragment }
func (*desk) Address(fragment string) string                         { return "#" + fragment }
func (*desk) Copy(string)                                            {}
func (*desk) Download(string, string, [][]byte, func())              {}
func (*desk) DownloadImage(string, *plot.Commands, float64, float64) {}
func (*desk) Hire(func(crew.Message)) crew.Worker                    { return nil }
func (*desk) Machine() (int, int)                                    { return 2, 0 }

func (*desk) Decode(encoding string, raw []byte, pause func()) string {
	return tables.Decode(encoding, raw, pause)
}

func (d *desk) Recall(string) { d.answers = append(d.answers, func() { d.Files.Recalled("", nil) }) }

func (d *desk) Keep(string, string, []byte, func()) {
	if d.blocked {
		d.Handle(ui.Event{Action: "unkept"})
	}
}

func (d *desk) Focus(id string) {
	if !strings.Contains(shell(), ` id="`+id+`"`) {
		d.t.Fatalf("the shell has no element %q to focus", id)
	}
}

var shell = sync.OnceValue(func() string {
	texts, _ := lessons.All()
	return ui.New(&desk{}, "", true).Shell(ui.Assets{Lessons: texts})
})

func link(settings string) string { return "#" + strings.ReplaceAll(settings, " ", "&") }

func newDesk(t rapid.TB, settings string) *desk {
	page, err := dom.Parse(shell())
	if err != nil {
		t.Fatal(err)
	}
	d := &desk{t: t, page: page}
	d.App = ui.New(d, link(settings), false)
	return d.settle()
}

func isInfinite(v float32) bool { return math.IsInf(float64(v), 0) }

// frame works for some pauses, and then draws and renders.
func (d *desk) frame(pauses int) {
	d.now += 300
	answers := d.answers
	d.answers = nil
	for _, answer := range answers {
		answer()
	}
	d.Work(d.now, func() bool { pauses--; return pauses < 0 })
	for _, id := range d.Figures.Stale() {
		var c plot.Commands
		d.Figures.Draw(id, &c, 400, 300)
		if strings.Contains(string(c.Strings), "NaN") || slices.ContainsFunc(c.Numbers, isInfinite) {
			d.t.Fatalf("%s draws %s", id, c.Strings)
		}
	}
	f := d.Render(d.now)
	if slices.ContainsFunc(f.Patches, func(p ui.Patch) bool { return p.Name == ui.HTML && strings.Contains(p.Value, "<img") }) {
		d.t.Fatalf("a user's text became markup at %s", d.fragment)
	}
	if err := d.page.Apply(f); err != nil {
		d.t.Fatal(err)
	}
}

func (d *desk) settle() *desk {
	for frames := 0; d.Busy() || d.answers != nil; frames++ {
		if frames > 500 {
			d.t.Fatalf("the page never comes to rest at %s", d.fragment)
		}
		d.frame(math.MaxInt)
	}
	return d
}

// event reads "action|key|value".
func event(text string) ui.Event {
	parts := strings.Split(strings.TrimSpace(text)+"||", "|")
	return ui.Event{Action: parts[0], Key: parts[1], Value: parts[2]}
}

// do handles some events, and lets the page come to rest after each.
func (d *desk) do(events ...string) *desk {
	for _, text := range events {
		d.Handle(event(text))
		d.settle()
	}
	return d
}

func (d *desk) open(name, text string) *desk {
	d.Files.Open(name, []byte(text))
	return d.settle()
}

func (d *desk) state() string { return d.page.Attribute("", "data-state") }

func (d *desk) says(id, words string) {
	d.t.Helper()
	if !strings.Contains(d.page.Text(id), words) {
		d.t.Errorf("%s says %q, without %q", id, d.page.Text(id), words)
	}
}

func (d *desk) linkHas(pair string) {
	d.t.Helper()
	if !slices.Contains(strings.Split(d.fragment, "&"), pair) {
		d.t.Errorf("no %s in %s", pair, d.fragment)
	}
}
