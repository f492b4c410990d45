package experiment

import (
	"cmp"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/batchscope/batchscope/engine"
)

// A Probe is a run's last step seen from inside, in two of its coordinates.
// Gradients are in the estimate's units.
type Probe struct {
	*engine.Step
	Rule        string
	Alpha       float64
	Dims        [2]int
	Cloud       [2][]float64 // the first sampled gradients
	Correlation float64      // within the cloud
	Truth       []float64
	Descends    bool
	RealN       int // the size that the run really drew
}

const cloudSize = 1200

// Probe draws a watched run's last batch again and leaves the run unchanged.
// n and alpha replace the real ones, unless they are zero.
func (run *Run) Probe(dims [2]int, n int, alpha float64, pause func()) (*Probe, error) {
	s, last := run.race.Settings, run.Engine.Last()
	if alpha != 0 {
		s = s.set("alpha", exact(alpha))
	}
	p := &Probe{Rule: run.Rule, Alpha: s.Float("alpha"), Dims: dims, RealN: last.N}
	var exps []int
	var err error
	p.Step, err = run.Engine.Replay(cmp.Or(n, last.N), NewRule(run.Rule, s), func(b *engine.Block) {
		for i := 0; i < b.Len() && len(exps) < cloudSize; i++ {
			for j, k := range dims {
				p.Cloud[j] = append(p.Cloud[j], float64(b.Row(i)[k])*float64(b.Weight[i]))
			}
			exps = append(exps, b.Exp)
		}
		pause()
	})
	if err != nil {
		return nil, err
	}
	for i, exp := range exps {
		p.Cloud[0][i], p.Cloud[1][i] = math.Ldexp(p.Cloud[0][i], exp-p.Exp), math.Ldexp(p.Cloud[1][i], exp-p.Exp)
	}
	if p.Correlation = stat.Correlation(p.Cloud[0], p.Cloud[1], nil); !finite(p.Correlation) {
		p.Correlation = 0
	}
	p.Truth = make([]float64, len(p.From))
	_, logScale := run.race.Truth(p.From, p.Truth, pause)
	p.Descends = floats.Dot(p.Direction, p.Truth) > 0
	floats.Scale(math.Exp(min(logScale-float64(p.Exp)*math.Ln2, 200)), p.Truth)
	return p, nil
}

// Unit returns the factor and the power of ten that turn the probe's gradients
// into real ones. The power is zero unless they are very large or small.
func (p *Probe) Unit() (factor float64, power int) {
	decades := float64(p.Exp) * math.Ln2 / math.Ln10
	if math.Abs(decades) > 2.5 {
		power = int(math.Floor(decades))
	}
	return math.Pow(10, decades-float64(power)), power
}
