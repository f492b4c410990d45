package experiment

import (
	"bytes"
	"errors"
	"strings"

	"github.com/batchscope/batchscope/problems/table"
)

// maxResultsBytes allows for a data file at its limit beside the largest race.
const maxResultsBytes = 200 << 20

// CheckSize refuses a file by its name and size, before it is read.
func CheckSize(name string, size int64) error {
	if strings.HasSuffix(strings.ToLower(name), ".json") {
		if size > maxResultsBytes {
			return errors.New("the file is larger than the limit of 200 MB for saved results")
		}
	} else if size > table.MaxBytes {
		return table.ErrTooLarge
	}
	return nil
}

// A File is what a user opened: a table, or saved results with or without one.
type File struct {
	Saved []Pair // the settings of saved results; nil for a table
	Data  *Data
}

// Open tells a table from saved results, and decodes it.
func Open(name string, raw []byte, pause func()) (File, error) {
	if text := bytes.TrimLeft(raw, "\ufeff \t\r\n"); len(text) > 0 && (text[0] == '{' || strings.HasSuffix(strings.ToLower(name), ".json")) {
		return openResults(text, pause)
	}
	text, err := table.Decode(raw, pause)
	if err != nil {
		return File{}, err
	}
	return File{Data: NewData(name, text, pause)}, nil
}

var errNotResults = errors.New("this JSON is not a Batchscope results file, which has a version and settings; save a table as CSV")

func openResults(raw []byte, pause func()) (f File, err error) {
	if raw[0] != '{' {
		return f, errNotResults
	}
	r := &jsonReader{in: raw, pause: pause}
	var version string
	var data map[string]string
	r.object(func(key string) {
		switch {
		case key == "version" && r.peek() != '{' && r.peek() != '[':
			version = r.scalar()
		case key == "settings" && r.peek() == '{':
			r.object(func(key string) { f.Saved = append(f.Saved, Pair{key, r.setting()}) })
		case key == "data" && r.peek() == '{':
			data = map[string]string{}
			r.object(func(key string) { data[key] = r.setting() })
		default:
			r.skip(0)
		}
	})
	if r.peek() != 0 {
		r.fail()
	}
	if version != "" { // first, since a newer file may have another shape
		if err := checkVersion("version", version); err != nil {
			return File{}, err
		}
	}
	switch {
	case r.err != nil:
		return File{}, r.err
	case version == "" || f.Saved == nil:
		return File{}, errNotResults
	case len(data["text"]) > 3*table.MaxBytes: // decoding can triple a file
		return File{}, table.ErrTooLarge
	case data != nil:
		f.Data = NewData(data["name"], data["text"], pause)
	}
	return f, nil
}

// setting reads a value, and takes an array for a list.
func (r *jsonReader) setting() string {
	switch r.peek() {
	case '{':
		r.skip(0)
		return "{…}"
	case '[':
		var parts []string
		r.list('[', ']', func() { parts = append(parts, r.scalar()) })
		return strings.Join(parts, ";")
	}
	return r.scalar()
}

// Settings resolves the file's own settings, overridden by pairs.
func (f File) Settings(pairs []Pair, pause func()) (Settings, error) {
	pairs = append(f.Saved[:len(f.Saved):len(f.Saved)], pairs...)
	if f.Data == nil {
		return Resolve(pairs)
	}
	return f.Data.Attach(pairs, pause)
}
