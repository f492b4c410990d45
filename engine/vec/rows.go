package vec

// The kernels here work on a block: rows of equal length, one after another.
// The length of a row is that of the per-column arguments.

// Factor makes correlated normals from independent ones with one common
// factor: dst[i][k] = mean[k] + common[k]·z[i][last] + own[k]·z[i][k].
// The rows of z are zStride long, and last is their final entry.
func Factor(dst, z []float32, zStride int, mean, common, own []float32) {
	ms := quads(mean)
	cs, os := quads(common)[:len(ms)], quads(own)[:len(ms)]
	for ; len(dst) > 0; dst, z = dst[len(mean):], z[zStride:] {
		factor := splat(z[zStride-1])
		out, in := quads(dst)[:len(ms)], quads(z)[:len(ms)]
		for k := range ms {
			load(&cs[k]).Mul(factor).Add(load(&ms[k])).Add(load(&os[k]).Mul(load(&in[k]))).StoreArray(&out[k])
		}
	}
}

// Shortfall compares each row with level. It sets sums[i] to
// Σₖ slope[k]·max(level[k] − rows[i][k], 0), and then replaces rows[i][k] by
// base[k] − slope[k] where it is above level[k], and by base[k] elsewhere.
func Shortfall(sums, rows, level, slope, base []float32) {
	ls := quads(level)
	ss, bs := quads(slope)[:len(ls)], quads(base)[:len(ls)]
	for i := range sums {
		row := quads(rows[i*len(level):])[:len(ls)]
		sum := splat(0)
		for k := range ls {
			short, s := load(&ls[k]).Sub(load(&row[k])), load(&ss[k])
			above := keep(s, negative(short))
			sum = sum.Add(s.Sub(above).Mul(short))
			load(&bs[k]).Sub(above).StoreArray(&row[k])
		}
		sums[i] = total(sum)
	}
}

// Hinges turns each row s of src into two halves of a row of dst:
// up[k]·max(s[k]−1, 0) + offset from column 0, and down[k]·max(1−s[k], 0) + offset
// from column n. The rows of dst are stride long. It writes up to three
// entries past column 2n, so dst needs four spare entries after its last row.
func Hinges(dst []float32, stride int, src []float32, n int, up, down []float32, offset float32) {
	us := quads(up)
	ds := quads(down)[:len(us)]
	base := splat(offset)
	for ; len(src) > 0; dst, src = dst[stride:], src[len(up):] {
		in, left, right := quads(src)[:len(us)], quads(dst)[:len(us)], quads(dst[n:])[:len(us)]
		for k := range us {
			fall := splat(1).Sub(load(&in[k]))
			base.Sub(keep(fall, negative(fall)).Mul(load(&us[k]))).StoreArray(&left[k])
		}
		for k := range us {
			rise := load(&in[k]).Sub(splat(1))
			base.Sub(keep(rise, negative(rise)).Mul(load(&ds[k]))).StoreArray(&right[k])
		}
	}
}

// Dots sets dst[i] to the inner product of row i with x.
func Dots(dst, rows, x []float32) {
	xs := quads(x)
	for i := range dst {
		row := quads(rows[i*len(x):])[:len(xs)]
		sum := splat(0)
		for k := range xs {
			sum = sum.Add(load(&row[k]).Mul(load(&xs[k])))
		}
		dst[i] = total(sum)
	}
}

// Sums adds up each column of the weighted rows weight[i]·rows[i], measured
// from the first of them so that equal rows give exactly zero. Column k takes
// only its first count[k] rows. It sets first to that first row, sum to the
// sum of the differences and squares to the sum of their squares.
func Sums(first, sum, squares, rows, weight, count []float32) {
	all, stride := quads(rows), len(count)/4
	for k := range stride {
		origin := load(&all[k]).Mul(splat(weight[0]))
		s1, s2 := splat(0), splat(0)
		left := splat(0.5).Sub(load(&quads(count)[k])) // negative while rows remain
		at := k
		for _, w := range weight[1:] {
			at += stride
			left = left.Add(splat(1))
			d := keep(load(&all[at]).Mul(splat(w)).Sub(origin), negative(left))
			s1, s2 = s1.Add(d), s2.Add(d.Mul(d))
		}
		origin.StoreArray(&quads(first)[k])
		s1.StoreArray(&quads(sum)[k])
		s2.StoreArray(&quads(squares)[k])
	}
}
