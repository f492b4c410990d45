package table

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

const chunk = 1 << 15

var (
	errWorkbook = errors.New("this is a workbook, not a text table; copy its cells and paste them into the page, or save the sheet as CSV (File, Save As)")
	errBinary   = errors.New("this is not a text table; save it as CSV, in UTF-8, UTF-16 or Windows-1252")
)

// Decode returns a file as UTF-8, with no byte order mark and \n for every line end.
func Decode(raw []byte, pause func()) (string, error) {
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
	in, buffer := encodingOf(raw, pause).NewDecoder().Reader(bytes.NewReader(raw)), make([]byte, chunk)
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

func encodingOf(raw []byte, pause func()) encoding.Encoding {
	var zeros [2]int
	head := raw[:min(len(raw), 512)]
	for i, c := range head {
		if c == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case bytes.HasPrefix(raw, []byte("\xff\xfe")), zeros[1] > len(head)/4:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case bytes.HasPrefix(raw, []byte("\xfe\xff")), zeros[0] > len(head)/4:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case bytes.HasPrefix(raw, []byte("\ufeff")):
		return unicode.UTF8
	}
	for rest := raw; len(rest) > 0; pause() {
		n := min(len(rest), chunk)
		for n < len(rest) && !utf8.RuneStart(rest[n]) {
			n++
		}
		if !utf8.Valid(rest[:n]) {
			return charmap.Windows1252
		}
		rest = rest[n:]
	}
	return encoding.Nop
}
