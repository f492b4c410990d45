package experiment

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/batchscope/batchscope/engine"
)

// descents keeps evenly spaced steps for comparison with the true gradient.
// How many steps a run will take is not known, so whenever too many are kept,
// every other one is dropped and the stride doubles.
type descents struct {
	most, stride int
	kept, spare  []*check
	final        *Tally
}

type check struct {
	index        int
	x, direction []float64
	// signs holds ĝ's signs, 0 where a constraint holds the coordinate still.
	// After evaluation it is 1 where the sign was right and −1 where wrong.
	signs               []int8
	evaluated, descends bool
}

// A Count is how many of some trials came out right.
type Count struct{ Right, Of float64 }

// Rate returns the share that came out right; it is NaN if there were none.
func (c Count) Rate() float64 { return c.Right / c.Of }

func (c *Count) add(right bool) {
	if c.Of++; right {
		c.Right++
	}
}

// A Tally counts the checked steps that descend, overall and in each coordinate.
type Tally struct {
	Count
	Coordinates []Count
}

func (d *descents) record(s *engine.Step) {
	if d.most == 0 || s.Index&(d.stride-1) != 0 {
		return
	}
	if len(d.kept) == d.most {
		d.stride *= 2
		d.kept = slices.DeleteFunc(d.kept, func(c *check) bool {
			drop := c.index%d.stride != 0
			if drop {
				d.spare = append(d.spare, c)
			}
			return drop
		})
		if s.Index%d.stride != 0 {
			return
		}
	}
	c := &check{}
	if n := len(d.spare); n > 0 {
		c, d.spare = d.spare[n-1], d.spare[:n-1]
	}
	*c = check{index: s.Index, x: append(c.x[:0], s.From...), direction: append(c.direction[:0], s.Direction...), signs: slices.Grow(c.signs[:0], len(s.Mean))}
	for k, g := range s.Mean {
		c.signs = append(c.signs, sign(g)*sign(s.Direction[k])*sign(s.Direction[k]))
	}
	d.kept = append(d.kept, c)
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

func (d *descents) evaluate(u *Setup, pause func()) {
	var truth []float64
	for _, c := range d.kept {
		if c.evaluated {
			continue
		}
		if truth == nil {
			truth = make([]float64, u.Dim())
		}
		if objective, _ := u.Truth(c.x, truth, pause); !finite(objective) {
			clear(truth)
		}
		c.evaluated, c.descends = true, floats.Dot(c.direction, truth) > 0
		for k, g := range truth {
			c.signs[k] *= sign(g)
		}
		pause()
	}
}

func (d *descents) finish(u *Setup, pause func()) {
	d.evaluate(u, pause)
	t := d.tally(u.Dim())
	*d = descents{final: &t}
}

func (d *descents) tally(dim int) Tally {
	if d.final != nil {
		return *d.final
	}
	t := Tally{Coordinates: make([]Count, dim)}
	for _, c := range d.kept {
		if !c.evaluated {
			continue
		}
		t.add(c.descends)
		for k, s := range c.signs {
			if s != 0 {
				t.Coordinates[k].add(s > 0)
			}
		}
	}
	return t
}

// Descents returns the run's checked steps so far.
func (run *Run) Descents() Tally { return run.descents.tally(run.race.Dim()) }

// Descents adds up the checked steps of a rule's runs.
func (r *Race) Descents(rule int, coordinates bool) Tally {
	sum := Tally{}
	if coordinates {
		sum.Coordinates = make([]Count, r.Dim())
	}
	for _, run := range r.RunsOf(rule) {
		t := run.Descents()
		sum.Right, sum.Of = sum.Right+t.Right, sum.Of+t.Of
		for k := range sum.Coordinates {
			c := &sum.Coordinates[k]
			c.Right, c.Of = c.Right+t.Coordinates[k].Right, c.Of+t.Coordinates[k].Of
		}
	}
	return sum
}
