//go:build goexperiment.simd && wasm

package vec

import "simd/archsimd"

// Vector reports whether the kernels use vector instructions.
const Vector = true

type (
	f4 = archsimd.Float32x4
	u4 = archsimd.Uint32x4
)

func load(q *quad) f4               { return archsimd.LoadFloat32x4Array(q) }
func loadBits(q *[4]uint32) u4      { return archsimd.LoadUint32x4Array(q) }
func splat(x float32) f4            { return archsimd.BroadcastFloat32x4(x) }
func splatBits(x uint32) u4         { return archsimd.BroadcastUint32x4(x) }
func signedToFloat(v u4) f4         { return v.BitsToInt32().ConvertToFloat32() }
func shiftSigned(v u4, n uint64) u4 { return v.BitsToInt32().ShiftAllRight(n).ToBits() }
func negative(v f4) u4              { return shiftSigned(v.ToBits(), 31) }
func keep(v f4, mask u4) f4         { return v.ToBits().And(mask).BitsToFloat32() }
