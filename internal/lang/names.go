package lang

import (
	"cmp"
	"math"
	"slices"
	"strings"
)

var (
	ofOne     = strings.Fields("exp log sqrt abs sin cos tanh ceil floor")
	extremes  = strings.Fields("min max")
	reducers  = strings.Fields("sum mean median")
	constants = map[string]float64{"pi": math.Pi, "e": math.E}
)

// function returns the function that a name spells, or "".
func (d *Dialect) function(name string) string {
	switch {
	case name == "ln":
		return "log"
	case slices.Contains(ofOne, name), slices.Contains(extremes, name), d.Reduces && slices.Contains(reducers, name):
		return name
	}
	return ""
}

// value returns what a name stands for, or nil.
func (p *parser) value(t token) *Node {
	input := cmp.Or(p.Aliases[t.text], t.text)
	switch {
	case p.defined[t.text] != nil:
		use := *p.defined[t.text]
		use.Span = t.Span
		return &use
	case slices.Contains(p.Inputs, input):
		return &Node{Kind: Input, Name: input, Span: t.Span}
	case constants[t.text] != 0:
		return &Node{Name: t.text, Value: constants[t.text], Span: t.Span}
	}
	return nil
}

func (p *parser) named(t token) *Node {
	if node := p.value(t); node != nil {
		p.used[t.text] = true
		return node
	}
	if function := p.function(t.text); function != "" {
		return p.call(function, t)
	}
	if pieces := p.split(t); pieces != nil {
		p.tokens = append(pieces[1:], p.tokens...)
		return p.named(pieces[0])
	}
	if hint := p.Hints[t.text]; hint != "" {
		return p.fail(t.Span, "%s", hint)
	}
	if p.peek().isOneOf("(") {
		return p.fail(t.Span, "there is no function “%s”; there are %s", t.text, p.functions())
	}
	return p.fail(t.Span, "“%s” is not known; there are %s", t.text, p.Offer)
}

func (d *Dialect) functions() string {
	all := slices.Concat(ofOne, extremes)
	if d.Reduces {
		all = append(all, reducers...)
	}
	return strings.Join(all, ", ")
}

// split reads a run of letters such as x1z1 as a product, or returns nil. Only
// its last piece may be a function.
func (p *parser) split(t token) (pieces []token) {
	const longest = 12
	for rest := t.text; rest != ""; {
		if p.function(rest) != "" {
			return append(pieces, token{rest, name, t.Span})
		}
		n := min(len(rest), longest)
		for n > 0 && (p.value(token{text: rest[:n]}) == nil || rest[:n] == "e" || n < len(rest) && isDigit(rune(rest[n]))) {
			n--
		}
		if n == 0 {
			return nil
		}
		pieces, rest = append(pieces, token{rest[:n], name, t.Span}), rest[n:]
	}
	return pieces
}

func (p *parser) call(function string, t token) *Node {
	opening := p.next()
	if !opening.isOneOf("(") {
		return p.fail(t.Span, "%s needs its argument in brackets", t.text)
	}
	args := []*Node{p.enclosed(opening, false)}
	for p.peek().isOneOf(",") {
		p.next()
		args = append(args, p.enclosed(opening, false))
	}
	p.close(opening, ")")
	switch isExtreme := slices.Contains(extremes, function); {
	case isExtreme && len(args) == 1 && !p.Reduces:
		return p.fail(t.Span, "%s needs at least two arguments", t.text)
	case !isExtreme && len(args) > 1:
		return p.fail(t.Span, "%s takes one argument; write decimals with a point", t.text)
	}
	return p.apply(function, t.From, args...)
}
