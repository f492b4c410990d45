package site

import (
	"encoding/binary"
	"errors"
)

// joinSegments returns a WebAssembly module whose data is one segment. Go's
// linker cuts it at every few zeros, into some hundred thousand pieces, and
// their offsets are a twelfth of the gzipped program. Memory starts out the same.
func joinSegments(module []byte) ([]byte, error) {
	const headerBytes, dataSection = 8, 11
	in := &wasmReader{rest: module}
	out := append([]byte(nil), in.take(headerBytes)...)
	for len(in.rest) > 0 && !in.damaged {
		kind := in.number()
		content := in.take(in.number())
		if kind == dataSection {
			data := &wasmReader{rest: content}
			content = oneSegment(data.memory())
			in.damaged = in.damaged || data.damaged
		}
		out = binary.AppendUvarint(append(out, byte(kind)), uint64(len(content)))
		out = append(out, content...)
	}
	if in.damaged {
		return nil, errors.New("the compiler's WebAssembly has a form that is not understood")
	}
	return out, nil
}

// A segment's offset stands between these two instructions.
const i32Const, end = 0x41, 0x0b

// oneSegment returns a data section that sets memory from address 0.
func oneSegment(memory []byte) []byte {
	section := binary.AppendUvarint([]byte{1, 0, i32Const, 0, end}, uint64(len(memory)))
	return append(section, memory...)
}

type wasmReader struct {
	rest    []byte
	damaged bool
}

// number reads a LEB128 number that is not negative.
func (r *wasmReader) number() int {
	v, size := binary.Uvarint(r.rest)
	if size <= 0 {
		r.damaged = true
		return 0
	}
	r.rest = r.rest[size:]
	return int(v)
}

func (r *wasmReader) take(n int) []byte {
	if n > len(r.rest) {
		r.damaged = true
		return nil
	}
	taken := r.rest[:n]
	r.rest = r.rest[n:]
	return taken
}

func (r *wasmReader) expect(values ...int) {
	for _, want := range values {
		got := r.number()
		r.damaged = r.damaged || got != want
	}
}

// memory reads a data section, and returns what it sets.
func (r *wasmReader) memory() (memory []byte) {
	for range r.number() {
		r.expect(0, i32Const)
		offset := r.number()
		r.expect(end)
		data := r.take(r.number())
		memory = append(memory, make([]byte, max(offset+len(data)-len(memory), 0))...)
		copy(memory[offset:], data)
	}
	return memory
}
