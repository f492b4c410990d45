package vec

// The kernels here work on a block: rows of equal length, one after another.
// The length of a row is that of the per-column arguments.

// Factor makes correlated normals from independent ones with one common
// factor: dst[i][k] = mean[k] + common[k]·z[i][last] + own[k]·z[i][k].
// The rows of z are zStride long, and last is their final entry.
func Factor(dst, z []float32, zStride int, mean, common, own []float32) {
	n, rows := len(mean), len(dst)/len(mean)
	ms, cs, os := start(mean, n), start(common, n), start(own, n)
	outs, ins := start(dst, rows*n), start(z, rows*max(zStride, n))
	for i := 0; i < rows; {
		items, apart := together(rows - i)
		out, in := at(outs, i*n*single), at(ins, i*zStride*single)
		outStep, inStep := apart*n*single, apart*zStride*single
		factor := splats(in, inStep, (zStride-1)*single)
		for k := 0; k < n*single; k += four {
			shared := factor.times(loadAt(cs, k)).plus(loadAt(ms, k))
			shared.add(gather(at(in, k), inStep).times(loadAt(os, k))).scatter(at(out, k), outStep)
		}
		i += items
	}
}

// Shortfall compares each row with level. It sets sums[i] to
// Σₖ slope[k]·max(level[k] − rows[i][k], 0), and then replaces rows[i][k] by
// base[k] − slope[k] where it is above level[k], and by base[k] elsewhere.
func Shortfall(sums, rows, level, slope, base []float32) {
	n := len(level)
	ls, ss, bs := start(level, n), start(slope, n), start(base, n)
	all, out := start(rows, n*len(sums)), start(sums, len(sums))
	for i := 0; i < len(sums); {
		items, apart := together(len(sums) - i)
		row, step, sum := at(all, i*n*single), apart*n*single, spread(splat(0))
		for k := 0; k < n*single; k += four {
			short, s := spread(loadAt(ls, k)).sub(gather(at(row, k), step)), loadAt(ss, k)
			above := short.signs().and(s.ToBits()).floats()
			sum = sum.add(spread(s).sub(above).mul(short))
			spread(loadAt(bs, k)).sub(above).scatter(at(row, k), step)
		}
		sum.totals(at(out, i*single), apart*single)
		i += items
	}
}

// Hinges turns each row s of src into two halves of a row of dst:
// up[k]·max(s[k]−1, 0) + offset from column 0, and down[k]·max(1−s[k], 0) + offset
// from column n. The rows of dst are stride long. It writes up to three
// entries past column 2n, so dst needs four spare entries after its last row.
func Hinges(dst []float32, stride int, src []float32, n int, up, down []float32, offset float32) {
	padded, rows := len(up), len(src)/len(up)
	us, ds, base := start(up, padded), start(down, padded), splat(offset)
	for i := 0; i < rows; {
		items, apart := together(rows - i)
		if padded == 4 { // with one turn of the loop, a row would spill over its finished neighbour
			items, apart = 1, 0
		}
		in, left := start(src[i*padded:], items*padded), start(dst[i*stride:], (items-1)*stride+n+padded)
		inStep, outStep := apart*padded*single, apart*stride*single
		for k := (padded - 4) * single; k >= 0; k -= four { // backwards, to cover what spills over a half's end
			move := gather(at(in, k), inStep).minus(splat(1))
			size := move.abs()
			size.add(move).times(loadAt(us, k).Mul(splat(0.5))).plus(base).scatter(at(left, k), outStep)
			size.sub(move).times(loadAt(ds, k).Mul(splat(0.5))).plus(base).scatter(at(left, k+n*single), outStep)
		}
		i += items
	}
}

// Dots sets dst[i] to the inner product of row i with x.
func Dots(dst, rows, x []float32) {
	n := len(x)
	xs, all, out := start(x, n), start(rows, n*len(dst)), start(dst, len(dst))
	for i := 0; i < len(dst); {
		items, apart := together(len(dst) - i)
		row, step, sum, k := at(all, i*n*single), apart*n*single, spread(splat(0)), 0
		for ; k+4*four <= n*single; k += 4 * four {
			sum = sum.add(gather(at(row, k), step).times(loadAt(xs, k)))
			sum = sum.add(gather(at(row, k+four), step).times(loadAt(xs, k+four)))
			sum = sum.add(gather(at(row, k+2*four), step).times(loadAt(xs, k+2*four)))
			sum = sum.add(gather(at(row, k+3*four), step).times(loadAt(xs, k+3*four)))
		}
		for ; k < n*single; k += four {
			sum = sum.add(gather(at(row, k), step).times(loadAt(xs, k)))
		}
		sum.totals(at(out, i*single), apart*single)
		i += items
	}
}

// Sums adds up each column of the weighted rows weight[i]·rows[i], measured
// from the first of them so that equal rows give exactly zero. It sets first to
// that first row, sum to the sum of the differences and squares to the sum of
// their squares. If count is not nil, column k takes only its first count[k] rows.
func Sums(first, sum, squares, rows, weight, count []float32) {
	n, done := len(first), 0
	fs, s1s, s2s, step := start(first, n), start(sum, n), start(squares, n), n*single
	all, ws := start(rows, n*len(weight)), start(weight, max(len(weight), 1))
	for k := 0; k < step; k += four {
		loadAt(all, k).Mul(splat(weight[0])).StoreArray((*quad)(at(fs, k)))
	}
	clear(sum)
	clear(squares)
	for ; count == nil && done+2*width <= len(weight); done += 2 * width {
		row, w, v := at(all, done*step), splats(ws, single, done*single), splats(ws, single, (done+width)*single)
		for k := 0; k < step; k += four {
			d := gather(at(row, k), step).mul(w).minus(loadAt(fs, k))
			e := gather(at(row, k+width*step), step).mul(v).minus(loadAt(fs, k))
			e.onto(d.onto(loadAt(s1s, k))).StoreArray((*quad)(at(s1s, k)))
			e.mul(e).onto(d.mul(d).onto(loadAt(s2s, k))).StoreArray((*quad)(at(s2s, k)))
		}
	}
	for i, w := range weight[done:] {
		row := at(all, (done+i)*step)
		for k := 0; k < step; k += four {
			d := loadAt(row, k).Mul(splat(w)).Sub(loadAt(fs, k))
			if count != nil {
				d = keep(d, negative(splat(float32(i)+0.5).Sub(load((*quad)(count[k/single:])))))
			}
			loadAt(s1s, k).Add(d).StoreArray((*quad)(at(s1s, k)))
			loadAt(s2s, k).Add(d.Mul(d)).StoreArray((*quad)(at(s2s, k)))
		}
	}
}
