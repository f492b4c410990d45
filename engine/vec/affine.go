package vec

// An Affine is the map z ↦ mean + F·z, laid out for applying to many rows.
type Affine struct {
	mean    []quad
	panels  [][][2]quad // eight outputs each, by input, without trailing zeros
	inputs  int         // padded
	outputs int         // padded
}

// NewAffine returns the map for the matrix with the given rows. Zeros at the
// ends of the rows cost nothing, so a lower triangle takes half the time.
func NewAffine(mean []float64, rows [][]float64) *Affine {
	a := &Affine{outputs: Pad(len(mean)), inputs: 4}
	a.mean = make([]quad, (len(mean)+7)/8*2)
	a.panels = make([][][2]quad, len(a.mean)/2)
	for k, row := range rows {
		a.mean[k/4][k%4] = float32(mean[k])
		panel := &a.panels[k/8]
		for j, v := range row {
			if v == 0 {
				continue
			}
			for len(*panel) < Pad(j+1) {
				*panel = append(*panel, [2]quad{})
			}
			(*panel)[j][k/4%2][k%4] = float32(v)
			a.inputs = max(a.inputs, len(*panel))
		}
	}
	return a
}

// Inputs returns the length of a row of z.
func (a *Affine) Inputs() int { return a.inputs }

// Apply maps n rows of z to rows of dst, which are Pad(len(mean)) long. It
// works on four rows at a time, so both need room for Pad(n) rows.
func (a *Affine) Apply(dst, z []float32, n int) {
	out, stride := quads(dst), a.outputs/4
	for i := 0; i < n; i += 4 {
		in := z[i*a.inputs:]
		for p, panel := range a.panels {
			z0, z1 := in[:len(panel)], in[a.inputs:][:len(panel)]
			z2, z3 := in[2*a.inputs:][:len(panel)], in[3*a.inputs:][:len(panel)]
			a0, b0 := load(&a.mean[2*p]), load(&a.mean[2*p+1])
			a1, b1, a2, b2, a3, b3 := a0, b0, a0, b0, a0, b0
			for j := range panel {
				fa, fb := load(&panel[j][0]), load(&panel[j][1])
				v := splat(z0[j])
				a0, b0 = a0.Add(fa.Mul(v)), b0.Add(fb.Mul(v))
				v = splat(z1[j])
				a1, b1 = a1.Add(fa.Mul(v)), b1.Add(fb.Mul(v))
				v = splat(z2[j])
				a2, b2 = a2.Add(fa.Mul(v)), b2.Add(fb.Mul(v))
				v = splat(z3[j])
				a3, b3 = a3.Add(fa.Mul(v)), b3.Add(fb.Mul(v))
			}
			at := i*stride + 2*p
			a0.StoreArray(&out[at])
			a1.StoreArray(&out[at+stride])
			a2.StoreArray(&out[at+2*stride])
			a3.StoreArray(&out[at+3*stride])
			if 2*p+1 < stride {
				b0.StoreArray(&out[at+1])
				b1.StoreArray(&out[at+1+stride])
				b2.StoreArray(&out[at+1+2*stride])
				b3.StoreArray(&out[at+1+3*stride])
			}
		}
	}
}
