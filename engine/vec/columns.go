package vec

import "math"

// The kernels here set each entry of dst from the same entry of their arguments.

// Add sets dst to a + b.
func Add(dst, a, b []float32) {
	out, as, bs := start(dst, len(dst)), start(a, len(dst)), start(b, len(dst))
	for i := 0; i < len(dst)/4; {
		items, apart := together(len(dst)/4 - i)
		gather(at(as, i*four), apart*four).add(gather(at(bs, i*four), apart*four)).scatter(at(out, i*four), apart*four)
		i += items
	}
}

// Sub sets dst to a − b.
func Sub(dst, a, b []float32) {
	out, as, bs := start(dst, len(dst)), start(a, len(dst)), start(b, len(dst))
	for i := 0; i < len(dst)/4; {
		items, apart := together(len(dst)/4 - i)
		gather(at(as, i*four), apart*four).sub(gather(at(bs, i*four), apart*four)).scatter(at(out, i*four), apart*four)
		i += items
	}
}

// Mul sets dst to a·b.
func Mul(dst, a, b []float32) {
	out, as, bs := start(dst, len(dst)), start(a, len(dst)), start(b, len(dst))
	for i := 0; i < len(dst)/4; {
		items, apart := together(len(dst)/4 - i)
		gather(at(as, i*four), apart*four).mul(gather(at(bs, i*four), apart*four)).scatter(at(out, i*four), apart*four)
		i += items
	}
}

// Div sets dst to a/b.
func Div(dst, a, b []float32) {
	out, as, bs := start(dst, len(dst)), start(a, len(dst)), start(b, len(dst))
	for i := 0; i < len(dst)*single; i += four {
		loadAt(as, i).Div(loadAt(bs, i)).StoreArray((*quad)(at(out, i)))
	}
}

// Log sets dst to the natural logarithm of a, to a relative 4e-7 where a is from 1e-37 to 1e37.
func Log(dst, a []float32) {
	out, as := start(dst, len(dst)), start(a, len(dst))
	for i := 0; i < len(dst)*single; i += four {
		m, e := split(loadAt(as, i))
		e.Mul(splat(ln2)).Add(logNearOne(m)).StoreArray((*quad)(at(out, i)))
	}
}

// Uniforms fills dst with uniform numbers strictly between 0 and 1.
func (s *Stream) Uniforms(dst []float32) {
	out := quads(dst)
	s0, s1, s2, s3 := s.load()
	for i := range out {
		var bits u4
		bits, s0, s1, s2, s3 = xoshiro(s0, s1, s2, s3)
		signedToFloat(bits.ShiftAllRight(9)).Add(splat(0.5)).Mul(splat(0x1p-23)).StoreArray(&out[i])
	}
	s.store(s0, s1, s2, s3)
}

// Fill sets every entry of dst to v.
func Fill(dst []float32, v float32) {
	out, value := start(dst, len(dst)), spread(splat(v))
	for i := 0; i < len(dst)/4; {
		items, apart := together(len(dst)/4 - i)
		value.scatter(at(out, i*four), apart*four)
		i += items
	}
}

// Scatter sets dst[i·stride] to column[i]. The column may have any length.
func Scatter(dst []float32, stride int, column []float32) {
	out, in, step := start(dst, max((len(column)-1)*stride+1, 0)), start(column, len(column)), stride*single
	i := 0
	for ; i+8 <= len(column); i += 8 {
		from, to := (*[8]float32)(at(in, i*single)), at(out, i*step)
		*(*float32)(to), *(*float32)(at(to, step)) = from[0], from[1]
		*(*float32)(at(to, 2*step)), *(*float32)(at(to, 3*step)) = from[2], from[3]
		*(*float32)(at(to, 4*step)), *(*float32)(at(to, 5*step)) = from[4], from[5]
		*(*float32)(at(to, 6*step)), *(*float32)(at(to, 7*step)) = from[6], from[7]
	}
	for ; i < len(column); i++ {
		dst[i*stride] = column[i]
	}
}

// HasNaN reports whether an entry of x is not a number.
func HasNaN(x []float32) bool {
	xs, sum := start(x, len(x)), spread(splat(0))
	for i := 0; i < len(x)/4; {
		items, apart := together(len(x)/4 - i)
		sum = sum.add(gather(at(xs, i*four), apart*four).abs())
		i += items
	}
	return math.IsNaN(float64(total(sum.onto(splat(0)))))
}
