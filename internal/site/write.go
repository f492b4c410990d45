package site

import (
	"archive/zip"
	"bytes"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"time"
)

// hashedName matches the files that Assemble names by their content.
var hashedName = regexp.MustCompile(`^(batchscope|icon|icon-\d+|maths|scalar|vector)\.[0-9a-f]{12}\.\w+$`)

// Write puts the site in dir. Of what was there, it removes only the hashed
// files of earlier builds, and it refuses to overwrite another site's page.
func (s Site) Write(dir string) error {
	page, err := os.ReadFile(filepath.Join(dir, "index.html"))
	if err == nil && !bytes.Contains(page, []byte("batchscope-scalar")) {
		return fmt.Errorf("%s holds an index.html that is not Batchscope's; choose another directory", dir)
	}
	err = os.MkdirAll(dir, 0o755)
	// The page and the worker go last, so that a server never offers them without their files.
	for _, last := range []bool{false, true} {
		for name, content := range s {
			if err == nil && last == (name == "index.html" || name == "sw.js") {
				err = os.WriteFile(filepath.Join(dir, name), content, 0o644)
			}
		}
	}
	entries, _ := os.ReadDir(dir)
	for _, e := range entries {
		if err == nil && s[e.Name()] == nil && hashedName.MatchString(e.Name()) {
			err = os.Remove(filepath.Join(dir, e.Name()))
		}
	}
	return err
}

// Zip returns an archive that unpacks to one directory, batchscope.
func (s Site) Zip() ([]byte, error) {
	var archive bytes.Buffer
	w := zip.NewWriter(&archive)
	for _, name := range slices.Sorted(maps.Keys(s)) {
		header := &zip.FileHeader{Name: "batchscope/" + name, Method: zip.Deflate, Modified: time.Now()}
		header.SetMode(0o644)
		file, err := w.CreateHeader(header)
		if err == nil {
			_, err = file.Write(s[name])
		}
		if err != nil {
			return nil, err
		}
	}
	err := w.Close()
	return archive.Bytes(), err
}
