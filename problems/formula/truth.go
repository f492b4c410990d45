package formula

import (
	"math"
	"math/rand/v2"
	"slices"
	"sync"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/batchscope/batchscope/internal/job"
	"github.com/batchscope/batchscope/problems"
)

// chunk is how many scenarios are evaluated at once.
const chunk = 256

// scenarios are fixed draws, with all that follows from them whatever x is. They never change.
type scenarios struct {
	count   int
	columns [][]float64 // by node; nil for one that is not kept
	plans   [2]plan     // without the gradient, and with it
	scratch sync.Pool
}

// A plan is the nodes to evaluate for some roots.
type plan struct{ roots, scalars, spread, mixed []*node }

func (p *problem) newPlan(roots ...*node) plan {
	all := p.needed(roots...)
	mixed := only(all, func(n *node) bool { return n.onDraw && n.onX })
	var args []*node
	for _, n := range mixed {
		args = append(args, n.args()...)
	}
	scalars := only(all, func(n *node) bool { return !n.onDraw })
	return plan{roots, scalars, only(scalars, func(n *node) bool { return slices.Contains(args, n) }), mixed}
}

// drawScenarios makes a Latin hypercube: each draw takes one value from each of
// count equally likely slices, in an order of its own. Sets with another number are independent.
func (p *problem) drawScenarios(count int, number uint64, pause func()) *scenarios {
	s := &scenarios{count: count, columns: make([][]float64, len(p.nodes))}
	s.plans = [2]plan{p.newPlan(p.loss), p.newPlan(append([]*node{p.loss}, p.gradient...)...)}
	rng := rand.New(rand.NewPCG(p.Seed, problems.TruthLane+number))
	for _, n := range p.needed(s.plans[1].roots...) {
		switch {
		case n.onX:
			continue
		case n.op == constant:
			s.columns[n.id] = slices.Repeat([]float64{n.value}, count)
		case n.a == nil:
			s.columns[n.id] = stratified(count, n.op == normal, rng)
		default:
			s.columns[n.id] = make([]float64, count)
			n.apply(s.columns)
		}
		pause()
	}
	return s
}

// stratified gives the upper slices the mirror images of the lower ones' values, so the mean is exact.
func stratified(count int, isNormal bool, rng *rand.Rand) []float64 {
	column := make([]float64, count)
	for i := range (count + 1) / 2 {
		u := (float64(i) + max(rng.Float64(), 1e-6)) / float64(count)
		column[i], column[count-1-i] = u, 1-u
		if isNormal {
			z := distuv.UnitNormal.Quantile(u)
			column[i], column[count-1-i] = z, -z
		}
	}
	rng.Shuffle(count, func(i, j int) { column[i], column[j] = column[j], column[i] })
	return column
}

// fast has the functions that package math does more quickly. The truth need not be the same to the bit everywhere.
var fast = map[string]func(float64) float64{"exp": math.Exp, "log": math.Log,
	"sin": math.Sin, "cos": math.Cos, "tanh": math.Tanh}

// apply fills the node's column from those of its arguments.
func (n *node) apply(columns [][]float64) {
	dst, a, b := columns[n.id], columns[n.a.id], columns[n.b.id]
	switch quick := fast[n.op]; {
	case n.op == "+":
		floats.AddTo(dst, a, b)
	case n.op == "-":
		floats.SubTo(dst, a, b)
	case n.op == "*":
		floats.MulTo(dst, a, b)
	case n.c != nil:
		orEqual := n.op == atLeast
		for i, c := range columns[n.c.id] {
			dst[i] = gate(orEqual, a[i], b[i], c)
		}
	case quick != nil:
		for i, v := range a {
			dst[i] = quick(v)
		}
	default:
		for i, v := range a {
			dst[i] = n.function(v, b[i])
		}
	}
}

// A pass is one walk over the scenarios. Each has its own space, since another may start during a pause.
type pass struct {
	values       []float64
	own, columns [][]float64
}

// walk shows visit each root's values in each chunk of the scenarios.
func (s *scenarios) walk(pl plan, x []float64, pause func(), visit func(roots [][]float64)) {
	nodes := len(s.columns)
	w, _ := s.scratch.Get().(*pass)
	if w == nil {
		w = &pass{make([]float64, nodes), make([][]float64, nodes), make([][]float64, nodes)}
	}
	defer s.scratch.Put(w)
	evaluate(w.values, pl.scalars, x)
	owned := slices.Concat(pl.spread, pl.mixed, only(pl.roots, func(n *node) bool { return !n.onDraw }))
	for _, n := range owned {
		w.own[n.id] = slices.Grow(w.own[n.id][:0], chunk)[:chunk]
		for i := 0; i < chunk && !n.onDraw; i++ {
			w.own[n.id][i] = w.values[n.id]
		}
	}
	roots := make([][]float64, len(pl.roots))
	for from := 0; from < s.count; from += chunk {
		to := min(from+chunk, s.count)
		for id, column := range s.columns {
			if column != nil {
				w.columns[id] = column[from:to]
			}
		}
		for _, n := range owned {
			w.columns[n.id] = w.own[n.id][:to-from]
		}
		for _, n := range pl.mixed {
			n.apply(w.columns)
		}
		for i, n := range pl.roots {
			roots[i] = w.columns[n.id]
		}
		visit(roots)
		if from/chunk%(1+256/(1+len(pl.mixed))) == 0 {
			pause()
		}
	}
}

// mean returns the mean loss, and fills in the mean gradient unless that is nil.
func (s *scenarios) mean(x, gradient []float64, pause func()) (objective float64) {
	clear(gradient)
	s.walk(s.plans[min(len(gradient), 1)], x, pause, func(roots [][]float64) {
		objective += floats.Sum(roots[0])
		for k := range gradient {
			gradient[k] += floats.Sum(roots[k+1])
		}
	})
	floats.Scale(1/float64(s.count), gradient)
	return objective / float64(s.count)
}

func (p *problem) Truth(x, gradient []float64, pause func()) (objective, logScale float64) {
	return p.scenarios.mean(x, gradient, job.OrNoPause(pause)), 0
}
