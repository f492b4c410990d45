//go:build !wasm

package e2e

import (
	"bytes"
	"encoding/json"
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/app/results"
	"github.com/batchscope/batchscope/internal/job"
)

type saved struct {
	Settings map[string]any
	Runs     []struct {
		Rule, Status            string
		Steps, Samples, MedianN float64
		X                       []float64
		Objective               float64
		Trace                   struct{ N, Samples []float64 }
	}
}

func (p *page) decode(raw []byte) (r saved) {
	p.t.Helper()
	p.check(json.Unmarshal(raw, &r))
	return r
}

// agrees checks the page's results against this machine's own. Sizes and iterates must match to the bit.
func (p *page) agrees(settings string) {
	p.t.Helper()
	p.agreesWith(experiment.Draft{Settings: experiment.Must(settings)})
}

func (p *page) agreesWith(d experiment.Draft) {
	p.t.Helper()
	race, err := experiment.Complete(d)
	p.check(err)
	var native bytes.Buffer
	p.check(results.WriteJSON(&native, race, job.NoPause))
	got, want := p.decode(p.results()), p.decode(native.Bytes())
	for i := range min(len(got.Runs), len(want.Runs)) {
		if o := want.Runs[i].Objective; math.Abs(got.Runs[i].Objective-o) <= 1e-9*math.Abs(o) {
			got.Runs[i].Objective = o
		}
	}
	if !reflect.DeepEqual(got, want) {
		p.t.Errorf("the page and cmd/run differ on %s", d.Link())
	}
}

func TestThePapersPresetsRunToTheEnd(t *testing.T) {
	t.Parallel()
	p := newPage(t)
	p.open("speed=max", "done")
	for _, preset := range []string{"paper-newsvendor-sgd", "paper-newsvendor-adam", "paper-options-sgd", "paper-options-adam"} {
		p.choose("#set-preset", preset)
		p.linkHas("preset=" + preset)
		p.state("done")
		p.says("#verdict", "One run cannot name a winner")
		if p.drawn() != 6 {
			t.Errorf("%s shows %d charts", preset, p.drawn())
		}
		p.agrees("preset=" + preset)
	}
	p.assert("performance.getEntriesByType('resource').every(r => r.name.startsWith(new URL('.', location).href))")
}

func TestBothBuildsGiveTheNumbersOfTheCommand(t *testing.T) {
	t.Parallel()
	p := newPage(t)
	compiled, _ := programs()
	for _, build := range []string{"vector", "scalar"} {
		if build == "scalar" {
			p.check(p.OnEveryPage("WebAssembly.validate = () => false"))
		} else if compiled.Vector == nil {
			continue
		}
		for _, problem := range []string{
			"problem=bowl size=7 rho=0.3", "problem=newsvendor size=9 stepper=adam rate=0.3", "problem=options size=6 scenarios=2000",
			"problem=newsvendor size=5 sampling=wide stepper=adam rate=0.3", "preset=classifier", "preset=own-loss",
		} {
			settings := problem + " budget=30000 rules=pd,pd-max,pd-each,1d,1d-full,norm,inner,steady,settle,mine,3,70"
			p.open(settings+" speed=max", "done")
			p.assert("document.documentElement.dataset.build === %q", build)
			p.agrees(settings)
		}
	}
}

func TestRunPauseStepAndReset(t *testing.T) {
	t.Parallel()
	p := newPage(t)
	p.open("preset=bowl speed=0.05", "running")
	p.until("progress.value > 0")
	p.click("#run")
	p.state("paused")
	p.click("#reset")
	p.state("ready")
	p.click("#step")
	p.press("#main", "s")
	p.until("[...document.querySelectorAll('#score tbody td:nth-child(4)')].map(c => c.innerText).join() === '2,2,2,2,2'")
	p.choose("#set-speed", "max")
	p.press("#main", "k")
	p.state("done")
	p.agrees("preset=bowl")
	p.drawn()
	p.press("#objective-canvas", kb.ArrowRight)
	p.until("spoken.textContent.includes('Fixed 256')")

	p.check(p.Prefer("prefers-reduced-motion", "reduce"))
	p.open("", "ready")
}

func TestTheFormAndTheLink(t *testing.T) {
	t.Parallel()
	p := newPage(t)
	p.open("preset=bowl speed=max", "done")
	p.click("#more-Rules summary", "#group-Race > summary")
	p.enter("#set-alpha", " 0,1 ")
	p.linkHas("alpha=0.1")
	for value, complaint := range map[string]string{"1,000": "is ambiguous", "NaN": "from 1 to 1000000000000", "<b>": "budget=<b>"} {
		p.enter("#set-budget", value)
		p.says("#set-budget-error", complaint)
		p.linkHas("budget=60000")
	}
	p.enter("#set-budget", "1e4")
	p.choose("#add-rule", "norm")
	p.choose("#set-stepper", "adam")
	p.linkHas("stepper=adam")
	p.assert("document.getElementById('set-budget-error').innerText === ''")

	link := p.copyLink()
	p.reload("done")
	p.assert("location.href === %q", link)
	p.agrees("preset=bowl alpha=0.1 budget=10000 rules=pd,1d,steady,8,256,norm stepper=adam")

	for fragment, complaint := range map[string]string{link[strings.Index(link, "#") : len(link)-40]: "cut short", "#nmin=99&nmax=9": "is above nmax=9", "#hue=3": "no such setting"} {
		eval[string](p, "location.hash = %q", fragment)
		p.says("#notice", complaint)
		p.assert("location.href === %q", link)
	}
	eval[string](p, "location.hash = 'problem=bowl&stepper=constant&rate=3&rules=8,5000&budget=50000&speed=max'")
	p.says("#verdict", "Fixed 8 stopped")
	p.says("#verdict", "Fixed 5000 ended closest")
}

func TestEvidence(t *testing.T) {
	t.Parallel()
	p := newPage(t)
	p.open("preset=single view=promise speed=max", "done")
	p.says("#promise", "Whole step breaks the promise")
	p.click("#promise [data-action=control]")
	p.linkHas("rules=1d,pd,8")

	p.open("preset=batches replications=9 speed=max", "done")
	p.says("#verdict", "The winner is Fixed 512")
	p.click("#view-sweep")
	p.until("spoken.textContent === 'The sweep is finished.'")
	p.until("document.getElementById('sweep-canvas').ariaLabel.includes('Smallest of each: Fixed sizes')")

	p.open("preset=paper-newsvendor-adam replications=100 speed=max", "running")
	p.until("progress.value >= 2")
	p.click("#curtail")
	p.state("done")
	p.assert("!location.hash.includes('replications=100')")
	p.click("#view-sweep")
	p.until("document.getElementById('sweep-progress').value > 0")
	p.click("#sweep-run")
	p.says("#sweep-note", "Cancelled at")
}
