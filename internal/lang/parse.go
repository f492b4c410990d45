package lang

import (
	"slices"
	"strconv"
)

// Parse reads a formula. Its error is a *Mistake.
func (d *Dialect) Parse(text string) (*Formula, error) {
	runes := []rune(text)
	if len(runes) > MaxLength {
		return nil, Span{MaxLength, len(runes)}.Mistakef("the formula passes the limit of 2,000 characters")
	}
	tokens, mistake := scan(runes)
	if mistake != nil {
		return nil, mistake
	}
	p := &parser{Dialect: d, tokens: tokens, defined: map[string]*Node{}, used: map[string]bool{}}
	f := p.formula()
	if p.mistake != nil {
		return nil, p.mistake
	}
	return f, nil
}

// A parser keeps its first mistake, and then sees only the end of the text.
type parser struct {
	*Dialect
	tokens  []token // the rest; the last is the end
	passed  int     // where the last token that was taken ends
	depth   int
	inBars  bool
	defined map[string]*Node
	used    map[string]bool
	mistake *Mistake
}

func (p *parser) peek() token { return p.tokens[0] }

func (p *parser) next() token {
	t := p.peek()
	if t.class != end {
		p.tokens, p.passed = p.tokens[1:], t.To
	}
	return t
}

func (p *parser) fail(at Span, format string, args ...any) *Node {
	if p.mistake == nil {
		p.mistake = at.Mistakef(format, args...)
	}
	p.tokens = p.tokens[len(p.tokens)-1:]
	return &Node{}
}

func (p *parser) apply(name string, from int, args ...*Node) *Node {
	return &Node{Kind: Apply, Name: name, Args: args, Span: Span{from, p.passed}}
}

func (p *parser) skipSemicolons() {
	for p.peek().isOneOf(";") {
		p.next()
	}
}

func (p *parser) formula() *Formula {
	f := &Formula{}
	for p.skipSemicolons(); ; {
		var head token
		if p.peek().class == name && p.tokens[1].isOneOf("=") {
			head = p.next()
			p.next()
		}
		f.Value = p.sum()
		if p.peek().class != end && !p.peek().isOneOf(";") {
			p.unexpected(p.peek())
		}
		p.skipSemicolons()
		switch {
		case p.peek().class == end: // the last line may have a name, as in "loss = …"
			return f
		case head.class != name:
			p.fail(f.Value.Span, "only definitions such as d = exp(z1) can come before a semicolon")
		default:
			f.Definitions = append(f.Definitions, p.define(head, f.Value))
		}
	}
}

func (p *parser) define(head token, value *Node) *Node {
	if slices.Contains(p.Inputs, head.text) || p.function(head.text) != "" ||
		p.used[head.text] || p.defined[head.text] != nil {
		return p.fail(head.Span, "“%s” already has a meaning; choose another name", head.text)
	}
	p.defined[head.text] = &Node{Kind: Defined, Name: head.text, Args: []*Node{value}, Span: head.Span}
	return p.defined[head.text]
}

func (p *parser) unexpected(t token) *Node {
	switch {
	case t.class == end:
		return p.fail(t.Span, "the formula ends where a number or a name should follow")
	case t.class == numeral:
		return p.fail(t.Span, "an operator such as * is missing before this number")
	case t.text == ",":
		return p.fail(t.Span, "a comma only separates a function's arguments; write decimals with a point")
	case t.text == "=":
		return p.fail(t.Span, "only a single new name can stand before =")
	case t.text == ")" && p.depth == 0:
		return p.fail(t.Span, "this bracket closes nothing")
	}
	return p.fail(t.Span, "a number or a name is missing before “%s”", t.text)
}

func (p *parser) sum() *Node {
	from := p.peek().From
	left := p.product()
	for p.peek().isOneOf("+-") {
		operator := p.next().text
		left = p.apply(operator, from, left, p.product())
	}
	return left
}

func (p *parser) product() *Node {
	from := p.peek().From
	left := p.signed()
	for {
		switch t := p.peek(); {
		case t.isOneOf("*/"):
			p.next()
			left = p.apply(t.text, from, left, p.signed())
		case t.class == name || t.isOneOf("(√") || t.isOneOf("|") && !p.inBars:
			left = p.apply("*", from, left, p.power())
		default:
			return left
		}
	}
}

// nested parses one level deeper.
func (p *parser) nested(at Span, parse func() *Node) *Node {
	if p.depth == MaxDepth {
		return p.fail(at, "the formula is nested more than %d deep", MaxDepth)
	}
	p.depth++
	defer func() { p.depth-- }()
	return parse()
}

func (p *parser) signed() *Node {
	if !p.peek().isOneOf("+-") {
		return p.power()
	}
	t := p.next()
	operand := p.nested(t.Span, p.signed)
	if t.text == "+" {
		return operand
	}
	return p.apply("neg", t.From, operand)
}

func (p *parser) power() *Node {
	from := p.peek().From
	base := p.atom()
	if !p.peek().isOneOf("^") {
		return base
	}
	return p.apply("^", from, base, p.nested(p.next().Span, p.signed))
}

func (p *parser) atom() *Node {
	switch t := p.next(); {
	case t.class == numeral:
		value, err := strconv.ParseFloat(t.text, 64)
		if err != nil {
			return p.fail(t.Span, "“%s” is not a number within range", t.text)
		}
		return &Node{Value: value, Span: t.Span}
	case t.class == name:
		return p.named(t)
	case t.text == "(":
		inside := p.enclosed(t, false)
		p.close(t, ")")
		return inside
	case t.text == "|":
		inside := p.enclosed(t, true)
		p.close(t, "|")
		return p.apply("abs", t.From, inside)
	case t.text == "√":
		return p.apply("sqrt", t.From, p.nested(t.Span, p.power))
	default:
		return p.unexpected(t)
	}
}

func (p *parser) enclosed(opening token, inBars bool) *Node {
	defer func(outer bool) { p.inBars = outer }(p.inBars)
	p.inBars = inBars
	return p.nested(opening.Span, p.sum)
}

func (p *parser) close(opening token, closing string) {
	switch t := p.next(); {
	case t.isOneOf(closing):
	case t.class == end || t.isOneOf(";)"):
		p.fail(opening.Span, "this bracket is never closed")
	default:
		p.unexpected(t)
	}
}
