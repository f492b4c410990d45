package experiment

import (
	"maps"
	"slices"
)

// sizeCounts counts the steps taken at each sample size.
type sizeCounts struct {
	counts    map[int]float64
	n, streak int     // not yet in counts
	median    float64 // once the run has ended
}

func (c *sizeCounts) add(n int) {
	if n != c.n {
		c.flush()
	}
	c.n, c.streak = n, c.streak+1
}

func (c *sizeCounts) flush() map[int]float64 {
	if c.counts == nil {
		c.counts = map[int]float64{}
	}
	if c.streak > 0 {
		c.counts[c.n] += float64(c.streak)
		c.streak = 0
	}
	return c.counts
}

// MedianN returns the median sample size over the run's steps, or 0 before the first.
func (run *Run) MedianN() float64 {
	if run.Status != Running {
		return run.sizes.median
	}
	counts := run.sizes.flush()
	seen, lower := 0.0, 0
	for _, n := range slices.Sorted(maps.Keys(counts)) {
		if seen += counts[n]; lower == 0 && 2*seen >= run.Steps {
			lower = n
		}
		if 2*seen > run.Steps {
			return float64(lower+n) / 2
		}
	}
	return 0
}

// Clamped returns the shares of steps on the floor and at the cap. A fixed size has neither.
func (run *Run) Clamped() (floor, ceiling float64) {
	if IsFixed(run.Rule) || run.Steps == 0 {
		return 0, 0
	}
	counts, low, high := run.sizes.flush(), run.race.Settings.Int("nmin"), run.race.Settings.Int("nmax")
	if low == high {
		return 1, 0
	}
	return counts[low] / run.Steps, counts[high] / run.Steps
}
