package results

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf16"
)

// jsonReader is the counterpart of jsonWriter. After an error it reads nothing more.
type jsonReader struct {
	in    []byte
	at    int
	calls int
	err   error
	pause func()
}

func (r *jsonReader) fail() {
	if r.err == nil && r.at >= len(r.in) {
		r.err = fmt.Errorf("the JSON is cut short after %d bytes", len(r.in))
	} else if r.err == nil {
		r.err = fmt.Errorf("the JSON is damaged at byte %d", r.at+1)
	}
	r.at = len(r.in)
}

// next takes one byte, or 0 at the end.
func (r *jsonReader) next() byte {
	r.calls++
	if r.calls%16384 == 0 {
		r.pause()
	}
	if r.at >= len(r.in) {
		r.fail()
		return 0
	}
	r.at++
	return r.in[r.at-1]
}

// peek skips white space and returns the next byte, or 0 at the end.
func (r *jsonReader) peek() byte {
	for ; r.at < len(r.in); r.next() {
		if c := r.in[r.at]; c != ' ' && c != '\n' && c != '\t' && c != '\r' {
			return c
		}
	}
	return 0
}

func (r *jsonReader) expect(c byte) {
	if r.peek() != c {
		r.fail()
	}
	r.next()
}

// list calls item for each element between two brackets.
func (r *jsonReader) list(open, shut byte, item func()) {
	r.expect(open)
	for first := true; r.err == nil && r.peek() != shut; first = false {
		if !first {
			r.expect(',')
		}
		item()
	}
	r.expect(shut)
}

// object calls field, which must read the value, for each key.
func (r *jsonReader) object(field func(key string)) {
	r.list('{', '}', func() {
		key := r.text()
		r.expect(':')
		field(key)
	})
}

func (r *jsonReader) skip(depth int) {
	switch c := r.peek(); {
	case depth > 64:
		r.fail()
	case c == '{':
		r.object(func(string) { r.skip(depth + 1) })
	case c == '[':
		r.list('[', ']', func() { r.skip(depth + 1) })
	default:
		r.scalar()
	}
}

// scalar returns a string's contents, or the spelling of a number, true, false or null.
func (r *jsonReader) scalar() string {
	if r.peek() == '"' {
		return r.text()
	}
	start := r.at
	for r.at < len(r.in) && strings.IndexByte("0123456789+-.eEtrufalsn", r.in[r.at]) >= 0 {
		r.next()
	}
	if r.at == start {
		r.fail()
		return ""
	}
	return string(r.in[start:r.at])
}

func (r *jsonReader) text() string {
	var s strings.Builder
	r.expect('"')
	for c := r.next(); c != '"' && r.err == nil; c = r.next() {
		if c != '\\' {
			s.WriteByte(c)
			continue
		}
		escaped := r.next()
		if escaped == 'u' {
			s.WriteRune(r.escapedRune())
		} else if at := strings.IndexByte(`"\/bfnrt`, escaped); at >= 0 {
			s.WriteByte("\"\\/\b\f\n\r\t"[at])
		} else {
			r.fail()
		}
	}
	return s.String()
}

func (r *jsonReader) escapedRune() rune {
	hex := func() rune {
		v, err := strconv.ParseUint(string([]byte{r.next(), r.next(), r.next(), r.next()}), 16, 16)
		if err != nil {
			r.fail()
		}
		return rune(v)
	}
	first := hex()
	if utf16.IsSurrogate(first) && r.at+1 < len(r.in) && r.in[r.at] == '\\' && r.in[r.at+1] == 'u' {
		r.at += 2
		return utf16.DecodeRune(first, hex())
	}
	return first
}
