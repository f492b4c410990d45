package options

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"pgregory.net/rapid"

	"github.com/batchscope/batchscope/engine/vec"
	"github.com/batchscope/batchscope/internal/reference"
	"github.com/batchscope/batchscope/problems/internal/problemtest"
)

type referenceFile struct {
	Market
	Interest              float64
	CallPrices, PutPrices []float64
	Samples               struct {
		X, LogWealth             []float64
		EndPrices, LossGradients [][]float64
	}
	Expected struct {
		X                        []float64
		LogWealth, StandardError float64
	}
	Projections []struct {
		Point, Projected []float64
		Cap              float64
	}
	Generator struct {
		E, V, EBar, VBar, EntryMean, EntryVariance, Omega float64
		Columns                                           int
	}
}

var usual = Moments{0.002, 4e-6, 0.015, 2.25e-4}

func build(t testing.TB, m Market, terms Terms) *portfolio {
	p, err := New(m, terms, reference.NoPause)
	if err != nil {
		t.Fatal(err)
	}
	return p.(*portfolio)
}

func generated(t testing.TB, size, scenarios int) *portfolio {
	m, err := Generate(make([]string, size), usual, Drift{Max: 2, Up: 0.75}, 1, reference.NoPause)
	if err != nil {
		t.Fatal(err)
	}
	return build(t, m, Terms{Interest: 0.002, Cap: 0.99, Scenarios: scenarios})
}

func TestMatchesReference(t *testing.T) {
	r := reference.Load[referenceFile](t, "options.json")
	p := build(t, r.Market, Terms{Interest: r.Interest, Cap: 0.99, Scenarios: 1e6})
	reference.NearAll(t, "calls", p.call, r.CallPrices, 1e-9)
	reference.NearAll(t, "puts", p.put, r.PutPrices, 1e-9)

	b := problemtest.Block(make([][]float64, 3), 8)
	if err := p.gradients(b, r.Samples.X, problemtest.Block(r.Samples.EndPrices, 4).Data); err != nil {
		t.Fatal(err)
	}
	for i, want := range r.Samples.LossGradients {
		reference.NearAll(t, "gradient", problemtest.Gradient(b, i, 8), want, 1e-4)
		reference.Near(t, "log wealth", -math.Log(float64(b.Weight[i])), r.Samples.LogWealth[i], 1e-4)
	}
	// A million scenarios have a standard error about twice the reference's.
	if got, _ := p.Truth(r.Expected.X, nil, reference.NoPause); math.Abs(got-r.Expected.LogWealth) > 9*r.Expected.StandardError {
		t.Errorf("expected log wealth %g, want %g", got, r.Expected.LogWealth)
	}
	for _, c := range r.Projections {
		project(c.Point, c.Cap)
		reference.NearAll(t, "projection", c.Point, c.Projected, 1e-9)
	}
	g, _ := newGenerator(Moments{r.Generator.E, r.Generator.V, r.Generator.EBar, r.Generator.VBar})
	reference.NearAll(t, "generator", []float64{float64(g.columns), g.mean, g.variance, g.omega},
		[]float64{float64(r.Generator.Columns), r.Generator.EntryMean, r.Generator.EntryVariance, r.Generator.Omega}, 1e-9)
}

func TestGeneratorMeetsItsMoments(t *testing.T) {
	// The usual diagonal is so heavy-tailed that its variance barely converges.
	for _, c := range []struct {
		Moments
		tolerance float64
	}{{usual, 0.4}, {Moments{0.002, 4e-6, 0.015, 3e-5}, 0.06}} {
		g, _ := newGenerator(c.Moments)
		rng := vec.NewStream(1, 0)
		var off, diag []float64
		for range 60000 {
			a, b := g.row(&rng), g.row(&rng)
			off, diag = append(off, dot(a, b)), append(diag, dot(a, a), dot(b, b))
		}
		reference.Near(t, "off-diagonal mean", stat.Mean(off, nil), c.OffMean, 0.02)
		reference.Near(t, "off-diagonal variance", stat.Variance(off, nil), c.OffVariance, 0.1)
		reference.Near(t, "diagonal mean", stat.Mean(diag, nil), c.DiagMean, 0.02)
		reference.Near(t, "diagonal variance", stat.Variance(diag, nil), c.DiagVariance, c.tolerance)
	}
}

// Sizes on both sides of 55 use the triangle and the factor; odd ones test the padding.
func TestStocksHaveTheirCovariance(t *testing.T) {
	for _, size := range []int{1, 7, 50, 61} {
		p := generated(t, size, 40000)
		logs := make([][]float64, size)
		for _, tile := range p.scenarios {
			for k := range tile {
				for _, s := range tile[k] {
					logs[k] = append(logs[k], math.Log1p(float64(s)))
				}
			}
		}
		for i := range size {
			if got, want := stat.Mean(logs[i], nil), p.Mu[i]-p.Cov[i][i]/2; math.Abs(got-want) > 5*math.Sqrt(p.Cov[i][i]/40000) {
				t.Errorf("size %d: mean %d is %g, want %g", size, i, got, want)
			}
			for j := range i + 1 {
				if got := stat.Covariance(logs[i], logs[j], nil); math.Abs(got-p.Cov[i][j]) > 0.035*math.Sqrt(p.Cov[i][i]*p.Cov[j][j]) {
					t.Errorf("size %d: covariance %d,%d is %g, want %g", size, i, j, got, p.Cov[i][j])
				}
			}
		}
		problemtest.Unbiased(t, p, slices.Repeat([]float64{0.3 / float64(size)}, 2*size), 40000, 40000)
	}
}

func TestOptimumIsOptimal(t *testing.T) {
	p := generated(t, 20, 20000)
	best, g := p.Solve(reference.NoPause), make([]float64, 40)
	p.Truth(best.X, g, reference.NoPause)
	// The best corner's linear gain bounds the distance to the optimum.
	if bound := floats.Dot(g, best.X) - p.Cap*min(0, floats.Min(g)); bound > best.Noise/4 {
		t.Errorf("the optimum may be %g short; the noise is %g", bound, best.Noise)
	}
}

func TestProjectionIsNearest(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		point := rapid.SliceOfN(rapid.Float64Range(-3, 3), 1, 12).Draw(t, "point")
		scale := rapid.SampledFrom([]float64{0.1, 1, 1e30}).Draw(t, "scale")
		floats.Scale(scale, point)
		x := slices.Clone(point)
		project(x, 0.99)
		if floats.Min(x) < 0 || floats.Sum(x) > 0.99+1e-12 {
			t.Fatalf("infeasible: %v", x)
		}
		floats.Sub(point, x)
		if 0.99*max(0, floats.Max(point)) > floats.Dot(point, x)+1e-9*scale {
			t.Fatalf("a corner lies beyond %v", x)
		}
	})
}
