package vec

import (
	"slices"
	"testing"
)

func TestAssemblyGivesTheBitsOfGo(t *testing.T) {
	fast, plain := NewStream(5, 2), NewStream(5, 2)
	for _, n := range []int{0, 8, 24, 1 << 18} {
		got, want := make([]float32, n+2), make([]float32, n+2) // the ends must stay zero
		fast.boxMuller(got[1 : n+1])
		plain.boxMullerInGo(want[1 : n+1])
		if !slices.Equal(got, want) || fast != plain {
			t.Fatalf("%d normals differ", n)
		}
		for i := range want {
			got[i], want[i] = 18*got[i], 18*want[i]
		}
		exp2(got[1 : n+1])
		exp2InGo(want[1 : n+1])
		if !slices.Equal(got, want) {
			t.Fatalf("%d powers differ", n)
		}
	}
}
