package vec

// Normals fills dst, of any length, with standard normal numbers. While
// lengths are multiples of four, the sequence does not depend on how it is
// split between calls. The tails end at ±6.66, beyond which a true normal
// falls 3 times in 10¹¹.
func (s *Stream) Normals(dst []float32) {
	for len(dst) > 0 {
		switch {
		case s.held:
			dst, s.held = dst[copy(dst, s.spare[:]):], false
		case len(dst) < 8:
			var both [8]float32
			s.boxMuller(both[:])
			dst = dst[copy(dst, both[:4]):]
			s.spare, s.held = quad(both[4:]), true
		default:
			n := min(len(dst)&^7, 2048) // stays in the first-level cache
			s.boxMuller(dst[:n])
			dst = dst[n:]
		}
	}
}

// boxMullerInGo fills dst, whose length is a multiple of eight. It makes three passes,
// since one long chain of operations would leave most of the processor waiting.
func (s *Stream) boxMullerInGo(dst []float32) {
	pairs := len(dst) / 8
	out := start(dst, len(dst))
	s.randomBits(out, pairs)
	radii(out, pairs)
	turn(out, pairs)
}

// pair is the size in bytes of two groups: first a radius and an angle, and then two groups of normals.
const pair = 2 * four

func (s *Stream) randomBits(out place, pairs int) {
	s0, s1, s2, s3 := s.load()
	for i := 0; i < pairs*pair; i += pair {
		var k, w u4
		k, s0, s1, s2, s3 = xoshiro(s0, s1, s2, s3)
		w, s0, s1, s2, s3 = xoshiro(s0, s1, s2, s3)
		signedToFloat(k.ShiftAllRight(1)).StoreArray((*quad)(at(out, i)))
		w.StoreArray((*[4]uint32)(at(out, i+four)))
	}
	s.store(s0, s1, s2, s3)
}

// radii replaces each k by √(−2 log u), with u = (k + ½)/2³¹. Its logarithm is that of split and logNearOne.
func radii(out place, pairs int) {
	for i := 0; i < pairs; {
		items, apart := together(pairs - i)
		p, step := at(out, i*pair), apart*pair
		x := gather(p, step).plus(splat(0.5)).bits()
		n := x.plus(splatBits(1<<32 - rootHalfBits)).signedRight(23)
		m := x.sub(n.left(23)).floats()
		s := m.minus(splat(1)).div(m.plus(splat(1)))
		t := s.mul(s)
		log := t.times(splat(log0)).plus(splat(log1)).mul(t).plus(splat(log2)).mul(s)
		r := spread(splat(31)).sub(n.signed()).times(splat(ln2)).sub(log)
		r.add(r).sqrt().scatter(p, step)
		i += items
	}
}

// turn makes two normals of each radius and angle. The angle's top bit picks
// a half of the circle, and the rest an angle 2φ in it.
func turn(out place, pairs int) {
	for i := 0; i < pairs; {
		items, apart := together(pairs - i)
		p, step := at(out, i*pair), apart*pair
		w := gather(at(p, four), step).bits()
		r := gather(p, step).bits().xor(w.and(splatBits(1 << 31))).floats()
		t := w.add(w).signed().times(splat(1.0 / (1 << 31)))
		tt := t.mul(t)
		sin := tt.times(splat(-3.59542907e-05)).plus(splat(0.0024900068)).mul(tt).
			plus(splat(-0.0807454347)).mul(tt).plus(splat(0.785398161)).mul(t)
		sin2 := sin.mul(sin)
		cos2 := spread(splat(1)).sub(sin2)
		r.mul(cos2.sub(sin2)).scatter(p, step)
		r.mul(sin.add(sin)).mul(cos2.sqrt()).scatter(at(p, four), step)
		i += items
	}
}
