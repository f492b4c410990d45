package wasmtune

import (
	"cmp"
	"slices"
)

// directJumps returns a function's body with each forward jump a plain branch,
// and each backward one a branch to a loop of its own. Through the one table,
// every jump is indirect, and the browser cannot keep a loop's values in registers.
func directJumps(body []byte) []byte {
	f := parse(body)
	if f == nil {
		return body
	}
	w := &writer{function: f, out: slices.Clone(f.before), loops: f.findLoops()}
	w.region(span{0, len(f.pieces) - 1}, false)
	return append(w.out, f.after...)
}

// A span is some pieces in a row, with both ends.
type span struct{ first, last int }

func (s span) holds(piece int) bool { return s.first <= piece && piece <= s.last }

// findLoops returns, by piece, the last piece of the loop that begins there, or −1. The loops nest.
func (f *function) findLoops() []int {
	ends := slices.Repeat([]int{-1}, len(f.pieces))
	for from, piece := range f.pieces {
		for _, s := range piece {
			if to := f.table[s.position]; s.isJump && to <= from {
				ends[to] = from
			}
		}
	}
	for first := range slices.Backward(ends) {
		for inner := first + 1; inner <= ends[first]; inner++ {
			ends[first] = max(ends[first], ends[inner])
		}
	}
	return ends
}

type writer struct {
	*function
	out    []byte
	loops  []int
	labels []label // innermost last
}

// A label is an open block, whose end leads into some pieces, or an open loop around them.
type label struct {
	span
	isLoop      bool
	needsLookup bool // it leads to a loop, which finds the piece by local 0
}

// parts cuts a region into single pieces and the loops inside it.
func (w *writer) parts(region span, isLoop bool) (parts []label) {
	for first := region.first; first <= region.last; {
		part := label{span: span{first, first}}
		if w.loops[first] >= 0 && (first > region.first || !isLoop) {
			part.last, part.needsLookup = w.loops[first], true
		}
		parts, first = append(parts, part), part.last+1
	}
	return parts
}

// region writes some pieces behind a table of their own, through which any of them can be entered.
func (w *writer) region(region span, isLoop bool) {
	parts := w.parts(region, isLoop)
	if isLoop {
		w.open(opLoop, label{region, true, true})
		defer w.close()
	}
	for _, part := range slices.Backward(parts) {
		w.open(opBlock, part)
	}
	w.lookUp(region, parts, isLoop)
	for i, part := range parts {
		if part.needsLookup && i > 0 { // the piece before falls into it
			w.setPosition(w.positionOf(part.first))
		}
		w.close()
		if part.needsLookup {
			w.region(part.span, true)
		} else {
			w.piece(part.first)
		}
	}
}

func (w *writer) open(op byte, l label) {
	w.out, w.labels = append(w.out, op, noResult), append(w.labels, l)
}

func (w *writer) close() {
	w.out, w.labels = append(w.out, opEnd), w.labels[:len(w.labels)-1]
}

// lookUp branches to the part that holds local 0. A loop tries its head first.
func (w *writer) lookUp(region span, parts []label, isLoop bool) {
	from, to := w.positionOf(region.first), w.positionOf(region.last+1)
	w.out = append(w.out, opLocalGet, 0)
	if isLoop {
		w.constant(from)
		w.out = append(w.out, opEqual, opBrIf, 0, opLocalGet, 0)
		w.constant(from)
		w.out = append(w.out, opSub)
	}
	w.out = appendNumber(append(w.out, opBrTable), to-from-1) // the last entry is the default
	for _, piece := range w.table[from:to] {
		part, _ := slices.BinarySearchFunc(parts, piece, func(l label, piece int) int { return cmp.Compare(l.last, piece) })
		w.out = appendNumber(w.out, part)
	}
}

// constant writes a number that is not negative, in signed LEB128.
func (w *writer) constant(n int) {
	w.out = append(w.out, opConst)
	for ; n >= 0x40; n >>= 7 {
		w.out = append(w.out, byte(n)|0x80)
	}
	w.out = append(w.out, byte(n))
}

func (w *writer) setPosition(position int) {
	w.constant(position)
	w.out = append(w.out, opLocalSet, 0)
}

func (w *writer) piece(at int) {
	for _, s := range w.pieces[at] {
		switch {
		case s.isJump:
			w.jump(at, s)
		case s.exits:
			w.out = appendNumber(append(w.out, s.op), s.depth+len(w.labels))
		default:
			w.out = append(w.out, s.bytes...)
		}
	}
}

func (w *writer) jump(from int, s step) {
	to := w.table[s.position]
	for i, l := range slices.Backward(w.labels) {
		if !l.holds(to) || l.isLoop != (to <= from) {
			continue
		}
		if l.needsLookup {
			w.setPosition(s.position)
		}
		w.out = appendNumber(append(w.out, opBr), s.depth+len(w.labels)-1-i)
		return
	}
	panic("wasmtune: a jump has no label") // findLoops and parts give each one
}
