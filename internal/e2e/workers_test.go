//go:build !wasm

package e2e

import "testing"

// countRuns counts the runs that workers deliver.
const countRuns = `if (self.Worker) self.Worker = class extends Worker {
	constructor(address) {
		super(address);
		this.addEventListener("message", ({data}) => self.delivered = (self.delivered ?? 0) + (data.kind === "finished"));
		(self.hired ??= []).push(this);
	}
}`

const manyRuns = "preset=shop replications=8 budget=200000"

func TestWorkersGiveTheSameResultsAlsoOffline(t *testing.T) {
	t.Parallel()
	p := newPage(t)
	p.check(p.OnEveryPage(countRuns))
	p.open(manyRuns+" speed=max workers=0", "done")
	p.assert("!self.hired")
	p.agrees(manyRuns)
	p.stored()
	p.host(nil)
	p.open(manyRuns+" speed=2 workers=3", "done")
	p.assert("hired.length === 3 && delivered === 35")
	p.agrees(manyRuns)
}

func TestTheWorkOfALostWorkerIsDoneElsewhere(t *testing.T) {
	t.Parallel()
	for _, fate := range []string{
		`self.Worker = class { constructor() { throw new Error("refused") } }`,
		`self.Worker = class extends Worker { constructor(address) {
			super(address);
			this.addEventListener("message", ({data}) => data.kind === "finished" && setTimeout(() => {
				this.terminate();
				this.dispatchEvent(new Event("error"));
			}));
		} }`,
	} {
		p := newPage(t)
		p.check(p.OnEveryPage(fate))
		p.open(manyRuns+" speed=max workers=2", "done")
		p.agrees(manyRuns)
	}
}

func TestTheMapOfSizeAndRateFillsIn(t *testing.T) {
	t.Parallel()
	p := newPage(t)
	p.check(p.OnEveryPage(countRuns))
	p.open("preset=small-bowl view=sweep sweep=map speed=max workers=2", "done")
	p.until("spoken.textContent === 'The sweep is finished.'")
	p.until("/Fixed 2 .* at 0.015;.*Fixed 4096 .* at 1.5;.*Settle/.test(document.getElementById('sweep-canvas').ariaLabel)")
	p.assert("delivered > 0")
}
