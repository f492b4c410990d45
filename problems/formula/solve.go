package formula

import (
	"math"
	"math/rand/v2"
	"slices"
	"sort"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/batchscope/batchscope/internal/job"
	"github.com/batchscope/batchscope/internal/minimise"
	"github.com/batchscope/batchscope/problems"
)

// A search that passes these has found no bottom.
const (
	farOut  = 1e6 // times the start's size
	farDown = -1e12
)

type found struct {
	x     []float64
	value float64
}

// Solve searches from several starts on a few scenarios, and refines the best on all.
func (p *problem) Solve(pause func()) problems.Optimum {
	pause = job.OrNoPause(pause)
	few := p.drawScenarios(min(p.Scenarios, 512), 1, pause)
	var ends []found
	for _, start := range p.starts() {
		if end := p.descend(few, start, pause); finite(end.value) {
			ends = append(ends, end)
		}
	}
	sort.SliceStable(ends, func(i, j int) bool { return ends[i].value < ends[j].value })
	minima := distinct(ends, few, pause)
	best := p.descend(p.scenarios, p.Start, pause)
	for _, m := range minima[:min(len(minima), 3)] {
		if refined := p.descend(p.scenarios, m.x, pause); refined.value < best.value {
			best = refined
		}
	}
	optimum := problems.Optimum{X: best.x, Objective: best.value}
	if p.isBottomless(best, pause) {
		optimum.Doubt = "This loss looks unbounded below, so its gaps mean little. Set bounds, or change it."
		return optimum
	}
	if len(minima) > 1 {
		optimum.Doubt = "This loss has several minima. Gaps are measured from the best that " +
			"was found, and a run may settle in another."
	}
	optimum.Noise = p.noise(best, pause)
	return optimum
}

func (p *problem) starts() [][]float64 {
	starts := [][]float64{p.Start}
	rng := rand.New(rand.NewPCG(p.Seed, problems.DataLane))
	for _, reach := range []float64{0.5, 1, 1, 2, 2, 4, 10} {
		ahead, behind := slices.Clone(p.Start), make([]float64, p.dim)
		for k := range ahead {
			move := reach * rng.NormFloat64()
			ahead[k], behind[k] = ahead[k]+move, -move
		}
		p.Project(ahead)
		p.Project(behind)
		starts = append(starts, ahead, behind)
	}
	return starts
}

func (p *problem) reach() float64 { return farOut * (1 + floats.Norm(p.Start, math.Inf(1))) }

// descend returns the lowest point that a search meets.
func (p *problem) descend(s *scenarios, start []float64, pause func()) found {
	best := found{start, math.Inf(1)}
	f := func(x, gradient []float64) float64 {
		value := s.mean(x, gradient, pause)
		if !finite(value+floats.Sum(gradient)) || value < 1e3*farDown || floats.Norm(x, math.Inf(1)) > 1e3*p.reach() {
			clear(gradient)
			return math.Inf(1)
		}
		if value < best.value {
			best = found{slices.Clone(x), value}
		}
		return value
	}
	minimise.Projected(f, p.Project, start, 1e-9, 200)
	if p.Lower == nil && p.Upper == nil && finite(best.value) { // a long valley needs more than slopes
		evaluations := 0
		job.Until(func() bool { return evaluations > 300 }, func(stopIfSpent func()) {
			minimise.Smooth(func(x, gradient []float64) float64 {
				evaluations++
				stopIfSpent()
				return f(x, gradient)
			}, best.x, func(_, gradient []float64) bool { return floats.Norm(gradient, math.Inf(1)) < 1e-9 })
		})
	}
	return best
}

// distinct keeps the ends that have a ridge between them and every better one.
func distinct(ends []found, s *scenarios, pause func()) (minima []found) {
	for _, end := range ends {
		isJoined := func(better found) bool {
			if floats.Distance(end.x, better.x, 2) < 0.05*(1+floats.Norm(better.x, 2)) {
				return true
			}
			between := make([]float64, len(end.x))
			for _, share := range []float64{0.01, 0.1, 0.3, 0.5, 0.7} {
				floats.AddScaledTo(between, end.x, share, floats.SubTo(between, better.x, end.x))
				if s.mean(between, nil, pause) > end.value+1e-6*(1+math.Abs(end.value)) {
					return false
				}
			}
			return true
		}
		if !slices.ContainsFunc(minima, isJoined) {
			minima = append(minima, end)
		}
	}
	return minima
}

// isBottomless also sees a loss such as log(x), which falls for ever towards a point.
func (p *problem) isBottomless(best found, pause func()) bool {
	gradient := make([]float64, p.dim)
	p.Truth(best.x, gradient, pause)
	steepest := 0.0
	for _, k := range p.box.Free(best.x) {
		steepest = max(steepest, math.Abs(gradient[k]))
	}
	isOut := floats.Norm(best.x, math.Inf(1)) > p.reach() && steepest > 1e-9
	return isOut || best.value < farDown && steepest > 1e-6 || steepest > 1e6*(1+math.Abs(best.value))
}

// noise is about the gap between these scenarios' optimum and that of other sets.
func (p *problem) noise(best found, pause func()) float64 {
	if !p.loss.onDraw {
		return 0
	}
	const others = 3
	own, other := make([]float64, p.dim), make([]float64, p.dim)
	p.Truth(best.x, own, pause)
	spread, apart := mat.NewSymDense(p.dim, nil), 0.0
	for number := range uint64(others) {
		value := p.drawScenarios(p.Scenarios, 2+number, pause).mean(best.x, other, pause)
		floats.Sub(other, own)
		spread.SymRankOne(spread, 1.0/others, mat.NewVecDense(p.dim, other))
		apart += math.Abs(value-best.value) / others
	}
	noise := minimise.LimitByDifferences(p.objective(pause), p.box, best.x, spread)
	if !finite(noise) {
		noise = apart
	}
	rounding := 1e-13 * (1 + math.Abs(best.value))
	if !finite(noise) {
		return rounding
	}
	return max(noise, rounding)
}

func (p *problem) objective(pause func()) minimise.Function {
	return func(x, gradient []float64) float64 { return p.scenarios.mean(x, gradient, pause) }
}

func (p *problem) Limit(x []float64, pause func()) float64 {
	pause = job.OrNoPause(pause)
	var noise minimise.Covariance
	one := make([]float64, p.dim)
	p.scenarios.walk(p.scenarios.plans[1], x, pause, func(roots [][]float64) {
		for i := range roots[0] {
			for k := range one {
				one[k] = roots[k+1][i]
			}
			noise.Add(one)
		}
		pause()
	})
	return minimise.LimitByDifferences(p.objective(pause), p.box, x, noise.Matrix())
}
