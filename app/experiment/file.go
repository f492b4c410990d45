package experiment

import (
	"bytes"
	"cmp"
	"fmt"
	"hash/crc32"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/batchscope/batchscope/app/catalog"
	"github.com/batchscope/batchscope/app/words"
	"github.com/batchscope/batchscope/internal/charset"
	"github.com/batchscope/batchscope/problems/table"
)

// A File is a user's table. It remembers its last reading.
type File struct {
	Name string
	// Sum is the checksum of the text that table.Decode gives, so no choice of encoding changes it.
	Sum string
	// Legacy holds the bytes of a file that is not Unicode, and is nil for one that is.
	Legacy []byte

	decode   charset.Decoder
	guessed  string // the likeliest legacy encoding
	encoding string // of text
	text     string
	sheet    *table.Sheet
	plan     table.Plan // as it was given for reading
	reading  *table.Reading
}

// NewFile takes in a file's bytes.
func NewFile(name string, raw []byte, decode charset.Decoder, pause func()) (*File, error) {
	text, err := table.Decode(raw, pause)
	if err != nil {
		return nil, err
	}
	f := FileOfText(name, text, pause)
	isMarked := bytes.HasPrefix(raw, []byte("\ufeff")) || bytes.IndexByte(raw[:min(len(raw), 1<<16)], 0) >= 0
	if !isMarked && !utf8.Valid(raw) {
		f.Legacy, f.decode, f.encoding = raw, decode, charset.Western
		f.guessed = charset.Guess(raw, decode, pause).Name
	}
	return f, nil
}

// FileOfText is NewFile for a text that has been decoded.
func FileOfText(name, text string, pause func()) *File {
	sum := uint32(0)
	for rest := text; rest != ""; pause() {
		n := min(len(rest), 1<<15)
		sum = crc32.Update(sum, crc32.IEEETable, []byte(rest[:n]))
		rest = rest[n:]
	}
	return &File{Name: words.Printable(name), Sum: fmt.Sprintf("%08x", sum), text: text}
}

// Bytes returns what NewFile needs to make the same file again.
func (f *File) Bytes() []byte {
	if f.Legacy != nil {
		return f.Legacy
	}
	return []byte(f.text)
}

// Fits reports whether f, which may be nil, is the file that the settings name.
func (f *File) Fits(s Settings) bool {
	sum := catalog.FileSum.Of(s.Values)
	return f != nil && (sum == f.Sum || sum == "" && catalog.FileName.Of(s.Values) == f.Name)
}

// encodingFor returns the encoding in which the settings read the file, or "" for Unicode.
func (f *File) encodingFor(s Settings) string {
	if f.Legacy == nil {
		return ""
	}
	return cmp.Or(catalog.Encoding.Of(s.Values), f.guessed)
}

// Text returns the file's text under the settings.
func (f *File) Text(s Settings, pause func()) string {
	if encoding := f.encodingFor(s); encoding != f.encoding {
		text := plainLines.Replace(f.decode(encoding, f.Legacy, pause))
		f.text, f.encoding, f.sheet = text, encoding, nil
	}
	return f.text
}

var plainLines = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\x1a", "")

func (f *File) sheetFor(s Settings, pause func()) (catalog.Sheet, error) {
	text := f.Text(s, pause)
	if f.sheet == nil {
		sheet, err := table.Split(f.Name, text, pause)
		if err != nil {
			return catalog.Sheet{}, err
		}
		f.sheet, f.reading = sheet, nil
	}
	sheet := f.sheet
	return catalog.Sheet{
		Sheet: sheet,
		Plan:  func(plan table.Plan, pause func()) (*table.Reading, error) { return f.follow(sheet, plan, pause) },
		Format1: func(mark table.Mark, pause func()) *table.Table {
			t, _ := table.Read(f.Name, text, mark, pause)
			return t
		},
	}, nil
}

func (f *File) follow(sheet *table.Sheet, plan table.Plan, pause func()) (*table.Reading, error) {
	if sheet == f.sheet && f.reading != nil && f.hasRead(plan) {
		return f.reading, nil
	}
	reading, err := sheet.Read(plan, pause)
	if sheet == f.sheet && err == nil && reading.Question == nil {
		f.plan, f.reading = plan, reading
	}
	return reading, err
}

// hasRead reports whether a plan asks only for what the last one gave or guessed.
func (f *File) hasRead(p table.Plan) bool {
	given, found := f.plan, f.reading.Plan
	if p.Numbers == table.Market && found.Numbers != table.Demands &&
		(given.Numbers == "" || given.Numbers == table.Market) {
		p.Numbers = found.Numbers
	}
	return (p.Layout == given.Layout || p.Layout == found.Layout) &&
		(p.Numbers == given.Numbers || p.Numbers == found.Numbers) &&
		(p.Period == given.Period || p.Period == found.Period) &&
		(p.Dates == given.Dates || p.Dates == found.Dates) &&
		(slices.Equal(p.Roles, given.Roles) || slices.Equal(p.Roles, found.Roles)) &&
		p.Mark == given.Mark && p.Top == given.Top
}
