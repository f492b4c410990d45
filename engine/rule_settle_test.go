package engine

import (
	"slices"
	"testing"
)

// settleSizes returns the size that Settle asks for after each of some steps of one coordinate.
func settleSizes(steps int, direction func(i int) float64) (sizes []float64) {
	rule, n := Settle(), 8.0
	for i := 1; i <= steps; i++ {
		d := []float64{direction(i)}
		n = rule.Next(&Step{Index: i, Estimate: Estimate{N: int(n), Mean: d, Variance: []float64{n}}, Direction: d})
		sizes = append(sizes, n)
	}
	return sizes
}

func TestSettleGrowsOnlyOnceTheStepsCancel(t *testing.T) {
	if sizes := settleSizes(500, func(int) float64 { return 1 }); sizes[499] != 8 {
		t.Errorf("a travelling run grew to %g", sizes[499])
	}
	sizes := settleSizes(20, func(i int) float64 { return float64(1 - 2*(i%2)) })
	if got := []float64{sizes[8], sizes[9], sizes[18], sizes[19]}; !slices.Equal(got, []float64{8, 16, 16, 32}) {
		t.Errorf("a settled run asked for %v", sizes)
	}
}
