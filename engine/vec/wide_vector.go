//go:build goexperiment.simd && wasm

package vec

import (
	"simd/archsimd"
	"unsafe"
)

// width is how many groups of four a wide holds. Each turn of a WebAssembly
// loop checks the stack and builds its constants again, so a turn should do a lot.
const width = 4

type wide struct{ a, b, c, d f4 }

func spread(v f4) wide { return wide{v, v, v, v} }

// gather loads groups that lie step bytes apart.
func gather(p place, step int) wide {
	return wide{
		archsimd.LoadFloat32x4Array((*quad)(p)), archsimd.LoadFloat32x4Array((*quad)(unsafe.Add(p, step))),
		archsimd.LoadFloat32x4Array((*quad)(unsafe.Add(p, 2*step))),
		archsimd.LoadFloat32x4Array((*quad)(unsafe.Add(p, 3*step))),
	}
}

// splats fills each group with one number. The numbers lie step bytes apart, from p + offset.
func splats(p place, step, offset int) wide {
	return wide{
		archsimd.BroadcastFloat32x4(*(*float32)(unsafe.Add(p, offset))),
		archsimd.BroadcastFloat32x4(*(*float32)(unsafe.Add(unsafe.Add(p, step), offset))),
		archsimd.BroadcastFloat32x4(*(*float32)(unsafe.Add(unsafe.Add(p, 2*step), offset))),
		archsimd.BroadcastFloat32x4(*(*float32)(unsafe.Add(unsafe.Add(p, 3*step), offset))),
	}
}

// scatter is the inverse of gather.
func (v wide) scatter(p place, step int) {
	v.a.StoreArray((*quad)(p))
	v.b.StoreArray((*quad)(unsafe.Add(p, step)))
	v.c.StoreArray((*quad)(unsafe.Add(p, 2*step)))
	v.d.StoreArray((*quad)(unsafe.Add(p, 3*step)))
}

// totals stores the sum of each group's lanes. The sums lie step bytes apart.
func (v wide) totals(p place, step int) {
	var q [width]quad
	v.scatter(place(&q), four)
	*(*float32)(p) = addLanes(&q[0])
	*(*float32)(at(p, step)) = addLanes(&q[1])
	*(*float32)(at(p, 2*step)) = addLanes(&q[2])
	*(*float32)(at(p, 3*step)) = addLanes(&q[3])
}

// onto adds the groups to sum, one after another.
func (v wide) onto(sum f4) f4 { return sum.Add(v.a).Add(v.b).Add(v.c).Add(v.d) }

func (v wide) add(w wide) wide { return wide{v.a.Add(w.a), v.b.Add(w.b), v.c.Add(w.c), v.d.Add(w.d)} }
func (v wide) sub(w wide) wide { return wide{v.a.Sub(w.a), v.b.Sub(w.b), v.c.Sub(w.c), v.d.Sub(w.d)} }
func (v wide) mul(w wide) wide { return wide{v.a.Mul(w.a), v.b.Mul(w.b), v.c.Mul(w.c), v.d.Mul(w.d)} }
func (v wide) plus(w f4) wide  { return wide{v.a.Add(w), v.b.Add(w), v.c.Add(w), v.d.Add(w)} }
func (v wide) minus(w f4) wide { return wide{v.a.Sub(w), v.b.Sub(w), v.c.Sub(w), v.d.Sub(w)} }
func (v wide) times(w f4) wide { return wide{v.a.Mul(w), v.b.Mul(w), v.c.Mul(w), v.d.Mul(w)} }
func (v wide) abs() wide       { return wide{v.a.Abs(), v.b.Abs(), v.c.Abs(), v.d.Abs()} }

// signs sets every bit of the lanes whose sign bit is set.
func (v wide) signs() wideBits {
	return wideBits{
		v.a.ToBits().BitsToInt32().ShiftAllRight(31).ToBits(), v.b.ToBits().BitsToInt32().ShiftAllRight(31).ToBits(),
		v.c.ToBits().BitsToInt32().ShiftAllRight(31).ToBits(), v.d.ToBits().BitsToInt32().ShiftAllRight(31).ToBits(),
	}
}

type wideBits struct{ a, b, c, d u4 }

func (v wide) bits() wideBits {
	return wideBits{v.a.ToBits(), v.b.ToBits(), v.c.ToBits(), v.d.ToBits()}
}

func (v wideBits) floats() wide {
	return wide{v.a.BitsToFloat32(), v.b.BitsToFloat32(), v.c.BitsToFloat32(), v.d.BitsToFloat32()}
}

func (v wideBits) and(w u4) wideBits { return wideBits{v.a.And(w), v.b.And(w), v.c.And(w), v.d.And(w)} }

func (v wideBits) add(w wideBits) wideBits {
	return wideBits{v.a.Add(w.a), v.b.Add(w.b), v.c.Add(w.c), v.d.Add(w.d)}
}

func (v wideBits) left(n uint64) wideBits {
	return wideBits{v.a.ShiftAllLeft(n), v.b.ShiftAllLeft(n), v.c.ShiftAllLeft(n), v.d.ShiftAllLeft(n)}
}

func (v wide) div(w wide) wide {
	return wide{v.a.Div(w.a), v.b.Div(w.b), v.c.Div(w.c), v.d.Div(w.d)}
}

func (v wide) sqrt() wide {
	return wide{v.a.Sqrt(), v.b.Sqrt(), v.c.Sqrt(), v.d.Sqrt()}
}

func (v wideBits) plus(w u4) wideBits {
	return wideBits{v.a.Add(w), v.b.Add(w), v.c.Add(w), v.d.Add(w)}
}

func (v wideBits) sub(w wideBits) wideBits {
	return wideBits{v.a.Sub(w.a), v.b.Sub(w.b), v.c.Sub(w.c), v.d.Sub(w.d)}
}

func (v wideBits) xor(w wideBits) wideBits {
	return wideBits{v.a.Xor(w.a), v.b.Xor(w.b), v.c.Xor(w.c), v.d.Xor(w.d)}
}

func (v wideBits) signedRight(n uint64) wideBits {
	return wideBits{shiftSigned(v.a, n), shiftSigned(v.b, n), shiftSigned(v.c, n), shiftSigned(v.d, n)}
}

// signed converts each lane, as a signed whole number.
func (v wideBits) signed() wide {
	return wide{signedToFloat(v.a), signedToFloat(v.b), signedToFloat(v.c), signedToFloat(v.d)}
}
