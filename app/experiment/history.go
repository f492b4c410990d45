package experiment

import (
	"math"

	"github.com/batchscope/batchscope/engine"
)

// A History is the detail of a watched run. Its size is bounded: steps share a
// bucket of the clock, and the buckets double in width as the run goes on.
type History struct {
	Sizes   thinned[Span]
	Needs   thinned[Snapshot]
	Path    thinned[[]float32] // iterates; the last in each bucket of steps
	Stepped []Point            // measured by single steps
	z       float64
}

// A Span is the range of sample sizes over some steps, so thinning keeps spikes.
type Span struct {
	End       Point
	Low, High float64
}

// A Snapshot is every coordinate's Nₖ at one step.
type Snapshot struct {
	At    Point
	Needs []float32
}

// thinned holds at most one item for each of a bounded number of buckets.
type thinned[T any] struct {
	Items   []T
	buckets []int
	width   float64
	most    int
	merge   func(earlier, later T) T
}

// slot returns the item for a position's bucket, and whether it is new.
func (t *thinned[T]) slot(position float64) (item *T, fresh bool) {
	for position > t.width*float64(t.most) {
		t.width *= 2
		kept := 0
		for i, b := range t.buckets {
			if kept > 0 && t.buckets[kept-1] == b/2 {
				t.Items[kept-1] = t.merge(t.Items[kept-1], t.Items[i])
			} else {
				t.Items[kept], t.buckets[kept], kept = t.Items[i], b/2, kept+1
			}
		}
		clear(t.Items[kept:])
		t.Items, t.buckets = t.Items[:kept], t.buckets[:kept]
	}
	bucket := int(math.Ceil(position/t.width)) - 1
	if fresh = len(t.buckets) == 0 || t.buckets[len(t.buckets)-1] != bucket; fresh {
		var zero T
		t.Items, t.buckets = append(t.Items, zero), append(t.buckets, bucket)
	}
	return &t.Items[len(t.Items)-1], fresh
}

func later[T any](_, b T) T { return b }

func newHistory(budget, z float64) *History {
	const finest = 0x1p-30
	return &History{
		Sizes: thinned[Span]{most: 400, width: budget / 400 * finest, merge: func(a, b Span) Span {
			return Span{b.End, min(a.Low, b.Low), max(a.High, b.High)}
		}},
		Needs: thinned[Snapshot]{most: 128, width: budget / 128 * finest, merge: later[Snapshot]},
		Path:  thinned[[]float32]{most: 256, width: 1, merge: later[[]float32]},
		z:     z,
	}
}

func (h *History) record(clock float64, p *Point, s *engine.Step) {
	span, fresh := h.Sizes.slot(clock)
	if fresh || p.N < span.Low {
		span.Low = p.N
	}
	if span.End = *p; p.N > span.High {
		span.High = p.N
	}
	if snapshot, fresh := h.Needs.slot(clock); fresh {
		*snapshot = Snapshot{*p, make([]float32, len(s.Mean))}
		for k := range s.Mean {
			snapshot.Needs[k] = float32(min(s.Need(k, h.z), 1e30))
		}
	}
	// A path moves most in its first steps, so its buckets follow their square root.
	if x, fresh := h.Path.slot(8 * math.Sqrt(p.Steps)); fresh {
		*x = make([]float32, len(s.To))
		for k, v := range s.To {
			(*x)[k] = float32(min(max(v, -1e30), 1e30))
		}
	}
}
