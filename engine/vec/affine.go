package vec

import "unsafe"

// An Affine is the map z ↦ mean + F·z, laid out for applying to many rows.
type Affine struct {
	panels  []panel
	inputs  int // padded
	outputs int // padded
}

// A panel makes two groups of four outputs. An odd group out is the first,
// which is a triangle's shortest, and fills both halves of its panel.
type panel struct {
	mean    [2]quad
	factors [][2]quad // by input, without trailing zeros
	offset  [2]int    // in a row of outputs, in bytes
}

// NewAffine returns the map for the matrix with the given rows. Zeros at the
// ends of the rows cost nothing, so a lower triangle takes half the time.
func NewAffine(mean []float64, rows [][]float64) *Affine {
	a := &Affine{outputs: Pad(len(mean)), inputs: 4}
	for first := -(a.outputs % 8); first < a.outputs; first += 8 {
		var p panel
		for half := range 2 {
			from := max(first+4*half, 0)
			p.offset[half] = from * single
			for lane, row := range rows[from:min(from+4, len(rows))] {
				p.mean[half][lane] = float32(mean[from+lane])
				for j, v := range row {
					if v != 0 {
						p.factors = append(p.factors, make([][2]quad, max(Pad(j+1)-len(p.factors), 0))...)
						p.factors[j][half][lane] = float32(v)
					}
				}
			}
		}
		a.panels, a.inputs = append(a.panels, p), max(a.inputs, len(p.factors))
	}
	return a
}

// Inputs returns the length of a row of z.
func (a *Affine) Inputs() int { return a.inputs }

// Apply maps n rows of z to rows of dst, which are Pad(len(mean)) long.
func (a *Affine) Apply(dst, z []float32, n int) {
	for i := 0; i < n; {
		items, apart := together(n - i)
		in, out := start(z[i*a.inputs:], items*a.inputs), start(dst[i*a.outputs:], items*a.outputs)
		for p := range a.panels {
			a.panels[p].apply(out, apart*a.outputs*single, in, apart*a.inputs*single)
		}
		i += items
	}
}

// apply sums four inputs before it touches the running totals, since the
// browser keeps some of those in memory.
func (p *panel) apply(out place, outStep int, in place, inStep int) {
	low, high, factors := spread(load(&p.mean[0])), spread(load(&p.mean[1])), place(unsafe.SliceData(p.factors))
	for j, n := 0, len(p.factors); j < n; j += 4 {
		f, z := at(factors, 2*j*four), at(in, j*single)
		v := splats(z, inStep, 0*single)
		l, h := v.times(loadAt(f, 0*four)), v.times(loadAt(f, 1*four))
		v = splats(z, inStep, 1*single)
		l, h = l.add(v.times(loadAt(f, 2*four))), h.add(v.times(loadAt(f, 3*four)))
		v = splats(z, inStep, 2*single)
		l, h = l.add(v.times(loadAt(f, 4*four))), h.add(v.times(loadAt(f, 5*four)))
		v = splats(z, inStep, 3*single)
		l, h = l.add(v.times(loadAt(f, 6*four))), h.add(v.times(loadAt(f, 7*four)))
		low, high = low.add(l), high.add(h)
	}
	low.scatter(at(out, p.offset[0]), outStep)
	high.scatter(at(out, p.offset[1]), outStep)
}
