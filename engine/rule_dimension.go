package engine

import "math"

// PerDimension returns the paper's preferred rule: the median over k of
// Nₖ = ⌈z² s²ₖ / ĝₖ²⌉, with z = Z(alpha). For an even count it is the mean of
// the middle two, rounded up.
func PerDimension(alpha float64) Rule { return &perDimension{confidence: newConfidence(alpha)} }

// PerDimensionMax returns the rule that asks for the largest Nₖ.
func PerDimensionMax(alpha float64) Rule { return largestNeed{newConfidence(alpha)} }

// PerDimensionEach returns the rule under which coordinate k is estimated from
// its own first Nₖ samples. The step draws, and is charged, the largest Nₖ.
func PerDimensionEach(alpha float64) Rule { return eachNeed{largestNeed{newConfidence(alpha)}} }

type perDimension struct {
	confidence
	needs []float64
}

func (r *perDimension) Next(s *Step) float64 {
	if len(r.needs) != len(s.Mean) {
		r.needs = make([]float64, len(s.Mean))
	}
	for k := range r.needs {
		r.needs[k] = s.Need(k, r.z)
	}
	half := len(r.needs) / 2
	upper := nth(r.needs, half)
	if len(r.needs)%2 == 1 {
		return upper
	}
	return math.Ceil((nth(r.needs[:half], half-1) + upper) / 2)
}

// nth returns the value of rank n, and leaves no larger one before it.
// Sorting instead would take longer than drawing a small batch.
func nth(a []float64, n int) float64 {
	for lo, hi := 0, len(a)-1; lo < hi; {
		pivot, i, j := a[n], lo, hi
		for i <= j {
			for a[i] < pivot {
				i++
			}
			for a[j] > pivot {
				j--
			}
			if i <= j {
				a[i], a[j] = a[j], a[i]
				i, j = i+1, j-1
			}
		}
		if j < n {
			lo = i
		}
		if n < i {
			hi = j
		}
	}
	return a[n]
}

type largestNeed struct{ confidence }

func (r largestNeed) Next(s *Step) float64 {
	largest := 0.0
	for k := range s.Mean {
		largest = max(largest, s.Need(k, r.z))
	}
	return largest
}

type eachNeed struct{ largestNeed }

func (r eachNeed) Next(s *Step) float64 {
	for k := range s.Mean {
		s.AskEach(k, s.Need(k, r.z))
	}
	return r.largestNeed.Next(s)
}
