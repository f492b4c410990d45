package wasmtune

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tetratelabs/wazero"
)

const header = "\x00asm\x01\x00\x00\x00"

func TestTheDataBecomesOneSegment(t *testing.T) {
	const memory = header + "\x05\x03\x01\x00\x01"
	const module = memory + "\x0b\x0e\x02" + "\x00\x41\x01\x0b\x01a" + "\x00\x41\x04\x0b\x02bc"
	got, err := Module([]byte(module))
	if want := memory + "\x0b\x0c\x01\x00\x41\x00\x0b\x06\x00a\x00\x00bc"; err != nil || string(got) != want {
		t.Errorf("got %q, %v", got, err)
	}
	if _, err := Module([]byte(module[:len(module)-1])); err == nil {
		t.Error("a module that is cut short was accepted")
	}
}

// tangle returns a function in the linker's form, whose pieces jump to each other at random.
// It starts at the position in its argument, and returns a hash of its first 200 visits.
func tangle(rng *rand.Rand) (body []byte, positions int) {
	const visits, hash = 1, 2 // locals
	const opTee, opAbove, opAdd, opMul, opAnd, opShift = 0x22, 0x4b, 0x6a, 0x6c, 0x71, 0x76
	pieces := 1 + rng.IntN(12)
	var table []byte
	for piece := range pieces {
		table = append(table, slices.Repeat([]byte{byte(piece)}, 1+rng.IntN(3))...)
	}
	jump := func(depth byte) []byte {
		return []byte{opConst, byte(rng.IntN(len(table))), opLocalSet, 0, opBr, depth}
	}
	body = slices.Concat(
		[]byte{1, 2, 0x7f, opBlock, noResult, opLoop, noResult}, bytes.Repeat([]byte{opBlock, noResult}, pieces),
		[]byte{opLocalGet, 0, opBrTable, byte(len(table) - 1)}, table, []byte{opEnd})
	for piece := range byte(pieces) {
		later := byte(pieces) - 1 - piece
		body = append(body, opLocalGet, hash, opConst, 37, opMul, opConst, piece+1, opAdd, opLocalSet, hash)
		body = append(body, opLocalGet, visits, opConst, 1, opAdd, opTee, visits)
		body = append(body, opConst, 0xc8, 1, opAbove, opBrIf, later+1)
		for range rng.IntN(3) {
			body = append(body, opLocalGet, hash, opConst, byte(rng.IntN(20)), opShift, opConst, 1, opAnd)
			body = slices.Concat(body, []byte{opIf, noResult}, jump(later+1), []byte{opEnd})
		}
		if rng.IntN(4) == 0 {
			body = append(body, jump(later)...)
		}
		body = append(body, opEnd)
	}
	return append(body, opEnd, opLocalGet, hash, opEnd), len(table)
}

func TestJumpsLeadWhereTheyDid(t *testing.T) {
	const exportsF = header + "\x01\x06\x01\x60\x01\x7f\x01\x7f" + "\x03\x02\x01\x00" + "\x07\x05\x01\x01f\x00\x00"
	engine := wazero.NewRuntimeWithConfig(t.Context(), wazero.NewRuntimeConfigInterpreter())
	results := func(module []byte, positions int) (all []uint64) {
		instance, err := engine.InstantiateWithConfig(t.Context(), module, wazero.NewModuleConfig().WithName(""))
		if err != nil {
			t.Fatal(err)
		}
		for position := range uint64(positions) {
			result, err := instance.ExportedFunction("f").Call(t.Context(), position)
			if err != nil {
				t.Fatal(err)
			}
			all = append(all, result...)
		}
		return all
	}
	rng := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		body, positions := tangle(rng)
		module := appendSized([]byte(exportsF+"\x0a"), appendSized([]byte{1}, body))
		tuned, err := Module(module)
		if err != nil || parse(body) == nil {
			t.Fatalf("%x is not understood: %v", body, err)
		}
		if got, want := results(tuned, positions), results(module, positions); !slices.Equal(got, want) {
			t.Fatalf("%x gives %v, not %v", body, got, want)
		}
	}
}
