// Package mathml turns a small notation into MathML.
//
// Spaces separate the tokens. Braces group, "a / b" is a fraction, "√ a" a root,
// x_k^2 has a subscript and a power, "{ … } ^ 2" raises a group, (( and )) grow
// with their group, and 'two~words is text.
package mathml

import (
	"strings"
	"unicode"
	"unicode/utf8"

	g "maragu.dev/gomponents"
)

// Inline returns a formula that stands in a line of text.
func Inline(notation string) g.Node { return g.El("math", parse(notation)) }

// Block returns a formula on a line of its own.
func Block(notation string) g.Node { return g.El("math", g.Attr("display", "block"), parse(notation)) }

func parse(notation string) g.Node {
	p := parser{strings.Fields(notation)}
	return p.row()
}

type parser struct{ rest []string }

// next takes a token. The end closes any group that is open.
func (p *parser) next() string {
	if len(p.rest) == 0 {
		return "}"
	}
	token := p.rest[0]
	p.rest = p.rest[1:]
	return token
}

var infixes = map[string]string{"/": "mfrac", "^": "msup"}

func (p *parser) row() g.Node {
	var row []g.Node
	for {
		token, last := p.next(), len(row)-1
		switch {
		case token == "}":
			return g.El("mrow", row...)
		case infixes[token] != "" && last >= 0:
			row[last] = g.El(infixes[token], row[last], p.item(p.next()))
		default:
			row = append(row, p.item(token))
		}
	}
}

func (p *parser) item(token string) g.Node {
	switch token {
	case "{":
		return p.row()
	case "√":
		return g.El("msqrt", p.item(p.next()))
	}
	token, power, raised := strings.Cut(token, "^")
	base, index, lowered := strings.Cut(token, "_")
	switch {
	case raised && lowered:
		return g.El("msubsup", atom(base), atom(index), atom(power))
	case raised:
		return g.El("msup", atom(base), atom(power))
	case lowered:
		return g.El("msub", atom(base), atom(index))
	}
	return atom(base)
}

func atom(s string) g.Node {
	first, _ := utf8.DecodeRuneInString(s)
	rigid := g.Attr("stretchy", "false")
	switch {
	case first == '\'':
		return g.El("mtext", g.Text(strings.ReplaceAll(s[1:], "~", "\u00a0")))
	case s == "ĝ":
		return g.El("mi", g.Text("𝑔\u0302")) // WebKit sets the hat of an mover too high
	case unicode.IsDigit(first) || first == '∞' || first == '−' && s != "−":
		return g.El("mn", g.Text(s))
	case unicode.IsLetter(first):
		return g.El("mi", g.Text(s))
	case len(s) == 1 && strings.Contains("()[]|", s):
		return g.El("mo", rigid, g.Attr("lspace", "0"), g.Attr("rspace", "0"), g.Text(s))
	case s == "((" || s == "))":
		return g.El("mo", g.Text(s[1:]))
	case s == "∑":
		return g.El("mo", g.Attr("largeop", "false"), g.Text(s))
	}
	return g.El("mo", g.Text(s))
}

// Sentence renders a line of the program's own text, with $formulas$ and `names`.
func Sentence(text string) (out g.Group) {
	for {
		at := strings.IndexAny(text, "$`")
		if at < 0 {
			return append(out, g.Text(text))
		}
		inside, rest, _ := strings.Cut(text[at+1:], text[at:at+1])
		marked := g.El("code", g.Text(inside))
		if text[at] == '$' {
			marked = Inline(inside)
		}
		out, text = append(out, g.Text(text[:at]), marked), rest
	}
}
