//go:build !wasm

package e2e

import (
	"errors"
	"fmt"
	"maps"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/batchscope/batchscope/internal/chromium"
	"github.com/batchscope/batchscope/internal/site"
)

var programs = sync.OnceValues(func() (site.Programs, error) { return site.CompilePrograms("app", os.Stderr) })

var assembled = sync.OnceValues(func() (site.Site, error) {
	compiled, err := programs()
	if err != nil {
		return nil, err
	}
	return site.Assemble(compiled)
})

const subPath = "/course/week 3/"

// A page is a fresh browser, with the site on a plain static server under subPath.
type page struct {
	*chromium.Tab
	t         *testing.T
	server    *httptest.Server
	handler   atomic.Pointer[http.Handler]
	downloads string
}

func newPage(t *testing.T) *page {
	tab, err := chromium.Open()
	if errors.Is(err, chromium.ErrAbsent) {
		t.Skip(err)
	} else if err != nil {
		t.Fatal(err)
	}
	p := &page{Tab: tab, t: t, downloads: t.TempDir()}
	t.Cleanup(tab.Close)
	p.host(map[string]site.Site{subPath: p.build("")})
	p.server = httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) { (*p.handler.Load()).ServeHTTP(w, r) }))
	t.Cleanup(func() {
		if problems := p.Problems(); problems != nil {
			t.Errorf("the console says: %q", problems)
		}
		p.server.CloseClientConnections()
		p.server.Close()
	})
	_, err = chromedp.CallBrowser(tab, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{Behavior: browser.SetDownloadBehaviorBehaviorAllow, DownloadPath: p.downloads})
	p.check(err)
	return p
}

// build returns the site. With a name, all its code differs from other builds', and it sets self.edition.
func (p *page) build(name string) site.Site {
	if name == "" {
		files, err := assembled()
		p.check(err)
		return maps.Clone(files)
	}
	compiled, err := programs()
	p.check(err)
	section := fmt.Sprintf("\x00%c%c%s", len(name)+1, len(name), name) // WebAssembly ignores a custom section
	compiled.Runtime = fmt.Appendf(nil, "self.edition = %q;\n%s", name, compiled.Runtime)
	compiled.Scalar = []byte(string(compiled.Scalar) + section)
	if compiled.Vector != nil {
		compiled.Vector = []byte(string(compiled.Vector) + section)
	}
	files, err := site.Assemble(compiled)
	p.check(err)
	return files
}

// host replaces what the server has. With no sites, it drops every connection.
func (p *page) host(sites map[string]site.Site) {
	all := site.Site{}
	for path, files := range sites {
		for name, content := range files {
			all[path[1:]+name] = content
		}
	}
	handler := http.FileServerFS(all.FS())
	if sites == nil {
		handler = http.HandlerFunc(func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) })
	}
	p.handler.Store(&handler)
}

func (p *page) check(err error) {
	p.t.Helper()
	if err != nil {
		p.t.Fatal(err)
	}
}

func (p *page) do(steps ...chromedp.Action[chromedp.Void]) {
	p.t.Helper()
	p.check(p.Do(steps...))
}

func eval[T any](p *page, format string, args ...any) T {
	p.t.Helper()
	v, err := chromium.Eval[T](p.Tab, fmt.Sprintf(format, args...))
	p.check(err)
	return v
}

func (p *page) until(format string, args ...any) {
	p.t.Helper()
	if err := p.Until(fmt.Sprintf(format, args...)); err != nil {
		p.t.Fatalf("%v\nThe page says:\n%s", err, p.text("body"))
	}
}

// assert is until without the waiting.
func (p *page) assert(format string, args ...any) {
	p.t.Helper()
	if !eval[bool](p, "(async () => !!("+format+"))()", args...) {
		p.t.Errorf("not true: "+format, args...)
	}
}

func (p *page) state(want string) {
	p.t.Helper()
	p.until("document.documentElement.dataset.state === %q", want)
}

func (p *page) visit(path string) {
	p.t.Helper()
	p.do(chromedp.Navigate("about:blank"), chromedp.Navigate(p.server.URL+path))
}

