package engine

import (
	"cmp"
	"math"
)

// Geometric returns the schedule that asks for ⌈first · growthⁱ⌉ after step i,
// whatever the samples say.
func Geometric(first int, growth float64) Rule { return geometric{float64(first), growth} }

type geometric struct{ first, growth float64 }

func (r geometric) Check() error {
	return cmp.Or(positive("the first size", r.first), positive("growth", r.growth))
}

func (r geometric) Next(s *Step) float64 {
	// Squaring by hand: math.Pow is not the same on every processor.
	n := r.first
	for i, power := s.Index, r.growth; i > 0; i, power = i/2, power*power {
		if i%2 == 1 {
			n *= power
		}
	}
	return math.Ceil(n * (1 - 1e-13)) // 100 × 1.1 is 110, not 111
}
