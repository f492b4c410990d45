package ui

import (
	"math"
	"slices"
	"strings"
	"sync"
	"testing"

	"pgregory.net/rapid"

	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/app/plot"
	_ "github.com/batchscope/batchscope/internal/reference" // seeds the property tests
)

var shell = sync.OnceValue(func() string { return Shell(Assets{}) })

// A desk is a page without a browser.
type desk struct {
	*App
	t        rapid.TB
	fragment string
	page     map[string]string // by "id name"
	recall   bool
	now      float64
}

func (d *desk) SetAddress(fragment string)                           { d.fragment = fragment }
func (*desk) Address(fragment string) string                         { return "#" + fragment }
func (*desk) Copy(string)                                            {}
func (*desk) Download(string, string, [][]byte, func())              {}
func (*desk) DownloadImage(string, *plot.Commands, float64, float64) {}
func (*desk) Keep(string, string, []byte, func())                    {}
func (d *desk) Recall(string)                                        { d.recall = true }
func (d *desk) Focus(id string)                                      { d.exists(id) }

func (d *desk) exists(id string) {
	if _, seen := d.page[id]; !seen && id != "" && !strings.Contains(shell(), ` id="`+id+`"`) {
		d.t.Fatalf("the shell has no element %q", id)
	}
	d.page[id] = ""
}

func newDesk(t rapid.TB, settings string) *desk {
	d := &desk{t: t, page: map[string]string{}}
	d.App = New(d, "#"+strings.ReplaceAll(settings, " ", "&"), false)
	return d.settle()
}

// frame works for some pauses, and then renders and draws.
func (d *desk) frame(pauses int) {
	if d.now += 300; d.recall {
		d.recall = false
		d.Recalled("", nil)
	}
	d.Work(d.now, func() bool { pauses--; return pauses < 0 })
	for _, id := range d.StaleFigures() {
		var c plot.Commands
		if d.Draw(id, &c, 400, 300); strings.Contains(string(c.Strings), "NaN") || slices.ContainsFunc(c.Numbers, func(v float32) bool { return math.IsInf(float64(v), 0) }) {
			d.t.Fatalf("%s draws %s", id, c.Strings)
		}
	}
	for _, p := range d.Render(d.now).Patches {
		if d.exists(p.ID); strings.Contains(p.Value, "<img") && p.Name == HTML {
			d.t.Fatalf("%s gets the markup %s", p.ID, p.Value)
		}
		d.page[p.ID+" "+p.Name] = p.Value
	}
}

func (d *desk) settle() *desk {
	for frames := 0; d.Busy() || d.recall; frames++ {
		if d.frame(math.MaxInt); frames > 500 {
			d.t.Fatalf("the page never comes to rest at %s", d.fragment)
		}
	}
	return d
}

func (d *desk) shows(where, words string) {
	if d.t.Helper(); !strings.Contains(d.page[where], words) {
		d.t.Errorf("%s is %q, without %q", where, d.page[where], words)
	}
}

func TestARaceLastsTenSecondsAtTheNormalPace(t *testing.T) {
	if d := newDesk(t, "preset=bowl"); d.State() != "done" || d.now < 10_000 || d.now > 11_500 {
		t.Errorf("%s after %g ms of the page's clock", d.State(), d.now)
	}
}

func TestARefusedValueLeavesTheExperiment(t *testing.T) {
	d := newDesk(t, "problem=newsvendor size=3 mu=8 lambda=0.0001 budget=2000 speed=max")
	race, link := d.race, d.settings
	for key, c := range map[string][2]string{"nmin": {"9000", "is above nmax=8192"}, "lambda": {"1", "too large for the exact objective"}} {
		d.Handle(Event{Action: "set", Key: key, Value: c[0]})
		d.settle().shows("set-"+key+"-error textContent", c[1])
		if d.shows("set-"+key+" value", c[0]); d.race != race || !d.settings.SameResults(link) {
			t.Errorf("%s=%s changed the experiment to %s", key, c[0], d.fragment)
		}
	}
}

func TestLessonsKeepTheUsersOwnExperiment(t *testing.T) {
	d := newDesk(t, "problem=bowl size=7 paused=1")
	for _, lesson := range []string{"noise", "single"} {
		d.Navigate("#lesson=" + lesson)
		d.settle()
	}
	if d.Handle(Event{Action: "lab"}); !d.settle().race.Settings.Meets("size=7") {
		t.Error(d.fragment)
	}
}

