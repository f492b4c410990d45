package watch

import (
	"math"
	"slices"

	"github.com/batchscope/batchscope/engine"
	"github.com/batchscope/batchscope/race"
)

// A Span is the range of sample sizes over some steps, so thinning keeps spikes.
type Span struct {
	End       race.Point
	Low, High float64
}

// Needs are every coordinate's Nₖ at one step.
type Needs struct {
	At   race.Point
	Each []float32
}

// A history is the record of a watched run. Its size is bounded: steps share a
// bucket of the clock, and the buckets double in width as the run goes on.
type history struct {
	sizes   thinned[Span]
	needs   thinned[Needs]
	path    thinned[[]float32]
	stepped []race.Point
	ideals  []Ideal
	z       float64
}

func newHistory(budget, z float64) *history {
	const finest = 0x1p-30
	widen := func(a, b Span) Span { return Span{b.End, min(a.Low, b.Low), max(a.High, b.High)} }
	return &history{
		sizes: thinned[Span]{most: 200, width: budget / 200 * finest, merge: widen},
		needs: thinned[Needs]{most: 128, width: budget / 128 * finest, merge: later[Needs]},
		path:  thinned[[]float32]{most: 256, width: 1, merge: later[[]float32]},
		z:     z,
	}
}

func later[T any](_, b T) T { return b }

// largest is the largest number that is recorded, so that float32 holds it.
const largest = 1e30

func (h *history) record(clock float64, at *race.Point, s *engine.Step) {
	span, isNew := h.sizes.slot(clock)
	span.End = *at
	if isNew || at.N < span.Low {
		span.Low = at.N
	}
	if at.N > span.High {
		span.High = at.N
	}

	needs, isNew := h.needs.slot(clock)
	if isNew {
		*needs = Needs{*at, make([]float32, len(s.Mean))}
		for k := range s.Mean {
			needs.Each[k] = float32(min(s.Need(k, h.z), largest))
		}
	}

	// A path moves most in its first steps, so its buckets follow their square root.
	x, isNew := h.path.slot(8 * math.Sqrt(at.Steps))
	if isNew {
		*x = make([]float32, len(s.To))
		for k, v := range s.To {
			(*x)[k] = float32(min(max(v, -largest), largest))
		}
	}
}

func (h *history) detail(last *engine.Step) Detail {
	d := Detail{
		Sizes: slices.Clone(h.sizes.items), Needs: slices.Clone(h.needs.items), Path: slices.Clone(h.path.items),
		Stepped: slices.Clip(h.stepped), Ideals: slices.Clip(h.ideals), Next: last.Next,
	}
	if last.Index > 0 {
		d.Asking = make([]float64, len(last.Mean))
	}
	for k := range d.Asking {
		d.Asking[k] = last.Need(k, h.z)
	}
	return d
}

// thinned holds at most one item for each of a bounded number of buckets.
type thinned[T any] struct {
	items   []T
	buckets []int
	width   float64
	most    int
	merge   func(earlier, later T) T
}

// slot returns the item for a position's bucket, and whether it is new.
func (t *thinned[T]) slot(position float64) (item *T, isNew bool) {
	for position > t.width*float64(t.most) {
		t.halve()
	}
	bucket := int(math.Ceil(position/t.width)) - 1
	isNew = len(t.buckets) == 0 || t.buckets[len(t.buckets)-1] != bucket
	if isNew {
		var zero T
		t.items, t.buckets = append(t.items, zero), append(t.buckets, bucket)
	}
	return &t.items[len(t.items)-1], isNew
}

// halve merges the buckets in pairs.
func (t *thinned[T]) halve() {
	t.width *= 2
	kept := 0
	for i, b := range t.buckets {
		if kept > 0 && t.buckets[kept-1] == b/2 {
			t.items[kept-1] = t.merge(t.items[kept-1], t.items[i])
			continue
		}
		t.items[kept], t.buckets[kept] = t.items[i], b/2
		kept++
	}
	clear(t.items[kept:])
	t.items, t.buckets = t.items[:kept], t.buckets[:kept]
}
