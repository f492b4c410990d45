package vec

const ln2 = 0.693147180559945309417232121458176568

// Exp2 replaces each x by 2ˣ, for x in [−126, 127], to a relative 4e-7.
func Exp2(x []float32) {
	const round = 3 << 22 // adding it leaves the nearest whole number in the low bits
	qs := quads(x)
	for i := range qs {
		v := load(&qs[i])
		n := v.Add(splat(round))
		f := v.Sub(n.Sub(splat(round)))
		p := f.Mul(splat(0.00133813025)).Add(splat(0.00966636852)).Mul(f).Add(splat(0.0555038101)).Mul(f).
			Add(splat(0.24022349)).Mul(f).Add(splat(ln2)).Mul(f).Add(splat(1))
		p.ToBits().Add(n.ToBits().ShiftAllLeft(23)).BitsToFloat32().StoreArray(&qs[i])
	}
}

// SumLog returns the sum of the natural logarithms of x, which must be
// positive. Each term is right to a relative 4e-7.
func SumLog(x []float32) float32 {
	sum := splat(0)
	qs := quads(x)
	for i := range qs {
		m, e := split(load(&qs[i]))
		sum = sum.Add(e.Mul(splat(ln2)).Add(logNearOne(m)))
	}
	return total(sum)
}

// split writes x as m·2ᵉ with m in [√½, √2).
func split(x f4) (m, e f4) {
	n := shiftSigned(x.ToBits().Sub(splatBits(0x3f3504f3)), 23)
	return x.ToBits().Sub(n.ShiftAllLeft(23)).BitsToFloat32(), signedToFloat(n)
}

// logNearOne is log m = 2 atanh((m−1)/(m+1)) for m in [√½, √2).
func logNearOne(m f4) f4 {
	s := m.Sub(splat(1)).Div(m.Add(splat(1)))
	t := s.Mul(s)
	return t.Mul(splat(0.412950196)).Add(splat(0.666522643)).Mul(t).Add(splat(2.00000024)).Mul(s)
}