func TestEveryRuleShowsItsWorking(t *testing.T) {
	for _, rule := range append(experiment.Rules, experiment.RuleInfo{Name: "32"}) {
		d := newDesk(t, "problem=bowl start=0.2 view=anatomy paused=1 rules="+rule.Name)
		for range 4 {
			d.Handle(Event{Action: "step"})
			d.settle()
		}
		d.shows("formula-body innerHTML", "next N = "+short(float64(d.race.Runs[0].Engine.Last().Next))+"<")
	}
}

// Whatever a user does, however far the work has got, the page comes to rest
// with the race of its address, and can draw and render it.
func TestAnySequenceOfActionsIsSafe(t *testing.T) {
	var events []Event
	for text := range strings.SplitSeq(`run,step,step,reset,curtail,control,zoom,sweep,dismiss,lab,lab||lesson,stage||1,focus||4,whatif|n|9,whatif|alpha|-2,whatif,
		rule|pd,rule||3 70,rule||,set|size|1,set|size|3,set|problem|bowl,set|problem|options,set|problem|newsvendor,set|start|1;2,set|start|1e9,set|noise|0,set|cap|1,
		set|stepper|constant,set|rate|1000,set|replications|3,set|budget|1,set|lambda|1,set|dimx|3,set|x|seconds,set|y|utility,set|y|objective,set|sweep|overhead,
		set|view|race,set|view|anatomy,set|view|promise,set|view|sweep,set|view|data,set|view|method,set|mode|present,set|mode|lab,set|chart|bars,copy||embed,
		download||json,download||solution,export|heat|SVG,export|map|PNG,export|cloud|SVG,column|use 0,column|price 1|x,column|cost 0|3,data|run,data|problem|options,data|decimal|comma`, ",") {
		parts := strings.Split(strings.TrimSpace(text)+"||", "|")
		events = append(events, Event{Action: parts[0], Key: parts[1], Value: parts[2]})
	}
	rapid.Check(t, func(t *rapid.T) {
		const small = "&size=2&scenarios=1000&budget=1500&rules=pd,steady,16&speed=max"
		d := newDesk(t, "problem=bowl"+small+rapid.SampledFrom([]string{"", "&paused=1", "&view=anatomy"}).Draw(t, "start"))
		for range 30 {
			switch rapid.IntRange(0, 19).Draw(t, "kind") {
			case 16:
				d.Open("<img>.csv", []byte(rapid.SampledFrom([]string{"<img>,b\n1,2\n3,1\n2,5\n4,4\n", "a\n-1\n", "{}"}).Draw(t, "file")))
			case 17:
				d.Navigate(rapid.SampledFrom([]string{"#data=absent.csv" + small, "#lesson=overhead" + small, "#<img>", "#problem=options&paused=1" + small}).Draw(t, "link"))
			case 18:
				d.Point(rapid.SampledFrom(figures).Draw(t, "figure").id, plot.XY{X: 200, Y: 100}, true)
			case 19:
				d.FigureKey(rapid.SampledFrom(figures).Draw(t, "figure").id, "ArrowRight")
			default:
				e := rapid.SampledFrom(events).Draw(t, "event")
				if e.Key == "problem" && e.Action == "set" {
					d.Handle(e)
					e = Event{Action: "set", Key: "size", Value: "2"} // not the paper's 50, which is slow
				}
				d.Handle(e)
			}
			d.frame(rapid.SampledFrom([]int{0, 3, 50, 2000}).Draw(t, "pauses"))
		}
		if d.settle(); !d.race.Settings.SameResults(d.settings) || d.files.wanted == nil && d.fragment != d.settings.Link() || d.State() == "running" || d.State() == "loading" {
			t.Fatalf("the page is %s with\nrace    %s\nform    %s\naddress %s", d.State(), d.race.Settings.Link(), d.settings.Link(), d.fragment)
		}
	})
}

func TestAFileThatReplacesALessonsExperimentLeavesTheLesson(t *testing.T) {
	d := newDesk(t, "preset=bowl paused=1")
	d.Open("shop.csv", []byte("a\n1\n2\n3\n"))
	d.settle().Navigate("#lesson=noise")
	d.settle().Handle(Event{Action: "data", Key: "decimal", Value: "comma"})
	d.settle().shows(" data-view", "race")
}
