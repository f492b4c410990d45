//go:build !wasm

// Command bench measures the shipped program in Chromium, beside baselines in
// the same run, and prints the table of docs/performance.md. Its arguments
// choose among speed, cores, frames, files and scale. A missed target is marked, and is no error.
package main

import (
	"fmt"
	"log"
	"net/http/httptest"
	"os"
	"runtime"
	"slices"
	"strings"

	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/internal/chromium"
	"github.com/batchscope/batchscope/internal/site"
)

type bench struct {
	*chromium.Tab
	url     string   // of the page
	release *release // nil where it cannot be built
}

func main() {
	log.SetFlags(0)
	programs := must(site.CompilePrograms("app", os.Stderr))
	files := must(site.Assemble(programs))
	server := httptest.NewServer(site.Handler(files.FS()))
	defer server.Close()
	b := &bench{must(chromium.Open()), server.URL + "/", buildRelease()}
	defer b.release.remove()
	defer b.Close()
	check(b.OnEveryPage(watchScript))
	fmt.Printf("%s, %d cores, %s\n\n| | measured | target | |\n|---|---|---|---|\n",
		processor(), runtime.NumCPU(), must(b.Version()))
	for _, part := range []struct {
		name string
		run  func()
	}{{"speed", b.speed}, {"cores", b.cores}, {"frames", b.frames}, {"files", b.files}, {"scale", b.scale}} {
		if len(os.Args) == 1 || slices.Contains(os.Args[1:], part.name) {
			part.run()
		}
	}
	bytes := files.FirstVisit()
	report("first visit, gzipped", fmt.Sprintf("%.3f MB", float64(bytes)/1e6), "≤ 1.9 MB", bytes <= 1.9e6)
	checkConsole(b.Tab)
}

func checkConsole(tab *chromium.Tab) {
	if problems := tab.Problems(); problems != nil {
		log.Panic("the page complained: ", problems)
	}
}

func report(what, measured, target string, met bool) {
	verdict := "**missed**"
	if met {
		verdict = "met"
	}
	fmt.Printf("| %s | %s | %s | %s |\n", what, measured, target, verdict)
}

func processor() string {
	info, _ := os.ReadFile("/proc/cpuinfo")
	if _, rest, found := strings.Cut(string(info), "model name\t: "); found {
		name, _, _ := strings.Cut(rest, "\n")
		return name
	}
	return runtime.GOARCH
}

func complete(settings string) experiment.Outcome {
	return must(experiment.Complete(experiment.Draft{Settings: experiment.Must(settings)}))
}

// check panics, so that the browser is closed on the way out.
func check(err error) {
	if err != nil {
		log.Panic(err)
	}
}

func must[T any](v T, err error) T {
	check(err)
	return v
}
