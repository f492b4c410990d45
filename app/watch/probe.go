package watch

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/batchscope/batchscope/app/catalog"
	"github.com/batchscope/batchscope/engine"
	"github.com/batchscope/batchscope/race"
)

// A Probe is a run's last step seen from inside, in two of its coordinates.
// Gradients are in the estimate's units.
type Probe struct {
	catalog.Working
	Entry       int
	Power       int          // of ten, by which gradients on show are to be multiplied
	Cloud       [2][]float64 // the first sampled gradients
	Correlation float64      // within the cloud
	Truth       []float64
	Descends    bool
	RealN       int // the size that the run really drew
}

// A WhatIf names the step to probe, and what to replace in it. Zeros replace nothing.
type WhatIf struct {
	Entry int
	Dims  [2]int
	N     int
	Alpha float64
}

const cloudSize = 1200

// Probe draws a watched run's last batch again, and leaves the run unchanged.
func (w *Watch) Probe(q WhatIf, pause func()) (*Probe, error) {
	e, run := w.Setup.Entries[q.Entry], w.Engine(q.Entry)
	values, err := e.Values.Set(catalog.Alpha.To(cmp.Or(q.Alpha, catalog.Alpha.Of(e.Values))))
	if err != nil {
		return nil, err
	}
	p := &Probe{Entry: q.Entry, RealN: run.Last().N}
	p.Rule, p.Values, p.Dims = e.Rule.Build(values), values, q.Dims

	var cloud [2]readings
	p.Step, err = run.Replay(cmp.Or(q.N, p.RealN), p.Rule, func(b *engine.Block) {
		for j, k := range q.Dims {
			cloud[j].add(b, func(row []float32) float64 { return float64(row[k]) })
		}
		pause()
	})
	if err != nil {
		return nil, err
	}
	for j, k := range q.Dims {
		samples := cloud[j].inUnits(p.Exp, p.Mean[k])
		p.Cloud[j] = samples[:min(len(samples), cloudSize)]
	}
	if correlation := stat.Correlation(p.Cloud[0], p.Cloud[1], nil); math.Abs(correlation) <= 1 {
		p.Correlation = correlation
	}
	p.Truth = trueGradient(w.sampled(q.Entry), p.Step, pause)
	p.Descends = floats.Dot(p.Direction, p.Truth) > 0
	p.Unit, p.Power = legibleUnit(p.Exp)
	return p, nil
}

// legibleUnit splits 2^exp into a factor and a power of ten, which is zero unless it is very large or small.
func legibleUnit(exp int) (factor float64, power int) {
	decades := float64(exp) * math.Ln2 / math.Ln10
	if math.Abs(decades) > 2.5 {
		power = int(math.Floor(decades))
	}
	return math.Pow(10, decades-float64(power)), power
}

// trueGradient returns the true gradient where a step drew its batch, in the step's units.
func trueGradient(p *race.Solved, s *engine.Step, pause func()) []float64 {
	truth := make([]float64, len(s.From))
	_, logScale := p.Truth(s.From, truth, pause)
	floats.Scale(math.Exp(min(logScale-float64(s.Exp)*math.Ln2, 200)), truth)
	return truth
}

// readings are one number from each of a batch's first samples.
type readings struct {
	values, weights []float64
	exps            []int
	isRatio         bool
}

func (r *readings) add(b *engine.Block, read func(row []float32) float64) {
	r.isRatio = b.Ratio
	for i := 0; i < b.Len() && len(r.values) < cloudSize; i++ {
		r.values = append(r.values, read(b.Row(i)))
		r.weights = append(r.weights, float64(b.Weight[i]))
		r.exps = append(r.exps, b.Exp)
	}
}

// inUnits returns the samples in units of 2^exp. Those of a weighted mean are
// each one's influence on it, whose spread is the one that the rules see.
func (r *readings) inUnits(exp int, mean float64) []float64 {
	weightExp := exp
	if r.isRatio {
		weightExp = slices.Max(r.exps)
	}
	samples := make([]float64, len(r.values))
	for i, weight := range r.weights {
		samples[i] = math.Ldexp(weight, r.exps[i]-weightExp)
	}
	if !r.isRatio {
		floats.Mul(samples, r.values)
		return samples
	}
	meanWeight := stat.Mean(samples, nil)
	for i, v := range r.values {
		samples[i] = mean + samples[i]/meanWeight*(math.Ldexp(v, -exp)-mean)
	}
	return samples
}
