package vec

const ln2 = 0.693147180559945309417232121458176568

// Exp2 replaces each x by 2ˣ, for x in [−126, 127], to a relative 4e-7.
func Exp2(x []float32) { exp2(x) }

func exp2InGo(x []float32) {
	const round = 3 << 22 // adding it leaves the nearest whole number in the low bits
	xs := start(x, len(x))
	for i := 0; i < len(x)/4; {
		items, apart := together(len(x)/4 - i)
		v := gather(at(xs, i*four), apart*four)
		n := v.plus(splat(round))
		f := v.sub(n.minus(splat(round)))
		p := f.times(splat(0.00133813025)).plus(splat(0.00966636852)).mul(f).plus(splat(0.0555038101)).mul(f).
			plus(splat(0.24022349)).mul(f).plus(splat(ln2)).mul(f).plus(splat(1))
		p.bits().add(n.bits().left(23)).floats().scatter(at(xs, i*four), apart*four)
		i += items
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

// Constants of the logarithm: the bits of √½, and a polynomial from its highest power down.
const (
	rootHalfBits     = 0x3f3504f3
	log0, log1, log2 = 0.412950196, 0.666522643, 2.00000024
)

// split writes x as m·2ᵉ with m in [√½, √2).
func split(x f4) (m, e f4) {
	n := shiftSigned(x.ToBits().Sub(splatBits(rootHalfBits)), 23)
	return x.ToBits().Sub(n.ShiftAllLeft(23)).BitsToFloat32(), signedToFloat(n)
}

// logNearOne is log m = 2 atanh((m−1)/(m+1)) for m in [√½, √2).
func logNearOne(m f4) f4 {
	s := m.Sub(splat(1)).Div(m.Add(splat(1)))
	t := s.Mul(s)
	return t.Mul(splat(log0)).Add(splat(log1)).Mul(t).Add(splat(log2)).Mul(s)
}

// Ramp replaces each x by max((x − from)·slope + offset, floor).
func Ramp(x []float32, from, slope, offset, floor float32) {
	xs := start(x, len(x))
	for i := 0; i < len(x)/4*four; i += four {
		v := loadAt(xs, i).Sub(splat(from)).Mul(splat(slope)).Add(splat(offset))
		low := negative(v.Sub(splat(floor)))
		keep(v, low.Xor(splatBits(1<<32-1))).Add(keep(splat(floor), low)).StoreArray((*quad)(at(xs, i)))
	}
}
