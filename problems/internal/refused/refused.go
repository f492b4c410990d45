// Package refused stands in for an instance whose constructor cannot return an error.
package refused

import (
	"math"

	"github.com/batchscope/batchscope/engine"
	"github.com/batchscope/batchscope/engine/vec"
	"github.com/batchscope/batchscope/problems"
)

// Instance returns a problem that gives err to whatever tries to run it.
func Instance(err error) problems.Instance { return instance{err} }

type instance struct{ err error }

func (p instance) Check() error { return p.err }

func (p instance) Sample(*engine.Block, []float64, *vec.Stream) error { return p.err }

func (instance) Dim() int { return 1 }

func (instance) Project([]float64) {}

func (instance) About() problems.About { return problems.About{Names: []string{"x1"}} }

func (instance) Truth(_, _ []float64, _ func()) (objective, logScale float64) { return math.NaN(), 0 }

func (instance) Solve(func()) problems.Optimum {
	return problems.Optimum{X: []float64{math.NaN()}, Objective: math.NaN()}
}
