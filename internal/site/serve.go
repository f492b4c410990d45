package site

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"io/fs"
	"mime"
	"net/http"
	"path"
	"strconv"
	"strings"
	"sync"
	"time"
)

// types does not depend on what the machine's own table says.
var types = map[string]string{
	".html": "text/html; charset=utf-8", ".js": "text/javascript; charset=utf-8", ".css": "text/css; charset=utf-8",
	".txt": "text/plain; charset=utf-8", ".wasm": "application/wasm", ".webmanifest": "application/manifest+json",
	".svg": "image/svg+xml", ".otf": "font/otf",
}

// Handler serves files with their types, gzip and no listings.
func Handler(files fs.FS) http.Handler {
	var packed sync.Map // by the content's digest
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.Method != http.MethodGet && r.Method != http.MethodHead {
			w.Header().Set("Allow", "GET, HEAD")
			http.Error(w, "only GET and HEAD are allowed", http.StatusMethodNotAllowed)
			return
		}
		name := path.Clean("/" + r.URL.Path)
		if strings.HasSuffix("/"+r.URL.Path, "/") {
			name = path.Join(name, "index.html")
		}
		content, err := fs.ReadFile(files, name[1:])
		if err != nil || strings.Contains(name, "/.") {
			http.NotFound(w, r)
			return
		}
		tag, kind, header := digest(content), types[path.Ext(name)], w.Header()
		header.Set("Content-Type", cmp.Or(kind, mime.TypeByExtension(path.Ext(name)), "application/octet-stream"))
		header.Set("X-Content-Type-Options", "nosniff")
		header.Set("Vary", "Accept-Encoding")
		header.Set("Cache-Control", "no-cache")
		if hashedName.MatchString(path.Base(name)) {
			header.Set("Cache-Control", "public, max-age=31536000, immutable")
		}
		if kind != "" && acceptsGzip(r) && r.Header.Get("Range") == "" {
			plain := content
			pack, _ := packed.LoadOrStore(tag, sync.OnceValue(func() []byte { return Gzip(plain) }))
			content, tag = pack.(func() []byte)(), tag+"-gzip"
			header.Set("Content-Encoding", "gzip")
		}
		header.Set("ETag", `"`+tag+`"`)
		http.ServeContent(w, r, "", time.Time{}, bytes.NewReader(content))
	})
}

func acceptsGzip(r *http.Request) bool {
	for coding := range strings.SplitSeq(r.Header.Get("Accept-Encoding"), ",") {
		if name, weight, weighted := strings.Cut(strings.ReplaceAll(coding, " ", ""), ";q="); name == "gzip" {
			q, _ := strconv.ParseFloat(weight, 64)
			return !weighted || q > 0
		}
	}
	return false
}

// Gzip compresses content at the usual level of web servers.
func Gzip(content []byte) []byte {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	_, _ = w.Write(content) // a Buffer cannot fail
	_ = w.Close()
	return out.Bytes()
}
