//go:build !wasm

package e2e

import (
	"strconv"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/batchscope/batchscope/app/experiment"
)

func TestEveryLesson(t *testing.T) {
	p := newPage(t)
	p.open("preset=bowl paused=1", "ready")
	p.click("#nav-lessons")
	for _, l := range experiment.LessonPresets {
		lesson := "#lesson-" + l.Key
		p.says(lesson, "Predict.")
		p.linkHas("lesson=" + l.Key)
		p.state("ready")
		p.assert("!document.querySelector('%s-why').open", lesson)
		p.choose("#set-speed", "max")
		p.click(lesson+" .wrong", lesson+" .primary")
		p.state("done")
		p.says(lesson+" .right", "This is what happens.")
		p.says(lesson+"-why p", " ")
		if p.drawn() == 0 {
			t.Errorf("%s shows no chart", l.Key)
		}
		p.click(lesson + " a.button")
	}
	p.says("#method", "Michael R. Metel")

	p.open("lesson=overhead speed=max", "ready")
	p.click("#lesson-overhead [data-action=try][value]")
	p.says("#verdict", "fixed 128 ended closest")
	p.click("#lesson-overhead [data-action=lab]")
	p.says("#settings", "Overhead per step")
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
	p.agrees(experiment.Must("preset=bowl start="+eval[string](p, "document.getElementById('set-start').value")), nil)
}

func TestAnatomyByTouch(t *testing.T) {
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
	p := newPage(t)
	p.open("preset=bowl speed=max", "done")
	p.press("#main", "p")
	p.linkHas("mode=present")
	if p.choose("#set-chart", "heat"); p.drawn() != 1 {
		t.Error("presenting shows more than one chart")
	}
	p.assert("parseFloat(getComputedStyle(document.getElementById('heat-title')).fontSize) > 28")
	p.press("#main", kb.Escape)
	p.says("#settings", "Learning rate")

	files := p.build("")
	files["course.html"] = []byte(`<link rel="icon" href="data:,"><iframe src="./#preset=bowl&mode=embed&speed=max" width="600" height="400"></iframe>`)
	p.host(sites{subPath: files})
	p.visit(subPath + "course.html")
	p.until("frames[0].document.documentElement.dataset.state === 'done'")
	p.assert("(d => !d.getElementById('settings').checkVisibility() && d.documentElement.scrollHeight <= 400)(frames[0].document)")
}

// audit lists faults against those parts of WCAG 2.2 AA that a short script can see.
const audit = `(() => {
	const faults = [], shown = (selector) => [...document.querySelectorAll(selector)].filter((e) => e.checkVisibility() && !e.closest(".unseen, .skip"));
	if (document.documentElement.scrollWidth > innerWidth) faults.push("sideways scroll");
	const channels = (colour) => colour.match(/[\d.]+/g).map(Number);
	const luminance = (c) => [0.2126, 0.7152, 0.0722].reduce((sum, w, i) => sum + w * (c[i] <= 10 ? c[i] / 3294.6 : ((c[i] / 255 + 0.055) / 1.055) ** 2.4), 0.05);
	const ground = (e) => (c => c[3] === 0 ? ground(e.parentElement) : c)(channels(getComputedStyle(e).backgroundColor));
	for (const e of shown("body *").filter((e) => [...e.childNodes].some((n) => n.nodeType === 3 && n.data.trim()) && !e.closest("[aria-disabled=true], :disabled"))) {
		const ratio = luminance(channels(getComputedStyle(e).color)) / luminance(ground(e));
		if (Math.max(ratio, 1 / ratio) < 4.5) faults.push("contrast: " + e.textContent);
	}
	for (const e of shown("button, select, input, textarea, summary, canvas, nav a, progress")) {
		if (!(e.ariaLabel || e.labels?.length || !e.matches("select") && e.textContent.trim())) faults.push("no name: " + e.outerHTML);
		const box = (e.closest("label") ?? e).getBoundingClientRect();
		if (Math.min(box.width, box.height) < 23.5 && !e.matches("progress")) faults.push("small target: " + e.outerHTML);
	}
	return faults;
})()`

func TestEveryViewIsLegibleAndFitsAPhone(t *testing.T) {
	p := newPage(t)
	views := []string{"view=race replications=6", "view=anatomy", "view=promise", "view=sweep", "view=method", "mode=present", "mode=embed", "view=data"}
	for _, l := range experiment.LessonPresets {
		views = append(views, "lesson="+l.Key)
	}
	p.open("paused=1", "ready")
	for i, view := range views {
		p.open("preset=all-rules budget=5000 speed=max paused=0 seed="+strconv.Itoa(i)+" "+view, "done")
		if view == "view=data" {
			p.click("#example-demand")
			p.says("#preview", "rows are used")
		}
		for _, width := range []int64{360, 1440} {
			p.do(chromedp.EmulateViewport(width, 800))
			for _, scheme := range []string{"light", "dark"} {
				p.check(p.Prefer("prefers-color-scheme", scheme))
				if faults := eval[[]string](p, "%s", audit); len(faults) > 0 {
					t.Errorf("%s at %d px, %s: %q", view, width, scheme, faults)
				}
			}
		}
	}
}
