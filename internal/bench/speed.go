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
	"strings"
	"time"

	"github.com/chromedp/chromedp"
	"gonum.org/v1/gonum/floats"

	"github.com/batchscope/batchscope/app/results"
	"github.com/batchscope/batchscope/app/words"
	"github.com/batchscope/batchscope/internal/chromium"
	"github.com/batchscope/batchscope/internal/job"
	"github.com/batchscope/batchscope/internal/site"
	"github.com/batchscope/batchscope/race"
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
	{"options, 50 stocks, N = 256", "problem=options start=0.001" + still, 256, 4, 3},
	{"a whole step at N = 8, with `pd` and Adam", shop + " rules=pd stepper=adam nmax=8 budget=1", 8, 0, 5},
}

func (b *bench) speed() {
	programs := must(site.CompilePrograms("internal/bench/kernels", os.Stderr))
	if programs.Vector == nil {
		programs.Vector = programs.Scalar
	}
	server := httptest.NewServer(site.Handler(site.Site{
		"index.html":    []byte(`<link rel="icon" href="data:,"><script src="bench.js"></script>`),
		"bench.js":      slices.Concat(programs.Runtime, []byte(javaScript)),
		"kernels.wasm":  programs.Vector,
		"released.wasm": b.release.kernels(),
	}.FS()))
	defer server.Close()
	// A second browser times the kernels, so that they can take turns with the page.
	k := kernels{must(chromium.Open()), b.release != nil}
	defer k.Close()
	check(k.Do(chromedp.Navigate(server.URL)))
	check(k.Until(`self.compiled = await WebAssembly.compileStreaming(fetch("kernels.wasm"))`))
	if k.hasRelease {
		check(k.Until(`self.released = await WebAssembly.compileStreaming(fetch("released.wasm"))`))
	}
	python, allocations := findNumPy(), 0.0
	for _, c := range contests {
		allocations += k.hold(c, python)
	}
	report("allocations in all those steps", fmt.Sprint(allocations), "none", allocations == 0)
	k.typedBowl()
	for i, preset := range paperPresets {
		b.raceRate("preset="+preset, k, contests[i/2])
	}
	checkConsole(k.Tab)
}

type kernels struct {
	*chromium.Tab
	hasRelease bool
}

func (k kernels) time(c contest) timing {
	return must(chromium.Eval[timing](k.Tab, fmt.Sprintf("kernels(compiled, %q)", c.settings)))
}

// hold holds a contest, and returns the kernel's allocations.
func (k kernels) hold(c contest, python string) (allocations float64) {
	o := complete(c.settings)
	var saved bytes.Buffer
	check(results.WriteJSON(&saved, o, job.NoPause))
	truth := make([]float64, o.Solved.Dim())
	_, logScale := o.Solved.Truth(o.Race.Start, truth, nil)
	floats.Scale(math.Exp(logScale), truth)
	// A baseline that stays at the start must find the true gradient there.
	verified := func(name string, t timing) float64 {
		if strings.Contains(c.settings, still) && !(floats.Distance(t.Mean, truth, 2) < 0.1*floats.Norm(truth, 2)) {
			log.Panicf("the %s baseline has the wrong gradient for %s", name, c.name)
		}
		return t.Steps
	}
	var own, released, js, np []float64
	for range rounds {
		t := k.time(c)
		own, allocations = append(own, t.Steps), allocations+t.Allocations
		if k.hasRelease {
			released = append(released,
				must(chromium.Eval[timing](k.Tab, fmt.Sprintf("kernels(released, %q)", c.settings))).Steps)
		}
		if c.javaScript > 0 {
			js = append(js,
				verified("JavaScript", must(chromium.Eval[timing](k.Tab, fmt.Sprintf("baseline(%s, %d)", &saved, c.n)))))
		}
		if python != "" {
			np = append(np, verified("NumPy", timeNumPy(python, saved.Bytes(), c.n)))
		}
	}
	rate := race.Median(own) * float64(c.n)
	compare := func(name string, steps []float64, target float64) {
		if steps != nil {
			ratio := race.Median(own) / race.Median(steps)
			report(c.name, fmt.Sprintf("%.2f× %s, at %.2f M samples/s", ratio, name, rate/1e6),
				fmt.Sprintf("%g×", target), ratio >= target)
		}
	}
	compare("the release", released, 1)
	compare("JavaScript", js, c.javaScript)
	compare("NumPy", np, c.numPy)
	return allocations
}

// typedBowl compares the default bowl with the same one typed as a formula.
func (k kernels) typedBowl() {
	var ratios []float64
	for range rounds {
		typed := k.time(contest{settings: "problem=formula start=4 loss=x1^2/8+x2^2/2+z1*x1+z2*x2" + still})
		ratios = append(ratios, typed.Steps/k.time(contest{settings: "problem=bowl" + still}).Steps)
	}
	ratio := race.Median(ratios)
	report("a bowl typed as a formula, N = 256", fmt.Sprintf("%.2f× the built-in bowl", ratio), "0.33×", ratio >= 1.0/3)
}

// hasFastNumPy fails on Linux with the reference BLAS, which would flatter us twofold.
const hasFastNumPy = `import numpy, os, re
maps = "/proc/self/maps"
assert not os.path.exists(maps) or re.search("openblas|mkl|blis", open(maps).read())`

func findNumPy() string {
	for _, python := range []string{"python3", "/usr/bin/python3", "python"} {
		if exec.Command(python, "-c", hasFastNumPy).Run() == nil {
			return python
		}
	}
	log.Print("There is no NumPy with an optimised BLAS, so its baseline is skipped. Debian's is libopenblas0-pthread.")
	return ""
}

func timeNumPy(python string, saved []byte, n int) (t timing) {
	cmd := exec.Command(python, "-c", numPy, strconv.Itoa(n))
	cmd.Env = append(os.Environ(), "OPENBLAS_NUM_THREADS=1", "OMP_NUM_THREADS=1", "MKL_NUM_THREADS=1")
	cmd.Stdin, cmd.Stderr = bytes.NewReader(saved), os.Stderr
	check(json.Unmarshal(must(cmd.Output()), &t))
	return t
}

// raceRate compares a whole race on the page with its problem's kernel at N = 256.
func (b *bench) raceRate(settings string, k kernels, c contest) {
	samples := 0.0
	for _, run := range complete(settings + " checks=2").Race.Runs {
		samples += run.Samples
	}
	b.open(settings + " speed=max")
	var seconds, shares []float64
	for i := range rounds {
		seconds = append(seconds, b.watch(clickRun, untilDone).Seconds)
		time.Sleep(300 * time.Millisecond) // the page draws its last charts
		shares = append(shares, samples/seconds[i]/(k.time(c).Steps*float64(c.n)))
	}
	share := race.Median(shares)
	measured := fmt.Sprintf("%s of the kernel's rate, in %.2f s", words.Percent(share), race.Median(seconds))
	report("flat out: `"+settings+"`", measured, "≥ 40%", share >= 0.4)
}
