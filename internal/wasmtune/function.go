package wasmtune

import "slices"

// A function is a body in the form that Go's assembler gives to one with jumps:
//
//	loop
//	  block … block (br_table on local 0) end
//	  piece 0 end  piece 1 end … last piece
//	end
//
// Local 0 is a position, which the table maps to a piece. Every jump sets it and
// returns to the table. So does a goroutine that resumes after a call.
type function struct {
	before, after []byte
	table         []int
	pieces        [][]step
}

// A step is an instruction of a piece, or a jump.
type step struct {
	instruction
	depth    int  // of the piece's own blocks around it
	exits    bool // it branches to the block around the loop, to unwind the stack
	isJump   bool
	position int // of a jump's target
}

// parse returns nil for a body of any other form.
func parse(body []byte) *function {
	r := &reader{rest: body}
	r.numbers(2 * r.number()) // the locals
	var code []instruction
	for len(r.rest) > 0 {
		code = append(code, r.instruction())
	}
	loop := slices.IndexFunc(code, func(i instruction) bool { return i.op == opLoop })
	table := slices.IndexFunc(code, func(i instruction) bool { return i.op == opBrTable })
	if r.damaged || loop < 0 || table < loop+3 || !isDispatch(code[loop+1:table+2]) {
		return nil
	}
	f := &function{before: body[:len(body)-size(code[loop:])], table: code[table].args}
	rest := code[table+2:]
	for later := table - loop - 3; later >= 0; later-- {
		var piece []step
		piece, rest = f.parsePiece(rest, later)
		if rest == nil {
			return nil
		}
		f.pieces = append(f.pieces, piece)
	}
	f.after = body[len(body)-size(rest):]
	if !slices.IsSorted(f.table) || f.table[len(f.table)-1] >= len(f.pieces) {
		return nil
	}
	return f
}

func size(code []instruction) (bytes int) {
	for _, i := range code {
		bytes += len(i.bytes)
	}
	return bytes
}

func isDispatch(code []instruction) bool {
	blocks, last := code[:len(code)-3], code[len(code)-3:]
	isOther := func(i instruction) bool { return !i.is(opBlock, noResult) }
	return !slices.ContainsFunc(blocks, isOther) && last[0].is(opLocalGet, 0) && last[2].op == opEnd
}

// parsePiece reads up to a piece's end, with some later pieces' blocks around it. rest is nil if it cannot.
func (f *function) parsePiece(code []instruction, later int) (piece []step, rest []instruction) {
	depth := 0
	for at, i := range code {
		s := step{instruction: i, depth: depth}
		isOutward := (i.op == opBr || i.op == opBrIf) && i.args[0] >= depth
		switch {
		case i.op == opEnd && depth == 0:
			return piece, code[at+1:]
		case i.op == opEnd:
			depth--
		case i.op >= opBlock && i.op <= opIf:
			depth++
		case isOutward && i.args[0] == depth+later+1:
			s.exits = true
		case i.is(opBr, depth+later) && at >= 2 && code[at-2].op == opConst && code[at-1].is(opLocalSet, 0):
			s.isJump, s.position = true, min(code[at-2].args[0], len(f.table)-1)
			piece = piece[:len(piece)-2]
		case isOutward || i.op == opBrTable:
			return nil, nil
		}
		piece = append(piece, s)
	}
	return nil, nil
}

// positionOf returns the first position in a piece or after it.
func (f *function) positionOf(piece int) int {
	position, _ := slices.BinarySearch(f.table, piece)
	return position
}
