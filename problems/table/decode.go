package table

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/batchscope/batchscope/internal/job"
)

const chunk = 1 << 15

var (
	errWorkbook = errors.New("this is a workbook, not a text table; copy its cells and paste them into " +
		"the page, or save the sheet as CSV (File, Save As)")
	errBinary = errors.New("this is not a text table; save it as CSV")
)

// Decode returns a file as UTF-8, with no byte order mark and \n for every line end.
func Decode(raw []byte, pause func()) (string, error) {
	pause = job.OrNoPause(pause)
	if len(raw) > MaxBytes {
		return "", ErrTooLarge
	}
	for _, magic := range []string{"PK\x03\x04", "\xd0\xcf\x11\xe0", "<?xml", "<html"} {
		if bytes.HasPrefix(raw, []byte(magic)) {
			return "", errWorkbook
		}
	}
	var text strings.Builder
	text.Grow(len(raw))
	in, buffer := transform.NewReader(bytes.NewReader(raw), decoderFor(raw, pause)), make([]byte, chunk)
	for afterCR := false; ; pause() {
		n, err := in.Read(buffer)
		out := buffer[:0]
		for _, c := range buffer[:n] {
			switch {
			case c == '\r':
				out = append(out, '\n')
			case c == '\n' && afterCR, c == 0x1a: // 0x1a ends old DOS files
			case c < '\t':
				return "", errBinary
			default:
				out = append(out, c)
			}
			afterCR = c == '\r'
		}
		text.Write(out)
		if errors.Is(err, io.EOF) {
			return strings.TrimLeft(text.String(), "\ufeff"), nil
		} else if err != nil {
			return "", errBinary
		}
	}
}

func decoderFor(raw []byte, pause func()) transform.Transformer {
	var zeros [2]int
	head := raw[:min(len(raw), 512)]
	for i, c := range head {
		if c == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case bytes.HasPrefix(raw, []byte("\xff\xfe")), zeros[1] > len(head)/4:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder()
	case bytes.HasPrefix(raw, []byte("\xfe\xff")), zeros[0] > len(head)/4:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewDecoder()
	case bytes.HasPrefix(raw, []byte("\ufeff")):
		return unicode.UTF8.NewDecoder()
	}
	for rest := raw; len(rest) > 0; pause() {
		n := min(len(rest), chunk)
		for n < len(rest) && !utf8.RuneStart(rest[n]) {
			n++
		}
		if !utf8.Valid(rest[:n]) {
			return windows1252{}
		}
		rest = rest[n:]
	}
	return transform.Nop
}

// windows1252 stands in for x/text's charmap, which would put all its tables in the WebAssembly.
type windows1252 struct{ transform.NopResetter }

// from0x80 is where Windows-1252 differs from Latin-1.
var from0x80 = []rune("€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ")

func (windows1252) Transform(dst, src []byte, _ bool) (written, read int, err error) {
	for ; read < len(src); read++ {
		r := rune(src[read])
		if r >= 0x80 && r < 0xa0 {
			r = from0x80[r-0x80]
		}
		if written+utf8.RuneLen(r) > len(dst) {
			return written, read, transform.ErrShortDst
		}
		written += utf8.EncodeRune(dst[written:], r)
	}
	return written, read, nil
}
