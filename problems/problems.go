// Package problems says what a race needs to know of a problem beyond its
// sampler: the truth. The problems themselves are in the packages below.
//
// Long computations take a pause function and call it often. In a browser it
// hands the thread back when the frame's time is up; elsewhere it does nothing.
package problems

import "github.com/batchscope/batchscope/engine"

// An Instance is a problem with its data. It is not safe for concurrent use,
// but calls may interleave at their pauses.
type Instance interface {
	engine.Problem
	// About describes the instance.
	About() About
	// Truth returns the objective at a feasible x, which may be infinite. If
	// gradient is not nil, it is filled so that gradient·e^logScale is the
	// expectation of the sampled gradients.
	Truth(x, gradient []float64, pause func()) (objective, logScale float64)
	// Solve finds the optimum.
	Solve(pause func()) Optimum
}

// About is what the page and the results say of an instance.
type About struct {
	Names     []string // of the variables
	Variable  string   // what a variable measures
	Objective string   // the objective's name
	Maximise  bool
	// Utility turns the objective into the paper's expected utility. It is nil
	// if the problem has none.
	Utility func(objective float64) float64
	// NonNegative and Cap describe the feasible set: x ≥ 0 and, if Cap > 0, Σx ≤ Cap.
	NonNegative bool
	Cap         float64
	// TruthCost is roughly how many samples take as long as one objective. The
	// gradient costs about twice as much.
	TruthCost float64
	// Data lists the instance's numbers for the results. A value is a float64,
	// a []float64 or a [][]float64.
	Data []Datum
}

// A Datum is one named part of an instance.
type Datum struct {
	Name  string
	Value any
}

// An Optimum is the best point and its objective.
type Optimum struct {
	X         []float64
	Objective float64
	// Noise is the level below which a gap says nothing, because the truth is
	// itself an estimate. It is zero when the truth is exact.
	Noise float64
}

// Lanes of the instance's seed. They are far from the replications' lanes, so
// no run trains on the numbers that made the instance or its truth.
const (
	DataLane = 1<<40 + iota
	TruthLane
)
