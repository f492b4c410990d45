// Package mine makes a sample size rule of a formula that a user has typed.
package mine

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/batchscope/batchscope/engine"
	"github.com/batchscope/batchscope/internal/lang"
)

var dialect = &lang.Dialect{
	Inputs:  []string{"n", "i", "z", "alpha", "g", "s2"},
	Hints:   map[string]string{"s": "write s2 for the variances"},
	Offer:   "the numbers n, i, z and alpha, and the vectors g and s2",
	Reduces: true,
}

// Parse reads a rule's formula, which must give one number. Its error is a *lang.Mistake.
func Parse(text string) (*lang.Formula, error) {
	f, err := dialect.Parse(text)
	if err != nil {
		return nil, err
	}
	r := newRule(f, 0.05)
	switch value := r.value; {
	case r.mistake != nil:
		return nil, r.mistake
	case value.isVector:
		return nil, f.Value.Mistakef("the formula gives a number for each coordinate; " +
			"reduce it with sum, mean, median, min or max")
	case !r.readsInputs && math.IsNaN(r.Next(&engine.Step{})):
		return nil, f.Value.Mistakef("the formula is not a number")
	}
	return f, nil
}

// Rule returns a fresh rule for a formula that Parse has accepted.
func Rule(f *lang.Formula, alpha float64) engine.Rule { return newRule(f, alpha) }

type rule struct {
	inputs      map[string]*term
	terms       []*term // each after its arguments
	value       *term
	compiled    map[*lang.Node]*term
	readsInputs bool
	mistake     *lang.Mistake
	sorted      []float64
}

// A term holds one number, or one for each coordinate.
type term struct {
	values   []float64
	isVector bool
	update   func()
}

func number(v float64) *term { return &term{values: []float64{v}} }

func newRule(f *lang.Formula, alpha float64) *rule {
	r := &rule{compiled: map[*lang.Node]*term{}, inputs: map[string]*term{
		"n": number(0), "i": number(0), "z": number(engine.Z(alpha)), "alpha": number(alpha),
		"g": {isVector: true}, "s2": {isVector: true},
	}}
	r.value = r.compile(f.Value)
	return r
}

func (r *rule) Next(s *engine.Step) float64 {
	r.inputs["n"].values[0], r.inputs["i"].values[0] = float64(s.N), float64(s.Index)
	g, s2 := r.inputs["g"], r.inputs["s2"]
	g.values, s2.values = g.values[:0], s2.values[:0]
	for k, mean := range s.Mean {
		g.values = append(g.values, math.Ldexp(mean, s.Exp))
		s2.values = append(s2.values, math.Ldexp(s.Variance[k], 2*s.Exp))
	}
	for _, t := range r.terms {
		t.update()
	}
	return math.Ceil(r.value.values[0])
}

func (r *rule) compile(n *lang.Node) *term {
	switch {
	case r.compiled[n] != nil:
	case n.Kind == lang.Number:
		r.compiled[n] = number(n.Value)
	case n.Kind == lang.Input:
		r.compiled[n], r.readsInputs = r.inputs[n.Name], true
	case n.Kind == lang.Defined:
		r.compiled[n] = r.compile(n.Args[0])
	default:
		r.compiled[n] = r.apply(n)
	}
	return r.compiled[n]
}

func (r *rule) apply(n *lang.Node) *term {
	first := r.compile(n.Args[0])
	if reduce := r.reducer(n.Name); reduce != nil && len(n.Args) == 1 {
		if !first.isVector {
			r.mistake = cmp.Or(r.mistake, n.Mistakef("%s of one argument needs a vector, such as g or s2", n.Name))
		}
		t := number(0)
		t.update = func() { t.values[0] = reduce(first.values) }
		r.terms = append(r.terms, t)
		return t
	}
	if len(n.Args) == 1 {
		return r.combine(n.Name, first, first)
	}
	for _, arg := range n.Args[1:] {
		first = r.combine(n.Name, first, r.compile(arg))
	}
	return first
}

// combine applies a function coordinate by coordinate.
func (r *rule) combine(name string, a, b *term) *term {
	t, f := &term{isVector: a.isVector || b.isVector}, lang.Function(name)
	t.update = func() {
		t.values = t.values[:0]
		for k := range max(len(a.values), len(b.values)) {
			t.values = append(t.values, f(a.values[min(k, len(a.values)-1)], b.values[min(k, len(b.values)-1)]))
		}
	}
	r.terms = append(r.terms, t)
	return t
}

func (r *rule) reducer(name string) func([]float64) float64 {
	switch name {
	case "sum":
		return sum
	case "mean":
		return func(values []float64) float64 { return sum(values) / float64(len(values)) }
	case "median":
		return r.median
	case "min":
		return slices.Min[[]float64]
	case "max":
		return slices.Max[[]float64]
	}
	return nil
}

// sum adds in order, which Gonum's does not on every processor.
func sum(values []float64) (total float64) {
	for _, v := range values {
		total += v
	}
	return total
}

func (r *rule) median(values []float64) float64 {
	r.sorted = append(r.sorted[:0], values...)
	sort.Float64s(r.sorted)
	if math.IsNaN(r.sorted[0]) {
		return math.NaN()
	}
	return (r.sorted[(len(values)-1)/2] + r.sorted[len(values)/2]) / 2
}
