//go:build !wasm

package e2e

import (
	"context"
	_ "embed"
	"encoding/json"
	"io"
	"maps"
	"net/http"
	"net/http/httptest"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/internal/site"
)

//go:embed testdata/tour.js
var tourScript []byte

// tour has a browser open a page that uses the site in a frame and reports back, which needs no driver.
func tour(t *testing.T, command ...string) {
	files, err := assembled()
	if err != nil {
		t.Fatal(err)
	}
	files = maps.Clone(files)
	files["tour.js"] = tourScript
	files["tour.html"] = []byte(`<iframe width="1200" height="700"></iframe><script src="tour.js"></script>`)
	reports, routes := make(chan []byte, 1), http.NewServeMux()
	routes.Handle("/", site.Handler(files.FS()))
	routes.HandleFunc("POST /report", func(_ http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body)
		reports <- body
	})
	server := httptest.NewServer(routes)
	defer server.Close()

	ctx, stop := context.WithTimeout(t.Context(), 4*time.Minute)
	browser := exec.CommandContext(ctx, command[0], append(command[1:], server.URL+"/tour.html#"+tourLink)...)
	inOwnGroup(browser)
	if err := browser.Start(); err != nil {
		t.Fatal(err)
	}
	defer func() {
		stop()
		_ = browser.Wait() // it has been killed
	}()
	select {
	case report := <-reports:
		checkTour(t, report)
	case <-ctx.Done():
		t.Fatal("the browser never reported")
	}
}

const tourLink = "preset=shop&budget=60000&replications=3&workers=1&speed=max"

func checkTour(t *testing.T, report []byte) {
	var got saved
	if err := json.Unmarshal(report, &got); err != nil {
		t.Fatalf("%s", report)
	}
	s, _ := experiment.FromLink(tourLink)
	want, err := experiment.Complete(experiment.Draft{Settings: s})
	if err != nil || len(got.Runs) != len(want.Race.Runs) {
		t.Fatal(len(got.Runs), err)
	}
	for i, run := range want.Race.Runs {
		if !slices.Equal(got.Runs[i].X, run.X) {
			t.Errorf("%s ends at %v, not %v", got.Runs[i].Rule, got.Runs[i].X, run.X)
		}
	}
}

func TestInFirefox(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"firefox-esr", "firefox"} {
		if path, err := exec.LookPath(name); err == nil {
			tour(t, path, "--headless", "--no-remote", "--profile", t.TempDir())
			return
		}
	}
	t.Skip("Firefox is absent; Debian's package is firefox-esr")
}

func TestInAPrivateWindowOfWebKit(t *testing.T) {
	t.Parallel()
	found, _ := filepath.Glob("/usr/lib/*/webkit2gtk-4.*/MiniBrowser")
	screen, err := exec.LookPath("xvfb-run")
	if found == nil || err != nil {
		t.Skip("WebKit is absent; Debian's packages are webkit2gtk-driver, xvfb and xauth")
	}
	tour(t, screen, "--auto-servernum", found[0], "--private")
}
