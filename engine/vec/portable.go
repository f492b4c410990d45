package vec

import "math"

// Every product below is wrapped in a conversion, which forbids a fused
// multiply-add, so the results are the same on every processor.

// Exp64 returns eˣ.
func Exp64(x float64) float64 {
	const ln2High, ln2Low = 0x1.62e42fee00000p-1, ln2 - 0x1.62e42fee00000p-1
	switch {
	case x < -746:
		return 0
	case x > 710 || math.IsNaN(x):
		return x + math.Inf(1)
	}
	n := math.Round(x / ln2)
	r := x - float64(n*ln2High) - float64(n*ln2Low)
	sum := 1.0
	for k := 14.0; k > 0; k-- {
		sum = 1 + float64(sum*r)/k
	}
	return math.Ldexp(sum, int(n))
}

// Log64 returns the natural logarithm of a positive, finite x.
func Log64(x float64) float64 {
	m, e := math.Frexp(x)
	if m < math.Sqrt2/2 {
		m, e = m+m, e-1
	}
	s := (m - 1) / (m + 1)
	sum := 0.0
	for k := 23.0; k > 0; k -= 2 {
		sum = 2/k + float64(sum*s*s)
	}
	return float64(float64(e)*ln2) + float64(sum*s)
}

// NormalCDF returns Φ(x), with full relative accuracy in the left tail.
func NormalCDF(x float64) float64 {
	density := Exp64(-x*x/2) / math.Sqrt(2*math.Pi)
	if math.Abs(x) < 2 {
		sum := 1.0
		for k := 61.0; k > 1; k -= 2 {
			sum = 1 + float64(sum*x*x)/k
		}
		return 0.5 + float64(density*x*sum)
	}
	a := math.Abs(x)
	fraction := a // Laplace's continued fraction for the tail
	for k := 120.0; k > 0; k-- {
		fraction = a + k/fraction
	}
	if x < 0 {
		return density / fraction
	}
	return 1 - density/fraction
}

// NormalQuantile returns Φ⁻¹(p) for p in (0, 1).
func NormalQuantile(p float64) float64 {
	if p > 0.5 {
		return -NormalQuantile(1 - p)
	}
	// log Φ is concave, so Newton's method climbs to the root from the left.
	x := -math.Sqrt(-2 * Log64(p))
	for range 12 {
		cdf := NormalCDF(x)
		x += float64(Log64(p/cdf)*cdf*math.Sqrt(2*math.Pi)) / Exp64(-x*x/2)
	}
	return x
}
