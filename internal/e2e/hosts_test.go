//go:build !wasm

package e2e

import (
	"fmt"
	"maps"
	"net/http"
	"strings"
	"testing"

	"github.com/batchscope/batchscope/internal/site"
	"github.com/chromedp/chromedp"
)

// without returns the site, less the files whose names end so.
func without(files site.Site, ending string) site.Site {
	files = maps.Clone(files)
	maps.DeleteFunc(files, func(name string, _ []byte) bool { return strings.HasSuffix(name, ending) })
	return files
}

func TestAStoredSiteFollowsARedirect(t *testing.T) {
	t.Parallel()
	p := newPage(t)
	p.open("paused=1", "ready")
	p.stored()
	p.host(sites{"/moved/": p.build("moved")})
	files := *p.handler.Load()
	p.handler.Store(new(http.Handler(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path == subPath {
			http.Redirect(w, r, "/moved/", http.StatusMovedPermanently)
			return
		}
		files.ServeHTTP(w, r)
	}))))
	p.open("preset=bowl paused=1", "ready")
	p.assert("edition === 'moved' && location.hash.includes('preset=bowl')")
	p.Problems() // the old service worker's script is gone
}

func TestAMissingManifestLeavesOfflineUse(t *testing.T) {
	t.Parallel()
	p := newPage(t)
	p.host(sites{subPath: without(p.build(""), ".webmanifest")})
	p.open("paused=1", "ready")
	p.stored()
	p.host(nil)
	p.reload("ready")
	p.Problems() // the console reports the missing file
}

func TestAVectorProgramThatDoesNotCompileGivesWayToTheScalarOne(t *testing.T) {
	t.Parallel()
	p := newPage(t)
	files := p.build("")
	for name, content := range files {
		if strings.HasPrefix(name, "vector.") {
			files[name] = make([]byte, len(content))
		}
	}
	p.host(sites{subPath: files})
	p.open("paused=1", "ready")
	p.assert("document.documentElement.dataset.build === 'scalar'")
}

// inFrame opens a course page. The framed page reports what it says, since a sandbox hides it.
func (p *page) inFrame(sandbox, script string) {
	p.t.Helper()
	compiled, err := programs()
	p.check(err)
	report := `if (self.document) setInterval(() => { ` + script + `; parent.postMessage(document.body?.innerText, "*") }, 100);`
	compiled.Runtime = append([]byte(report), compiled.Runtime...)
	files, err := site.Assemble(compiled)
	p.check(err)
	files["course.html"] = fmt.Appendf(nil, `<link rel="icon" href="data:,"><script>onmessage = (e) => self.said = e.data</script>
		<iframe sandbox=%q src="./#preset=bowl&speed=max" width="1200" height="800"></iframe>`, sandbox)
	p.host(sites{subPath: files})
	p.visit(subPath + "course.html")
}

func TestASandboxThatBlocksThePageIsNamed(t *testing.T) {
	t.Parallel()
	p := newPage(t)
	p.inFrame("allow-scripts", "")
	p.until("self.said?.includes('needs allow-same-origin') && !said.includes('connection')")
	p.Problems()
}

func TestASandboxThatBlocksDownloadsIsNamed(t *testing.T) {
	t.Parallel()
	p := newPage(t)
	p.inFrame("allow-scripts allow-same-origin", `document.querySelector("[data-state=done] [value=json]")?.click()`)
	p.until("self.said?.includes('needs allow-downloads')")
	p.do(chromedp.Navigate("about:blank"))
	p.Problems()
}
