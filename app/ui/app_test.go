package ui_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/batchscope/batchscope/app/catalog"
	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/app/plot"
	"github.com/batchscope/batchscope/app/words"
	"github.com/batchscope/batchscope/engine"
	"github.com/batchscope/batchscope/problems/bowl"
	"pgregory.net/rapid"
)

func TestARaceLastsTenSecondsAtTheNormalPace(t *testing.T) {
	if d := newDesk(t, "preset=bowl"); d.state() != "done" || d.now < 10_000 || d.now > 11_500 {
		t.Errorf("%s after %g ms of the page's clock", d.state(), d.now)
	}
}

func TestARefusedValueLeavesTheExperiment(t *testing.T) {
	d := newDesk(t, "problem=newsvendor size=3 mu=8 lambda=0.0001 budget=2000 speed=max")
	scores := d.page.Text("score")
	d.do("set|nmin|9000").says("set-nmin-error", "is above nmax=8192")
	d.do("set|lambda|1").says("set-lambda-error", "too large for the exact objective")
	d.linkHas("lambda=0.0001")
	d.says("score", scores)
}

func TestARefusalOutlastsTheRaceThatWasBeingPrepared(t *testing.T) {
	d := newDesk(t, "preset=own-rule paused=1")
	d.Handle(event("set|size|3"))
	d.Handle(event("set|rate|fast"))
	d.do("type|mine|(n").says("set-mine-error", "never closed")
	d.says("set-rate-error", "must be a number")
	if left := d.do("set|size|4").page.Text("set-mine-error"); left != "" {
		t.Errorf("the next experiment still says %q", left)
	}
}

func TestLessonsKeepTheUsersOwnExperiment(t *testing.T) {
	d := newDesk(t, "problem=bowl size=7 paused=1")
	for _, lesson := range []string{"noise", "single"} {
		d.Navigate("#lesson=" + lesson)
		d.settle()
	}
	d.do("lab").linkHas("size=7")
}

func TestEveryRuleShowsItsWorking(t *testing.T) {
	for _, rule := range catalog.Rules {
		text := "problem=bowl start=0.2 view=anatomy paused=1 rules=" + rule.Name
		d := newDesk(t, text).do("step", "step", "step", "step")
		s := experiment.Must(text)
		run, _ := engine.NewRun(engine.Config{
			Problem: bowl.New(2, 4, 1, 0), Rule: rule.Build(s.Values), Stepper: engine.SGD(1), Start: []float64{0.2, 0.2}, Seed: 1,
		})
		_ = run.Step()
		d.says("formula-body", "next N = "+words.Count(run.Last().Next))
		_, working, _ := strings.Cut(d.page.String(), `id="formula-body"`)
		working, _, _ = strings.Cut(working, `class="outcome"`)
		if !regexp.MustCompile(`<math display="block">.*<mo>=</mo>.*<mn>`).MatchString(working) {
			t.Errorf("%s shows no formula: %s", rule.Name, working)
		}
	}
}

func TestEveryViewWorksOnEveryProblem(t *testing.T) {
	for _, p := range catalog.Problems {
		d := newDesk(t, "problem="+p.Name+" "+p.Suits+" size=2 scenarios=1000 rules=pd,16 budget=1500 speed=max")
		for _, view := range []string{"anatomy", "promise", "sweep", "race"} {
			d.do("view|view|" + view)
		}
		for _, id := range strings.Fields("objective size picture heat bars solution map cloud bell1 descent sweep") {
			if summary := d.page.Attribute(id+"-canvas", "aria-label"); !strings.ContainsAny(summary, "0123456789") {
				t.Errorf("%s: %s shows %q", p.Name, id, summary)
			}
		}
	}
}

func TestStepSurvivesCancellingTheReplications(t *testing.T) {
	d := newDesk(t, "problem=bowl rules=100000 budget=1e6 replications=3 paused=1")
	d.Handle(event("step"))
	d.frame(1)
	d.do("curtail", "step")
	if summary := d.page.Attribute("bars-canvas", "aria-label"); !strings.Contains(summary, "at step 2") {
		t.Error(summary)
	}
}

func TestALinkThatChangesTheSweepStartsAnother(t *testing.T) {
	const bowl = "preset=bowl budget=1000 view=sweep speed=max sweep="
	d := newDesk(t, bowl+"fixed")
	d.Navigate(link(bowl + "alpha"))
	got, want := d.settle().page.Attribute("sweep-canvas", "aria-label"), newDesk(t, bowl+"alpha").page.Attribute("sweep-canvas", "aria-label")
	if got != want || !strings.Contains(got, "Smallest of each: Per dimension") {
		t.Errorf("%s\nis not\n%s", got, want)
	}
}

func TestTheWarningThatAFileWasNotStoredStays(t *testing.T) {
	d := newDesk(t, "preset=bowl paused=1")
	d.blocked = true
	d.open("shop.csv", "a\n1\n2\n3\n").do("set|budget|900").says("notice", "could not store the file")
}

func TestAnEntryIsAddedEditedAndRemoved(t *testing.T) {
	d := newDesk(t, "preset=bowl rules=pd paused=1")
	d.do("add-entry||fixed", "own|fixed|64", "own|average|1", "add-entry||settle").linkHas("rules=pd,64%28average%3D1%29,settle")
	d.says("entries", "Fixed 64, averaged")
	d.do("own|rate|-1").says("own-error", "must be a number from")
	d.do("remove-entry||0", "remove-entry||0", "remove-entry||0").linkHas("rules=settle")
}

