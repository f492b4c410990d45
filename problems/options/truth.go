package options

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/batchscope/batchscope/engine/vec"
	"github.com/batchscope/batchscope/internal/job"
	"github.com/batchscope/batchscope/internal/minimise"
	"github.com/batchscope/batchscope/problems"
)

const tileSize = len(vec.Tile{})

// drawScenarios fixes the set on which the truth is estimated. No run trains on it.
func (p *portfolio) drawScenarios(pause func()) {
	n, stride := len(p.Mu), len(p.perCall)
	rng := vec.NewStream(p.Seed, problems.TruthLane)
	tiles := (p.Scenarios + tileSize - 1) / tileSize
	p.Scenarios = tiles * tileSize
	for range tiles {
		ends, tile := p.drawEnds(tileSize, &rng), make([]vec.Tile, n)
		for k := range tile {
			for i := range tileSize {
				tile[k][i] = ends[i*stride+k] - 1
			}
		}
		p.scenarios = append(p.scenarios, tile)
		pause()
	}
}

// Truth averages over the scenarios. With s = S − 1 a call pays (|s| + s)/2
// and a put (|s| − s)/2, so wealth is linear in s and |s|.
func (p *portfolio) Truth(x, gradient []float64, pause func()) (objective, logScale float64) {
	pause = job.OrNoPause(pause)
	n, lent := len(p.Mu), 1.0
	kinks := make([]vec.Kink, 0, n)
	for k := range n {
		calls, puts := x[k]/p.call[k], x[n+k]/p.put[k]
		lent -= x[k] + x[n+k]
		if calls+puts != 0 {
			kinks = append(kinks, vec.Kink{Of: k, Linear: float32((calls - puts) / 2), Bend: float32((calls + puts) / 2)})
		}
	}
	var wealth vec.Tile
	lanes, sums, inverse := make([]float32, 8*n), make([]float64, 2*n), 0.0
	for i, tile := range p.scenarios {
		wealth.Kinks(float32(lent*(1+p.Interest)), tile, kinks)
		objective += float64(vec.SumLog(wealth[:]))
		sum, solvent := wealth.Invert(ruin)
		if !solvent {
			return math.Inf(-1), 0
		}
		inverse += float64(sum)
		if gradient != nil {
			wealth.Correlate(lanes, tile)
		}
		if i%32 == 31 || i == len(p.scenarios)-1 { // float32 holds short sums only
			for j, v := range lanes {
				sums[j/4] += float64(v)
			}
			clear(lanes)
			pause()
		}
	}
	count := float64(p.Scenarios)
	for k := range len(gradient) / 2 {
		plain, bent := sums[2*k], sums[2*k+1]
		gradient[k] = ((1+p.Interest)*inverse - (bent+plain)/2/p.call[k]) / count
		gradient[n+k] = ((1+p.Interest)*inverse - (bent-plain)/2/p.put[k]) / count
	}
	return objective / count, 0
}

// Solve finds the optimum on the scenarios. Fitting k free weights to M
// scenarios flatters a log utility by about k/(2M), which is the noise level.
func (p *portfolio) Solve(pause func()) problems.Optimum {
	loss := func(x, gradient []float64) float64 {
		objective, _ := p.Truth(x, gradient, pause)
		return -objective
	}
	x := minimise.Projected(loss, p.Project, make([]float64, p.Dim()), 2e-5, 2000)
	objective, _ := p.Truth(x, nil, pause)
	return problems.Optimum{X: x, Objective: objective, Noise: max(held(x), 1) / float64(2*p.Scenarios)}
}

// Limit implements problems.Limiter. For a log utility, Σ and H agree on the free weights.
func (p *portfolio) Limit(x []float64, _ func()) float64 {
	free := held(x)
	if floats.Sum(x) > p.Cap-1e-9 {
		free--
	}
	return free / 2
}

// held counts the weights above zero.
func held(x []float64) float64 {
	return float64(floats.Count(func(v float64) bool { return v > 1e-9 }, x))
}
