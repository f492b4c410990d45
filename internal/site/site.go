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

	"github.com/batchscope/batchscope/app/plot"
	"github.com/batchscope/batchscope/app/ui"
	"github.com/batchscope/batchscope/web"
)

// A Site maps file names to contents. It has no directories, and refers to its
// files only by relative names.
type Site map[string][]byte

// Assemble returns the site around the page's programs.
func Assemble(p Programs) Site {
	s := Site{"licences.txt": p.Licences}
	script := fmt.Sprintf("%s\n(() => {\n\"use strict\";\n%s})();\n", p.Runtime, source("vectors.js", "paint.js", "store.js", "share.js", "loader.js"))
	assets := ui.Assets{
		Script: s.hashed("batchscope.js", script), Icon: s.hashed("icon.svg", source("icon.svg")),
		Style:     s.hashed("batchscope.css", palette()+source("base.css", "layout.css", "cards.css", "reading.css", "modes.css")),
		TouchIcon: s.hashed("icon-192.png", icon(192)), Manifest: "manifest.webmanifest",
		Scalar: ui.Program{Wasm: s.hashed("scalar.wasm", string(p.Scalar)), Bytes: len(p.Scalar)},
	}
	named := []string{assets.Script, assets.Style, assets.Scalar.Wasm}
	if p.Vector != nil {
		assets.Vector = ui.Program{Wasm: s.hashed("vector.wasm", string(p.Vector)), Bytes: len(p.Vector)}
		named = append(named, assets.Vector.Wasm)
	}
	large := s.hashed("icon-512.png", icon(512))
	s[assets.Manifest] = encode(object{
		"name": "Batchscope", "short_name": "Batchscope", "description": "How many samples does a gradient step need?",
		"start_url": "./", "scope": "./", "display": "standalone", "background_color": plot.Light.Paper.Hex(), "theme_color": plot.Light.Rules[0].Hex(),
		"icons": []object{
			{"src": assets.TouchIcon, "sizes": "192x192", "type": "image/png"},
			{"src": large, "sizes": "512x512", "type": "image/png", "purpose": "any maskable"},
		},
	})
	s["index.html"] = []byte(ui.Shell(assets))
	s["sw.js"] = fmt.Appendf(nil, "const build = %s;\n%s", encode(object{
		"version": digest(slices.Concat(s["index.html"], s[assets.Manifest])), "named": named, "vector": assets.Vector.Wasm, "scalar": assets.Scalar.Wasm,
		"files": []string{assets.Script, assets.Style, assets.Icon, assets.TouchIcon, assets.Manifest},
	}), source("vectors.js", "sw.js"))
	return s
}

// FS returns the site as a file system.
func (s Site) FS() fs.FS {
	files := fstest.MapFS{}
	for name, content := range s {
		files[name] = &fstest.MapFile{Data: content}
	}
	return files
}

// FirstVisit returns the gzipped size of all the files but the smaller of the two programs.
func (s Site) FirstVisit() int {
	total, program := 0, 0
	for name, content := range s {
		if size := len(Gzip(content)); path.Ext(name) == ".wasm" {
			program = max(program, size)
		} else {
			total += size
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

// palette gives the stylesheet the charts' colours, so that a rule has one colour everywhere.
func palette() string {
	var classes string
	variables := func(t *plot.Theme) string {
		css := fmt.Sprintf("--paper: %s; --ink: %s; --muted: %s; --good: %s; --bad: %s;", t.Paper.Hex(), t.Ink.Hex(), t.Muted.Hex(), t.Good.Hex(), t.Bad.Hex())
		classes = ""
		for i, c := range slices.Concat(t.Rules[:], t.Greys[:]) {
			name := fmt.Sprint("rule-", i)
			if i >= len(t.Rules) {
				name = fmt.Sprint("fixed-", i-len(t.Rules))
			}
			css += fmt.Sprintf(" --%s: %s;", name, c.Hex())
			classes += fmt.Sprintf(".%s { --own: var(--%[1]s); }\n", name)
		}
		return css
	}
	light, dark := variables(plot.Light), variables(plot.Dark)
	return fmt.Sprintf(":root { --family: %s; %s }\n@media (prefers-color-scheme: dark) { :root { %s } }\n%s", plot.Family, light, dark, classes)
}
