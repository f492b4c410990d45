package main

import (
	"bufio"
	"context"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestServing(t *testing.T) {
	outside := t.TempDir()
	dir := filepath.Join(outside, "site")
	if err := serve(t.Context(), "127.0.0.1:0", dir, io.Discard); err == nil || !strings.Contains(err.Error(), "make build") {
		t.Errorf("with no site: %v", err)
	}
	_ = os.MkdirAll(filepath.Join(dir, "folder"), 0o700)
	for _, name := range []string{"index.html", "vector.0123456789ab.wasm", "folder/a.txt", ".hidden", "../private"} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte("content"), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	_ = os.Symlink(filepath.Join(outside, "private"), filepath.Join(dir, "link"))

	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	said, out := io.Pipe()
	ended := make(chan error)
	go func() { ended <- serve(ctx, "127.0.0.1:0", dir, out) }()
	line, _ := bufio.NewReader(said).ReadString('\n')
	url := strings.TrimSpace(strings.TrimPrefix(line, "Batchscope is at "))

	for path, want := range map[string]string{
		"": "text/html; charset=utf-8, no-cache", "vector.0123456789ab.wasm": "application/wasm, public, max-age=31536000, immutable",
		"folder/": "", "folder": "", ".hidden": "", "link": "", "%2e%2e/private": "",
	} {
		response, err := http.Get(url + path)
		if err != nil {
			t.Fatal(err)
		}
		body, _ := io.ReadAll(response.Body)
		_ = response.Body.Close()
		got := response.Header.Get("Content-Type") + ", " + response.Header.Get("Cache-Control")
		if want == "" && response.StatusCode != http.StatusNotFound || want != "" && (got != want || !response.Uncompressed || string(body) != "content") {
			t.Errorf("/%s: %s, %s, gzip %v, %q", path, response.Status, got, response.Uncompressed, body)
		}
	}
	if err := serve(ctx, strings.Trim(strings.TrimPrefix(url, "http:"), "/"), dir, io.Discard); err == nil || !strings.Contains(err.Error(), "already in use") {
		t.Errorf("on a busy port: %v", err)
	}
	if stop(); <-ended != nil {
		t.Error("the shutdown was not clean")
	}
}
