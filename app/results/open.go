package results

import (
	"bytes"
	"cmp"
	"encoding/base64"
	"errors"
	"strings"

	"github.com/batchscope/batchscope/app/catalog"
	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/app/settings"
	"github.com/batchscope/batchscope/internal/charset"
	"github.com/batchscope/batchscope/problems/table"
)

// maxBytes allows for a data file at its limit beside the largest race.
const maxBytes = 200 << 20

func isNamedJSON(name string) bool { return strings.HasSuffix(strings.ToLower(name), ".json") }

// CheckSize refuses a file by its name and size, before it is read.
func CheckSize(name string, size int64) error {
	switch {
	case isNamedJSON(name) && size > maxBytes:
		return errors.New("the file is larger than the limit of 200 MB for saved results")
	case !isNamedJSON(name) && size > table.MaxBytes:
		return table.ErrTooLarge
	}
	return nil
}

// Opened is what a user opened: a table, or saved results with or without one.
type Opened struct {
	Saved []settings.Pair // the settings of saved results; nil for a table
	File  *experiment.File
}

// Open tells a table from saved results, and decodes it.
func Open(name string, raw []byte, decode charset.Decoder, pause func()) (Opened, error) {
	head := bytes.TrimLeft(raw, "\ufeff\xff\xfe\x00 \t\r\n")
	if len(head) == 0 || head[0] != '{' && !isNamedJSON(name) {
		file, err := experiment.NewFile(name, raw, decode, pause)
		return Opened{File: file}, err
	}
	text := bytes.TrimLeft(inUTF8(raw, decode, pause), "\ufeff \t\r\n")
	if !bytes.HasPrefix(text, []byte("{")) {
		return Opened{}, errNotResults
	}
	return openResults(text, decode, pause)
}

// inUTF8 undoes the UTF-16 in which Windows PowerShell saves a command's output.
func inUTF8(raw []byte, decode charset.Decoder, pause func()) []byte {
	switch {
	case len(raw) < 2:
		return raw
	case raw[0] == 0xff || raw[1] == 0:
		return []byte(decode("utf-16le", raw, pause))
	case raw[0] == 0xfe || raw[0] == 0:
		return []byte(decode("utf-16be", raw, pause))
	}
	return raw
}

var errNotResults = errors.New("this JSON is not a Batchscope results file, " +
	"which has a version and settings; save a table as CSV")

func openResults(raw []byte, decode charset.Decoder, pause func()) (o Opened, err error) {
	r := &jsonReader{in: raw, pause: pause}
	var version string
	var data map[string]string
	r.object(func(key string) {
		switch {
		case key == "version" && r.peek() != '{' && r.peek() != '[':
			version = r.scalar()
		case key == "settings" && r.peek() == '{':
			r.object(func(key string) { o.Saved = append(o.Saved, settings.Pair{Key: key, Value: r.setting()}) })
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
		r.err = cmp.Or(settings.CheckVersion(settings.Pair{Key: "version", Value: version}), r.err)
	}
	switch {
	case r.err != nil:
		return Opened{}, r.err
	case version == "" || o.Saved == nil:
		return Opened{}, errNotResults
	case data != nil:
		_, knowsEncodings := settings.Lookup(o.Saved, catalog.Encoding.Field)
		o.File, err = savedFile(data, knowsEncodings, decode, pause)
	}
	return o, err
}

func savedFile(data map[string]string, knowsEncodings bool, decode charset.Decoder, pause func()) (*experiment.File, error) {
	name, text := data["name"], data["text"]
	if len(text) > 3*table.MaxBytes { // decoding can triple a file
		return nil, table.ErrTooLarge
	}
	if data["bytes"] != "" {
		raw, err := base64.StdEncoding.DecodeString(data["bytes"])
		if err != nil {
			return nil, errors.New("the data file's bytes are damaged")
		}
		return experiment.NewFile(name, raw, decode, pause)
	}
	file := experiment.FileOfText(name, text, pause)
	if knowsEncodings {
		return file, nil
	}
	// Results without the key encoding took every legacy encoding for the Western one.
	if raw := charset.Mistaken(text, decode, pause); raw != nil {
		if again, err := experiment.NewFile(name, raw, decode, pause); err == nil && again.Sum == file.Sum {
			return again, nil
		}
	}
	return file, nil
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
