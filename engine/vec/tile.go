package vec

import (
	"math"
	"unsafe"
)

// A Tile is one quantity in 32 scenarios. Its kernels serve averages over a
// large fixed set of scenarios, where the lanes run across the scenarios.
type Tile [32]float32

func (t *Tile) quads() *[8]quad { return (*[8]quad)(unsafe.Pointer(t)) }

// A Kink is the function linear·s + bend·|s| of tile Of.
type Kink struct {
	Of           int
	Linear, Bend float32
}

// Kinks sets t to base plus the sum of the kinks.
func (t *Tile) Kinks(base float32, s []Tile, kinks []Kink) {
	for offset := 0; offset < len(t)*single; offset += 2 * width * four {
		low := spread(splat(base))
		high := low
		for _, k := range kinks {
			from := at(place(&s[k.Of]), offset)
			u, v, linear, bend := gather(from, four), gather(at(from, width*four), four), splat(k.Linear), splat(k.Bend)
			low, high = low.add(u.times(linear).add(u.abs().times(bend))), high.add(v.times(linear).add(v.abs().times(bend)))
		}
		low.scatter(at(place(t), offset), four)
		high.scatter(at(place(t), offset+width*four), four)
	}
}

func abs(v f4) f4 { return keep(v, splatBits(math.MaxInt32)) }

// Invert replaces each entry by its reciprocal and returns their sum. It
// reports false if an entry is below least, and the sum then means nothing.
func (t *Tile) Invert(least float32) (sum float32, ok bool) {
	s, low := splat(0), splatBits(0)
	for i := range t.quads() {
		q := &t.quads()[i]
		low = low.Or(negative(load(q).Sub(splat(least))))
		v := splat(1).Div(load(q))
		v.StoreArray(q)
		s = s.Add(v)
	}
	return total(s), total(keep(splat(1), low)) == 0
}

// Correlate adds Σ t·s[k] to sums[8k:8k+4] and Σ t·|s[k]| to sums[8k+4:8k+8],
// spread over the four lanes.
func (t *Tile) Correlate(sums []float32, s []Tile) {
	w, out := t.quads(), quads(sums)
	w0, w1, w2, w3 := load(&w[0]), load(&w[1]), load(&w[2]), load(&w[3])
	w4, w5, w6, w7 := load(&w[4]), load(&w[5]), load(&w[6]), load(&w[7])
	for k := range s {
		q, o := s[k].quads(), (*[2]quad)(out[2*k:])
		p0, p1, p2, p3 := w0.Mul(load(&q[0])), w1.Mul(load(&q[1])), w2.Mul(load(&q[2])), w3.Mul(load(&q[3]))
		plain, bent := p0.Add(p1).Add(p2.Add(p3)), abs(p0).Add(abs(p1)).Add(abs(p2).Add(abs(p3)))
		p0, p1, p2, p3 = w4.Mul(load(&q[4])), w5.Mul(load(&q[5])), w6.Mul(load(&q[6])), w7.Mul(load(&q[7]))
		load(&o[0]).Add(plain.Add(p0.Add(p1).Add(p2.Add(p3)))).StoreArray(&o[0])
		load(&o[1]).Add(bent.Add(abs(p0).Add(abs(p1)).Add(abs(p2).Add(abs(p3))))).StoreArray(&o[1])
	}
}
