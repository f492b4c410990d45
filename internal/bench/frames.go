//go:build !wasm

package main

import (
	_ "embed"
	"fmt"
	"strings"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"

	"github.com/batchscope/batchscope/internal/chromium"
)

//go:embed watch.js
var watchScript string

var paperPresets = []string{"paper-newsvendor-sgd", "paper-newsvendor-adam", "paper-options-sgd", "paper-options-adam"}

type watched struct {
	Seconds float64 `json:"seconds"`
	Smooth  float64 `json:"smooth"`
	Late    float64 `json:"late"` // the 95th percentile of the frames, in milliseconds
	Longest float64 `json:"longest"`
	Memory  float64 `json:"memory"`
}

const (
	clickRun  = `document.getElementById("run").click()`
	untilDone = `state === "done"`
)

func fragment(settings string) string { return "#" + strings.Join(strings.Fields(settings), "&") }

// open loads a fresh page, which waits for Run.
func (b *bench) open(settings string) { b.openAt(b.url, settings) }

func (b *bench) openAt(url, settings string) {
	check(b.Do(chromedp.Navigate("about:blank"), chromedp.Navigate(url+fragment(settings+" paused=1"))))
	check(b.Until(`document.documentElement.dataset.state === "ready" && navigator.serviceWorker.controller`))
	time.Sleep(time.Second) // start-up goes on in the browser's compiler
}

func (b *bench) watch(act, over string) watched {
	return must(chromium.Eval[watched](b.Tab, fmt.Sprintf("watch(() => { %s }, (state, seconds) => %s)", act, over)))
}

func (w watched) report(what string) {
	longest := "no task over 50 ms"
	if w.Longest > 0 {
		longest = fmt.Sprintf("a task of %.0f ms", w.Longest)
	}
	measured := fmt.Sprintf("%.1f%% on time, %s", 100*w.Smooth, longest)
	report("frames: "+what, measured, "95%, 50 ms", w.Smooth >= 0.95 && w.Longest == 0)
}

// frames watches each experiment from the moment that it is chosen, so that solving for its optimum counts.
func (b *bench) frames() {
	var experiments []string
	for _, preset := range paperPresets {
		experiments = append(experiments, "preset="+preset)
	}
	experiments = append(experiments,
		"problem=newsvendor size=1000 stepper=adam speed=max", "problem=options size=500 stepper=adam speed=max",
		"problem=options size=500 rules=1000000 budget=1e7 speed=max",
		"problem=newsvendor size=1000 rules=1000000 budget=1e7 speed=max",
		"preset=shop", "preset=newsvendor-solved", "preset=classifier", "preset=own-loss",
		"preset=bowl view=anatomy", "preset=paper-options-adam view=promise", "preset=adapting replications=100 speed=max",
	)
	for _, settings := range experiments {
		b.open("preset=adapting")
		choose := fmt.Sprintf("location.hash = %q", fragment(settings))
		b.watch(choose, untilDone+" || seconds > 15").report("`" + settings + "`")
	}
	b.slowPhone()
}

// slowPhone watches the opening race with the processor slowed four times.
func (b *bench) slowPhone() {
	slow := func(rate float64) {
		must(chromedp.Call(b, emulation.SetCPUThrottlingRate, emulation.SetCPUThrottlingRateParams{Rate: rate}))
	}
	watchAt := func(url string) watched {
		b.openAt(url, "")
		slow(4)
		defer slow(1)
		return b.watch(clickRun, untilDone)
	}
	check(b.Do(chromedp.EmulateViewport(390, 844, chromedp.EmulateScale(2), chromedp.EmulateMobile)))
	late := watchAt(b.url).Late
	measured := fmt.Sprintf("95%% within %.0f ms", late)
	if b.release != nil {
		measured += fmt.Sprintf("; the release, %.0f ms", watchAt(b.release.URL+"/").Late)
	}
	report("frames: the opening race on a slow phone", measured, "33 ms", late < 34) // two refreshes are 33.3
	check(b.Do(chromedp.EmulateViewport(1440, 900)))
}
