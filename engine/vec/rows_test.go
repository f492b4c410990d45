package vec

import (
	"math"
	"testing"
)

// Every kernel is checked against a plain float64 loop, at sizes around the widths of its own.
func eachShape(t *testing.T, test func(rows, n int, random func(int) []float32, near func(got float32, want float64))) {
	rng := NewStream(1, 0)
	random := func(n int) []float32 {
		s := make([]float32, n)
		rng.Normals(s)
		return s
	}
	for _, rows := range []int{1, 3, 4, 5, 8, 11, 64} {
		for _, n := range []int{1, 2, 4, 5, 8, 13, 16, 22, 50} {
			test(rows, n, random, func(got float32, want float64) {
				if t.Helper(); !(math.Abs(float64(got)-want) <= 2e-5*(1+math.Abs(want))) {
					t.Fatalf("%d rows of %d: got %g, want %g", rows, n, got, want)
				}
			})
		}
	}
}

func TestFactorShortfallAndDots(t *testing.T) {
	eachShape(t, func(rows, n int, random func(int) []float32, near func(float32, float64)) {
		n, zStride := Pad(n), Pad(n+1)
		z, a, b, c, block, dots, sums := random(rows*zStride), random(n), random(n), random(n), random(rows*n), random(rows), random(rows)
		Factor(block, z, zStride, a, b, c)
		Dots(dots, block, a)
		before := append([]float32(nil), block...)
		Shortfall(sums, block, a, b, c)
		for i := range rows {
			dot, short := 0.0, 0.0
			for k, v := range before[i*n:][:n] {
				near(v, float64(a[k]+b[k]*z[(i+1)*zStride-1]+c[k]*z[i*zStride+k]))
				dot, short = dot+float64(v)*float64(a[k]), short+float64(b[k])*float64(max(a[k]-v, 0))
				near(block[i*n+k], float64(map[bool]float32{true: c[k] - b[k], false: c[k]}[v > a[k]]))
			}
			near(dots[i], dot)
			near(sums[i], short)
		}
	})
}

func TestHinges(t *testing.T) {
	eachShape(t, func(rows, n int, random func(int) []float32, near func(float32, float64)) {
		stride := Pad(2 * n)
		src, up, down, dst := random(rows*Pad(n)), random(Pad(n)), random(Pad(n)), random(rows*stride+4)
		Hinges(dst, stride, src, n, up, down, 7)
		for i := range rows {
			for k, s := range src[i*Pad(n):][:n] {
				near(dst[i*stride+k], float64(up[k]*max(s-1, 0)+7))
				near(dst[i*stride+n+k], float64(down[k]*max(1-s, 0)+7))
			}
		}
	})
}

func TestSums(t *testing.T) {
	eachShape(t, func(rows, n int, random func(int) []float32, near func(float32, float64)) {
		n = Pad(n)
		block, weight, first, sum, squares, uneven := random(rows*n), random(rows), random(n), random(n), random(n), random(n)
		for k := range uneven {
			uneven[k] = float32(k % (rows + 1))
		}
		for _, count := range [][]float32{nil, uneven} {
			Sums(first, sum, squares, block, weight, count)
			for k := range n {
				s1, s2 := 0.0, 0.0
				for i := 0; i < rows && (count == nil || i < int(count[k])); i++ {
					d := float64(block[i*n+k])*float64(weight[i]) - float64(block[k])*float64(weight[0])
					s1, s2 = s1+d, s2+d*d
				}
				near(sum[k], s1)
				near(squares[k], s2)
			}
		}
	})
}

func TestAffine(t *testing.T) {
	eachShape(t, func(rows, n int, random func(int) []float32, near func(float32, float64)) {
		mean, matrix := make([]float64, n), make([][]float64, n)
		for k := range matrix {
			mean[k] = float64(k)
			for _, v := range random(k + 1) {
				matrix[k] = append(matrix[k], float64(v))
			}
		}
		a := NewAffine(mean, matrix)
		z, dst := random(rows*a.Inputs()), random(rows*Pad(n))
		a.Apply(dst, z, rows)
		for i := range rows {
			for k, want := range mean {
				for j, f := range matrix[k] {
					want += f * float64(z[i*a.Inputs()+j])
				}
				near(dst[i*Pad(n)+k], want)
			}
		}
	})
}

func TestAShortSliceIsAPanicAndNotAStrayWrite(t *testing.T) {
	defer func() {
		if recover() == nil {
			t.Error("Shortfall took 5 rows from a slice of 4")
		}
	}()
	row := make([]float32, 4)
	Shortfall(make([]float32, 5), make([]float32, 16, 64), row, row, row)
}
