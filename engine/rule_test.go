package engine

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"pgregory.net/rapid"

	"github.com/batchscope/batchscope/engine/vec"
	"github.com/batchscope/batchscope/internal/reference"
)

// script serves the given gradients in turn, times 2^exp.
type script struct {
	rows    [][]float64
	exp, at int
}

func (s *script) Dim() int          { return len(s.rows[0]) }
func (s *script) Project([]float64) {}

func (s *script) Sample(b *Block, _ []float64, _ *vec.Stream) error {
	_, own := math.Frexp(floats.Norm(s.rows[s.at%len(s.rows)], math.Inf(1))) // differs between blocks
	for i := range b.Len() {
		for k, g := range s.rows[s.at%len(s.rows)] {
			b.Row(i)[k] = float32(math.Ldexp(g, -own))
		}
		s.at++
	}
	b.Exp = own + s.exp
	return nil
}

func stepOn(t interface{ Fatal(...any) }, rows [][]float64, exp int, rule Rule) *Run {
	run, err := NewRun(Config{Problem: &script{rows: rows, exp: exp}, Rule: rule, Stepper: Constant(0), First: len(rows), Min: 2})
	if err == nil {
		err = run.Step()
	}
	if err != nil {
		t.Fatal(err)
	}
	return run
}

func column(rows [][]float64, k int) (c []float64) {
	for _, row := range rows {
		c = append(c, row[k])
	}
	return c
}

func TestRulesMatchReference(t *testing.T) {
	for _, c := range reference.Load[[]struct {
		Alpha, PD, PDMax, Single, SingleFull             float64
		Gradients                                        [][]float64
		Mean, Variance, DescentProbability, PerDimension []float64
	}](t, "rules.json") {
		exact := &Step{Estimate: Estimate{N: len(c.Gradients), Mean: slices.Clone(c.Mean), Variance: slices.Clone(c.Variance)}}
		_, exact.Exp = math.Frexp(c.Mean[0])
		scale(exact.Mean, exact.Variance, c.Mean, c.Variance, -exact.Exp)
		var along []float64
		for _, g := range c.Gradients {
			along = append(along, math.Ldexp(floats.Dot(g, exact.Mean), -exact.Exp))
		}
		exact.Along = stat.Variance(along, nil)
		sampled := stepOn(t, c.Gradients, 0, SingleFull(c.Alpha)).Last()

		for s, tolerance := range map[*Step]float64{exact: 1e-9, sampled: 1e-4} {
			for k := range c.Mean {
				reference.Near(t, "mean", math.Ldexp(s.Mean[k], s.Exp), c.Mean[k], tolerance)
				reference.Near(t, "variance", math.Ldexp(s.Variance[k], 2*s.Exp), c.Variance[k], tolerance)
				reference.Near(t, "descent probability", s.RightSign(k), c.DescentProbability[k], tolerance)
				reference.Near(t, "Nₖ", s.Need(k, Z(c.Alpha)), c.PerDimension[k], tolerance)
			}
			reference.Near(t, "pd", PerDimension(c.Alpha).Next(s), c.PD, tolerance)
			reference.Near(t, "pd-max", PerDimensionMax(c.Alpha).Next(s), c.PDMax, tolerance)
			reference.Near(t, "pd-each", PerDimensionEach(c.Alpha).Next(s), c.PDMax, tolerance)
			reference.Near(t, "1d", Single(c.Alpha).Next(s), c.Single, tolerance)
			reference.Near(t, "1d-full", SingleFull(c.Alpha).Next(s), c.SingleFull, tolerance)
		}
	}
}

func TestSteppersMatchReference(t *testing.T) {
	r := reference.Load[struct {
		Start                []float64
		Gradients, SGD, Adam [][]float64
	}](t, "steppers.json")
	for stepper, want := range map[Stepper][][]float64{SGD(1): r.SGD, Adam(0.001, 0.9, 0.999, 1e-8): r.Adam} {
		x := slices.Clone(r.Start)
		for i, g := range r.Gradients {
			stepper.Move(x, g, i+1)
			reference.NearAll(t, "iterate", x, want[i], 1e-9)
		}
	}
}

func adaptive() []Rule {
	return []Rule{
		PerDimension(0.05), PerDimensionMax(0.05), PerDimensionEach(0.05), Single(0.05), SingleFull(0.05),
		Norm(0.5), Steady(0.05), Inner(0.9, 5.84), Settle(),
	}
}

