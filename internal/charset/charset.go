// Package charset guesses the legacy encoding of a text that is not Unicode.
// It holds no tables, so that a browser can use its own.
package charset

import (
	"bytes"
	"slices"
	"unicode/utf8"
)

// A Decoder turns bytes in an encoding into text. What the encoding does not
// allow becomes U+FFFD.
type Decoder func(encoding string, raw []byte, pause func()) string

// An Encoding is one that can be guessed.
type Encoding struct {
	Name  string // as in the WHATWG Encoding Standard
	Label string
	// score rates a decoded text, from 0 for nonsense to about 1 for usual words.
	score func(text []rune) float64
}

// Western is the encoding that wins a tie.
const Western = "windows-1252"

const centralEuropean = "windows-1250"

// All lists the encodings.
var All = []Encoding{
	{Western, "Western European", latin("àâçéèêëîïôûùœ", "äöüß", "áéíóúñü", "ãõáéíóúçâêô", "àèéìòù", "åæøé", "åäöé")},
	{centralEuropean, "Central European", latin("ąćęłńóśźż", "áčďéěíňóřšťúůýžľĺôä", "áéíóöőúüű", "ăâîşţ", "čćđšž")},
	{"windows-1251", "Cyrillic, Windows", cyrillic},
	{"koi8-r", "Cyrillic, KOI8-R", cyrillic},
	{"ibm866", "Cyrillic, DOS", cyrillic},
	{"shift_jis", "Japanese, Shift JIS", ideographic(japanese)},
	{"euc-jp", "Japanese, EUC", ideographic(japanese)},
	{"gbk", "Chinese, simplified", ideographic(simplified)},
	{"big5", "Chinese, traditional", ideographic(traditional)},
	{"euc-kr", "Korean", ideographic(korean)},
}

// Guess returns the encoding under which the text looks most like words.
func Guess(raw []byte, decode Decoder, pause func()) Encoding {
	sample := foreignLines(raw, pause)
	best, highest := All[0], 0.0
	for _, e := range All {
		text := []rune(decode(e.Name, sample, pause))
		score := e.score(text)
		if slices.ContainsFunc(text, isImpossible) {
			score /= 4
		}
		if score > highest+0.02 {
			best, highest = e, score
		}
		pause()
	}
	return best
}

// foreignLines returns the first lines that are not all ASCII.
func foreignLines(raw []byte, pause func()) (sample []byte) {
	lines := 0
	for line := range bytes.Lines(raw) {
		if len(sample) > 8000 {
			break
		}
		if slices.ContainsFunc(line, func(c byte) bool { return c >= utf8.RuneSelf }) {
			sample = append(sample, line[:min(len(line), 20_000)]...)
		}
		lines++
		if lines%512 == 0 {
			pause()
		}
	}
	return sample
}

func isImpossible(r rune) bool {
	return r == utf8.RuneError || r >= 0x80 && r < 0xa0 || r >= 0xe000 && r < 0xf900
}
