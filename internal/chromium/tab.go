//go:build !wasm

package chromium

import (
	"context"
	"errors"
	"fmt"
	"os"
	"sync"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
)

// A Tab is a browser of its own, with an empty profile, showing one page.
type Tab struct {
	context.Context
	// Close ends the browser.
	Close func()

	mu       sync.Mutex
	problems []string
}

// Open starts a browser with a window of 1440 by 900.
func Open() (*Tab, error) {
	path, err := Find()
	if err != nil {
		return nil, err
	}
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(path), chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0))
	allocator, stop := chromedp.NewExecAllocator(context.Background(), options...)
	ctx, cancel := chromedp.NewContext(allocator)
	t := &Tab{Context: ctx, Close: func() { cancel(); stop() }}
	messages := chromedp.Console(ctx)
	go func() {
		for m, err := range messages {
			if err == nil && (m.IsException() || m.Type == "error" || m.Type == "warning") {
				t.mu.Lock()
				t.problems = append(t.problems, m.Text)
				t.mu.Unlock()
			}
		}
	}()
	if err := t.Do(chromedp.EmulateViewport(1440, 900)); err != nil {
		t.Close()
		return nil, err
	}
	return t, nil
}

// Problems returns the console's errors and warnings since the last call.
func (t *Tab) Problems() (texts []string) {
	t.mu.Lock()
	defer t.mu.Unlock()
	texts, t.problems = t.problems, nil
	return texts
}

// patience is generous, since it serves only to turn a hang into an error.
const patience = 4 * time.Minute

// Do takes some steps.
func (t *Tab) Do(steps ...chromedp.Action[chromedp.Void]) error {
	ctx, cancel := context.WithTimeout(t, patience)
	defer cancel()
	return chromedp.Do(ctx, steps...)
}

// Eval returns the value of some JavaScript, and waits for it if it is a promise.
func Eval[T any](t *Tab, script string) (T, error) {
	ctx, cancel := context.WithTimeout(t, patience)
	defer cancel()
	return chromedp.Run(ctx, chromedp.Evaluate[T](script, chromedp.EvalAwaitPromise))
}

// Until waits for a JavaScript condition, also across a reload.
func (t *Tab) Until(condition string) error {
	for start := time.Now(); ; time.Sleep(25 * time.Millisecond) {
		met, err := Eval[bool](t, "(async () => !!("+condition+"))()")
		if met {
			return nil
		} else if time.Since(start) > patience || t.Err() != nil {
			return errors.Join(fmt.Errorf("never true: %s", condition), err)
		}
	}
}

// OnEveryPage runs a script before each page's own.
func (t *Tab) OnEveryPage(script string) error {
	_, err := chromedp.Call(t, page.AddScriptToEvaluateOnNewDocument,
		page.AddScriptToEvaluateOnNewDocumentParams{Source: script})
	return err
}

// Prefer sets a media feature, such as prefers-color-scheme.
func (t *Tab) Prefer(feature, value string) error {
	_, err := chromedp.Call(t, emulation.SetEmulatedMedia,
		emulation.SetEmulatedMediaParams{Features: []*emulation.MediaFeature{{Name: feature, Value: value}}})
	return err
}

// Version returns the browser's name and version.
func (t *Tab) Version() (string, error) {
	v, err := chromedp.CallBrowser(t, browser.GetVersion, cdp.Empty{})
	return v.Product, err
}
