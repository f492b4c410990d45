package vec

import "unsafe"

// A place is the address of a float32. A bounds check in a WebAssembly loop
// costs more than the arithmetic, so kernels check once, in start, and then
// count bytes.
type place = unsafe.Pointer

// Sizes in bytes.
const (
	single = 4
	four   = 4 * single
)

// start returns the place of s[0], and panics unless s has n entries.
func start(s []float32, n int) place { return place(unsafe.SliceData(s[:n:len(s)])) }

func at(p place, bytes int) place { return unsafe.Add(p, bytes) }

func loadAt(p place, bytes int) f4 { return load((*quad)(unsafe.Add(p, bytes))) }

// together says how many of the items that are left go into one wide. The last
// few go singly: apart is then 0, so that every group of the wide is that one item.
func together(left int) (items, apart int) {
	apart = int(uint64(width-1-left) >> 63) // without a branch
	return 1 + apart*(width-1), apart
}
