//go:build !wasm

package main

import (
	"bytes"
	_ "embed"
	"encoding/json"
	"fmt"
	"log"
	"math"
	"net/http/httptest"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"time"

	"github.com/chromedp/chromedp"
	"gonum.org/v1/gonum/floats"

	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/internal/chromium"
	"github.com/batchscope/batchscope/internal/site"
)

var (
	//go:embed baseline.js
	javaScript string
	//go:embed baseline.py
	numPy string
)

// rounds is how often each contestant is timed, in turn. The median counts.
const rounds = 5

type timing struct {
	Steps       float64   `json:"steps"` // a second
	Allocations float64   `json:"allocations"`
	Mean        []float64 `json:"mean"`
}

// A contest is one kernel against its baselines. A target of zero leaves that baseline out.
type contest struct {
	name, settings    string
	n                 int
	javaScript, numPy float64
}

const (
	still = " rules=256 stepper=constant rate=1e-12 budget=1"
	shop  = "problem=newsvendor lambda=0.0005 start=10"
)

var contests = []contest{
	{"newsvendor, 50 products, N = 256", shop + still, 256, 5, 3},
	{"options, 50 stocks, N = 256", "problem=options start=0.001" + still, 256, 4, 2},
	{"a whole step at N = 8, with `pd` and Adam", shop + " rules=pd stepper=adam nmax=8 budget=1", 8, 0, 5},
}

func (b *bench) speed() {
	programs := must(site.CompilePrograms("internal/bench/kernels", os.Stderr))
	if programs.Vector == nil {
		programs.Vector = programs.Scalar
	}
	server := httptest.NewServer(site.Handler(site.Site{
		"index.html":   []byte(`<link rel="icon" href="data:,"><script src="bench.js"></script>`),
		"bench.js":     slices.Concat(programs.Runtime, []byte(javaScript)),
		"kernels.wasm": programs.Vector,
	}.FS()))
	defer server.Close()
	// A second browser times the kernels, so that they can take turns with the page.
	k := kernels{must(chromium.Open())}
	defer k.Close()
	check(k.Do(chromedp.Navigate(server.URL)))
	check(k.Until(`self.compiled = await WebAssembly.compileStreaming(fetch("kernels.wasm"))`))
	python, allocations := findNumPy(), 0.0
	for _, c := range contests {
		allocations += k.hold(c, python)
	}
	report("allocations in all those steps", fmt.Sprint(allocations), "none", allocations == 0)
	for i, preset := range paperPresets {
		b.raceRate("preset="+preset, k, contests[i/2])
	}
	b.raceRate("preset=paper-newsvendor-adam budget=2000000", k, contests[0])
	b.raceRate("preset=paper-options-adam budget=2000000", k, contests[1])
	checkConsole(k.Tab)
}

type kernels struct{ *chromium.Tab }

func (k kernels) time(c contest) timing {
	return must(chromium.Eval[timing](k.Tab, fmt.Sprintf("kernels(compiled, %q)", c.settings)))
}

// hold holds a contest, and returns the kernel's allocations.
func (k kernels) hold(c contest, python string) (allocations float64) {
	race := must(experiment.Complete(experiment.Must(c.settings), nil))
	var results bytes.Buffer
	check(race.WriteJSON(&results, experiment.NoPause))
	truth := make([]float64, race.Dim())
	_, logScale := race.Truth(race.Start, truth, experiment.NoPause)
	floats.Scale(math.Exp(logScale), truth)
	// A baseline that stays at the start must find the true gradient there.
	verified := func(name string, t timing) float64 {
		if race.Settings.Meets("stepper=constant") && !(floats.Distance(t.Mean, truth, 2) < 0.1*floats.Norm(truth, 2)) {
			log.Panicf("the %s baseline has the wrong gradient for %s", name, c.name)
		}
		return t.Steps
	}
	var own, js, np []float64
	for range rounds {
		t := k.time(c)
		own, allocations = append(own, t.Steps), allocations+t.Allocations
		if c.javaScript > 0 {
			js = append(js, verified("JavaScript", must(chromium.Eval[timing](k.Tab, fmt.Sprintf("baseline(%s, %d)", &results, c.n)))))
		}
		if python != "" {
			np = append(np, verified("NumPy", timeNumPy(python, results.Bytes(), c.n)))
		}
	}
	rate := experiment.Median(own) * float64(c.n)
	compare := func(name string, steps []float64, target float64) {
		if steps != nil {
			ratio := experiment.Median(own) / experiment.Median(steps)
			report(c.name, fmt.Sprintf("%.1f× %s, at %.2f M samples/s", ratio, name, rate/1e6), fmt.Sprintf("%g×", target), ratio >= target)
		}
	}
	compare("JavaScript", js, c.javaScript)
	compare("NumPy", np, c.numPy)
	return allocations
}

func findNumPy() string {
	for _, python := range []string{"python3", "/usr/bin/python3", "python"} {
		if exec.Command(python, "-c", "import numpy").Run() == nil {
			return python
		}
	}
	log.Print("NumPy is absent, so its baseline is skipped.")
	return ""
}

func timeNumPy(python string, results []byte, n int) (t timing) {
	cmd := exec.Command(python, "-c", numPy, strconv.Itoa(n))
	cmd.Env = append(os.Environ(), "OPENBLAS_NUM_THREADS=1", "OMP_NUM_THREADS=1", "MKL_NUM_THREADS=1")
	cmd.Stdin, cmd.Stderr = bytes.NewReader(results), os.Stderr
	check(json.Unmarshal(must(cmd.Output()), &t))
	return t
}

// raceRate compares a whole race on the page with its problem's kernel at N = 256.
func (b *bench) raceRate(settings string, k kernels, c contest) {
	samples := 0.0
	for _, run := range must(experiment.Complete(experiment.Must(settings+" checks=2"), nil)).Runs {
		samples += run.Samples
	}
	b.open(settings + " speed=max")
	var seconds, shares []float64
	for i := range rounds {
		seconds = append(seconds, b.watch(clickRun, untilDone).Seconds)
		time.Sleep(300 * time.Millisecond) // the page draws its last charts
		shares = append(shares, samples/seconds[i]/(k.time(c).Steps*float64(c.n)))
	}
	share := experiment.Median(shares)
	report("flat out: `"+settings+"`", fmt.Sprintf("%s of the kernel's rate, in %.2f s", experiment.Percent(share), experiment.Median(seconds)), "≥ 40%", share >= 0.4)
}
