//go:build !wasm

package main

import "fmt"

// A file is made beforehand, so that making it is not timed. Its lines are JavaScript in i.
const (
	makeFile = `self.dropped = new DataTransfer(), dropped.items.add(new File([%q,
		Array.from({length: %d}, (_, i) => %s).join("\n")], "large.csv"))`
	dropFile = `document.dispatchEvent(new DragEvent("drop", {dataTransfer: dropped, cancelable: true}))`
)

var largeFiles = []struct {
	name, header, line string
	lineBytes          int
}{
	{
		"a table", "date,a,b,c,d,e,f,g,h\n",
		`new Date(i * 36e5).toISOString().slice(0, 16) + Array.from({length: 8}, (_, k) => "," + (100 + i * (2 * k + 7) % 401)).join("")`,
		49,
	},
	{
		"a till log", "date,time,receipt,article,quantity,price\n",
		`[...new Date(15e11 + i * 18e4).toISOString().slice(0, 16).split("T"), 100000 + (i >> 1),
			"cake no. " + (10 + i * i % 83), 1 + i % 7 % 4, (1 + i * i % 83 / 10).toFixed(2)]`,
		43,
	},
}

// files opens tables near the limit, and a tenth of that size, up to the optimum.
func (b *bench) files() {
	for _, f := range largeFiles {
		var opened []watched
		for _, bytes := range []int{2e6, 2e7} {
			b.open("preset=adapting")
			check(b.Until(fmt.Sprintf(makeFile, f.header, bytes/f.lineBytes, f.line)))
			opened = append(opened, b.watch(dropFile, `state === "ready" && location.hash.includes("large.csv")`))
		}
		opened[1].report("opening " + f.name + " of 20 MB")
		growth(f.name+" of 2 to 20 MB: time to its optimum", "s", opened[0].Seconds, opened[1].Seconds, 12)
		growth(f.name+" of 2 to 20 MB: the page's memory", "MB", opened[0].Memory/1e6, opened[1].Memory/1e6, 10)
	}
}
