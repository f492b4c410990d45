//go:build !wasm

package e2e

import (
	"strconv"
	"testing"

	"github.com/chromedp/chromedp"
)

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
	t.Parallel()
	p := newPage(t)
	views := []string{"view=race replications=6", "view=anatomy", "view=promise", "view=sweep", "view=method", "mode=present", "mode=embed", "view=data"}
	views = append(views, "lesson=noise", "lesson=single", "lesson=exercise", "problem=formula rules=mine", "problem=classifier")
	p.open("paused=1", "ready")
	for i, view := range views {
		p.open("preset=every-rule budget=5000 speed=max paused=0 seed="+strconv.Itoa(i)+" "+view, "done")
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
