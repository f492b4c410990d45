package race

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/floats"

	"github.com/batchscope/batchscope/engine"
	"github.com/batchscope/batchscope/engine/vec"
	"github.com/batchscope/batchscope/internal/job"
	"github.com/batchscope/batchscope/internal/minimise"
	"github.com/batchscope/batchscope/problems"
)

// A Function is a problem written as the loss of one sample. Its truth is the
// mean over fixed scenarios that no run sees, and its optimum is the local
// minimum that a search from Start reaches.
//
// Loss and Gradient take all their randomness from rng, which is a rand.Source
// for Gonum's distuv. They are called on several goroutines, and must not change x.
type Function struct {
	Variables int
	Loss      func(x []float64, rng *rand.Rand) float64
	// Gradient fills in the gradient of Loss, from the same draws. If it is nil,
	// central differences stand in for it.
	Gradient     func(gradient, x []float64, rng *rand.Rand)
	Lower, Upper []float64 // bounds; nil means none
	Start        []float64 // of the search; nil means the origin
	Scenarios    int       // zero means 20,000
}

// Instance returns the function as a problem.
func (f Function) Instance() problems.Instance {
	f.Scenarios = cmp.Or(f.Scenarios, 20_000)
	source := rand.NewPCG(0, 0)
	return &function{Function: f, box: minimise.Box{Lower: f.Lower, Upper: f.Upper},
		source: source, rng: rand.New(source)}
}

type function struct {
	Function
	box    minimise.Box
	source *rand.PCG
	rng    *rand.Rand
	rows   []float64
}

func (f *function) Check() error {
	switch {
	case f.Variables < 1 || f.Loss == nil || f.Scenarios < 2:
		return errors.New("race: a Function needs a Loss, at least one variable and at least two scenarios")
	case f.Start != nil && len(f.Start) != f.Variables:
		return fmt.Errorf("race: Start has %d entries, for %d variables", len(f.Start), f.Variables)
	}
	return f.box.Check(f.Variables)
}

func (f *function) Dim() int { return f.Variables }

func (f *function) Project(x []float64) { f.box.Project(x) }

func (f *function) Fork() problems.Instance { return f.Instance() }

func (f *function) About() problems.About {
	names := make([]string, f.Variables)
	for k := range names {
		names[k] = "x" + strconv.Itoa(k+1)
	}
	return problems.About{Names: names, Variable: "Coordinate", Objective: "Loss", TruthCost: float64(f.Scenarios)}
}

// A draw names one sample.
type draw struct{ seed, lane uint64 }

func scenario(i int) draw { return draw{uint64(i) * 0x9e3779b97f4a7c15, problems.TruthLane} }

func (f *function) loss(x []float64, d draw) float64 {
	f.source.Seed(d.seed, d.lane)
	return f.Loss(x, f.rng)
}

func (f *function) gradient(gradient, x []float64, d draw) {
	if f.Gradient == nil {
		fd.Gradient(gradient, func(x []float64) float64 { return f.loss(x, d) }, x, &fd.Settings{Formula: fd.Central})
		return
	}
	clear(gradient)
	f.source.Seed(d.seed, d.lane)
	f.Gradient(gradient, x, f.rng)
}

func (f *function) Sample(b *engine.Block, x []float64, rng *vec.Stream) error {
	f.rows = slices.Grow(f.rows[:0], b.Len()*len(x))[:b.Len()*len(x)]
	for row := range slices.Chunk(f.rows, len(x)) {
		f.gradient(row, x, draw{uint64(rng.Uniform() * (1 << 53)), uint64(rng.Uniform() * (1 << 53))})
	}
	if floats.HasNaN(f.rows) {
		return errors.New("a sampled gradient is not a number")
	}
	_, b.Exp = math.Frexp(floats.Norm(f.rows, math.Inf(1)))
	for i, g := range f.rows {
		b.Row(i / len(x))[i%len(x)] = float32(math.Ldexp(g, -b.Exp))
	}
	return nil
}

func (f *function) Truth(x, gradient []float64, pause func()) (objective, logScale float64) {
	pause = job.OrNoPause(pause)
	one := make([]float64, len(gradient))
	clear(gradient)
	for i := range f.Scenarios {
		objective += f.loss(x, scenario(i))
		if gradient != nil {
			f.gradient(one, x, scenario(i))
			floats.AddScaled(gradient, 1/float64(f.Scenarios), one)
		}
		if i%256 == 0 {
			pause()
		}
	}
	return objective / float64(f.Scenarios), 0
}

func (f *function) mean(pause func()) minimise.Function {
	return func(x, gradient []float64) float64 {
		objective, _ := f.Truth(x, gradient, pause)
		return objective
	}
}

// Solve gives limit/Scenarios as the noise, which is how far the scenarios' optimum lies from the real one.
func (f *function) Solve(pause func()) problems.Optimum {
	start := make([]float64, f.Variables)
	copy(start, f.Start)
	f.Project(start)
	best := problems.Optimum{X: minimise.Projected(f.mean(pause), f.Project, start, 1e-6, 300)}
	best.Objective, _ = f.Truth(best.X, nil, pause)
	if limit := f.Limit(best.X, pause); limit > 0 {
		best.Noise = limit / float64(f.Scenarios)
	}
	return best
}

func (f *function) Limit(x []float64, pause func()) float64 {
	var noise minimise.Covariance
	one := make([]float64, len(x))
	for i := range f.Scenarios {
		f.gradient(one, x, scenario(i))
		noise.Add(one)
	}
	return minimise.LimitByDifferences(f.mean(pause), f.box, x, noise.Matrix())
}
