package race

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/batchscope/batchscope/engine"
)

// A Count is how many of some trials came out right.
type Count struct{ Right, Of float64 }

// Rate returns the share that came out right; it is NaN if there were none.
func (c Count) Rate() float64 { return c.Right / c.Of }

func (c *Count) add(other Count) {
	c.Right += other.Right
	c.Of += other.Of
}

func trial(right bool) Count {
	if right {
		return Count{Right: 1, Of: 1}
	}
	return Count{Of: 1}
}

// A Tally counts the checked steps that descend, and those with the right sign in each coordinate.
type Tally struct {
	Count
	Coordinates []Count
}

// A Checked step is one of those that are compared with the true gradient.
type Checked struct {
	At Point
	X  []float64 // where its batch was drawn
}

// descents keeps evenly spaced steps for comparison with the true gradient.
// How many steps a run will take is not known, so whenever too many are kept,
// every other one is dropped and the stride doubles.
type descents struct {
	most, stride int
	kept, spare  []*check
	counted      *Tally // nil once it is out of date
}

type check struct {
	Checked
	direction []float64
	// signs holds ĝ's signs, 0 where a constraint holds the coordinate still.
	// After evaluation it is 1 where the sign was right and −1 where wrong.
	signs               []int8
	evaluated, descends bool
}

func (d *descents) record(at *Point, s *engine.Step) {
	if d.most == 0 || s.Index&(d.stride-1) != 0 {
		return
	}
	if len(d.kept) == d.most {
		d.thin()
		if s.Index%d.stride != 0 {
			return
		}
	}
	c := d.reuse()
	c.At, c.evaluated = *at, false
	c.X = append(c.X[:0], s.From...)
	c.direction = append(c.direction[:0], s.Direction...)
	c.signs = slices.Grow(c.signs[:0], len(s.Mean))[:len(s.Mean)]
	for k, g := range s.Mean {
		c.signs[k] = sign(g)
		if s.Direction[k] == 0 {
			c.signs[k] = 0
		}
	}
	d.kept = append(d.kept, c)
}

func (d *descents) thin() {
	d.stride *= 2
	kept := d.kept[:0]
	for _, c := range d.kept {
		if int(c.At.Steps)%d.stride == 0 {
			kept = append(kept, c)
		} else {
			d.spare = append(d.spare, c)
		}
	}
	d.kept, d.counted = kept, nil
}

func (d *descents) reuse() *check {
	if len(d.spare) == 0 {
		return &check{}
	}
	c := d.spare[len(d.spare)-1]
	d.spare = d.spare[:len(d.spare)-1]
	return c
}

func sign(v float64) int8 {
	switch {
	case v > 0:
		return 1
	case v < 0:
		return -1
	}
	return 0
}

func (d *descents) unevaluated() bool { return len(d.kept) > 0 && !d.kept[len(d.kept)-1].evaluated }

func (d *descents) evaluate(p *Solved, pause func()) {
	if !d.unevaluated() {
		return
	}
	truth := make([]float64, p.Dim())
	for _, c := range d.kept {
		if c.evaluated {
			continue
		}
		objective, _ := p.Truth(c.X, truth, pause)
		if !finite(objective) {
			clear(truth)
		}
		c.evaluated, c.descends = true, floats.Dot(c.direction, truth) > 0
		for k, g := range truth {
			c.signs[k] *= sign(g)
		}
		d.counted = nil
		pause()
	}
}

func (d *descents) tally(dim int) Tally {
	if d.counted != nil {
		return *d.counted
	}
	t := Tally{Coordinates: make([]Count, dim)}
	for _, c := range d.kept {
		if !c.evaluated {
			continue
		}
		t.add(trial(c.descends))
		for k, s := range c.signs {
			if s != 0 {
				t.Coordinates[k].add(trial(s > 0))
			}
		}
	}
	d.counted = &t
	return t
}
