package formula

import (
	"cmp"
	"slices"
)

// differentiate adds the loss's gradient to the graph, by the reverse mode.
func (g *graph) differentiate(loss *node) []*node {
	gradient := slices.Repeat([]*node{g.number(0)}, g.dim)
	slopes := map[*node]*node{loss: g.number(1)} // of the loss, by node
	for _, n := range slices.Backward(g.needed(loss)) {
		slope := slopes[n]
		if slope == nil || !n.onX {
			continue
		}
		if n.op == variable {
			gradient[n.index] = slope
			continue
		}
		toA, toB := g.chain(n, slope)
		for i, share := range []*node{toA, toB} {
			if arg := n.args()[i]; share != nil && arg.onX {
				slopes[arg] = g.binary("+", cmp.Or(slopes[arg], g.number(0)), share)
			}
		}
	}
	return gradient
}

// chain returns what a node passes on to its arguments, of the loss's slope in it. Nil is nothing.
func (g *graph) chain(n, slope *node) (toA, toB *node) {
	a, b, one := n.a, n.b, g.number(1)
	times := func(factor *node) *node { return g.binary("*", slope, factor) }
	where := func(op string, a, b *node) *node { return g.add(shape{op: op, a: a, b: b, c: slope}) }
	switch n.op {
	case "+":
		return slope, slope
	case "-":
		return slope, g.unary("neg", slope)
	case "*":
		return times(b), times(a)
	case "/":
		quotient := g.binary("/", slope, b)
		return quotient, g.unary("neg", g.binary("*", quotient, n))
	case "^":
		return times(g.binary("*", b, g.binary("^", a, g.binary("-", b, one)))), times(g.binary("*", n, g.unary("log", a)))
	case "max":
		return where(atLeast, a, b), where(above, b, a)
	case "min":
		return where(atLeast, b, a), where(above, a, b)
	case "abs":
		return g.binary("-", where(above, a, g.number(0)), where(above, g.number(0), a)), nil
	case "exp":
		return times(n), nil
	case "log":
		return g.binary("/", slope, a), nil
	case "sqrt":
		return g.binary("/", slope, g.binary("+", n, n)), nil
	case "sin":
		return times(g.unary("cos", a)), nil
	case "cos":
		return g.unary("neg", times(g.unary("sin", a))), nil
	case "tanh":
		return times(g.binary("-", one, g.binary("*", n, n))), nil
	}
	return nil, nil // ceil and floor are flat
}
