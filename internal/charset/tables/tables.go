// Package tables decodes legacy encodings where there is no browser to do it.
package tables

import (
	"unicode/utf8"

	"golang.org/x/text/encoding/htmlindex"
)

// Decode is a charset.Decoder.
func Decode(encoding string, raw []byte, _ func()) string {
	found, err := htmlindex.Get(encoding)
	if err != nil {
		return string(utf8.RuneError)
	}
	text, _ := found.NewDecoder().Bytes(raw) // it replaces what it cannot read
	return string(text)
}
