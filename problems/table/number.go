package table

import (
	"strconv"
	"strings"
	"unicode"
)

// Number reads s with the given decimal mark. It accepts surrounding spaces, a
// currency sign, an exponent, a minus written as brackets or at the end, full-width
// digits, and separators between groups of digits. It reports false for anything else, and never
// returns NaN or an infinity.
func Number(s string, mark Mark) (float64, bool) {
	s, negative := bare(s)
	end := strings.IndexAny(s, "eE")
	if end < 0 {
		end = len(s)
	}
	whole, fraction, _ := strings.Cut(s[:end], string(rune(mark)))
	if !digits(fraction) || whole == "" && fraction == "" || !digits(strings.TrimLeft(s[end:], "eE+-")) {
		return 0, false
	}
	if !digits(whole) || mark != Point {
		var ok bool
		if whole, ok = ungroup(whole); !ok {
			return 0, false
		}
		s = whole + "." + fraction + s[end:]
	}
	v, err := strconv.ParseFloat(s, 64)
	if negative && v != 0 {
		v = -v
	}
	return v, err == nil
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func digits(s string) bool {
	for i := range len(s) {
		if !isDigit(s[i]) {
			return false
		}
	}
	return true
}

var currencies = strings.Fields("US$ R$ C$ A$ HK$ USD EUR GBP CHF JPY CNY CAD AUD INR SEK NOK DKK PLN Fr. kr. kr zł Kč")

// bare strips spaces, currency and sign.
func bare(s string) (rest string, negative bool) {
	if s == "" || isDigit(s[0]) && isDigit(s[len(s)-1]) {
		return s, false
	}
	strip := func(s string) string {
		s = strings.TrimSpace(s)
		for _, c := range currencies {
			s = strings.TrimSuffix(strings.TrimPrefix(s, c), c)
		}
		return strings.TrimFunc(s, func(r rune) bool { return unicode.IsSpace(r) || unicode.Is(unicode.Sc, r) })
	}
	s = strip(narrow(s))
	for _, minus := range [][2]string{{"-", ""}, {"−", ""}, {"(", ")"}} {
		if strings.HasPrefix(s, minus[0]) && strings.HasSuffix(s, minus[1]) {
			return strip(s[len(minus[0]) : len(s)-len(minus[1])]), true
		}
	}
	amount, endsInDash := strings.CutSuffix(s, "-")
	meansNoCents := strings.HasSuffix(amount, ",") || strings.HasSuffix(amount, ".") // as in 5,-
	if endsInDash && !meansNoCents {
		return strip(amount), true
	}
	return strip(strings.TrimPrefix(s, "+")), false
}

// ungroup removes the separators from 1,234,567, 1 234 567 or 12,34,567.
func ungroup(s string) (string, bool) {
	at := strings.IndexAny(s, ".,'’ \u00a0\u202f\u2009")
	if at < 0 {
		return s, digits(s)
	}
	separator := string([]rune(s[at:min(at+3, len(s))])[0])
	groups := strings.Split(s, separator)
	for i, g := range groups {
		switch {
		case !digits(g), len(g) == 0, len(g) > 3, i == 0 && g[0] == '0':
			return "", false
		case i > 0 && len(g) < 3 && (len(g) < 2 || separator != "," || i == len(groups)-1):
			return "", false
		}
	}
	return strings.Join(groups, ""), true
}

// A kind is what a cell can be, before the file's decimal mark is known.
type kind byte

const (
	blank       kind = iota
	word             // not a number
	plain            // the same under both marks
	pointOnly        // 1.5
	commaOnly        // 1,5
	pointEither      // 1.234
	commaEither      // 1,234
	kinds
)

// classify returns a cell's kind and value. A cell that can be read either way
// gets its reading as a decimal, which is a thousandth of the other.
func classify(s string) (kind, float64) {
	if isBlank(s) {
		return blank, 0
	}
	p, byPoint := Number(s, Point)
	if byPoint && digits(s) {
		return plain, p
	}
	c, byComma := Number(s, Comma)
	switch {
	case byPoint && byComma && p == c:
		return plain, p
	case byPoint && byComma && strings.Contains(s, ","):
		return commaEither, c
	case byPoint && byComma:
		return pointEither, p
	case byPoint:
		return pointOnly, p
	case byComma:
		return commaOnly, c
	}
	return word, 0
}

var blanks = set(`na n/a #n/a #na <na> n.a. nan nat null none nil missing - -- – — . .. ? \n #nv`)

func isBlank(s string) bool {
	return s == "" || !isDigit(s[0]) && len(s) < 8 && blanks[strings.ToLower(s)]
}

func set(words string) map[string]bool {
	m := map[string]bool{}
	for _, w := range strings.Fields(words) {
		m[w] = true
	}
	return m
}

func isNumber(s string) bool {
	c, _ := classify(s)
	return c > word
}
