// Package formula is the problem whose loss a user types. docs/formulas.md gives the language.
//
// The loss becomes a graph, and so do its derivatives. What depends on x alone
// is computed once in float64, and the rest for a block of samples at a time.
package formula

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strconv"

	"gonum.org/v1/gonum/floats"

	"github.com/batchscope/batchscope/internal/job"
	"github.com/batchscope/batchscope/internal/lang"
	"github.com/batchscope/batchscope/internal/minimise"
	"github.com/batchscope/batchscope/problems"
)

// A Spec describes a typed problem.
type Spec struct {
	Loss         string    // of one sample
	Lower, Upper []float64 // bounds; nil means none
	Start        []float64 // the loss must be finite here, and one search begins here; nil means the origin
	Scenarios    int       // for the truth; zero means 16,384
	Seed         uint64    // of those scenarios
}

const most = 20 // of each kind of input

var dialect = newDialect()

func newDialect() *lang.Dialect {
	d := &lang.Dialect{
		Aliases: map[string]string{"x": "x1", "y": "x2"},
		Hints: map[string]string{
			"z": "write z1 for a normal draw, or x3 for a third variable",
			"u": "write u1 for a uniform draw",
		},
		Offer: "the variables x1 to x20, the normal draws z1 to z20 and the uniform draws u1 to u20",
	}
	for k := range most {
		for _, kind := range []string{"x", "z", "u"} {
			d.Inputs = append(d.Inputs, kind+strconv.Itoa(k+1))
		}
	}
	return d
}

// Variables checks a loss, and returns the number of its last variable.
func Variables(loss string) (int, error) {
	g, _, err := compile(loss)
	if err != nil {
		return 0, err
	}
	return g.dim, nil
}

// Typeset returns a loss as it was understood, in the notation of the page's formulas, or nil if it is not valid.
func Typeset(loss string) []string {
	f, err := dialect.Parse(loss)
	if err != nil {
		return nil
	}
	return f.Typeset("'loss", nil)
}

func compile(loss string) (*graph, *node, error) {
	f, err := dialect.Parse(loss)
	if err != nil {
		return nil, nil, err
	}
	g := newGraph()
	root := g.fromTree(f.Value)
	if g.dim == 0 {
		return nil, nil, f.Value.Mistakef("the loss has no variable to optimise; use x1, x2 and so on")
	}
	return g, root, nil
}

type problem struct {
	Spec
	*graph
	box       minimise.Box
	loss      *node
	gradient  []*node
	scenarios *scenarios
	sampler   *sampler
}

// New returns the problem, and draws the truth's scenarios.
func New(s Spec, pause func()) (problems.Instance, error) {
	pause = job.OrNoPause(pause)
	g, loss, err := compile(s.Loss)
	if err != nil {
		return nil, err
	}
	p := &problem{Spec: s, graph: g, box: minimise.Box{Lower: s.Lower, Upper: s.Upper}, loss: loss}
	if s.Start != nil && len(s.Start) != g.dim || s.Scenarios < 0 {
		return nil, fmt.Errorf("formula: Start needs %d entries, and Scenarios cannot be negative", g.dim)
	}
	err = p.box.Check(g.dim)
	if err != nil {
		return nil, err
	}
	p.Start, p.Scenarios = make([]float64, g.dim), cmp.Or(s.Scenarios, 1<<14)
	copy(p.Start, s.Start)
	p.Project(p.Start)
	p.gradient = g.differentiate(loss)
	p.scenarios, p.sampler = p.drawScenarios(p.Scenarios, 0, pause), p.newSampler()
	err = p.checkStart(pause)
	if err != nil {
		return nil, err
	}
	return p, nil
}

func (p *problem) checkStart(pause func()) error {
	gradient := make([]float64, p.dim)
	objective, _ := p.Truth(p.Start, gradient, pause)
	switch {
	case !finite(objective):
		return errors.New("the loss is not finite at the start; move the start, or set bounds")
	case !finite(floats.Sum(gradient)):
		return errors.New("the loss's slope is not finite at the start; move the start, or set bounds")
	}
	return nil
}

func finite(v float64) bool { return math.Abs(v) <= math.MaxFloat64 }

func (p *problem) Dim() int            { return p.dim }
func (p *problem) Project(x []float64) { p.box.Project(x) }

func (p *problem) Fork() problems.Instance {
	fork := *p
	fork.sampler = p.newSampler()
	return &fork
}

func (p *problem) About() problems.About {
	var names []string
	for k := range p.dim {
		names = append(names, "x"+strconv.Itoa(k+1))
	}
	return problems.About{
		Names: names, Variable: "Coordinate", Objective: "Loss",
		// An objective costs a few times this, but a chart needs its checkpoints.
		TruthCost:  float64(p.Scenarios) / 64,
		SampleCost: 1 + len(p.sampler.program)/20,
		Data:       []problems.Datum{{Name: "scenarios", Value: float64(p.Scenarios)}},
	}
}
