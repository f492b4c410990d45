//go:build js && wasm

package browser

import (
	"syscall/js"
	"unsafe"

	"github.com/batchscope/batchscope/app/plot"
)

type canvas struct {
	element       js.Value
	width, height float64 // in CSS pixels
	inSight       bool
	drawn         int // the frame in which it was last drawn
}

// watchCanvases follows each canvas's size, so that drawing never forces a layout.
func (p *page) watchCanvases() {
	observe := func(kind string, note func(c *canvas, entry js.Value), options ...any) js.Value {
		return window.Get(kind).New(append([]any{callback(func(args []js.Value) {
			for i := range args[0].Length() {
				entry := args[0].Index(i)
				id := entry.Get("target").Get("dataset").Get("figure").String()
				note(p.canvases[id], entry)
				p.app.Resized(id)
			}
			p.schedule()
		})}, options...)...)
	}
	sizes := observe("ResizeObserver", func(c *canvas, entry js.Value) {
		c.width, c.height = entry.Get("contentRect").Get("width").Float(), entry.Get("contentRect").Get("height").Float()
	})
	sight := observe("IntersectionObserver", func(c *canvas, entry js.Value) { c.inSight = entry.Get("isIntersecting").Bool() })
	all := document.Call("querySelectorAll", "canvas[data-figure]")
	for i := range all.Length() {
		element := all.Index(i)
		p.canvases[element.Get("dataset").Get("figure").String()] = &canvas{element: element}
		sizes.Call("observe", element)
		sight.Call("observe", element)
	}
	helpers.Call("onPixelRatio", callback(func([]js.Value) {
		for id := range p.canvases {
			p.app.Resized(id)
		}
		p.schedule()
	}))
}

// draw redraws a figure, and reports whether it did. While a race runs, those
// out of sight wait.
func (p *page) draw(id string) bool {
	c := p.canvases[id]
	if c.width == 0 || c.height == 0 || !c.inSight && c.drawn > 0 && p.app.State() == "running" {
		p.app.Skip(id)
		return false
	}
	p.commands.Reset()
	p.app.Draw(id, &p.commands, c.width, c.height)
	paint(c.element, &p.commands, c.width, c.height, window.Get("devicePixelRatio").Float())
	c.drawn = p.turn
	return true
}

func paint(element js.Value, c *plot.Commands, width, height, ratio float64) {
	numbers := unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(c.Numbers))), 4*len(c.Numbers))
	helpers.Call("paint", element, width, height, ratio, plot.Family, array(numbers), array(c.Strings), array(c.Pixels))
}

// array copies bytes into JavaScript.
func array(b []byte) js.Value {
	a := window.Get("Uint8Array").New(len(b))
	js.CopyBytesToJS(a, b)
	return a
}
