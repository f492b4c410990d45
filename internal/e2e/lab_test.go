//go:build !wasm

package e2e

import (
	"testing"

	"github.com/batchscope/batchscope/app/experiment"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

func TestALossAndARuleAreTypedMendedAndShared(t *testing.T) {
	t.Parallel()
	p := newPage(t)
	p.open("preset=own-loss rules=pd speed=max", "done")
	p.enter("#set-loss", "d = x - 3; (d - 2z1")
	p.says("#set-loss-error", "never closed")
	p.assert("document.querySelector('#set-loss-error mark').innerText === '(' && !location.hash.includes('2z1')")
	p.press("#set-loss", ")**2 + y^2"+kb.Enter)
	p.until("location.hash.includes('2z1') && !document.getElementById('set-loss-error').innerText")
	p.choose("#add-rule", "mine")
	p.says("#field-mine", "Your rule")
	p.enter("#set-mine", "<img src=x>")
	p.says("#set-mine-error", "<img src=x>")
	p.enter("#set-mine", "8 + i/10")
	p.linkHas("mine=8%20%2B%20i%2F10")
	p.state("done")
	p.assert("!document.images.length")

	link := p.copyLink()
	other := newPage(t)
	other.visit(link[len(p.server.URL):])
	other.state("done")
	other.assert("document.getElementById('set-loss').value === 'd = x - 3; (d - 2z1)**2 + y^2'")
	s, err := experiment.FromLink(link)
	p.check(err)
	other.agreesWith(experiment.Draft{Settings: s})
}

func TestTheIntroductionFoldsAwayAndStaysAway(t *testing.T) {
	t.Parallel()
	p := newPage(t)
	p.do(chromedp.EmulateViewport(390, 844))
	p.open("", "running")
	p.says("#story", "One sample is one possible day")
	p.assert("objective.getBoundingClientRect().bottom <= innerHeight")
	p.assert("!performance.getEntriesByType('resource').some((r) => r.name.endsWith('.otf'))")
	p.click("#fold")
	p.reload("running")
	p.assert("!story.checkVisibility()")
}