func TestAStalledRaceOffersTheWayOut(t *testing.T) {
	d := newDesk(t, "preset=paper-newsvendor-adam rules=256 budget=200000 speed=max")
	d.says("caption", "rare bad days")
	d.do("remedy").linkHas("sampling=wide")
	if strings.Contains(d.page.Text("caption"), "stall") {
		t.Error(d.page.Text("score"))
	}
}

func TestAQuestionAboutAFileIsAnswered(t *testing.T) {
	d := newDesk(t, "preset=bowl paused=1").open("shop.csv", "a;b\n1,234;2\n3,456;4\n5,678;6\n")
	d.says("preview-body", "needs your choice")
	d.do("reply||0").says("preview-body", "2 of 2 series and 3 rows")
}

func TestAFileThatReplacesALessonsExperimentLeavesTheLesson(t *testing.T) {
	d := newDesk(t, "preset=bowl paused=1").open("shop.csv", "a\n1\n2\n3\n")
	d.Navigate("#lesson=noise")
	d.settle().do("pick|decimal|comma").linkHas("view=data")
}

const anyEvents = `run step step reset curtail control zoom sweep dismiss remedy lab lab||lesson stage||1 focus||4
	whatif|n|9 whatif|alpha|-2 whatif add-entry||pd add-entry||mine add-entry||fixed remove-entry||0 edit-entry||1
	own|rate|3 own|sampling|wide own|fixed|0 set|size|1 set|size|3 set|problem|bowl set|problem|options
	set|problem|newsvendor set|problem|formula set|problem|classifier set|start|1;2 set|start|1e9 set|noise|0 set|cap|1
	set|stepper|constant set|rate|1000 set|replications|3 set|budget|1 set|lambda|1 set|ridge|0 set|set|apart
	type|loss|x^2+z1*x type|loss|<img> type|loss|x+z1 type|loss|x3^2 type|mine|sqrt(5-i) example-formula|loss|2
	coordinate|dimx|3 view|x|seconds view|x|epochs view|y|utility view|y|objective view|sweep|overhead view|view|race
	view|view|anatomy view|view|promise view|view|sweep view|view|data view|view|method view|mode|present view|mode|lab
	view|chart|bars copy||embed download||json download||solution download-sweep export|heat|SVG export|map|PNG
	export|cloud|SVG export|picture|SVG series|use_0 series|price_1|x series|cost_0|3 race-on-data kind||options
	kind||classifier kind||newsvendor pick|decimal|comma pick|layout|across pick|numbers|percent pick|period|week
	role|0|item role|1|ignored role|0|label reply||1 page-roles||3 try||budget=900`

var anyFiles = []string{
	"<img>,b\n1,2\n3,1\n2,5\n4,4\n", "a\n-1\n", "{}", "y,<img>\n0,1\n1,2\n0,3\n1,1.5\n",
	"date,item,sold\n2024-01-01,<img>,1\n2024-01-02,b,2\n2024-01-03,b,4\n2024-01-03,<img>,2\n", "a;b\n1,234;2\n3,456;4\n5,678;6",
}

// Whatever a user does, however far the work has got, the page comes to rest with the race of its address.
func TestAnySequenceOfActionsIsSafe(t *testing.T) {
	const small = " size=2 scenarios=1000 points=100 budget=1500 rules=pd,settle,16 speed=max"
	links := []string{"data=absent.csv" + small, "lesson=overhead" + small, "<img>", "problem=options paused=1" + small}
	figures := []string{"objective", "map", "picture", "heat", "cloud", "sweep"}
	rapid.Check(t, func(t *rapid.T) {
		d := newDesk(t, "problem=bowl"+small+rapid.SampledFrom([]string{"", " paused=1", " view=anatomy"}).Draw(t, "start"))
		for range 24 {
			switch rapid.IntRange(0, 19).Draw(t, "kind") {
			case 3, 16:
				d.Files.Open("<img>.csv", []byte(rapid.SampledFrom(anyFiles).Draw(t, "file")))
			case 17:
				d.Navigate(link(rapid.SampledFrom(links).Draw(t, "link")))
			case 18:
				d.Figures.Point(rapid.SampledFrom(figures).Draw(t, "figure"), plot.XY{X: 200, Y: 100}, true)
			case 19:
				d.Figures.Key(rapid.SampledFrom(figures).Draw(t, "figure"), "ArrowRight")
			default:
				d.Handle(event(strings.ReplaceAll(rapid.SampledFrom(strings.Fields(anyEvents)).Draw(t, "event"), "_", " ")))
			}
			keepSmall(d)
			d.frame(rapid.SampledFrom([]int{0, 3, 50, 2000}).Draw(t, "pauses"))
		}
		d.settle()
		if _, err := experiment.FromLink(d.fragment); err != nil || d.state() == "running" || d.state() == "loading" {
			t.Fatalf("the page is %s at %s; %v", d.state(), d.fragment, err)
		}
	})
}

// keepSmall takes back the sizes and budgets that a problem or a file brings with it, which are slow.
func keepSmall(d *desk) {
	for _, c := range [][2]string{{"size=10", "set|size|2"}, {"size=50", "set|size|2"}, {"budget=200000", "set|budget|1500"}} {
		if strings.Contains(d.fragment, c[0]+"&") {
			d.Handle(event(c[1]))
		}
	}
}