// open loads the page with some settings, and waits for a state.
func (p *page) open(settings, state string) {
	p.t.Helper()
	p.visit(subPath + "#" + strings.Join(strings.Fields(settings), "&"))
	p.state(state)
}

func (p *page) reload(state string) {
	p.t.Helper()
	p.do(chromedp.Reload())
	p.state(state)
}

func (p *page) text(selector string) string {
	return eval[string](p, "document.querySelector(%q).innerText", selector)
}

func (p *page) says(selector, words string) {
	p.t.Helper()
	p.until("(e => e.checkVisibility() && e.innerText.includes(%q))(document.querySelector(%q))", words, selector)
}

func (p *page) linkHas(pair string) {
	p.t.Helper()
	p.until("location.hash.split('&').includes(%q)", pair)
}

// spot scrolls to an element, and returns the point at some shares of its width and height.
func (p *page) spot(selector string, across, down float64) (x, y float64) {
	p.t.Helper()
	p.until("document.querySelector(%q).checkVisibility()", selector)
	box := eval[[]float64](p, `(e => { e.scrollIntoView({block: "center"}); const r = e.getBoundingClientRect(); return [r.x, r.y, r.width, r.height] })(document.querySelector(%q))`, selector)
	return box[0] + across*box[2], box[1] + down*box[3]
}

func (p *page) click(selectors ...string) {
	p.t.Helper()
	for _, selector := range selectors {
		p.do(chromedp.MouseClickXY(p.spot(selector, 0.5, 0.5)))
	}
}

func (p *page) press(selector, keys string) {
	p.t.Helper()
	eval[bool](p, "(document.querySelector(%q).focus(), true)", selector)
	p.do(chromedp.KeyEvent(keys))
}

// enter types over a field's value.
func (p *page) enter(selector, value string) {
	p.t.Helper()
	eval[bool](p, "(document.querySelector(%q).select(), true)", selector)
	p.press(selector, value+kb.Enter)
}

func (p *page) choose(selector, value string) {
	p.t.Helper()
	eval[bool](p, `Object.assign(document.querySelector(%q), {value: %q}).dispatchEvent(new Event("change", {bubbles: true}))`, selector, value)
}

// drawn waits until every canvas on show has a picture and a text equivalent, and returns their number.
func (p *page) drawn() int {
	p.t.Helper()
	const shown = `[...document.querySelectorAll("canvas")].filter(c => c.checkVisibility())`
	p.until(shown + `.every(c => {
		const copy = new OffscreenCanvas(c.width, c.height).getContext("2d");
		copy.drawImage(c, 0, 0);
		return new Set(new Uint32Array(copy.getImageData(0, 0, c.width, c.height).data.buffer)).size > 20 && c.ariaLabel.endsWith(".");
	})`)
	return eval[int](p, shown+".length")
}

// download clicks, and returns the file that the browser saves.
func (p *page) download(name string, selectors ...string) []byte {
	p.t.Helper()
	p.click(selectors...)
	path := filepath.Join(p.downloads, name)
	for began := time.Now(); time.Since(began) < 2*time.Minute; time.Sleep(25 * time.Millisecond) {
		if content, _ := os.ReadFile(path); len(content) > 0 {
			p.check(os.Remove(path))
			return content
		}
	}
	p.t.Fatalf("%s was not saved", name)
	return nil
}

func (p *page) results() []byte {
	p.t.Helper()
	return p.download("batchscope-results.json", ".share summary", "[data-action=download][value=json]")
}

func (p *page) upload(name string, content []byte) {
	p.t.Helper()
	path := filepath.Join(p.t.TempDir(), name)
	p.check(os.WriteFile(path, content, 0o600))
	p.do(chromedp.SetUploadFiles(chromedp.CSS("#file"), []string{path}))
}

// copyLink presses Copy link, and returns what the clipboard then holds.
func (p *page) copyLink() string {
	p.t.Helper()
	_, err := chromedp.CallBrowser(p, browser.SetPermission, browser.SetPermissionParams{
		Permission: &browser.PermissionDescriptor{Name: "clipboard-read"}, Setting: browser.PermissionSettingGranted,
	})
	p.check(err)
	p.click("#copy")
	p.says("#notice", "Copied")
	return eval[string](p, "navigator.clipboard.readText()")
}
