package newsvendor

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/batchscope/batchscope/internal/reference"
	"github.com/batchscope/batchscope/problems/internal/problemtest"
)

type point struct {
	X, LossGradient     []float64
	CertaintyEquivalent float64
}

type referenceCase struct {
	Shop
	Demand
	Exact   []point
	Optimum point
	Samples struct {
		X, Utilities           []float64
		Demands, LossGradients [][]float64
	}
}

func cases(t testing.TB) []referenceCase {
	return reference.Load[[]referenceCase](t, "newsvendor.json")
}

func build(t testing.TB, s Shop, d Demand) *lognormal {
	p, err := New(s, d, reference.NoPause)
	if err != nil {
		t.Fatal(err)
	}
	return p.(*lognormal)
}

func TestTruthMatchesReference(t *testing.T) {
	for _, c := range cases(t) {
		p := build(t, c.Shop, c.Demand)
		for _, want := range c.Exact {
			g := make([]float64, p.Dim())
			objective, logScale := p.Truth(want.X, g, reference.NoPause)
			floats.Scale(math.Exp(logScale), g)
			reference.Near(t, "certainty equivalent", objective, want.CertaintyEquivalent, 1e-6)
			reference.NearAll(t, "gradient", g, want.LossGradient, 1e-6)
		}
		best := p.Solve(reference.NoPause)
		reference.Near(t, "optimum", best.Objective, c.Optimum.CertaintyEquivalent, 1e-6)
		reference.NearAll(t, "optimal x", best.X, c.Optimum.X, 1e-3)
	}
}

func TestSamplesMatchReference(t *testing.T) {
	for _, c := range cases(t) {
		p := build(t, c.Shop, c.Demand)
		b := problemtest.Block(c.Samples.Demands, p.Dim())
		if err := p.gradients(b, c.Samples.X); err != nil {
			t.Fatal(err)
		}
		for i, want := range c.Samples.LossGradients {
			reference.NearAll(t, "float32 gradient", problemtest.Gradient(b, i, p.Dim()), want, 1e-4)
			day, g := FromHistory(c.Shop, c.Samples.Demands[i]), make([]float64, p.Dim())
			objective, logScale := day.Truth(c.Samples.X, g, reference.NoPause)
			floats.Scale(math.Exp(logScale), g)
			reference.Near(t, "utility", day.About().Utility(objective), c.Samples.Utilities[i], 1e-9)
			reference.NearAll(t, "float64 gradient", g, want, 1e-9)
		}
	}
}

func TestSamplesAreUnbiased(t *testing.T) {
	all := cases(t)
	for _, c := range []referenceCase{all[0], all[1], all[3]} { // the third is decided by days too rare to sample
		problemtest.Unbiased(t, build(t, c.Shop, c.Demand), slices.Repeat([]float64{9}, len(c.Mu)), 100000, math.Inf(1))
	}
	problemtest.Unbiased(t, smallHistory(), []float64{3.5, 6.5}, 50000, math.Inf(1))
}

// For one product the correlation must not matter, and plain quadrature gives the answer.
func TestTruthAtTheEdgesOfTheRanges(t *testing.T) {
	for _, lambda := range []float64{1e-7, 0.02, 1} {
		for _, sigma := range []float64{0.1, 1, 2} {
			for _, x := range []float64{0.3, 20, 500} {
				a, top := lambda*25, (math.Log(x)-3)/sigma
				mean := math.Exp(-a*x)*distuv.UnitNormal.Survival(top) + quad.Fixed(func(u float64) float64 {
					return math.Exp(-a*math.Exp(3+sigma*u)) * distuv.UnitNormal.Prob(u)
				}, -45, top, 4000, nil, 0)
				for _, rho := range []float64{0, 0.01, 0.5, 0.95} {
					p := build(t, Shop{Price: []float64{25}, Cost: []float64{10}, Lambda: lambda}, Demand{[]float64{3}, []float64{sigma}, rho})
					got, _ := p.Truth([]float64{x}, nil, reference.NoPause)
					if want := -10*x - math.Log(mean)/lambda; math.Abs(got-want) > 1e-5*(1+math.Abs(want)) {
						t.Errorf("λ=%g σ=%g x=%g ρ=%g: %g, want %g", lambda, sigma, x, rho, got, want)
					}
				}
			}
		}
	}
}

// Many products push the mass far into the factor's tail. Identical ones allow a plain check.
func TestTruthFollowsTheMassAtLargeSizes(t *testing.T) {
	const m, a, x = 1000, 0.02 * 25, 10.0
	var logs []float64
	for z := -30.0; z < 8; z += 0.02 {
		mean, sd := 3+0.5*z, math.Sqrt(0.75)
		top := (math.Log(x) - mean) / sd
		h := math.Exp(-a*x)*distuv.UnitNormal.Survival(top) + quad.Fixed(func(u float64) float64 {
			return math.Exp(-a*math.Exp(mean+sd*u)) * distuv.UnitNormal.Prob(u)
		}, min(top, 0)-10, min(top, 10), 100, nil, 0)
		logs = append(logs, m*math.Log(h)+distuv.UnitNormal.LogProb(z)+math.Log(0.02))
	}
	all := func(v float64) []float64 { return slices.Repeat([]float64{v}, m) }
	p := build(t, Shop{Price: all(25), Cost: all(10), Lambda: 0.02}, Demand{all(3), all(1), 0.25})
	got, _ := p.Truth(all(x), nil, reference.NoPause)
	reference.Near(t, "certainty equivalent", got, -m*10*x-floats.LogSumExp(logs)/0.02, 1e-6)
}

func TestTheOptimumIsLevelEvenWhenOrdersSpanDecades(t *testing.T) {
	const m = 300
	shop := Shop{Price: floats.Span(make([]float64, m), 30, 9), Cost: slices.Repeat([]float64{10}, m), Lambda: 0.2}
	p := build(t, shop, Demand{slices.Repeat([]float64{3}, m), floats.Span(make([]float64, m), 0.45, 1.3), 0.25})
	best, gradient := p.Solve(reference.NoPause), make([]float64, m)
	p.Truth(best.X, gradient, reference.NoPause)
	for k, g := range gradient {
		if held := best.X[k] == 0; held && g < 0 || !held && math.Abs(g) > 1e-5 {
			t.Errorf("product %d: slope %g at %g", k, g, best.X[k])
		}
	}
}

func smallHistory() *history {
	return FromHistory(Shop{Price: []float64{20, 30}, Cost: []float64{10, 8}, Lambda: 0.02},
		[]float64{1, 9, 4, 2, 6, 7, 3, 12, 8, 5, 5, 15}).(*history)
}

func TestHistoryOptimumBeatsAGrid(t *testing.T) {
	p := smallHistory()
	best := p.Solve(reference.NoPause)
	for a := 0.0; a < 9; a += 0.05 {
		for b := 0.0; b < 16; b += 0.05 {
			if v, _ := p.Truth([]float64{a, b}, nil, reference.NoPause); v > best.Objective+1e-9 {
				t.Fatalf("(%g, %g) gives %g, above the optimum's %g", a, b, v, best.Objective)
			}
		}
	}
}
