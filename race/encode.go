package race

import (
	"encoding/binary"
	"errors"
	"math"
)

// MarshalBinary returns the run as bytes, for another thread of the same
// program. They are no format to store. Package gob would do as well, but is
// too large for a browser's download.
func (r Run) MarshalBinary() ([]byte, error) {
	var out []byte
	r.walk(walker{
		number: func(v *float64) { out = binary.LittleEndian.AppendUint64(out, math.Float64bits(*v)) },
		text:   func(s *string) { out = append(binary.AppendUvarint(out, uint64(len(*s))), *s...) },
		whole:  func(n *int) { out = binary.AppendUvarint(out, uint64(*n)) },
	})
	return out, nil
}

// UnmarshalBinary is the inverse of MarshalBinary.
func (r *Run) UnmarshalBinary(data []byte) error {
	d := decoder{rest: data}
	*r = Run{}
	r.walk(walker{number: d.number, text: d.text, whole: d.whole})
	if d.damaged || len(d.rest) > 0 {
		return errors.New("race: the bytes are not a whole run")
	}
	return nil
}

// A walker visits values in a fixed order, to write them or to read them.
type walker struct {
	number func(*float64)
	text   func(*string)
	whole  func(*int)
}

func (r *Run) walk(w walker) {
	w.whole(&r.Entry)
	w.whole(&r.Replication)
	w.text((*string)(&r.Status))
	w.text(&r.Reason)
	w.point(&r.Point)
	w.numbers(&r.MedianN, &r.Floor, &r.Cap, &r.ToTarget)
	w.count(&r.Descents.Count)
	walkList(w, &r.X, w.number)
	walkList(w, &r.Trace, w.point)
	walkList(w, &r.Descents.Coordinates, w.count)
}

func (w walker) numbers(all ...*float64) {
	for _, v := range all {
		w.number(v)
	}
}

func (w walker) point(p *Point) {
	w.numbers(&p.Steps, &p.Samples, &p.Cost, &p.Seconds, &p.N, &p.Objective, &p.Gap)
}

func (w walker) count(c *Count) { w.numbers(&c.Right, &c.Of) }

func walkList[T any](w walker, list *[]T, item func(*T)) {
	n := len(*list)
	w.whole(&n)
	if n != len(*list) {
		*list = make([]T, n)
	}
	for i := range *list {
		item(&(*list)[i])
	}
}

type decoder struct {
	rest    []byte
	damaged bool
}

func (d *decoder) take(n int) []byte {
	if n > len(d.rest) {
		d.damaged = true
		return make([]byte, n)
	}
	taken := d.rest[:n]
	d.rest = d.rest[n:]
	return taken
}

func (d *decoder) number(v *float64) {
	*v = math.Float64frombits(binary.LittleEndian.Uint64(d.take(8)))
}

func (d *decoder) whole(n *int) {
	v, size := binary.Uvarint(d.rest)
	if size <= 0 || v > 1<<24 {
		d.damaged = true
		return
	}
	*n, d.rest = int(v), d.rest[size:]
}

func (d *decoder) text(s *string) {
	var n int
	d.whole(&n)
	*s = string(d.take(n))
}
