package wasmtune

// The instructions that matter here.
const (
	opBlock    = 0x02
	opLoop     = 0x03
	opIf       = 0x04
	opEnd      = 0x0b
	opBr       = 0x0c
	opBrIf     = 0x0d
	opBrTable  = 0x0e
	opLocalGet = 0x20
	opLocalSet = 0x21
	opConst    = 0x41
	opEqual    = 0x46
	opSub      = 0x6b
	noResult   = 0x40
)

type reader struct {
	rest    []byte
	damaged bool
}

func (r *reader) take(n int) []byte {
	if n > len(r.rest) {
		r.damaged, r.rest = true, nil
		return nil
	}
	taken := r.rest[:n]
	r.rest = r.rest[n:]
	return taken
}

// number reads a LEB128 number. Its value is right only if it is not negative.
func (r *reader) number() (n int) {
	for shift := 0; ; shift += 7 {
		b := r.take(1)
		if b == nil {
			return 0
		}
		n |= int(b[0]&0x7f) << shift
		if b[0] < 0x80 {
			return n
		}
	}
}

func (r *reader) numbers(count int) (all []int) {
	for len(all) < count && !r.damaged {
		all = append(all, r.number())
	}
	return all
}

func (r *reader) expect(values ...int) {
	for _, want := range values {
		got := r.number()
		r.damaged = r.damaged || got != want
	}
}

type instruction struct {
	op    byte
	args  []int
	bytes []byte // all of it
}

func (i instruction) is(op byte, arg int) bool { return i.op == op && i.args[0] == arg }

// instruction reads the next one, of which there must be a byte.
func (r *reader) instruction() instruction {
	from := r.rest
	i := instruction{op: r.take(1)[0]}
	switch op := i.op; {
	case op <= 0x01, op == 0x05, op == opEnd, op == 0x0f, op == 0x1a, op == 0x1b, op >= 0x45 && op <= 0xc4:
	case op >= opBlock && op <= opIf, op == opBr, op == opBrIf, op == 0x10,
		op >= 0x20 && op <= 0x24, op >= 0x3f && op <= 0x42:
		i.args = r.numbers(1)
	case op == 0x11, op >= 0x28 && op <= 0x3e: // call_indirect, loads and stores
		r.numbers(2)
	case op == opBrTable:
		i.args = r.numbers(r.number() + 1)
	case op == 0x43:
		r.take(4)
	case op == 0x44:
		r.take(8)
	case op == 0xfc:
		r.skipBulk()
	case op == 0xfd:
		r.skipVector()
	default:
		r.damaged = true
	}
	i.bytes = from[:len(from)-len(r.rest)]
	return i
}

func (r *reader) skipBulk() {
	const lastConversion, memoryCopy, memoryFill = 7, 10, 11
	switch op := r.number(); {
	case op == memoryCopy:
		r.take(2)
	case op == memoryFill:
		r.take(1)
	case op > lastConversion:
		r.damaged = true
	}
}

func (r *reader) skipVector() {
	switch op := r.number(); {
	case op <= 11, op == 92, op == 93: // loads and stores
		r.numbers(2)
	case op <= 13: // a constant or a shuffle
		r.take(16)
	case op >= 21 && op <= 34: // on one lane
		r.take(1)
	case op >= 84 && op <= 91: // loads and stores of one lane
		r.numbers(3)
	}
}
