package minimise

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/gonum"
	"gonum.org/v1/gonum/mat"
)

// Limit returns tr(H⁻¹Σ)/2, or NaN unless H is clearly positive definite. It
// calls LAPACK itself, since mat.Cholesky would add 2% to a browser's download.
func Limit(hessian, covariance *mat.SymDense) float64 {
	n := hessian.SymmetricDim()
	factor, solved := entries(hessian), entries(covariance)
	var lapack gonum.Implementation
	definite := lapack.Dpotf2(blas.Upper, n, factor, n)
	pivots := diagonal(factor, n)
	if !definite || floats.Max(pivots) > 1e6*floats.Min(pivots) {
		return math.NaN()
	}
	lapack.Dpotrs(blas.Upper, n, n, factor, n, solved, n)
	return floats.Sum(diagonal(solved, n)) / 2
}

// entries returns a whole matrix, by rows.
func entries(m *mat.SymDense) (all []float64) {
	n := m.SymmetricDim()
	for i := range n * n {
		all = append(all, m.At(i/n, i%n))
	}
	return all
}

func diagonal(entries []float64, n int) (values []float64) {
	for i := range n {
		values = append(values, entries[i*n+i])
	}
	return values
}

// LimitByDifferences is Limit on the variables that the box leaves free at x,
// with H from differences of f's gradient. It is NaN unless two lengths of
// step agree to a tenth, which they do not at a kink.
func LimitByDifferences(f Function, box Box, x []float64, covariance *mat.SymDense) float64 {
	free := box.Free(x)
	if free == nil {
		return 0
	}
	var noise mat.SymDense
	noise.SubsetSym(covariance, free)
	for _, step := range []float64{2e-2, 2e-3} {
		coarse := Limit(hessian(f, box, x, free, step), &noise)
		fine := Limit(hessian(f, box, x, free, step/2), &noise)
		if math.Abs(coarse-fine) <= 0.1*fine {
			return fine
		}
	}
	return math.NaN()
}

func hessian(f Function, box Box, x []float64, free []int, step float64) *mat.SymDense {
	h := mat.NewSymDense(len(free), nil)
	slopeAt := func(k int, side float64) (at float64, gradient []float64) {
		moved, gradient := slices.Clone(x), make([]float64, len(x))
		moved[k] += side * step * (1 + math.Abs(x[k]))
		box.Project(moved)
		f(moved, gradient)
		return moved[k], gradient
	}
	for i, k := range free {
		right, above := slopeAt(k, 1)
		left, below := slopeAt(k, -1)
		for j, other := range free[:i+1] {
			h.SetSym(i, j, (above[other]-below[other])/(right-left))
		}
	}
	return h
}

// A Covariance gathers that of sampled gradients.
type Covariance struct {
	sum      []float64
	products []float64
	count    float64
}

// Add takes in one gradient.
func (c *Covariance) Add(g []float64) {
	if c.sum == nil {
		c.sum, c.products = make([]float64, len(g)), make([]float64, len(g)*len(g))
	}
	floats.Add(c.sum, g)
	for k, v := range g {
		floats.AddScaled(c.products[k*len(g):][:len(g)], v, g)
	}
	c.count++
}

// Matrix returns the covariance, with the divisor n.
func (c *Covariance) Matrix() *mat.SymDense {
	dim := len(c.sum)
	m := mat.NewSymDense(dim, nil)
	for i := range dim {
		for j := range i + 1 {
			m.SetSym(i, j, (c.products[i*dim+j]-c.sum[i]*c.sum[j]/c.count)/c.count)
		}
	}
	return m
}
