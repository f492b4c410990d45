//go:build js && wasm

// Package browser joins the ui to a real page. It is the only package that
// imports syscall/js.
package browser

import (
	"runtime"
	"syscall/js"
	"time"

	"github.com/batchscope/batchscope/app/plot"
	"github.com/batchscope/batchscope/app/ui"
)

var (
	window   = js.Global()
	document = window.Get("document")
	helpers  = window.Get("batchscope") // see web/
)

// Shares of a frame, in milliseconds from its start.
const (
	drawUntil = 4
	workUntil = 14.5
	leastWork = 1.5
)

type page struct {
	app *ui.App
	dom
	address
	canvases map[string]*canvas
	commands plot.Commands

	onFrame      js.Func
	port         js.Value // a message on it runs work after the frame is painted
	asked, woken bool     // for a frame, and for work
	onRested     js.Func
	resting      bool // until the next chart is due
	frameStart   float64
	reading      int // counts the files read, so that only the last one opens
	drawings     int
	turns        turns
	lastShown    float64 // when a frame last drew or rendered
}

// Run starts the page, or in a Web Worker serves one. It never returns.
func Run() {
	if document.Truthy() {
		startPage()
	} else {
		startWorker()
	}
	select {}
}

func startPage() {
	p := &page{dom: newDOM(), canvases: map[string]*canvas{}}
	p.onFrame = callback(func(args []js.Value) { p.frame(args[0].Float()) })
	p.onRested = callback(func([]js.Value) {
		p.resting = false
		p.schedule()
	})
	channel := window.Get("MessageChannel").New()
	channel.Get("port1").Set("onmessage", callback(func([]js.Value) { p.work() }))
	p.port = channel.Get("port2")
	calm := media("(prefers-reduced-motion: reduce)").Get("matches").Bool()
	p.app = ui.New(p, p.arrived(), calm)
	runtime.GC() // the browser compiles the collector on first use, which would stall a race
	p.listen()
	p.watchCanvases()
	window.Call("setInterval", callback(func([]js.Value) { p.tick() }), 1000)
	p.update()
}

func (p *page) tick() {
	p.app.Tick()
	p.notice()
}

// notice follows news that came between frames. A hidden page has no frames to show it in.
func (p *page) notice() {
	if document.Get("hidden").Bool() {
		p.update()
	} else {
		p.schedule()
	}
}

func callback(do func(args []js.Value)) js.Func {
	return js.FuncOf(func(_ js.Value, args []js.Value) any {
		do(args)
		return nil
	})
}

func media(query string) js.Value { return window.Call("matchMedia", query) }

var origin, offset = time.Now(), window.Get("performance").Call("now").Float()

// now is performance.now, by the runtime's faster route.
func now() float64 { return offset + float64(time.Since(origin))/1e6 }

// update shows what an event did, and keeps the frames coming if there is more.
func (p *page) update() {
	p.apply(p.app.Render(now()))
	p.schedule()
}

func (p *page) schedule() {
	if !p.asked && p.app.Busy() {
		p.askForFrame()
	}
	if document.Get("hidden").Bool() { // there are no frames, but the work goes on
		p.frameStart = now()
		p.wake()
	}
}

// restInterval is the time between one chart and the next while only the workers work, in milliseconds.
// Even an empty frame takes time from them.
const restInterval = 200

func (p *page) askForFrame() {
	rest := p.lastShown + restInterval - now()
	switch {
	case rest <= 0 || p.app.Working() || !p.app.Hurried():
		p.asked = true
		window.Call("requestAnimationFrame", p.onFrame)
	case !p.resting:
		p.resting = true
		window.Call("setTimeout", p.onRested, rest+1)
	}
}

func (p *page) wake() {
	if !p.woken && p.app.Working() {
		p.woken = true
		p.port.Call("postMessage", nil)
	}
}

// frame draws. The work follows once the browser has painted, and fills what is left of the frame.
func (p *page) frame(start float64) {
	p.turns.measure(start - p.frameStart)
	p.asked, p.frameStart = false, start
	switch {
	case p.app.Hurried():
		p.turns = turns{}
		if start-p.lastShown >= hurriedInterval {
			p.show(0)
		}
	case !p.app.Moving():
		p.turns = turns{}
		p.show(now() + drawUntil)
	case !p.turns.areOn():
		p.turns.drew = p.show(now() + drawUntil)
	default:
		p.takeTurn()
	}
	p.schedule()
	if !p.turns.areOn() || !p.turns.drew {
		p.wake()
	}
}

func (p *page) takeTurn() {
	if p.turns.drew {
		p.turns.drew = false
	} else {
		p.turns.drew = p.drawStale(0)
	}
	if !p.turns.drew {
		p.apply(p.app.Render(now()))
	}
}

// hurriedInterval is the time between one chart and the next while the user waits for a result, in milliseconds.
const hurriedInterval = 120

// show draws at least one stale figure, and more until a time in milliseconds. Then it updates the text.
func (p *page) show(until float64) (drew bool) {
	p.lastShown = p.frameStart
	drew = p.drawStale(until)
	p.apply(p.app.Render(now()))
	return drew
}

func (p *page) work() {
	p.woken = false
	began := now()
	deadline := max(p.frameStart+workUntil, began+leastWork)
	hidden, hurried := document.Get("hidden").Bool(), p.app.Hurried()
	if hidden && !hurried { // a paced race waits for its audience
		return
	}
	p.app.Work(began, func() bool { return now() >= deadline })
	if hidden || !p.app.Working() {
		p.apply(p.app.Render(now()))
	}
	p.schedule()
	if hurried { // short turns fill the wait for the next frame
		p.wake()
	}
}
