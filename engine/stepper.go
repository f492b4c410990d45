package engine

import "fmt"

// A Stepper turns a gradient into a move. A value serves one run, since a
// stepper may keep state.
type Stepper interface {
	// Move updates x in place at step i, counted from 1. The run projects it.
	Move(x, gradient []float64, i int)
}

// Constant is the stepper x ← x − rate·ĝ.
type Constant float64

// Move implements Stepper.
func (rate Constant) Move(x, gradient []float64, _ int) {
	for k, g := range gradient {
		x[k] -= float64(float64(rate) * g)
	}
}

// Check implements Checker.
func (rate Constant) Check() error {
	if !finite(float64(rate)) {
		return fmt.Errorf("the rate must be finite, not %g", rate)
	}
	return nil
}

// SGD is the stepper x ← x − (rate/i)·ĝ.
type SGD float64

// Move implements Stepper.
func (rate SGD) Move(x, gradient []float64, i int) {
	Constant(float64(rate)/float64(i)).Move(x, gradient, i)
}

// Check implements Checker.
func (rate SGD) Check() error { return Constant(rate).Check() }
