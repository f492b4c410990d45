package minimise

import (
	"fmt"
	"math"
)

// A Box bounds each variable. A nil side has no bounds.
type Box struct{ Lower, Upper []float64 }

// Check reports whether the box has room for dim variables.
func (b Box) Check(dim int) error {
	if b.Lower != nil && len(b.Lower) != dim || b.Upper != nil && len(b.Upper) != dim {
		return fmt.Errorf("there are %d lower and %d upper bounds, for %d variables", len(b.Lower), len(b.Upper), dim)
	}
	for k := range dim {
		if low, high := b.sides(k); !(low <= high) {
			return fmt.Errorf("variable %d has the lower bound %g, which is above its upper bound %g", k+1, low, high)
		}
	}
	return nil
}

func (b Box) sides(k int) (low, high float64) {
	low, high = math.Inf(-1), math.Inf(1)
	if b.Lower != nil {
		low = b.Lower[k]
	}
	if b.Upper != nil {
		high = b.Upper[k]
	}
	return low, high
}

// Project moves x to the nearest point in the box.
func (b Box) Project(x []float64) {
	for k, low := range b.Lower {
		x[k] = max(x[k], low)
	}
	for k, high := range b.Upper {
		x[k] = min(x[k], high)
	}
}

// Free returns the variables that lie strictly between their bounds.
func (b Box) Free(x []float64) (free []int) {
	for k, v := range x {
		if low, high := b.sides(k); v > low && v < high {
			free = append(free, k)
		}
	}
	return free
}
