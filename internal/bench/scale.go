//go:build !wasm

package main

import (
	"fmt"
	"runtime"

	"github.com/batchscope/batchscope/app/experiment"
)

// whole opens and finishes an experiment on a page that has already run a race.
func (b *bench) whole(settings string) watched {
	b.open("preset=paper-newsvendor-sgd speed=max")
	b.watch(clickRun, untilDone)
	return b.watch(fmt.Sprintf("location.hash = %q", fragment(settings+" speed=max")), "seconds > 0.1 && "+untilDone)
}

// held returns the megabytes that a finished race keeps alive, in this process.
func held(settings string) float64 {
	live := func() float64 {
		var m runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&m)
		return float64(m.HeapAlloc) / 1e6
	}
	before := live()
	race := must(experiment.Complete(experiment.Must(settings), nil))
	defer runtime.KeepAlive(race)
	return live() - before
}

func growth(what, unit string, small, large, limit float64) {
	report(what, fmt.Sprintf("%.2f×, from %.3g to %.3g %s", large/small, small, large, unit), fmt.Sprintf("≤ %g×", limit), large/small <= limit)
}

func (b *bench) scale() {
	const shop, market = "preset=paper-newsvendor-adam ", "preset=paper-options-sgd budget=20000 "
	growth("ten times the budget: the page's memory", "MB", b.whole(shop+"budget=2000000").Memory/1e6, b.whole(shop+"budget=20000000").Memory/1e6, 1.25)
	growth("ten times the budget: a race's memory", "MB", held(shop+"budget=500000"), held(shop+"budget=5000000"), 1.25)
	growth("100 to 1,000 products: time on the page", "s", b.whole(shop+"size=100").Seconds, b.whole(shop+"size=1000").Seconds, 12)
	growth("100 to 1,000 products: a race's memory", "MB", held(shop+"size=100"), held(shop+"size=1000"), 10)
	growth("50 to 500 stocks: a race's memory", "MB", held(market+"size=50"), held(market+"size=500"), 100)
}

// dropFile drops a table of demand on the page. It is made beforehand, so that making it is not timed.
const (
	makeFile = `self.dropped = new DataTransfer(), dropped.items.add(new File(["date,a,b,c,d,e,f,g,h\n",
		Array.from({length: %d / 49}, (_, i) => new Date(i * 36e5).toISOString().slice(0, 16) + Array.from({length: 8}, (_, k) => "," + (100 + i * (2 * k + 7) %% 401)).join("")).join("\n")],
		"large.csv"))`
	dropFile = `document.dispatchEvent(new DragEvent("drop", {dataTransfer: dropped, cancelable: true}))`
)

// files opens a table near the limit, and one a tenth of its size, up to the optimum.
func (b *bench) files() {
	var opened []watched
	for _, bytes := range []int{2e6, 2e7} {
		b.open("preset=adapting")
		check(b.Until(fmt.Sprintf(makeFile, bytes)))
		opened = append(opened, b.watch(dropFile, `state === "ready" && location.hash.includes("large.csv")`))
	}
	opened[1].report("opening a table of 20 MB")
	growth("a table of 2 to 20 MB: time to its optimum", "s", opened[0].Seconds, opened[1].Seconds, 12)
	growth("a table of 2 to 20 MB: the page's memory", "MB", opened[0].Memory/1e6, opened[1].Memory/1e6, 10)
}
