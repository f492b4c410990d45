package lang

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// A token is a number, a name in lower case, or a sign in its plain spelling.
type token struct {
	text  string
	class class
	Span
}

type class int

const (
	sign class = iota
	numeral
	name
	end
)

// spellings gives the plain form of signs that people also type or paste.
var spellings = map[rune]string{
	'×': "*", '·': "*", '⋅': "*", '∗': "*", '÷': "/", '∕': "/", '−': "-", '–': "-", '—': "-",
	'[': "(", '{': "(", '（': "(", ']': ")", '}': ")", '）': ")", '，': ",", '；': ";",
}

var letters = strings.NewReplacer(
	"π", "pi", "α", "alpha", "ĝ", "g",
	"₀", "0", "₁", "1", "₂", "2", "₃", "3", "₄", "4", "₅", "5", "₆", "6", "₇", "7", "₈", "8", "₉", "9", "_", "",
)

var raised = []rune("⁰¹²³⁴⁵⁶⁷⁸⁹")

func isDigit(r rune) bool  { return r >= '0' && r <= '9' }
func isRaised(r rune) bool { return slices.Contains(raised, r) }
func isInName(r rune) bool {
	return unicode.IsLetter(r) || isDigit(r) || r == '_' || r >= '₀' && r <= '₉'
}

type scanner struct {
	text   []rune
	at     int
	tokens []token
}

func scan(text []rune) ([]token, *Mistake) {
	s := &scanner{text: text}
	for s.at < len(text) {
		if mistake := s.token(); mistake != nil {
			return nil, mistake
		}
	}
	s.emit(end, "", s.at)
	return withoutLineBreaks(s.tokens), nil
}

func (s *scanner) peek(ahead int) rune {
	if s.at+ahead < len(s.text) {
		return s.text[s.at+ahead]
	}
	return 0
}

func (s *scanner) skip(test func(rune) bool) {
	for test(s.peek(0)) {
		s.at++
	}
}

func (s *scanner) emit(c class, text string, from int) {
	s.tokens = append(s.tokens, token{text, c, Span{from, s.at}})
}

func (s *scanner) token() *Mistake {
	from, r := s.at, s.peek(0)
	switch {
	case isDigit(r) || r == '.' && isDigit(s.peek(1)):
		s.number()
	case unicode.IsLetter(r):
		s.skip(isInName)
		s.emit(name, letters.Replace(strings.ToLower(string(s.text[from:s.at]))), from)
	case isRaised(r) || r == '⁻':
		s.superscript()
	case r == '*' && s.peek(1) == '*':
		s.at += 2
		s.emit(sign, "^", from)
	case spellings[r] != "" || strings.ContainsRune("+-*/^(),;=|√\n", r):
		s.at++
		s.emit(sign, cmp.Or(spellings[r], string(r)), from)
	case unicode.IsSpace(r):
		s.at++
	default:
		return Span{from, from + 1}.Mistakef("%q is not part of the language", r)
	}
	return nil
}

func (s *scanner) number() {
	from := s.at
	s.skip(func(r rune) bool { return isDigit(r) || r == '.' })
	isSigned := strings.ContainsRune("+-−", s.peek(1)) && isDigit(s.peek(2))
	if unicode.ToLower(s.peek(0)) == 'e' && (isSigned || isDigit(s.peek(1))) {
		s.at += 2
		s.skip(isDigit)
	}
	s.emit(numeral, strings.ReplaceAll(string(s.text[from:s.at]), "−", "-"), from)
}

func (s *scanner) superscript() {
	from, digits := s.at, ""
	if s.peek(0) == '⁻' {
		digits = "-"
		s.at++
	}
	for ; isRaised(s.peek(0)); s.at++ {
		digits += strconv.Itoa(slices.Index(raised, s.peek(0)))
	}
	s.emit(sign, "^", from)
	s.emit(numeral, digits, from)
}

// withoutLineBreaks makes a line break a semicolon, unless the formula plainly goes on.
func withoutLineBreaks(tokens []token) (kept []token) {
	depth := 0
	for i, t := range tokens {
		switch t.text {
		case "(":
			depth++
		case ")":
			depth--
		case "\n":
			if depth > 0 || kept == nil || kept[len(kept)-1].isOneOf("+-*/^=") || tokens[i+1].isOneOf("+-*/^\n") {
				continue
			}
			t.text = ";"
		}
		kept = append(kept, t)
	}
	return kept
}

func (t token) isOneOf(signs string) bool { return t.class == sign && strings.Contains(signs, t.text) }
