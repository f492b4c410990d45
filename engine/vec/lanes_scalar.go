//go:build !(goexperiment.simd && wasm)

package vec

import "math"

// Vector reports whether the kernels use vector instructions.
const Vector = false

// f4 and u4 mirror the part of simd/archsimd that the kernels use.
type (
	f4 struct{ a, b, c, d float32 }
	u4 struct{ a, b, c, d uint32 }
)

func load(q *quad) f4          { return f4{q[0], q[1], q[2], q[3]} }
func loadBits(q *[4]uint32) u4 { return u4{q[0], q[1], q[2], q[3]} }
func splat(x float32) f4       { return f4{x, x, x, x} }
func splatBits(x uint32) u4    { return u4{x, x, x, x} }

func signedToFloat(v u4) f4 {
	return f4{float32(int32(v.a)), float32(int32(v.b)), float32(int32(v.c)), float32(int32(v.d))}
}

func shiftSigned(v u4, n uint64) u4 {
	return u4{uint32(int32(v.a) >> n), uint32(int32(v.b) >> n), uint32(int32(v.c) >> n), uint32(int32(v.d) >> n)}
}

// negative sets every bit of the lanes whose sign bit is set.
func negative(v f4) u4 { return shiftSigned(v.ToBits(), 31) }

// keep zeroes the lanes outside mask.
func keep(v f4, mask u4) f4 {
	return f4{
		math.Float32frombits(math.Float32bits(v.a) & mask.a), math.Float32frombits(math.Float32bits(v.b) & mask.b),
		math.Float32frombits(math.Float32bits(v.c) & mask.c), math.Float32frombits(math.Float32bits(v.d) & mask.d),
	}
}

func (v f4) StoreArray(q *quad) { q[0], q[1], q[2], q[3] = v.a, v.b, v.c, v.d }
func (v f4) Add(w f4) f4        { return f4{v.a + w.a, v.b + w.b, v.c + w.c, v.d + w.d} }
func (v f4) Sub(w f4) f4        { return f4{v.a - w.a, v.b - w.b, v.c - w.c, v.d - w.d} }
func (v f4) Div(w f4) f4        { return f4{v.a / w.a, v.b / w.b, v.c / w.c, v.d / w.d} }

// Mul converts each product, which stops the compiler fusing it with an addition.
func (v f4) Mul(w f4) f4 {
	return f4{float32(v.a * w.a), float32(v.b * w.b), float32(v.c * w.c), float32(v.d * w.d)}
}

func (v f4) Sqrt() f4 {
	return f4{
		float32(math.Sqrt(float64(v.a))), float32(math.Sqrt(float64(v.b))),
		float32(math.Sqrt(float64(v.c))), float32(math.Sqrt(float64(v.d))),
	}
}

func (v f4) ToBits() u4 {
	return u4{math.Float32bits(v.a), math.Float32bits(v.b), math.Float32bits(v.c), math.Float32bits(v.d)}
}

func (v u4) BitsToFloat32() f4 {
	return f4{math.Float32frombits(v.a), math.Float32frombits(v.b), math.Float32frombits(v.c), math.Float32frombits(v.d)}
}

func (v u4) StoreArray(q *[4]uint32)   { q[0], q[1], q[2], q[3] = v.a, v.b, v.c, v.d }
func (v u4) Add(w u4) u4               { return u4{v.a + w.a, v.b + w.b, v.c + w.c, v.d + w.d} }
func (v u4) Sub(w u4) u4               { return u4{v.a - w.a, v.b - w.b, v.c - w.c, v.d - w.d} }
func (v u4) And(w u4) u4               { return u4{v.a & w.a, v.b & w.b, v.c & w.c, v.d & w.d} }
func (v u4) Or(w u4) u4                { return u4{v.a | w.a, v.b | w.b, v.c | w.c, v.d | w.d} }
func (v u4) Xor(w u4) u4               { return u4{v.a ^ w.a, v.b ^ w.b, v.c ^ w.c, v.d ^ w.d} }
func (v u4) ShiftAllLeft(n uint64) u4  { return u4{v.a << n, v.b << n, v.c << n, v.d << n} }
func (v u4) ShiftAllRight(n uint64) u4 { return u4{v.a >> n, v.b >> n, v.c >> n, v.d >> n} }
