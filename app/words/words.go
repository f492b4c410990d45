// Package words writes numbers and lists as people read them.
package words

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// And joins words as a sentence would.
func And(words []string) string {
	if n := len(words); n > 1 {
		return strings.Join(words[:n-1], ", ") + " and " + words[n-1]
	}
	return strings.Join(words, "")
}

// Capital starts a text with a capital letter.
func Capital(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	if size == 0 {
		return ""
	}
	return string(unicode.ToUpper(first)) + text[size:]
}

// Printable replaces the control characters in a user's text.
func Printable(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || r == 0xfffe || r == 0xffff {
			return unicode.ReplacementChar
		}
		return r
	}, s)
}

// Clip keeps a user's text from flooding a message or driving a terminal.
func Clip(s string) string {
	if r := []rune(s); len(r) > 60 {
		s = string(r[:60]) + "…"
	}
	return Printable(s)
}

// Numbered returns names such as "Product 1".
func Numbered(prefix string, n int) (names []string) {
	for k := range n {
		names = append(names, prefix+strconv.Itoa(k+1))
	}
	return names
}
