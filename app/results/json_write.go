package results

import (
	"bufio"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode/utf16"
)

// jsonWriter writes JSON by hand: encoding/json cannot pause, and would add a
// third to the size of the WebAssembly. Errors are kept for close.
type jsonWriter struct {
	out   *bufio.Writer
	pause func()
	depth int
	first bool // nothing has been written in the current object
}

func newJSONWriter(out io.Writer, pause func()) *jsonWriter {
	return &jsonWriter{out: bufio.NewWriterSize(out, 1<<16), pause: pause}
}

func (w *jsonWriter) write(s string) { _, _ = w.out.WriteString(s) }

func (w *jsonWriter) close() error {
	w.write("\n")
	return w.out.Flush()
}

func (w *jsonWriter) object(fields func()) {
	w.write("{")
	w.depth, w.first = w.depth+1, true
	fields()
	w.depth, w.first = w.depth-1, false
	w.write("\n" + strings.Repeat(" ", w.depth) + "}")
}

func (w *jsonWriter) field(key string, v any) {
	if !w.first {
		w.write(",")
	}
	w.first = false
	w.write("\n" + strings.Repeat(" ", w.depth))
	w.text(key)
	w.write(": ")
	w.value(v)
}

// value writes v. A function writes an object's fields, and a number that is
// not finite becomes null.
func (w *jsonWriter) value(v any) {
	switch v := v.(type) {
	case float64:
		if !finite(v) {
			w.write("null")
		} else if v == float64(int64(v)) && max(v, -v) < 1e18 {
			w.write(strconv.FormatInt(int64(v), 10))
		} else {
			w.write(strconv.FormatFloat(v, 'g', -1, 64))
		}
	case string:
		w.text(v)
	case func():
		w.object(v)
	case []float64:
		writeArray(w, v)
	case [][]float64:
		writeArray(w, v)
	case []string:
		writeArray(w, v)
	case []func():
		writeArray(w, v)
	case nil:
		w.write("null")
	default:
		panic(fmt.Sprintf("results: no JSON for %T", v))
	}
}

func writeArray[T any](w *jsonWriter, items []T) {
	w.write("[")
	for i, item := range items {
		if i > 0 {
			w.write(",")
		}
		w.value(item)
	}
	w.write("]")
	w.pause()
}

func (w *jsonWriter) text(s string) {
	w.write(`"`)
	count := 0
	for _, r := range s {
		switch {
		case r == '\n':
			w.write(`\n`)
		case r == '"' || r == '\\':
			w.write(`\` + string(r))
		case r < ' ' || r > '~': // in ASCII, the file survives a shell that recodes a command's output
			for _, unit := range utf16.AppendRune(nil, r) {
				w.write(`\u` + strconv.FormatUint(0x10000+uint64(unit), 16)[1:])
			}
		default:
			_ = w.out.WriteByte(byte(r))
		}
		count++
		if count%8192 == 0 {
			w.pause()
		}
	}
	w.write(`"`)
}
