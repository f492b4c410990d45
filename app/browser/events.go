//go:build js && wasm

package browser

import (
	"strings"
	"syscall/js"

	"github.com/batchscope/batchscope/app/plot"
	"github.com/batchscope/batchscope/app/ui"
)

// on listens to an event, and updates the page after it.
func (p *page) on(target js.Value, event string, do func(e js.Value)) {
	target.Call("addEventListener", event, callback(func(args []js.Value) {
		do(args[0])
		p.update()
	}))
}

// closest returns the event's target, or an ancestor, that matches a selector.
func closest(e js.Value, selector string) (js.Value, bool) {
	if target := e.Get("target"); target.Get("closest").Truthy() {
		found := target.Call("closest", selector)
		return found, found.Truthy()
	}
	return js.Null(), false
}

func text(v js.Value) string {
	if v.Type() == js.TypeString {
		return v.String()
	}
	return ""
}

// act sends the app the action of the element, if it matches a selector.
func (p *page) act(e js.Value, selector string) {
	if el, found := closest(e, selector); found {
		p.edited(el.Get("id").String())
		data := el.Get("dataset")
		p.app.Handle(ui.Event{Action: text(data.Get("action")), Key: text(data.Get("key")), Value: text(el.Get("value")), Checked: el.Get("checked").Truthy()})
	}
}

// listen delegates every event to the document.
func (p *page) listen() {
	p.on(document, "click", func(e js.Value) {
		summary, _ := closest(e, ".menu > summary")
		closeMenus(summary)
		if _, found := closest(e, "#read-pasted"); found {
			p.openText(p.element("pasted").Get("value").String())
		}
		p.act(e, "button[data-action]")
	})
	p.on(document, "change", func(e js.Value) {
		if input, found := closest(e, "#file"); found {
			p.openFile(input.Get("files").Index(0))
			input.Set("value", "")
		}
		p.act(e, "[data-action]:not([type=range])")
	})
	p.on(document, "input", func(e js.Value) { p.act(e, "[type=range]") })
	p.on(document, "keydown", p.key)
	p.on(document, "focusout", func(e js.Value) { p.onFigure(e, p.app.Leave) })
	p.on(document, "focusin", func(e js.Value) {
		if _, inside := closest(e, ".menu[open]"); !inside {
			closeMenus(js.Null())
		}
	})
	p.on(document, "visibilitychange", func(js.Value) {})
	p.on(window, "hashchange", func(js.Value) { p.app.Navigate(p.arrived()) })
	p.on(window, "pagehide", func(js.Value) { p.flush() })
	p.on(window, "beforeunload", func(js.Value) { p.flush() })
	dark := media("(prefers-color-scheme: dark)")
	p.app.SetDark(dark.Get("matches").Bool())
	p.on(dark, "change", func(js.Value) { p.app.SetDark(dark.Get("matches").Bool()) })
	p.listenForPointer()
	p.listenForFiles()
}

// closeMenus closes the open menu, unless it is that of the given summary.
func closeMenus(except js.Value) (closed bool) {
	summary := document.Call("querySelector", ".menu[open] > summary")
	if !summary.Truthy() || summary.Equal(except) {
		return false
	}
	menu := summary.Get("parentNode")
	menu.Set("open", false)
	if menu.Call("contains", document.Get("activeElement")).Bool() {
		summary.Call("focus")
	}
	return true
}

func (p *page) key(e js.Value) {
	key := text(e.Get("key"))
	if e.Get("ctrlKey").Truthy() || e.Get("metaKey").Truthy() || e.Get("altKey").Truthy() || key == "Escape" && closeMenus(js.Null()) {
		return
	}
	used := false
	p.onFigure(e, func(id string) { used = p.app.FigureKey(id, key) })
	busy := "textarea, select, input[type=text]"
	if key == " " {
		busy += ", button, summary, input, a, .scroller"
	}
	if _, typing := closest(e, busy); used || (!typing || key == "Escape") && p.app.Key(key) {
		e.Call("preventDefault")
	}
}

func (p *page) onFigure(e js.Value, do func(id string)) {
	if canvas, found := closest(e, "canvas"); found {
		do(strings.TrimSuffix(canvas.Get("id").String(), "-canvas"))
	}
}

func (p *page) listenForPointer() {
	dragging := false
	point := func(e js.Value) {
		p.onFigure(e, func(id string) {
			box := e.Get("target").Call("getBoundingClientRect")
			p.app.Point(id, plot.XY{X: e.Get("clientX").Float() - box.Get("left").Float(), Y: e.Get("clientY").Float() - box.Get("top").Float()}, dragging)
		})
	}
	p.on(document, "pointerdown", func(e js.Value) {
		if _, dragging = closest(e, "#map-canvas"); dragging && e.Get("button").Int() != 0 {
			dragging = false
		} else if dragging && e.Get("isTrusted").Bool() {
			e.Get("target").Call("setPointerCapture", e.Get("pointerId"))
		}
		point(e)
	})
	p.on(document, "pointermove", point)
	p.on(document, "pointerup", func(js.Value) { dragging = false })
	p.on(document, "pointercancel", func(e js.Value) {
		dragging = false
		p.onFigure(e, p.app.Leave)
	})
	p.on(document, "pointerout", func(e js.Value) {
		if text(e.Get("pointerType")) != "touch" { // a readout stays after a tap
			p.onFigure(e, p.app.Leave)
		}
	})
}
