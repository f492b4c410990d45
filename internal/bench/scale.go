//go:build !wasm

package main

import (
	"fmt"
	"runtime"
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
	race := complete(settings)
	defer runtime.KeepAlive(race)
	return live() - before
}

func growth(what, unit string, small, large, limit float64) {
	report(what, fmt.Sprintf("%.2f×, from %.3g to %.3g %s", large/small, small, large, unit),
		fmt.Sprintf("≤ %g×", limit), large/small <= limit)
}

func (b *bench) scale() {
	const shop, market = "preset=paper-newsvendor-adam ", "preset=paper-options-sgd budget=20000 "
	growth("ten times the budget: the page's memory", "MB", b.whole(shop+"budget=2000000").Memory/1e6,
		b.whole(shop+"budget=20000000").Memory/1e6, 1.25)
	growth("ten times the budget: a race's memory", "MB", held(shop+"budget=500000"), held(shop+"budget=5000000"), 1.25)
	growth("100 to 1,000 products: time on the page", "s", b.whole(shop+"size=100").Seconds,
		b.whole(shop+"size=1000").Seconds, 12)
	growth("100 to 1,000 products: a race's memory", "MB", held(shop+"size=100"), held(shop+"size=1000"), 10)
	growth("50 to 500 stocks: a race's memory", "MB", held(market+"size=50"), held(market+"size=500"), 100)
}
