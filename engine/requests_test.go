package engine

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/batchscope/batchscope/engine/vec"
	"github.com/batchscope/batchscope/internal/reference"
)

type wrapped struct{ Rule }

type ruleFunc func(*Step) float64

func (f ruleFunc) Next(s *Step) float64 { return f(s) }

type declared struct{ ruleFunc }

func (declared) NeedsAlong() bool { return true }

func sameRuns(t *testing.T, a, b Rule) {
	t.Helper()
	one, other := slopeRun(a), slopeRun(b)
	for range 20 {
		if err := errors.Join(one.Step(), other.Step()); err != nil {
			t.Fatal(err)
		}
		if !reflect.DeepEqual(one.Last(), other.Last()) {
			t.Fatalf("%T\n%v\n%v", a, one.Last(), other.Last())
		}
	}
}

func TestAWrappedRuleStaysTheSameRule(t *testing.T) {
	for i, rule := range adaptive() {
		sameRuns(t, rule, wrapped{adaptive()[i]})
	}
}

func TestAnOutsideRuleCanAskForAlongAndSeparateSizes(t *testing.T) {
	z := Z(0.05)
	sameRuns(t, SingleFull(0.05), declared{func(s *Step) float64 { return sizeAlong(&s.Estimate, z, s.Along) }})
	sameRuns(t, PerDimensionEach(0.05), ruleFunc(func(s *Step) (largest float64) {
		for k := range s.Mean {
			s.AskEach(k, s.Need(k, z))
			largest = max(largest, s.Need(k, z))
		}
		return largest
	}))
}

func TestACoordinatesErrorFollowsItsOwnSamples(t *testing.T) {
	rule := ruleFunc(func(s *Step) float64 {
		s.AskEach(1, 9)
		return 400
	})
	run, _ := NewRun(Config{Problem: slope(3), Rule: rule, Stepper: Constant(0)})
	var means, claimed []float64
	_ = run.Step()
	for range 2000 {
		_ = run.Step()
		s := run.Last()
		means = append(means, math.Ldexp(s.Mean[1], s.Exp))
		claimed = append(claimed, math.Ldexp(s.StandardError(1), s.Exp))
	}
	reference.Near(t, "the claimed error", stat.Mean(claimed, nil), stat.StdDev(means, nil), 0.07)
	s := run.Last()
	reference.Near(t, "right sign", s.RightSign(1), vec.NormalCDF(3*math.Abs(s.Mean[1])/math.Sqrt(s.Variance[1])), 1e-12)
	if !slices.Equal(s.Counts, []int{400, 9, 400}) {
		t.Error(s.Counts)
	}
}

// sparse sets one of four coordinates to 1 and leaves the rest alone.
type sparse struct{ slope }

func (sparse) Sample(b *Block, _ []float64, rng *vec.Stream) error {
	for i := range b.Len() {
		b.Row(i)[int(4*rng.Uniform())] = 1
	}
	return nil
}

func TestBlocksArriveCleared(t *testing.T) {
	run, _ := NewRun(Config{Problem: sparse{4}, Rule: Fixed(40000), Stepper: Constant(0)})
	_ = run.Step()
	reference.Near(t, "mean", math.Ldexp(run.Last().Mean[2], run.Last().Exp), 0.25, 0.03)
}

func TestSenselessParametersAreRefused(t *testing.T) {
	for want, rules := range map[string][]Rule{
		"alpha":  {PerDimension(5), PerDimensionMax(0), PerDimensionEach(1), Single(-1), SingleFull(math.NaN()), Steady(5)},
		"theta":  {Norm(0), Inner(-1, 1)},
		"growth": {Geometric(8, math.NaN())},
	} {
		for _, rule := range rules {
			if _, err := NewRun(Config{Problem: slope(2), Rule: rule, Stepper: SGD(1)}); !strings.Contains(fmt.Sprint(err), want) {
				t.Errorf("%T: %v", rule, err)
			}
		}
	}
	for _, stepper := range []Stepper{Adam(1, 1, 0.9, 1e-8), Adam(1, 0.9, 0.9, -1), Momentum(1, 2), SGD(math.NaN())} {
		if _, err := NewRun(Config{Problem: slope(2), Rule: Fixed(1), Stepper: stepper}); err == nil {
			t.Errorf("%+v was accepted", stepper)
		}
	}
	for _, rule := range []Rule{ruleFunc(func(*Step) float64 { return math.NaN() }), wrapped{PerDimension(5)}} {
		if err := slopeRun(rule).Step(); !errors.Is(err, errNaN) {
			t.Errorf("%T: %v", rule, err)
		}
	}
}

// tilted weights normal draws of mean 1.5 by exp(z/2), which moves their mean to 2.
type tilted struct{ slope }

func (tilted) Sample(b *Block, _ []float64, rng *vec.Stream) error {
	b.Ratio, b.Exp = true, 300+int(3*rng.Uniform())
	for i := range b.Len() {
		rng.Normals(b.Row(i))
		b.Row(i)[0] += 1.5
		b.Weight[i] = float32(math.Ldexp(math.Exp(0.5*float64(b.Row(i)[0])), 300-b.Exp))
	}
	return nil
}

func TestARatiosVarianceIsThatOfItsEstimate(t *testing.T) {
	run, _ := NewRun(Config{Problem: tilted{2}, Rule: SingleFull(0.05), Stepper: Constant(0), First: 500, Min: 500, Max: 500})
	var means, variances, alongs []float64
	for range 1500 {
		_ = run.Step()
		s := run.Last()
		means = append(means, math.Ldexp(s.Mean[0], s.Exp))
		variances = append(variances, math.Ldexp(s.Variance[0], 2*s.Exp)/500)
		alongs = append(alongs, math.Ldexp(s.Along, 4*s.Exp)/500)
	}
	reference.Near(t, "mean", stat.Mean(means, nil), 2, 0.005)
	reference.Near(t, "variance", stat.Mean(variances, nil), stat.Variance(means, nil), 0.1)
	reference.Near(t, "along", stat.Mean(alongs, nil), 4*stat.Variance(means, nil), 0.1)
}

func TestMomentumAveragesTheGradients(t *testing.T) {
	x, stepper := []float64{0}, Momentum(2, 0.75)
	stepper.Move(x, []float64{4}, 1) // v = 1
	stepper.Move(x, []float64{8}, 2) // v = 2.75
	reference.Near(t, "x", x[0], -7.5, 1e-15)
}
