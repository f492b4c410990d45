// Package vec holds the block kernels behind the samplers: random normals,
// exp, log, multiply-add and column sums, on float32 in groups of four.
//
// Each kernel is written once, against a four-lane type. With
// GOEXPERIMENT=simd on WebAssembly that type is a hardware vector; everywhere
// else it is a struct of four numbers. Both do the same operations in the same
// order, so their results agree to the bit. The vector build also takes four
// rows at each turn of a loop, which changes no row's arithmetic. On amd64,
// the two hottest kernels are also in assembly.
//
// The float64 functions (Exp64, Log64, NormalCDF, NormalQuantile) serve the
// same end. The standard library's differ between processors in the last bit,
// and one bit is enough to change a rule's next N.
//
// Unless a kernel says otherwise, slice lengths and row strides are multiples
// of four; see Pad.
package vec

import "unsafe"

// quad is four numbers in memory.
type quad = [4]float32

// Pad rounds n up to a multiple of four.
func Pad(n int) int { return (n + 3) &^ 3 }

// quads views s in groups of four.
func quads(s []float32) []quad {
	return unsafe.Slice((*quad)(start(s, 0)), len(s)/4)
}

// total adds the four lanes in a fixed order.
func total(v f4) float32 {
	var q quad
	v.StoreArray(&q)
	return addLanes(&q)
}

func addLanes(q *quad) float32 { return (q[0] + q[1]) + (q[2] + q[3]) }
