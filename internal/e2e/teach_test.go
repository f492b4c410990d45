//go:build !wasm

package e2e

import (
	"slices"
	"testing"

	"github.com/batchscope/batchscope/app/catalog"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

func TestEveryLesson(t *testing.T) {
	t.Parallel()
	p := newPage(t)
	p.open("preset=bowl paused=1", "ready")
	p.click("#nav-lessons")
	for _, l := range catalog.Lessons {
		lesson := "#lesson-" + l.Name
		p.says(lesson, "Predict.")
		p.linkHas("lesson=" + l.Name)
		p.state("ready")
		p.assert("!document.querySelector('%s-why').open", lesson)
		p.choose("#set-speed", "max")
		p.click(lesson+" .wrong", lesson+" .primary")
		p.state("done")
		if slices.Contains(l.Cards, catalog.TypedCard) {
			p.click(lesson + "-why summary")
		}
		p.says(lesson+" .right", "This is what happens.")
		p.says(lesson+"-why p", " ")
		if p.drawn() == 0 {
			t.Errorf("%s shows no chart", l.Name)
		}
		p.click(lesson + " a.button")
	}
	p.says("#method", "Michael R. Metel")

	p.open("lesson=overhead speed=max", "ready")
	p.click("#lesson-overhead [data-action=try][value]")
	p.says("#verdict", "Fixed 128 ended closest")
	p.click("#lesson-overhead [data-action=lab]")
	p.says("#settings", "Dimensions")
	p.assert("document.getElementById('set-overhead').value === '1000'")
}

// startIs waits for the start that the form shows to meet a condition on x and y.
func (p *page) startIs(condition string) {
	p.t.Helper()
	p.until("(([x, y = x]) => %s)(document.getElementById('set-start').value.split(';').map(Number))", condition)
	p.state("ready")
}

func (p *page) stageIs(i int) {
	p.t.Helper()
	p.until("document.getElementById('stage-%d').ariaPressed === 'true'", i)
}

func TestAnatomyByMouse(t *testing.T) {
	t.Parallel()
	p := newPage(t)
	p.open("preset=bowl view=anatomy paused=1", "ready")
	p.drawn()
	p.do(chromedp.MouseClickXY(p.spot("#map-canvas", 0.3, 0.15)))
	p.startIs("x < -1 && y > 1")
	x0, y0 := p.spot("#map-canvas", 0.3, 0.15)
	x1, y1 := p.spot("#map-canvas", 0.8, 0.7)
	p.do(chromedp.DragAndDropXY(x0, y0, x1, y1))
	p.startIs("x > 1 && y < -1")
	for i, words := range []string{"draws 32 gradients", "Their mean estimates", "The stepper moves", "next N ="} {
		p.click("#step")
		p.stageIs(i)
		p.says("#formula-body", words)
	}
	real := p.text("#formula-body")
	p.do(chromedp.MouseClickXY(p.spot("#whatif-n", 0.98, 0.5)))
	p.until("/^1[0-9],[0-9]{3} sampled gradients at step 1 /.test(document.getElementById('cloud-canvas').ariaLabel)")
	p.click("#whatif-undo")
	p.says("#formula-body", real)
	p.do(chromedp.MouseClickXY(p.spot("#whatif-alpha", 0.01, 0.5)))
	p.says("#formula-body", "3.09") // z for α = 0.001
	p.choose("#set-speed", "max")
	p.click("#run")
	p.state("done")
	p.agrees("preset=bowl start=" + eval[string](p, "document.getElementById('set-start').value"))
}

func TestAnatomyByTouch(t *testing.T) {
	t.Parallel()
	p := newPage(t)
	p.do(chromedp.EmulateViewport(390, 844, chromedp.EmulateMobile, chromedp.EmulateTouch))
	p.open("preset=one-stock view=anatomy paused=1", "ready")
	p.drawn()
	touch := func(kind input.DispatchTouchEventType, at ...float64) {
		points := []*input.TouchPoint{}
		if at != nil {
			x, y := p.spot("#map-canvas", at[0], at[1])
			points = append(points, &input.TouchPoint{X: x, Y: y})
		}
		_, err := chromedp.Call(p, input.DispatchTouchEvent, input.DispatchTouchEventParams{Type: kind, TouchPoints: points})
		p.check(err)
	}
	touch(input.DispatchTouchEventTypeTouchStart, 0.3, 0.7)
	p.startIs("x < 0.25 && y < 0.25")
	touch(input.DispatchTouchEventTypeTouchMove, 0.95, 0.3)
	touch(input.DispatchTouchEventTypeTouchEnd)
	p.startIs("x > 0.5 && Math.abs(x + y - 0.99) < 0.02") // the drag ends outside the feasible set
	p.do(chromedp.TapXY(p.spot("#step", 0.5, 0.5)))
	p.says("#formula-body", "draws 32 gradients")
	p.do(chromedp.TapXY(p.spot("#stage-3", 0.5, 0.5)))
	p.says("#formula-body", "next N =")
}

func TestAnatomyByKeyboard(t *testing.T) {
	t.Parallel()
	p := newPage(t)
	p.open("preset=adapting start=10 view=anatomy paused=1", "ready")
	p.drawn()
	p.press("#set-dimy", kb.ArrowDown)
	p.linkHas("dimy=3")
	p.drawn()
	p.press("#map-canvas", kb.ArrowLeft)
	p.startIs("x < 10 && y === 10")
	for i := range 4 {
		p.do(chromedp.KeyEvent("s"))
		p.stageIs(i)
	}
	p.says("#formula-body", "The median of all 10")
	p.until("document.getElementById('bell2-canvas').ariaLabel.includes('Product 3')")
	p.press("#whatif-n", kb.Home)
	p.until("document.getElementById('cloud-canvas').ariaLabel.startsWith('2 sampled')")
	p.do(chromedp.KeyEvent("r"))
	p.state("ready")
}

func TestPresentingAndEmbedding(t *testing.T) {
	t.Parallel()
	p := newPage(t)
	p.open("preset=bowl speed=max", "done")
	p.press("#main", "p")
	p.linkHas("mode=present")
	p.choose("#set-chart", "heat")
	if p.drawn() != 1 {
		t.Error("presenting shows more than one chart")
	}
	p.assert("parseFloat(getComputedStyle(document.getElementById('heat-title')).fontSize) > 28")
	p.press("#main", kb.Escape)
	p.says("#settings", "Dimensions")

	files := p.build("")
	files["course.html"] = []byte(`<link rel="icon" href="data:,"><iframe src="./#preset=bowl&mode=embed&speed=max" width="600" height="400"></iframe>`)
	p.host(sites{subPath: files})
	p.visit(subPath + "course.html")
	p.until("frames[0].document.documentElement.dataset.state === 'done'")
	p.assert("(d => !d.getElementById('settings').checkVisibility() && d.documentElement.scrollHeight <= 400)(frames[0].document)")
}
