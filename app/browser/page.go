//go:build js && wasm

// Package browser joins the ui to a real page. It is the only package that
// imports syscall/js.
package browser

import (
	"runtime"
	"slices"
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
	frameStart   float64
	reading      int // counts the files read, so that only the last one opens
	turn         int // rotates which stale figure is drawn first
}

// Run starts the page and never returns.
func Run() {
	p := &page{dom: newDOM(), canvases: map[string]*canvas{}}
	p.onFrame = callback(func(args []js.Value) { p.frame(args[0].Float()) })
	channel := window.Get("MessageChannel").New()
	channel.Get("port1").Set("onmessage", callback(func([]js.Value) { p.work() }))
	p.port = channel.Get("port2")
	p.app = ui.New(p, window.Get("location").Get("hash").String(), media("(prefers-reduced-motion: reduce)").Get("matches").Bool())
	runtime.GC() // the browser compiles the collector on first use, which would stall a race
	p.listen()
	p.watchCanvases()
	p.update()
	select {}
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
		p.asked = true
		window.Call("requestAnimationFrame", p.onFrame)
	}
	if document.Get("hidden").Bool() { // there are no frames, but the work goes on
		p.frameStart = now()
		p.wake()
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
	p.asked, p.frameStart = false, start
	began := now()
	stale := p.app.StaleFigures()
	if p.turn++; !p.app.Hurried() || p.turn%hurriedFrames == 0 {
		// The longest-waiting figure goes first.
		slices.SortFunc(stale, func(a, b string) int { return p.canvases[a].drawn - p.canvases[b].drawn })
		for _, id := range stale {
			if p.draw(id) && (now()-began > drawUntil || p.app.Hurried()) {
				break
			}
		}
		p.apply(p.app.Render(now()))
	}
	p.schedule()
	p.wake()
}

// hurriedFrames is the number of frames for each chart drawn, and each change of text, while the user waits for a result.
const hurriedFrames = 6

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
	if p.schedule(); hurried { // short turns fill the wait for the next frame
		p.wake()
	}
}
