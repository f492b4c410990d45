package engine

import (
	"testing"

	"github.com/batchscope/batchscope/internal/reference"
)

func TestInnersTwoCeilingsMatchTheReference(t *testing.T) {
	const loose = 1e9 // switches one of the two tests off
	want := [][2]float64{{150, 5}, {30, 2}, {49, 5}, {53, 2}}
	for i, c := range reference.Load[[]struct{ Gradients [][]float64 }](t, "rules.json") {
		s := *stepOn(t, c.Gradients, 0, Inner(0.9, 5.84)).Last()
		if s.Asked != max(float64(s.N), want[i][0], want[i][1]) {
			t.Errorf("batch %d asks for %g", i, s.Asked)
		}
		s.N = 0
		if got := [2]float64{Inner(0.9, loose).Next(&s), Inner(loose, 5.84).Next(&s)}; got != want[i] {
			t.Errorf("batch %d has the ceilings %v, not %v", i, got, want[i])
		}
	}
}
