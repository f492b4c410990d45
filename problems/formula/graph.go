package formula

import (
	"math"
	"slices"
	"strconv"

	"github.com/batchscope/batchscope/internal/lang"
)

// A node is one quantity. Equal ones are shared, and its arguments come before it.
type node struct {
	shape
	id          int
	onX, onDraw bool // what it depends on
	function    func(a, b float64) float64
}

type shape struct {
	op      string // an operator or function of package lang, or one of those below
	a, b, c *node
	value   float64 // of a constant
	index   int     // of an input
}

// Operations besides the language's own.
const (
	constant = "constant"
	variable = "x"
	normal   = "z"
	uniform  = "u"
	above    = "above"    // c where a > b, and else 0
	atLeast  = "at least" // c where a ≥ b, and else 0
)

type graph struct {
	nodes  []*node
	shared map[shape]*node
	trees  map[*lang.Node]*node
	dim    int
}

func newGraph() *graph { return &graph{shared: map[shape]*node{}, trees: map[*lang.Node]*node{}} }

func (n *node) args() []*node {
	return slices.DeleteFunc([]*node{n.a, n.b, n.c}, func(arg *node) bool { return arg == nil })
}

func (n *node) is(v float64) bool { return n.op == constant && n.value == v }

func (g *graph) add(s shape) *node {
	if n := g.shared[s]; n != nil {
		return n
	}
	n := &node{shape: s, id: len(g.nodes), function: lang.Function(s.op)}
	n.onX, n.onDraw = s.op == variable, s.op == normal || s.op == uniform
	for _, arg := range n.args() {
		n.onX, n.onDraw = n.onX || arg.onX, n.onDraw || arg.onDraw
	}
	g.nodes, g.shared[s] = append(g.nodes, n), n
	return n
}

func (g *graph) number(v float64) *node { return g.add(shape{op: constant, value: v}) }

func (g *graph) unary(op string, a *node) *node {
	if op == "neg" {
		return g.binary("-", g.number(0), a)
	}
	return g.binary(op, a, a)
}

// binary leaves out what changes nothing, and folds constants.
func (g *graph) binary(op string, a, b *node) *node {
	switch {
	case a.op == constant && b.op == constant:
		return g.number(lang.Function(op)(a.value, b.value))
	case (op == "+" || op == "-") && b.is(0), (op == "*" || op == "/") && b.is(1):
		return a
	case op == "+" && a.is(0), op == "*" && a.is(1):
		return b
	case op == "^" && b.is(0.5):
		return g.unary("sqrt", a)
	case op == "^" && b.op == constant && b.value == math.Trunc(b.value) && math.Abs(b.value) <= 64:
		return g.wholePower(a, int(b.value))
	}
	return g.add(shape{op: op, a: a, b: b})
}

func (g *graph) wholePower(a *node, n int) *node {
	switch {
	case n < 0:
		return g.binary("/", g.number(1), g.wholePower(a, -n))
	case n == 0:
		return g.number(1)
	case n%2 == 1:
		return g.binary("*", g.wholePower(a, n-1), a)
	}
	half := g.wholePower(a, n/2)
	return g.binary("*", half, half)
}

func (g *graph) fromTree(t *lang.Node) *node {
	if g.trees[t] == nil {
		g.trees[t] = g.translate(t)
	}
	return g.trees[t]
}

func (g *graph) translate(t *lang.Node) *node {
	switch {
	case t.Kind == lang.Number:
		return g.number(t.Value)
	case t.Kind == lang.Defined:
		return g.fromTree(t.Args[0])
	case t.Kind == lang.Input:
		k, _ := strconv.Atoi(t.Name[1:])
		if t.Name[:1] == variable {
			g.dim = max(g.dim, k)
		}
		return g.add(shape{op: t.Name[:1], index: k - 1})
	case len(t.Args) == 1:
		return g.unary(t.Name, g.fromTree(t.Args[0]))
	case t.Name == "^" && t.Args[0].Kind == lang.Number && t.Args[0].Name == "e":
		return g.unary("exp", g.fromTree(t.Args[1]))
	}
	n := g.fromTree(t.Args[0])
	for _, arg := range t.Args[1:] {
		n = g.binary(t.Name, n, g.fromTree(arg))
	}
	return n
}

// needed returns the nodes behind some roots, each after its arguments.
func (g *graph) needed(roots ...*node) []*node {
	isNeeded := make([]bool, len(g.nodes))
	for _, n := range roots {
		isNeeded[n.id] = true
	}
	for _, n := range slices.Backward(g.nodes) {
		for _, arg := range n.args() {
			isNeeded[arg.id] = isNeeded[arg.id] || isNeeded[n.id]
		}
	}
	return only(g.nodes, func(n *node) bool { return isNeeded[n.id] })
}

func only(nodes []*node, test func(*node) bool) []*node {
	return slices.DeleteFunc(slices.Clone(nodes), func(n *node) bool { return !test(n) })
}

// evaluate sets the values of some nodes that depend on no draw.
func evaluate(values []float64, nodes []*node, x []float64) {
	for _, n := range nodes {
		switch {
		case n.function != nil:
			values[n.id] = n.function(values[n.a.id], values[n.b.id])
		case n.c != nil:
			values[n.id] = gate(n.op == atLeast, values[n.a.id], values[n.b.id], values[n.c.id])
		case n.op == variable:
			values[n.id] = x[n.index]
		default:
			values[n.id] = n.value
		}
	}
}

func gate[T float32 | float64](orEqual bool, a, b, c T) T {
	if a > b || orEqual && a == b {
		return c
	}
	return 0
}
