package ui

import (
	"strings"
	"unicode"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"
)

// formulaOf turns a small notation into MathML. Spaces separate the tokens.
// Braces group, "a / b" is a fraction, "√ a" a root, x_k^2 has a subscript and
// a power, "{ … } ^ 2" raises a group, (( and )) grow with their group, and
// 'two~words is text.
func formulaOf(notation string, block bool) g.Node {
	tokens := strings.Fields(notation)
	return g.El("math", g.If(block, g.Attr("display", "block")), mathRow(&tokens))
}

func mathRow(tokens *[]string) g.Node {
	var row []g.Node
	for len(*tokens) > 0 && (*tokens)[0] != "}" {
		if element := map[string]string{"/": "mfrac", "^": "msup"}[(*tokens)[0]]; element != "" {
			*tokens = (*tokens)[1:]
			row[len(row)-1] = g.El(element, row[len(row)-1], mathItem(tokens))
		} else {
			row = append(row, mathItem(tokens))
		}
	}
	return g.El("mrow", row...)
}

func mathItem(tokens *[]string) g.Node {
	token := (*tokens)[0]
	switch *tokens = (*tokens)[1:]; token {
	case "{":
		row := mathRow(tokens)
		*tokens = (*tokens)[1:]
		return row
	case "√":
		return g.El("msqrt", mathItem(tokens))
	}
	token, power, raised := strings.Cut(token, "^")
	base, index, lowered := strings.Cut(token, "_")
	switch {
	case raised && lowered:
		return g.El("msubsup", mathAtom(base), mathAtom(index), mathAtom(power))
	case raised:
		return g.El("msup", mathAtom(base), mathAtom(power))
	case lowered:
		return g.El("msub", mathAtom(base), mathAtom(index))
	}
	return mathAtom(base)
}

func mathAtom(s string) g.Node {
	switch first := []rune(s)[0]; {
	case first == '\'':
		return g.El("mtext", g.Text(strings.ReplaceAll(s[1:], "~", "\u00a0")))
	case s == "ĝ":
		return g.El("mover", g.Attr("accent", "true"), mathAtom("g"), g.El("mo", g.Attr("stretchy", "false"), g.Text("ˆ")))
	case unicode.IsDigit(first) || first == '∞' || first == '−' && s != "−":
		return g.El("mn", g.Text(s))
	case unicode.IsLetter(first):
		return g.El("mi", g.Text(s))
	case len(s) == 1 && strings.Contains("()[]|", s):
		return g.El("mo", g.Attr("stretchy", "false"), g.Attr("lspace", "0"), g.Attr("rspace", "0"), g.Text(s))
	case s == "((" || s == "))":
		return g.El("mo", g.Text(s[1:]))
	case s == "∑":
		return g.El("mo", g.Attr("largeop", "false"), g.Text(s))
	}
	return g.El("mo", g.Text(s))
}

// prose renders the program's own text: paragraphs between blank lines, with
// $formulas$, $$displayed ones$$, `names` and *stress*.
func prose(text string) g.Node {
	var out g.Group
	for paragraph := range strings.SplitSeq(strings.TrimSpace(text), "\n\n") {
		if notation, displayed := strings.CutPrefix(paragraph, "$$"); displayed {
			out = append(out, scroller("Formula", formulaOf(strings.TrimSuffix(notation, "$$"), true)))
		} else {
			out = append(out, h.P(inline(paragraph)))
		}
	}
	return out
}

func inline(text string) (out g.Group) {
	for {
		at := strings.IndexAny(text, "$`*")
		if at < 0 {
			return append(out, g.Text(text))
		}
		inside, rest, _ := strings.Cut(text[at+1:], text[at:at+1])
		marked := h.Em(g.Text(inside))
		switch text[at] {
		case '$':
			marked = formulaOf(inside, false)
		case '`':
			marked = h.Code(g.Text(inside))
		}
		out, text = append(out, g.Text(text[:at]), marked), rest
	}
}
