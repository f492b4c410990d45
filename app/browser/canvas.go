//go:build js && wasm

package browser

import (
	"sort"
	"syscall/js"
	"unsafe"

	"github.com/batchscope/batchscope/app/plot"
)

type canvas struct {
	element       js.Value
	width, height float64 // in CSS pixels
	inSight       bool
	drawn         int // the number of its last drawing
}

// watchCanvases follows each canvas's size and whether it is in sight, so that drawing never forces a layout.
func (p *page) watchCanvases() {
	sizes := p.observer("ResizeObserver", nil, func(c *canvas, entry js.Value) {
		box := entry.Get("contentRect")
		c.width, c.height = box.Get("width").Float(), box.Get("height").Float()
	})
	pastTheLegend := map[string]any{"rootMargin": "-48px 0px"}
	sight := p.observer("IntersectionObserver", pastTheLegend, func(c *canvas, entry js.Value) {
		c.inSight = entry.Get("isIntersecting").Bool()
	})
	all := document.Call("querySelectorAll", "canvas[data-figure]")
	for i := range all.Length() {
		element := all.Index(i)
		p.canvases[figureOf(element)] = &canvas{element: element}
		sizes.Call("observe", element)
		sight.Call("observe", element)
	}
	helpers.Call("onPixelRatio", callback(func([]js.Value) {
		for id := range p.canvases {
			p.app.Figures.Resized(id)
		}
		p.schedule()
	}))
}

func (p *page) observer(kind string, options map[string]any, note func(c *canvas, entry js.Value)) js.Value {
	return window.Get(kind).New(callback(func(args []js.Value) {
		for i := range args[0].Length() {
			entry := args[0].Index(i)
			id := figureOf(entry.Get("target"))
			note(p.canvases[id], entry)
			p.app.Figures.Resized(id)
		}
		p.schedule()
	}), options)
}

func figureOf(canvas js.Value) string { return canvas.Get("dataset").Get("figure").String() }

// drawStale redraws figures, the one that has waited longest first, until a time in milliseconds.
func (p *page) drawStale(until float64) (drew bool) {
	stale := p.app.Figures.Stale()
	sort.SliceStable(stale, func(i, j int) bool { return p.canvases[stale[i]].drawn < p.canvases[stale[j]].drawn })
	for _, id := range stale {
		if !p.isWorthDrawing(p.canvases[id]) {
			p.app.Figures.Skip(id)
			continue
		}
		p.draw(id)
		drew = true
		if now() > until {
			break
		}
	}
	return drew
}

// isWorthDrawing lets a figure that is out of sight wait while a race or a sweep runs.
func (p *page) isWorthDrawing(c *canvas) bool {
	return c.width > 0 && c.height > 0 && (c.inSight || !p.app.Moving())
}

func (p *page) draw(id string) {
	c := p.canvases[id]
	p.commands.Reset()
	p.app.Figures.Draw(id, &p.commands, c.width, c.height)
	paint(c.element, &p.commands, c.width, c.height, window.Get("devicePixelRatio").Float())
	p.drawings++
	c.drawn = p.drawings
}

func paint(element js.Value, c *plot.Commands, width, height, ratio float64) {
	numbers := unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(c.Numbers))), 4*len(c.Numbers))
	helpers.Call("paint", element, width, height, ratio, plot.Family,
		array(numbers), array(c.Strings), array(c.Pixels))
}

// array copies bytes into JavaScript.
func array(b []byte) js.Value {
	a := window.Get("Uint8Array").New(len(b))
	js.CopyBytesToJS(a, b)
	return a
}
