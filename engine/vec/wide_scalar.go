//go:build !(goexperiment.simd && wasm)

package vec

// Without vectors a wide is a single group, which still fits the registers.
const width = 1

type (
	wide     = f4
	wideBits = u4
)

func spread(v f4) wide                     { return v }
func gather(p place, _ int) wide           { return load((*quad)(p)) }
func splats(p place, _, offset int) wide   { return splat(*(*float32)(at(p, offset))) }
func (v wide) scatter(p place, _ int)      { v.StoreArray((*quad)(p)) }
func (v wide) onto(sum f4) f4              { return sum.Add(v) }
func (v wide) add(w wide) wide             { return v.Add(w) }
func (v wide) sub(w wide) wide             { return v.Sub(w) }
func (v wide) mul(w wide) wide             { return v.Mul(w) }
func (v wide) plus(w f4) wide              { return v.Add(w) }
func (v wide) minus(w f4) wide             { return v.Sub(w) }
func (v wide) times(w f4) wide             { return v.Mul(w) }
func (v wide) abs() wide                   { return abs(v) }
func (v wide) signs() wideBits             { return negative(v) }
func (v wide) bits() wideBits              { return v.ToBits() }
func (v wideBits) floats() wide            { return v.BitsToFloat32() }
func (v wideBits) and(w u4) wideBits       { return v.And(w) }
func (v wideBits) add(w wideBits) wideBits { return v.Add(w) }
func (v wideBits) left(n uint64) wideBits  { return v.ShiftAllLeft(n) }

func (v wide) div(w wide) wide                   { return v.Div(w) }
func (v wide) sqrt() wide                        { return v.Sqrt() }
func (v wideBits) plus(w u4) wideBits            { return v.Add(w) }
func (v wideBits) sub(w wideBits) wideBits       { return v.Sub(w) }
func (v wideBits) xor(w wideBits) wideBits       { return v.Xor(w) }
func (v wideBits) signedRight(n uint64) wideBits { return shiftSigned(v, n) }
func (v wideBits) signed() wide                  { return signedToFloat(v) }

func (v wide) totals(p place, _ int) { *(*float32)(p) = total(v) }
