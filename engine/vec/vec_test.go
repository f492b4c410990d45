package vec

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

func normals(n int) []float64 {
	rng, z, out := NewStream(1, 0), make([]float32, n), make([]float64, n)
	rng.Normals(z)
	for i, v := range z {
		out[i] = float64(v)
	}
	return out
}

func TestNormalMomentsAndTails(t *testing.T) {
	const n = 1 << 22
	z := normals(n)
	for power, want := range []struct{ mean, variance float64 }{{0, 1}, {1, 2}, {0, 15}, {3, 96}} {
		sum := 0.0
		for _, v := range z {
			term := v
			for range power {
				term *= v
			}
			sum += term
		}
		if math.Abs(sum/n-want.mean) > 4*math.Sqrt(want.variance/n) {
			t.Errorf("moment %d is %g, want %g", power+1, sum/n, want.mean)
		}
	}
	for _, cut := range []float64{-4, -3, -2, 2, 3, 4} {
		beyond, want := 0.0, n*distuv.UnitNormal.Survival(math.Abs(cut))
		for _, v := range z {
			if v/cut > 1 {
				beyond++
			}
		}
		if math.Abs(beyond-want) > 4*math.Sqrt(want) {
			t.Errorf("%g draws beyond %g, want about %g", beyond, cut, want)
		}
	}
}

func TestNormalsPassKolmogorovSmirnov(t *testing.T) {
	const n = 1 << 19
	z, worst := normals(n), 0.0
	slices.Sort(z)
	for i, v := range z {
		worst = max(worst, math.Abs(distuv.UnitNormal.CDF(v)-(float64(i)+0.5)/n))
	}
	if worst*math.Sqrt(n) > 1.63 { // the 1% point
		t.Errorf("√n·D = %g", worst*math.Sqrt(n))
	}
}

func TestLanesAreIndependent(t *testing.T) {
	const n, width = 1 << 16, 16 // two Box–Muller pairs of four lanes
	z := normals(n * width)
	var columns, squares [width][]float64
	for i, v := range z {
		columns[i%width], squares[i%width] = append(columns[i%width], v), append(squares[i%width], v*v)
	}
	for a := range width {
		for b := range a {
			for _, of := range [][width][]float64{columns, squares} {
				if r := stat.Correlation(of[a], of[b], nil); math.Abs(r) > 4.2/math.Sqrt(n) {
					t.Errorf("positions %d and %d correlate at %g", a, b, r)
				}
			}
		}
	}
}

func TestTailsEndWhereDocumented(t *testing.T) {
	var zero Stream // yields only zero bits, the smallest uniform
	z := make([]float32, 8)
	if zero.Normals(z); math.Abs(float64(z[0])-6.66) > 0.001 {
		t.Errorf("the largest normal is %g", z[0])
	}
	// Bits that round to u = 1 give radius 0, not NaN.
	one := Stream{state: [4][4]uint32{{math.MaxUint32, math.MaxUint32 - 200}}}
	if one.Normals(z); z[0] != 0 || !(math.Abs(float64(z[1])) < 0.001) {
		t.Errorf("the smallest normals are %v", z[:2])
	}
}

func TestNormalsIgnoreHowCallsAreSplit(t *testing.T) {
	a, b := NewStream(3, 1), NewStream(3, 1)
	whole, parts := make([]float32, 5000), make([]float32, 5000)
	a.Normals(whole)
	for at, n := 0, 4; at < len(parts); at, n = at+n, n+4 {
		b.Normals(parts[at:min(at+n, len(parts))])
	}
	if !slices.Equal(whole, parts) {
		t.Error("the sequences differ")
	}
}

func TestIndicesAreUniform(t *testing.T) {
	rng, picks, counts := NewStream(1, 0), make([]int, 70000), [7]float64{}
	rng.Indices(picks, 7)
	for _, i := range picks {
		counts[i]++
	}
	if chi := stat.ChiSquare(counts[:], slices.Repeat([]float64{10000}, 7)); chi > 22.5 { // the 0.1% point
		t.Errorf("counts %v", counts)
	}
}

func TestExpAndLogErrors(t *testing.T) {
	for x := float32(-125); x < 127; x += 0.00731 {
		q := []float32{x, 0, 0, 0}
		Exp2(q)
		if want := math.Exp2(float64(x)); math.Abs(float64(q[0])/want-1) > 4e-7 || q[1] != 1 {
			t.Fatalf("Exp2(%g) = %g, want %g", x, q[0], want)
		}
		for _, v := range []float32{q[0], 1 + x/200} {
			if got, want := float64(SumLog([]float32{v, 1, 1, 1})), math.Log(float64(v)); math.Abs(got-want) > 4e-7*math.Abs(want) {
				t.Fatalf("log %g = %g, want %g", v, got, want)
			}
		}
	}
}

func TestPortableFunctions(t *testing.T) {
	for x := -30.0; x < 30; x += 0.0137 {
		p := math.Erfc(-x/math.Sqrt2) / 2
		for name, pair := range map[string][2]float64{
			"Exp64": {Exp64(20 * x), math.Exp(20 * x)}, "Log64": {Log64(math.Exp(x)), math.Log(math.Exp(x))},
			"NormalCDF": {NormalCDF(x), p}, "NormalQuantile": {NormalQuantile(NormalCDF(-math.Abs(x) / 4)), -math.Abs(x) / 4},
		} {
			if !(math.Abs(pair[0]-pair[1]) <= 1e-12*math.Abs(pair[1])) {
				t.Fatalf("%s near %g: %.17g, want %.17g", name, x, pair[0], pair[1])
			}
		}
	}
}
