// Package problems says what a race needs to know of a problem beyond its
// sampler: the truth. The problems themselves are in the packages below.
//
// Long computations take a pause function and call it often. In a browser it
// hands the thread back when the frame's time is up; elsewhere it may be nil.
//
// A constructor that cannot return an error returns, for senseless arguments,
// an instance that is an engine.Checker: a run or a race refuses it with the cause.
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

// A Forker is an Instance that can be raced on several goroutines.
type Forker interface {
	// Fork returns the same instance, with scratch space of its own.
	Fork() Instance
}

// A Limiter is an Instance that knows its statistical limit.
type Limiter interface {
	// Limit returns tr(H⁻¹Σ)/2 at the optimum x, or NaN if that cannot be had
	// to about a tenth. H is the objective's Hessian and Σ the covariance of one
	// sampled gradient, on the directions that the constraints leave free. In the
	// long run, no method's mean gap after n samples stays below Limit/n.
	Limit(x []float64, pause func()) float64
}

// A Widener is an Instance with a second sampler, which seeks out rare events
// and weights them by their rarity.
type Widener interface {
	// Wide returns the instance with that sampler. The two share scratch space.
	Wide() Instance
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
	// SampleCost is roughly how many times longer a sample takes than one of
	// independent normals. Zero means 1.
	SampleCost int
	// Epoch is the number of rows that samples are drawn from, or 0 if that is of no interest.
	Epoch int
	// Accuracy returns the share of cases that x decides rightly. It is nil if the problem has none.
	Accuracy func(x []float64) float64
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
	// Doubt says why X may not be the best point, if the solver saw a reason.
	Doubt string
}

// Lanes of the instance's seed. They are far from the replications' lanes, so
// no run trains on the numbers that made the instance or its truth.
const (
	DataLane = 1<<40 + iota
	TruthLane
)
