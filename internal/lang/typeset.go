package lang

import (
	"strconv"
	"strings"
)

// How tightly a node binds.
const (
	asSum = iota
	asProduct
	asPower
	asAtom
)

// Typeset returns the formula as it was understood, a line for each definition
// and one for the value, in the notation of package mathml. symbols says how
// some inputs are written.
func (f *Formula) Typeset(title string, symbols map[string]string) (lines []string) {
	t := typesetter{symbols}
	for _, d := range f.Definitions {
		lines = append(lines, t.within(d, asSum)+" = "+t.within(d.Args[0], asSum))
	}
	return append(lines, title+" = "+t.within(f.Value, asSum))
}

type typesetter struct{ symbols map[string]string }

// within writes a node, in brackets if it binds less tightly than its place needs.
func (t typesetter) within(n *Node, place int) string {
	text, binds := t.write(n)
	if binds < place {
		return bracketed(text)
	}
	return text
}

func bracketed(text string) string {
	if strings.Contains(text, " / ") {
		return "{ (( " + text + " )) }"
	}
	return "{ ( " + text + " ) }"
}

func (t typesetter) write(n *Node) (text string, binds int) {
	switch {
	case n.Kind == Apply:
		return t.application(n)
	case n.Kind == Input && t.symbols[n.Name] != "":
		return t.symbols[n.Name], asAtom
	case n.Kind == Number && n.Name == "pi":
		return "π", asAtom
	case n.Name != "":
		stem := strings.TrimRight(n.Name, "0123456789")
		return strings.TrimSuffix(stem+"_"+n.Name[len(stem):], "_"), asAtom
	}
	mantissa, power, scientific := strings.Cut(strconv.FormatFloat(n.Value, 'g', -1, 64), "e")
	if scientific {
		exponent, _ := strconv.Atoi(power)
		mantissa += " × 10^" + strconv.Itoa(exponent)
	}
	if scientific || n.Value < 0 {
		return strings.ReplaceAll(mantissa, "-", "−"), asSum
	}
	return mantissa, asAtom
}

func (t typesetter) application(n *Node) (text string, binds int) {
	arg := func(i, place int) string { return t.within(n.Args[i], place) }
	switch n.Name {
	case "+":
		return arg(0, asSum) + " + " + arg(1, asProduct), asSum
	case "-":
		return arg(0, asSum) + " − " + arg(1, asProduct), asSum
	case "neg":
		return "{ − " + arg(0, asProduct) + " }", asSum
	case "*":
		return arg(0, asProduct) + " ⋅ " + arg(1, asProduct), asProduct
	case "/":
		return "{ { " + arg(0, asSum) + " } / { " + arg(1, asSum) + " } }", asProduct
	case "^":
		return "{ { " + arg(0, asAtom) + " } ^ { " + arg(1, asSum) + " } }", asPower
	case "sqrt":
		return "{ √ { " + arg(0, asSum) + " } }", asPower
	case "abs":
		return "{ | " + arg(0, asSum) + " | }", asAtom
	case "ceil":
		return "{ ⌈ " + arg(0, asSum) + " ⌉ }", asAtom
	case "floor":
		return "{ ⌊ " + arg(0, asSum) + " ⌋ }", asAtom
	}
	var args []string
	for i := range n.Args {
		args = append(args, arg(i, asSum))
	}
	return n.Name + " " + bracketed(strings.Join(args, " , ")), asAtom
}
