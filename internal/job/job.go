// Package job runs long computations in slices on the caller's thread. A
// computation is written straight through, and calls a pause function often.
package job

import "iter"

// A Job is a computation that has been started, and can be continued or abandoned.
type Job struct {
	resume func() (struct{}, bool)
	stop   func()
	due    func() bool
}

type abandoned struct{}

// New returns a job that has not begun.
func New(work func(pause func())) *Job {
	j := &Job{}
	j.resume, j.stop = iter.Pull(func(yield func(struct{}) bool) {
		Until(func() bool { return j.due() && !yield(struct{}{}) }, work)
	})
	return j
}

// Run continues the work until it pauses when due is true. It reports whether the work has ended.
func (j *Job) Run(due func() bool) (ended bool) {
	j.due = due
	_, more := j.resume()
	return !more
}

// Cancel abandons the work. A nil job is ignored.
func (j *Job) Cancel() {
	if j != nil {
		j.stop()
	}
}

// Until does work, and abandons it at the first pause at which stop is true.
func Until(stop func() bool, work func(pause func())) {
	defer func() {
		cause := recover()
		if cause != nil && cause != (abandoned{}) {
			panic(cause)
		}
	}()
	work(func() {
		if stop() {
			panic(abandoned{})
		}
	})
}

// NoPause is the pause of a caller that does not mind waiting.
func NoPause() {}

// OrNoPause lets an exported function take a nil pause.
func OrNoPause(pause func()) func() {
	if pause == nil {
		return NoPause
	}
	return pause
}
