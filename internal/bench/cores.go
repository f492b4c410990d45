//go:build !wasm

package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/batchscope/batchscope/internal/site"
	"github.com/batchscope/batchscope/race"
	"github.com/chromedp/chromedp"
)

const hundredRaces = "preset=adapting rules=pd,1d,steady,8,256 replications=100 speed=max"

// cores times a hundred replications, on the page and in cmd/run.
func (b *bench) cores() {
	onPage := func(url string) func(string) float64 {
		return func(more string) float64 {
			b.openAt(url, hundredRaces+more)
			return b.watch(clickRun, untilDone).Seconds
		}
	}
	dir := must(os.MkdirTemp("", "batchscope"))
	defer func() { check(os.RemoveAll(dir)) }()
	own := filepath.Join(dir, "run.exe")
	must(site.Toolchain{}.Go("build", "-o", own, "./cmd/run"))

	var releasedPage, releasedCommand func(string) float64
	if b.release != nil {
		releasedPage, releasedCommand = onPage(b.release.URL+"/"), byCommand(b.release.command())
	}
	compareWorkers("on the page", onPage(b.url), releasedPage)
	check(b.Do(chromedp.Navigate("about:blank")))
	compareWorkers("in `cmd/run`", byCommand(own), releasedCommand)
}

func byCommand(path string) func(more string) float64 {
	return func(more string) float64 {
		began := time.Now()
		check(exec.Command(path, strings.Fields(hundredRaces+more)...).Run())
		return time.Since(began).Seconds()
	}
}

// compareWorkers takes the median of three turns. released may be nil.
func compareWorkers(where string, own, released func(more string) float64) {
	var one, two, before []float64
	for range 3 {
		one, two = append(one, own(" workers=1")), append(two, own(" workers=2"))
		if released != nil {
			before = append(before, released(""))
		}
	}
	compare := func(rival string, seconds []float64, target float64) {
		slow, fast := race.Median(seconds), race.Median(two)
		measured := fmt.Sprintf("%.2f× %s: %.1f s against %.1f", slow/fast, rival, fast, slow)
		report("100 replications with two workers, "+where, measured, fmt.Sprintf("%g×", target), slow/fast >= target)
	}
	compare("one worker", one, 1.7)
	if released != nil {
		compare("the release", before, 2.5)
	}
}
