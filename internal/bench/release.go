//go:build !wasm

package main

import (
	"archive/zip"
	"bytes"
	"log"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"

	"github.com/batchscope/batchscope/internal/site"
)

// releaseCommit is the release that the benchmarks compare with.
const releaseCommit = "bf85e96"

// A release is that commit, built in a directory of its own, with its site served.
type release struct {
	*httptest.Server
	dir string
}

// buildRelease returns nil, with a notice, where git does not have the commit.
func buildRelease() *release {
	archive, err := exec.Command("git", "archive", "--format=zip", releaseCommit).Output()
	if err != nil {
		log.Print("Git has no commit ", releaseCommit, " here, so the comparisons with it are skipped.")
		return nil
	}
	r := &release{dir: must(os.MkdirTemp("", "batchscope"))}
	check(os.CopyFS(r.dir, must(zip.NewReader(bytes.NewReader(archive), int64(len(archive))))))
	must(site.Toolchain{}.Go("-C", r.dir, "run", "./cmd/build"))
	must(site.Toolchain{}.Go("-C", r.dir, "build", "-o", r.command(), "./cmd/run"))
	r.Server = httptest.NewServer(site.Handler(os.DirFS(filepath.Join(r.dir, "dist"))))
	return r
}

func (r *release) command() string { return filepath.Join(r.dir, "run.exe") }

func (r *release) kernels() []byte {
	if r == nil {
		return nil
	}
	tools := site.Pinned.With("GOOS=js", "GOARCH=wasm").Vectors()
	must(tools.Go("-C", r.dir, "build", "-o", "kernels.wasm", "./internal/bench/kernels"))
	return must(os.ReadFile(filepath.Join(r.dir, "kernels.wasm")))
}

func (r *release) remove() {
	if r != nil {
		r.Close()
		check(os.RemoveAll(r.dir))
	}
}
