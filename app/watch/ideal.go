package watch

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/batchscope/batchscope/engine"
	"github.com/batchscope/batchscope/problems"
	"github.com/batchscope/batchscope/race"
)

// An Ideal is the size that a rule's formula gives at a checked step, with the
// true gradient in place of the estimate.
type Ideal struct {
	At race.Point
	N  float64 // before the clamp
}

// idealBatch is the number of fresh samples that measure the noise for an Ideal.
const idealBatch = 256

// LacksIdeals reports whether FindIdeals has anything to do.
func (w *Watch) LacksIdeals(entry int) bool {
	_, found := w.nextForIdeal(entry)
	return found
}

// nextForIdeal returns the first checked step that lies far enough beyond the last ideal.
func (w *Watch) nextForIdeal(entry int) (next race.Checked, found bool) {
	if w.Setup.Entries[entry].Rule.Ideal == nil {
		return next, false
	}
	isTimed, from := w.Setup.IsTimed(), 0.0
	if ideals := w.histories[entry].ideals; ideals != nil {
		last := clock(&ideals[len(ideals)-1].At, isTimed)
		from = last + min(last/2, w.Budget()/50)
	}
	for c := range w.Checked(entry) {
		if clock(&c.At, isTimed) > from {
			return c, true
		}
	}
	return next, false
}

// FindIdeals works out what an entry should have asked for, at some sixty of its checked steps.
func (w *Watch) FindIdeals(entry int, pause func()) {
	for {
		c, found := w.nextForIdeal(entry)
		if !found {
			return
		}
		ideal := Ideal{c.At, w.idealSize(entry, c, pause)}
		h := w.histories[entry]
		h.ideals = append(h.ideals, ideal)
		pause()
	}
}

// idealSize returns NaN where the gradient overflows.
func (w *Watch) idealSize(entry int, c race.Checked, pause func()) float64 {
	e, problem := w.Setup.Entries[entry], w.sampled(entry)
	run, err := engine.NewRun(engine.Config{
		Problem: problem.Instance, Rule: engine.Fixed(idealBatch), Stepper: engine.Constant(0), Start: c.X,
		Seed: uint64(c.At.Steps), Lane: problems.TruthLane + 1,
	})
	for stepped := false; err == nil && !stepped; pause() {
		_, stepped, err = run.Advance(engine.BlockRows)
	}
	if err != nil {
		return math.NaN()
	}
	truth := trueGradient(problem, run.Last(), pause)
	var along readings
	s, err := run.Replay(idealBatch, engine.Fixed(idealBatch), func(b *engine.Block) {
		along.add(b, func(row []float32) (dot float64) {
			for k, g := range row {
				dot += float64(g) * truth[k]
			}
			return dot
		})
		pause()
	})
	if err != nil {
		return math.NaN()
	}
	s.Along = stat.Variance(along.inUnits(s.Exp, floats.Dot(s.Mean, truth)), nil)
	s.Mean, s.Direction = truth, truth
	s.Index, s.N = int(c.At.Steps), int(c.At.N)
	return e.Rule.Ideal(e.Values).Next(s)
}
