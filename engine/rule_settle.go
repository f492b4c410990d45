package engine

import (
	"math"
	"slices"
)

// Settle returns Batchscope's rule for ending near the statistical limit. It
// keeps its batch while recent gradients add up, because the run is still
// travelling. Once they cancel, only noise is left, and it doubles the batch.
//
// With d = Step.Direction, and counting only the coordinates in which d is not
// zero, it keeps over a window of steps D = Σ d and V = Σ Σₖ s²ₖ/N. Pure noise
// would give |D|² ≈ V, and a run that is being pulled back to its optimum gives less.
//
// A window of at least L steps with |D|² < V has settled: N doubles, and L
// becomes three quarters of that window. One that reaches 4L steps unsettled is
// travelling: L rises to a quarter of all steps so far. Either starts a new
// window. L is never below 10.
func Settle() Rule { return &Settling{now: window{least: settleLeast}} }

// Settling is the rule that Settle returns.
type Settling struct {
	now, before window // Rewind starts from before
	steps       int    // of the window that was last judged
	ratio       float64
}

const settleLeast = 10

type window struct {
	sum          []float64 // D
	variance     float64   // V
	exp          int       // of the estimate whose units they are in
	steps, least int
}

// Window returns the length of the window at the last step, and its |D|²/V.
func (r *Settling) Window() (steps int, ratio float64) { return r.steps, r.ratio }

// Rewind implements Rewinder.
func (r *Settling) Rewind(own Rule) {
	if own, same := own.(*Settling); same {
		r.now.set(&own.before)
	}
}

func (w *window) set(from *window) {
	sum := append(w.sum[:0], from.sum...)
	*w = *from
	w.sum = sum
}

// Next implements Rule.
func (r *Settling) Next(s *Step) float64 {
	r.before.set(&r.now)
	w, n := &r.now, float64(s.N)
	r.ratio = w.add(s)
	r.steps = w.steps
	switch {
	case w.steps >= w.least && r.ratio < 1:
		w.least, w.steps = max(w.steps*3/4, settleLeast), 0
		return 2 * n
	case w.steps >= 4*w.least:
		w.least, w.steps = max(w.least, s.Index/4), 0
	}
	return n
}

// add takes in a step, and returns |D|²/V.
func (w *window) add(s *Step) float64 {
	if w.steps == 0 {
		w.sum = slices.Grow(w.sum[:0], len(s.Mean))[:len(s.Mean)]
		clear(w.sum)
		w.variance, w.exp = 0, s.Exp
	}
	unit := pow2(min(max(s.Exp-w.exp, -200), 200))
	squared, variance := 0.0, 0.0
	for k, d := range s.Direction {
		if d != 0 {
			w.sum[k] += float64(d * unit)
			variance += s.Variance[k]
		}
		squared += float64(w.sum[k] * w.sum[k])
	}
	w.variance += float64(variance / float64(s.N) * unit * unit)
	w.steps++
	if w.variance == 0 {
		return math.Inf(1) // there is no noise to average away
	}
	return squared / w.variance
}
