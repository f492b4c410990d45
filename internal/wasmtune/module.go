// Package wasmtune rewrites a module from Go's linker, so that it is smaller
// and faster and computes the same. It changes only the way in which jumps are
// made and the data is cut up. wasm-opt would be a second toolchain to install.
package wasmtune

import (
	"encoding/binary"
	"errors"
	"slices"
)

const (
	headerBytes = 8
	codeSection = 10
	dataSection = 11
)

// Module returns the rewritten module.
func Module(module []byte) ([]byte, error) {
	in := &reader{rest: module}
	out := slices.Clone(in.take(headerBytes))
	for len(in.rest) > 0 && !in.damaged {
		kind := in.number()
		section := &reader{rest: in.take(in.number())}
		content := section.rest
		switch kind {
		case codeSection:
			content = rewriteFunctions(section)
		case dataSection:
			content = joinSegments(section)
		}
		in.damaged = in.damaged || section.damaged
		out = appendSized(append(out, byte(kind)), content)
	}
	if in.damaged {
		return nil, errors.New("the compiler's WebAssembly has a form that is not understood")
	}
	return out, nil
}

func rewriteFunctions(section *reader) []byte {
	count := section.number()
	out := appendNumber(nil, count)
	for range count {
		out = appendSized(out, directJumps(section.take(section.number())))
	}
	return out
}

// joinSegments makes the data one segment. The linker cuts it at every few zeros,
// into some hundred thousand, whose offsets are a twelfth of the gzipped program.
func joinSegments(section *reader) []byte {
	var memory []byte
	for range section.number() {
		section.expect(0, opConst)
		offset := section.number()
		section.expect(opEnd)
		data := section.take(section.number())
		memory = append(memory, make([]byte, max(offset+len(data)-len(memory), 0))...)
		copy(memory[offset:], data)
	}
	return appendSized([]byte{1, 0, opConst, 0, opEnd}, memory)
}

func appendNumber(out []byte, n int) []byte { return binary.AppendUvarint(out, uint64(n)) }

func appendSized(out, content []byte) []byte {
	return append(appendNumber(out, len(content)), content...)
}
