package site

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/batchscope/batchscope/internal/dom"
)

func sample(code string) Site {
	s, err := Assemble(Programs{Vector: []byte("vector " + code), Scalar: []byte("scalar")})
	if err != nil {
		panic(err)
	}
	return s
}

func TestThePageNamesOnlyItsOwnHashedFiles(t *testing.T) {
	s := sample("one")
	links := regexp.MustCompile(`(?:src|href)="([^"#]+)"|content="(\S+\.wasm)"`).FindAllStringSubmatch(string(s["index.html"]), -1)
	for _, link := range links {
		if name := link[1] + link[2]; name != "./" && (s[name] == nil || name != "manifest.webmanifest" && !strings.Contains(name, digest(s[name]))) {
			t.Errorf("the page names %s", name)
		}
	}
	if len(links) < 7 || bytes.Equal(s["sw.js"], sample("two")["sw.js"]) {
		t.Errorf("%d links, or a worker that does not change with the program", len(links))
	}
}

func TestWritingReplacesABuildAndNothingElse(t *testing.T) {
	dir, second := t.TempDir(), sample("two")
	_ = os.WriteFile(filepath.Join(dir, "CNAME"), nil, 0o600)
	for _, s := range []Site{sample("one"), second} {
		if err := s.Write(dir); err != nil {
			t.Fatal(err)
		}
	}
	if entries, _ := os.ReadDir(dir); len(entries) != len(second)+1 || entries[0].Name() != "CNAME" {
		t.Error(entries)
	}
	_ = os.WriteFile(filepath.Join(dir, "index.html"), []byte("my course"), 0o600)
	if err := second.Write(dir); err == nil {
		t.Error("another site's page was overwritten")
	}
}

func TestTheArchiveHoldsTheSite(t *testing.T) {
	s := sample("one")
	packed, _ := s.Zip()
	archive, err := zip.NewReader(bytes.NewReader(packed), int64(len(packed)))
	if err != nil {
		t.Fatal(err)
	}
	for name, want := range s {
		if got, err := fs.ReadFile(archive, "batchscope/"+name); err != nil || !bytes.Equal(got, want) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestWithoutThePinnedToolchainTheScalarProgramIsBuilt(t *testing.T) {
	defer func(pinned Toolchain) { Pinned = pinned }(Pinned)
	Pinned = Toolchain{"GOTOOLCHAIN=go1.999.0+path"} // looked for on the PATH only
	var said strings.Builder
	p, err := CompilePrograms("internal/bench/kernels", &said)
	if err != nil || p.Vector != nil || !bytes.HasPrefix(p.Scalar, []byte("\x00asm")) || !strings.Contains(said.String(), "only the slower scalar") {
		t.Errorf("%v; it said %q", err, &said)
	}
}

func TestTheShellHoldsTheOpeningRace(t *testing.T) {
	page, err := dom.Parse(string(sample("one")["index.html"]))
	if err != nil {
		t.Fatal(err)
	}
	for id, want := range map[string]string{
		"story": "One sample is one possible day", "objective": "statistical limit", "score": "Settle", "caption": "Closest so far",
	} {
		if !strings.Contains(page.Text(id), want) {
			t.Errorf("%s says %q", id, page.Text(id))
		}
	}
}
