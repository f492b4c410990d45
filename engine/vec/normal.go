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
			var pair [8]float32
			s.boxMuller(pair[:])
			dst = dst[copy(dst, pair[:4]):]
			s.spare, s.held = quad(pair[4:]), true
		default:
			n := min(len(dst)&^7, 2048) // stays in the first-level cache
			s.boxMuller(dst[:n])
			dst = dst[n:]
		}
	}
}

// boxMullerInGo fills dst, whose length is a multiple of eight.
func (s *Stream) boxMullerInGo(dst []float32) {
	out := start(dst, len(dst))
	s0, s1, s2, s3 := s.load()
	for i := range len(dst) / 8 {
		var k, w u4
		k, s0, s1, s2, s3 = xoshiro(s0, s1, s2, s3)
		w, s0, s1, s2, s3 = xoshiro(s0, s1, s2, s3)
		p := (*[2]quad)(at(out, i*2*four))
		// The radius is √(−2 log u), with u = (k + ½)/2³¹.
		m, e := split(signedToFloat(k.ShiftAllRight(1)).Add(splat(0.5)))
		r := splat(31).Sub(e).Mul(splat(ln2)).Sub(logNearOne(m))
		r = r.Add(r).Sqrt()
		// The top bit picks a half of the circle, and the rest an angle 2φ in it.
		r = r.ToBits().Xor(w.And(splatBits(1 << 31))).BitsToFloat32()
		t := signedToFloat(w.Add(w)).Mul(splat(1.0 / (1 << 31)))
		tt := t.Mul(t)
		sin := tt.Mul(splat(-3.59542907e-05)).Add(splat(0.0024900068)).Mul(tt).
			Add(splat(-0.0807454347)).Mul(tt).Add(splat(0.785398161)).Mul(t)
		sin2 := sin.Mul(sin)
		cos2 := splat(1).Sub(sin2)
		r.Mul(cos2.Sub(sin2)).StoreArray(&p[0])
		r.Mul(sin.Add(sin)).Mul(cos2.Sqrt()).StoreArray(&p[1])
	}
	s.store(s0, s1, s2, s3)
}
