//go:build !wasm

package e2e

import (
	"maps"
	"strings"
	"testing"

	"github.com/batchscope/batchscope/internal/site"
)

type sites = map[string]site.Site

// stored waits until the page's own worker has stored a build and is in charge.
func (p *page) stored() {
	p.t.Helper()
	p.until("navigator.serviceWorker.controller?.scriptURL === new URL('sw.js', location).href && navigator.serviceWorker.controller.state === 'activated'")
}

func TestASecondVisitNeedsNoNetwork(t *testing.T) {
	t.Parallel()
	p := newPage(t)
	p.raceOnShop()
	p.stored()
	p.assert("(await (await fetch(document.querySelector('[rel=manifest]').href)).json()).start_url === './'")
	p.host(nil)
	p.reload("done")
	p.says("#answer", "teaching model")
	p.open("lesson=noise", "ready")
	p.drawn()
}

func TestAnUpgradeInterruptsNothingAndMixesNothing(t *testing.T) {
	t.Parallel()
	p := newPage(t)
	p.host(sites{subPath: p.build("first")})
	p.open("preset=bowl speed=0.01", "running")
	p.stored()
	second := p.build("second")

	// A deployment that is only half there must not replace the stored one.
	p.host(sites{subPath: without(second, ".wasm")})
	eval[bool](p, `navigator.serviceWorker.ready.then((r) => (r.onupdatefound = () => self.attempt = r.installing, r.update(), true))`)
	p.until("self.attempt?.state === 'redundant'")
	p.host(nil)
	p.reload("running")
	p.assert("edition === 'first'")

	p.host(sites{subPath: second})
	eval[bool](p, `document.dispatchEvent(new Event("visibilitychange"))`)
	p.says("#update", "A newer Batchscope is ready")
	p.assert("edition === 'first' && document.documentElement.dataset.state === 'running'")
	p.host(nil)
	p.click("#reload")
	p.until("edition === 'second'")
	p.state("running")
	p.linkHas("preset=bowl")
}

func TestTwoCopiesLeaveEachOtherAlone(t *testing.T) {
	t.Parallel()
	p := newPage(t)
	copies := sites{"/a/": p.build("/a/"), "/a/b/": p.build("/a/b/"), "/c/": p.build("/c/")}
	order := []string{"/a/", "/a/b/", "/c/"}
	p.host(copies)
	for _, path := range order {
		p.visit(path)
		p.stored()
	}
	p.host(nil)
	for _, path := range order {
		p.visit(path + "#paused=1")
		p.state("ready")
		p.assert("edition === %q", path)
	}
}

func TestAFailedDownloadSaysSoAndCanBeRetried(t *testing.T) {
	t.Parallel()
	p := newPage(t)
	whole := p.build("")
	for _, cut := range []bool{false, true} {
		broken := maps.Clone(whole)
		for name, content := range whole {
			if strings.HasSuffix(name, ".wasm") && cut {
				broken[name] = content[:len(content)/2]
			} else if strings.HasSuffix(name, ".wasm") {
				delete(broken, name)
			}
		}
		p.host(sites{subPath: broken})
		p.open("paused=1", "error")
		p.says("#fatal", "could not be downloaded")
	}
	p.Problems() // the console reports the missing file too
	p.host(sites{subPath: whole})
	p.click("#restart")
	p.state("ready")
}

func TestWithoutWebAssembly(t *testing.T) {
	t.Parallel()
	p := newPage(t)
	p.check(p.OnEveryPage("delete self.WebAssembly"))
	p.open("", "error")
	p.says("#fatal", "needs WebAssembly")
}

func TestAPanicOffersARestart(t *testing.T) {
	t.Parallel()
	p := newPage(t)
	p.open("preset=bowl paused=1", "ready")
	eval[bool](p, `(batchscope.paint = () => { throw new Error("broken") }, document.getElementById("step").click(), true)`)
	p.state("error")
	p.says("#fatal", "internal error")
	p.click("#restart")
	p.state("ready")
	p.linkHas("preset=bowl")
	p.Problems()
}

func TestThePolicyBlocksOtherOriginsAndInlineScripts(t *testing.T) {
	t.Parallel()
	p := newPage(t)
	p.open("paused=1", "ready")
	elsewhere := strings.Replace(p.server.URL, "127.0.0.1", "localhost", 1) // this same server, as another origin
	eval[bool](p, `(self.blocked = [], addEventListener("securitypolicyviolation", (e) => blocked.push(e.effectiveDirective)),
		fetch(%q).catch(() => {}), document.body.append(Object.assign(document.createElement("script"), {text: "self.ran = true"})), true)`, elsewhere)
	p.until("blocked.includes('connect-src') && blocked.includes('script-src-elem') && !self.ran")
	p.reload("ready")
	p.Problems()
}