func randomRows(t *rapid.T) [][]float64 {
	rng, dim := vec.NewStream(rapid.Uint64().Draw(t, "seed"), 0), rapid.IntRange(1, 9).Draw(t, "dim")
	rows := make([][]float64, rapid.IntRange(2, 200).Draw(t, "rows"))
	for i := range rows {
		for range dim {
			rows[i] = append(rows[i], rng.Uniform()-0.4)
		}
	}
	return rows
}

func TestRulesIgnoreTheGradientsScale(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		rows, exp := randomRows(t), rapid.IntRange(-2000, 900).Draw(t, "exponent")
		for i := range adaptive() {
			plain, scaled := stepOn(t, rows, 0, adaptive()[i]), stepOn(t, rows, exp, adaptive()[i])
			for range 12 {
				if plain.Last().Asked != scaled.Last().Asked || plain.Step() != nil || scaled.Step() != nil {
					t.Fatalf("%T asks for %g, and %g when scaled", adaptive()[i], plain.Last().Asked, scaled.Last().Asked)
				}
			}
		}
	})
}

func TestMomentsAndMedianAgreeWithPlainOnes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		rows := randomRows(t)
		s := stepOn(t, rows, 0, PerDimension(0.05)).Last()
		var needs []float64
		for k := range s.Mean {
			mean, variance := stat.MeanVariance(column(rows, k), nil)
			if math.Abs(math.Ldexp(s.Mean[k], s.Exp)-mean) > 1e-6 || math.Abs(math.Ldexp(s.Variance[k], 2*s.Exp)-variance) > 1e-6 {
				t.Fatalf("coordinate %d: want mean %g and variance %g", k, mean, variance)
			}
			needs = append(needs, s.Need(k, Z(0.05)))
		}
		slices.Sort(needs)
		if want := math.Ceil((needs[(len(needs)-1)/2] + needs[len(needs)/2]) / 2); s.Asked != want {
			t.Fatalf("median %g of %v", s.Asked, needs)
		}
	})
}

func TestNoNoiseAndNoSignal(t *testing.T) {
	for _, c := range []struct {
		rows [][]float64
		want int
	}{
		{[][]float64{{0, 0}, {0, 0}}, 2},
		{slices.Repeat([][]float64{{0.1, 1e7 + 0.3}}, 150), 2},
		{[][]float64{{1, -2}, {-1, 2}}, 8192},
	} {
		for _, rule := range adaptive()[:5] {
			if got := stepOn(t, c.rows, 0, rule).Last().Next; got != c.want {
				t.Errorf("%T on %v: next N is %d, want %d", rule, c.rows[:2], got, c.want)
			}
		}
	}
}

func TestNormAndGeometric(t *testing.T) {
	s := &Step{Index: 1, Estimate: Estimate{N: 10, Mean: []float64{0.3, 0.4}, Variance: []float64{1, 2.01}}}
	reference.Near(t, "norm", Norm(0.5).Next(s), 49, 0)
	reference.Near(t, "norm, never shrinking", Norm(5).Next(s), 10, 0)
	reference.Near(t, "geometric", Geometric(100, 1.1).Next(s), 110, 0)
	s.Index = 13
	reference.Near(t, "geometric", Geometric(32, 1.05).Next(s), 61, 0)
}

func TestEachCoordinateUsesItsOwnSamples(t *testing.T) {
	rng, rows := vec.NewStream(1, 0), make([][]float64, 4000)
	for i := range rows {
		rows[i] = []float64{rng.Uniform() - 0.4, rng.Uniform() - 0.47}
	}
	run := stepOn(t, rows, 0, PerDimensionEach(0.05))
	needs := []int{int(run.Last().Need(0, Z(0.05))), int(run.Last().Need(1, Z(0.05)))}
	if err := run.Step(); err != nil || needs[0] >= needs[1] || run.Last().N != needs[1] {
		t.Fatalf("drew %d for needs %v: %v", run.Last().N, needs, err)
	}
	for k, n := range needs {
		mean, variance := stat.MeanVariance(column(rows[:n], k), nil)
		reference.Near(t, "mean", math.Ldexp(run.Last().Mean[k], run.Last().Exp), mean, 1e-4)
		reference.Near(t, "variance", math.Ldexp(run.Last().Variance[k], 2*run.Last().Exp), variance, 1e-4)
	}
}
