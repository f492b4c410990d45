package race

import (
	"math"
	"slices"
)

// A Status says how far a run has got.
type Status string

// The statuses.
const (
	Running  Status = "running"
	Done     Status = "done"
	Diverged Status = "diverged"
)

// A Point is a run's state after some step.
type Point struct {
	Steps, Samples, Cost, Seconds float64
	N                             float64 // the size of that step
	Objective, Gap                float64 // of the last measured iterate
}

// A Task is one entry in one replication. Both count from 0.
type Task struct{ Entry, Replication int }

// A Run is what became of a task. It is a plain value: nothing changes it, and
// it can cross to another thread as it is or as bytes.
type Run struct {
	Task
	Status Status
	Reason string // why it diverged
	Point
	X []float64 // the iterate that is scored
	// Trace has the start and then one point for each checkpoint passed.
	// Checkpoints are at the same clock readings in every run.
	Trace   []Point
	MedianN float64
	// Floor and Cap are the shares of steps at the entry's Min and Max. A fixed size has neither.
	Floor, Cap float64
	ToTarget   float64 // the clock at the first checkpoint within the target gap, or +Inf
	Descents   Tally
}

// FinalGap returns the gap by which a run is ranked. A run that diverged comes last.
func (r *Run) FinalGap() float64 {
	if r.Status == Diverged {
		return math.Inf(1)
	}
	return r.Gap
}

// Curve returns the trace without the points that repeat.
func (r *Run) Curve() []Point {
	return slices.CompactFunc(slices.Clone(r.Trace), func(a, b Point) bool { return a.Steps == b.Steps })
}
