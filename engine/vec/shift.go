package vec

// Clamp limits each x to the range from low to high. NaN becomes one of the two.
func Clamp(x []float32, low, high float32) {
	qs := quads(x)
	for i := range qs {
		v := load(&qs[i])
		v = choose(negative(v.Sub(splat(low))), splat(low), v)
		choose(negative(v.Sub(splat(high))), v, splat(high)).StoreArray(&qs[i])
	}
}

// choose takes its lanes from a where mask is set, and from b elsewhere.
func choose(mask u4, a, b f4) f4 {
	return b.ToBits().Xor(a.ToBits().Xor(b.ToBits()).And(mask)).BitsToFloat32()
}

// Shift moves rows of standard normals z, which are zStride long, down by
// strength[k]·pull[i][k] / (1 + odds[i][k] + damping[k]·pull[i][k]). It sets
// logWeights[i] to the logarithm of the likelihood ratio that corrects for it.
func Shift(logWeights, z []float32, zStride int, pull, odds, strength, damping []float32) {
	n := len(strength)
	ss, ds := start(strength, n), start(damping, n)
	for i := range logWeights {
		zs, ps, os := start(z[i*zStride:], n), start(pull[i*n:], n), start(odds[i*n:], n)
		sum := splat(0)
		for k := 0; k < n*single; k += four {
			p, drawn := loadAt(ps, k), loadAt(zs, k)
			down := loadAt(ss, k).Mul(p).Div(splat(1).Add(loadAt(os, k)).Add(loadAt(ds, k).Mul(p)))
			sum = sum.Add(down.Mul(drawn.Sub(down.Mul(splat(0.5)))))
			drawn.Sub(down).StoreArray((*quad)(at(zs, k)))
		}
		logWeights[i] = total(sum)
	}
}
