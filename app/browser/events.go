//go:build js && wasm

package browser

import (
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
		p.app.Handle(ui.Event{
			Action:  text(data.Get("action")),
			Key:     text(data.Get("key")),
			Value:   text(el.Get("value")),
			Checked: el.Get("checked").Truthy(),
		})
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
	p.on(document, "focusout", func(e js.Value) { p.onFigure(e, p.app.Figures.Leave) })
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

// openMenu returns the summary of the menu that is open, or null.
func openMenu() js.Value { return document.Call("querySelector", ".menu[open] > summary") }

// closeMenus closes the open menu, unless it is that of the given summary.
func closeMenus(except js.Value) {
	summary := openMenu()
	if !summary.Truthy() || summary.Equal(except) {
		return
	}
	menu := summary.Get("parentNode")
	menu.Set("open", false)
	if holdsFocus(menu) {
		summary.Call("focus")
	}
}

func (p *page) key(e js.Value) {
	if e.Get("ctrlKey").Truthy() || e.Get("metaKey").Truthy() || e.Get("altKey").Truthy() {
		return
	}
	key := text(e.Get("key"))
	if key == "Escape" && openMenu().Truthy() {
		closeMenus(js.Null())
		return
	}
	used := false
	p.onFigure(e, func(id string) { used = p.app.Figures.Key(id, key) })
	if !used && !isForControl(e, key) {
		used = p.app.Key(key)
	}
	if used {
		e.Call("preventDefault")
	}
}

// isForControl reports whether the element with the focus has its own use for a key.
func isForControl(e js.Value, key string) bool {
	controls := "textarea, select, input[type=text]"
	if key == " " {
		controls += ", button, summary, input, a, .scroller"
	}
	_, inControl := closest(e, controls)
	return inControl && key != "Escape"
}

func (p *page) onFigure(e js.Value, do func(id string)) {
	if canvas, found := closest(e, "canvas[data-figure]"); found {
		do(figureOf(canvas))
	}
}

func (p *page) listenForPointer() {
	dragging := false
	point := func(e js.Value) {
		p.onFigure(e, func(id string) { p.app.Figures.Point(id, pointerIn(e), dragging) })
	}
	p.on(document, "pointerdown", func(e js.Value) {
		_, onMap := closest(e, "#map-canvas")
		dragging = onMap && e.Get("button").Int() == 0
		if dragging && e.Get("isTrusted").Bool() {
			e.Get("target").Call("setPointerCapture", e.Get("pointerId"))
		}
		point(e)
	})
	p.on(document, "pointermove", point)
	p.on(document, "pointerup", func(js.Value) { dragging = false })
	p.on(document, "pointercancel", func(e js.Value) {
		dragging = false
		p.onFigure(e, p.app.Figures.Leave)
	})
	p.on(document, "pointerout", func(e js.Value) {
		if text(e.Get("pointerType")) != "touch" { // a readout stays after a tap
			p.onFigure(e, p.app.Figures.Leave)
		}
	})
}

// pointerIn returns where the pointer is within the event's target.
func pointerIn(e js.Value) plot.XY {
	box := e.Get("target").Call("getBoundingClientRect")
	return plot.XY{
		X: e.Get("clientX").Float() - box.Get("left").Float(),
		Y: e.Get("clientY").Float() - box.Get("top").Float(),
	}
}
