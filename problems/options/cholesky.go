package options

import (
	"fmt"
	"math"
)

// cholesky returns the rows of a lower triangle L with LLᵀ = cov. Unlike
// Gonum's it accepts a singular matrix, as a short price history gives, and
// rounds the same way on every processor.
func cholesky(cov [][]float64, pause func()) ([][]float64, error) {
	l := make([][]float64, len(cov))
	for i := range cov {
		l[i] = make([]float64, i+1)
		for j := range l[i] {
			rest := cov[i][j] - dot(l[j][:j], l[i])
			switch {
			case j == i && rest > 1e-10*cov[i][i]:
				l[i][j] = math.Sqrt(rest)
			case j < i && l[j][j] > 0:
				l[i][j] = rest / l[j][j]
			case cov[i][i] < 0 || math.Abs(rest) > 1e-3*math.Sqrt(cov[i][i]*cov[j][j]): // more than rounding leaves
				return nil, fmt.Errorf("options: Cov is not positive semidefinite, from row %d on", i)
			}
		}
		pause()
	}
	return l, nil
}

// gram returns FFᵀ × scale.
func gram(f [][]float64, scale float64, pause func()) [][]float64 {
	g := make([][]float64, len(f))
	for i := range f {
		g[i] = make([]float64, len(f))
		for j := range i + 1 {
			g[i][j] = dot(f[i], f[j]) * scale
			g[j][i] = g[i][j]
			if j%16 == 0 || len(f[i]) > 1000 {
				pause()
			}
		}
	}
	return g
}

// dot adds in order and without fusing. b may be longer than a.
func dot(a, b []float64) float64 {
	sum := 0.0
	for k, v := range a {
		sum += float64(v * b[k])
	}
	return sum
}
