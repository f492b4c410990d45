package formula

import (
	"errors"
	"math"
	"slices"

	"github.com/batchscope/batchscope/engine"
	"github.com/batchscope/batchscope/engine/vec"
)

// A sampler computes gradients for a block at a time, with a column of float32 for each node.
type sampler struct {
	scalars []*node // depend on no draw
	spread  []*node // scalars that need a column
	program []*node // the rest
	guards  []*node // where the loss can be NaN though its gradient is not
	values  []float64
	columns [][]float32
	x       []float64 // at which values stand
	filled  int       // lanes of the spread columns that are up to date
}

func (p *problem) newSampler() *sampler {
	s := &sampler{values: make([]float64, len(p.nodes)), columns: make([][]float32, len(p.nodes))}
	s.guards = only(p.needed(p.loss), func(n *node) bool { return n.op == "log" || n.op == "sqrt" || n.op == "^" })
	all := p.needed(slices.Concat(p.gradient, s.guards)...)
	s.scalars = only(all, func(n *node) bool { return !n.onDraw })
	s.program = only(all, func(n *node) bool { return n.onDraw })
	withColumn := slices.Concat(p.gradient, s.program)
	for _, n := range s.program {
		withColumn = append(withColumn, n.args()...)
	}
	for _, n := range withColumn {
		if s.columns[n.id] == nil {
			s.columns[n.id] = make([]float32, engine.BlockRows)
		}
	}
	s.spread = only(s.scalars, func(n *node) bool { return s.columns[n.id] != nil })
	return s
}

var errNaN = errors.New("the loss or its slope is not a number at the point that it reached")

func (p *problem) Sample(b *engine.Block, x []float64, rng *vec.Stream) error {
	s, lanes := p.sampler, vec.Pad(b.Len())
	s.moveTo(x, lanes)
	for _, n := range s.program {
		s.compute(n, lanes, rng)
	}
	for _, n := range s.guards {
		if math.IsNaN(s.values[n.id]) || n.onDraw && slices.ContainsFunc(s.columns[n.id][:b.Len()], isNaN) {
			return errNaN
		}
	}
	stride, largest := vec.Pad(p.dim), 0.0
	for k, n := range p.gradient {
		column := s.columns[n.id][:b.Len()]
		vec.Scatter(b.Data[k:], stride, column)
		largest = max(largest, math.Abs(float64(column[0])))
	}
	if vec.HasNaN(b.Data) {
		return errNaN
	}
	if largest != 0 && (largest < 1e-9 || largest > 1e9) {
		rescale(b, largest)
	}
	return nil
}

func isNaN(v float32) bool { return math.IsNaN(float64(v)) }

// rescale moves a size out of the rows, so that their squares stay within float32.
func rescale(b *engine.Block, size float64) {
	_, b.Exp = math.Frexp(size)
	for i, v := range b.Data {
		b.Data[i] = float32(math.Ldexp(float64(v), -b.Exp))
	}
}

func (s *sampler) moveTo(x []float64, lanes int) {
	if !slices.Equal(x, s.x) {
		s.x, s.filled = append(s.x[:0], x...), 0
		evaluate(s.values, s.scalars, x)
	}
	if s.filled >= lanes {
		return
	}
	for _, n := range s.spread {
		vec.Fill(s.columns[n.id][:lanes], float32(s.values[n.id]))
	}
	s.filled = lanes
}

func (s *sampler) compute(n *node, lanes int, rng *vec.Stream) {
	dst := s.columns[n.id][:lanes]
	switch n.op {
	case normal:
		rng.Normals(dst)
		return
	case uniform:
		rng.Uniforms(dst)
		return
	}
	a, b := s.columns[n.a.id][:lanes], s.columns[n.b.id][:lanes]
	switch n.op {
	case "+":
		vec.Add(dst, a, b)
	case "-":
		vec.Sub(dst, a, b)
	case "*":
		vec.Mul(dst, a, b)
	case "/":
		vec.Div(dst, a, b)
	case "exp":
		vec.Fill(dst, math.Log2E)
		vec.Mul(dst, dst, a)
		vec.Exp2(dst)
		n.redoOutside(dst, a, -87, 87)
	case "log":
		vec.Log(dst, a)
		n.redoOutside(dst, a, 1e-37, 1e37)
	case above, atLeast:
		orEqual := n.op == atLeast
		for i, c := range s.columns[n.c.id][:lanes] {
			dst[i] = gate(orEqual, a[i], b[i], c)
		}
	default:
		for i := range dst {
			dst[i] = float32(n.function(float64(a[i]), float64(b[i])))
		}
	}
}

// redoOutside computes again the lanes whose argument is outside a kernel's range.
func (n *node) redoOutside(dst, a []float32, low, high float32) {
	for i, v := range a {
		if !(v >= low && v <= high) {
			dst[i] = float32(n.function(float64(v), 0))
		}
	}
}
