// Package site makes the static site, and serves it.
package site

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"
	"testing/fstest"

	"codeberg.org/go-fonts/latin-modern/lmmath"

	"github.com/batchscope/batchscope/app/plot"
	"github.com/batchscope/batchscope/app/ui"
	"github.com/batchscope/batchscope/web"
)

// A Site maps file names to contents. It has no directories, and refers to its
// files only by relative names.
type Site map[string][]byte

// Assemble returns the site around the page's programs.
func Assemble(p Programs) (Site, error) {
	s := Site{"licences.txt": p.Licences}
	opening := opening()
	font := s.hashed(mathsFont, string(lmmath.TTF))
	assets := ui.Assets{
		Script:    s.hashed("batchscope.js", script(p.Runtime)),
		Style:     s.hashed("batchscope.css", stylesheet(font, opening.Posters)),
		Icon:      s.hashed("icon.svg", source("icon.svg")),
		TouchIcon: s.hashed("icon-192.png", icon(192)),
		Manifest:  "manifest.webmanifest",
		Scalar:    s.program("scalar.wasm", p.Scalar),
		Vector:    s.program("vector.wasm", p.Vector),
	}
	s[assets.Manifest] = manifest(assets.TouchIcon, s.hashed("icon-512.png", icon(512)))
	page, err := opening.page(assets)
	if err != nil {
		return nil, err
	}
	s["index.html"] = page
	s["sw.js"] = serviceWorker(assets, font, digest(slices.Concat(page, s[assets.Manifest])))
	return s, nil
}

const mathsFont = "maths.otf"

func (s Site) program(name string, wasm []byte) ui.Program {
	if wasm == nil {
		return ui.Program{}
	}
	return ui.Program{Wasm: s.hashed(name, string(wasm)), Bytes: len(wasm)}
}

// script serves the page and its Web Workers alike.
func script(runtime []byte) string {
	own := source("vectors.js", "paint.js", "store.js", "share.js", "workers.js", "shell.js", "loader.js")
	return fmt.Sprintf("%s\n(() => {\n\"use strict\";\n%s})();\n", runtime, own)
}

func manifest(smallIcon, largeIcon string) []byte {
	return encode(object{
		"name": "Batchscope", "short_name": "Batchscope", "description": "How many samples does a gradient step need?",
		"start_url": "./", "scope": "./", "display": "standalone",
		"background_color": plot.Light.Paper.Hex(), "theme_color": plot.Light.Accent.Hex(),
		"icons": []object{
			{"src": smallIcon, "sizes": "192x192", "type": "image/png"},
			{"src": largeIcon, "sizes": "512x512", "type": "image/png", "purpose": "any maskable"},
		},
	})
}

func serviceWorker(assets ui.Assets, font, version string) []byte {
	named := []string{assets.Script, assets.Style, assets.Scalar.Wasm}
	if assets.Vector.Wasm != "" {
		named = append(named, assets.Vector.Wasm)
	}
	build := encode(object{
		"version": version, "named": named, "vector": assets.Vector.Wasm, "scalar": assets.Scalar.Wasm,
		"needed": []string{assets.Script, assets.Style},
		"extras": []string{assets.Icon, assets.TouchIcon, assets.Manifest},
		"onUse":  []string{font, assets.Scalar.Wasm},
	})
	return fmt.Appendf(nil, "const build = %s;\n%s", build, source("vectors.js", "sw.js"))
}

// FS returns the site as a file system.
func (s Site) FS() fs.FS {
	files := fstest.MapFS{}
	for name, content := range s {
		files[name] = &fstest.MapFile{Data: content}
	}
	return files
}

// FirstVisit returns the gzipped size of all the files but the smaller of the
// two programs, and the maths font, which only some browsers fetch.
func (s Site) FirstVisit() int {
	total, program := 0, 0
	for name, content := range s {
		switch path.Ext(name) {
		case path.Ext(mathsFont):
		case ".wasm":
			program = max(program, len(Gzip(content)))
		default:
			total += len(Gzip(content))
		}
	}
	return total + program
}

type object = map[string]any

func encode(v object) []byte {
	text, _ := json.Marshal(v) // it holds only strings
	return text
}

func source(names ...string) (text string) {
	for _, name := range names {
		content, err := web.Files.ReadFile(name)
		if err != nil {
			panic(err)
		}
		text += string(content)
	}
	return text
}

func digest(content []byte) string { return fmt.Sprintf("%x", sha256.Sum256(content))[:12] }

// hashed adds a file under a name that holds its content's hash, and returns that name.
func (s Site) hashed(name, content string) string {
	name = strings.TrimSuffix(name, path.Ext(name)) + "." + digest([]byte(content)) + path.Ext(name)
	s[name] = []byte(content)
	return name
}
