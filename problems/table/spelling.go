package table

import (
	"slices"
	"strings"
)

// spellingKey returns what is left of a name without its letter case, its spacing,
// a final full stop, and the differences between Unicode's ways to write a letter.
func spellingKey(name string) string {
	spaced := strings.Join(strings.Fields(narrow(name)), " ")
	var key []rune
	for _, letter := range strings.ToLower(strings.TrimSuffix(spaced, ".")) {
		key = appendDecomposed(key, letter)
	}
	return string(key)
}

// narrow turns the full-width forms of East Asian text into ASCII.
func narrow(s string) string {
	return strings.Map(func(r rune) rune {
		if r >= '！' && r <= '～' {
			return r - '！' + '!'
		}
		return r
	}, s)
}

func appendDecomposed(key []rune, letter rune) []rune {
	if letter < 'à' {
		return append(key, letter)
	}
	for _, accent := range accents {
		if strings.ContainsRune(accent.with, letter) {
			at := slices.Index([]rune(accent.with), letter)
			return append(key, []rune(accent.without)[at], accent.mark)
		}
	}
	return append(key, letter)
}

// accents has Europe's accented letters. Package norm has all of them, in tables too large for the download.
var accents = []struct {
	mark          rune
	with, without string
}{
	{'\u0300', "àèìòù", "aeiou"},
	{'\u0301', "áéíóúýćĺńŕśź", "aeiouyclnrsz"},
	{'\u0302', "âêîôûĉĝĥĵŝŵŷ", "aeioucghjswy"},
	{'\u0303', "ãñõĩũ", "anoiu"},
	{'\u0304', "āēīōū", "aeiou"},
	{'\u0306', "ăĕğĭŏŭй", "aegiouи"},
	{'\u0307', "ċėġż", "cegz"},
	{'\u0308', "äëïöüÿёї", "aeiouyеі"},
	{'\u030a', "åů", "au"},
	{'\u030b', "őű", "ou"},
	{'\u030c', "čďěľňřšťž", "cdelnrstz"},
	{'\u0326', "șț", "st"},
	{'\u0327', "çģķļņŗşţ", "cgklnrst"},
	{'\u0328', "ąęįų", "aeiu"},
}
