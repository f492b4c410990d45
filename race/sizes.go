package race

import (
	"slices"
	"sort"
)

// sizeCounts counts the steps taken at each sample size.
type sizeCounts struct {
	sizes, counts []int // in rising order of size
	last          int   // the place of the last size added
	steps         int
}

func (c *sizeCounts) add(n int) {
	if c.steps == 0 || c.sizes[c.last] != n {
		c.last = sort.SearchInts(c.sizes, n)
		if c.last == len(c.sizes) || c.sizes[c.last] != n {
			c.sizes = slices.Insert(c.sizes, c.last, n)
			c.counts = slices.Insert(c.counts, c.last, 0)
		}
	}
	c.counts[c.last]++
	c.steps++
}

// median returns the median size, or 0 before the first step.
func (c *sizeCounts) median() float64 {
	seen, lower := 0, 0
	for i, n := range c.sizes {
		seen += c.counts[i]
		if lower == 0 && 2*seen >= c.steps {
			lower = n
		}
		if 2*seen > c.steps {
			return float64(lower+n) / 2
		}
	}
	return 0
}

// clamped returns the shares of steps at the two ends of a range.
func (c *sizeCounts) clamped(low, high int) (floor, ceiling float64) {
	if low == high {
		return 1, 0
	}
	return c.share(low), c.share(high)
}

func (c *sizeCounts) share(n int) float64 {
	at, found := slices.BinarySearch(c.sizes, n)
	if !found {
		return 0
	}
	return float64(c.counts[at]) / float64(c.steps)
}
