package experiment

import "iter"

// A Job is a long computation that runs in slices on the caller's thread. The
// computation is written straight through, and calls pause often.
type Job struct {
	resume func() (struct{}, bool)
	stop   func()
	due    func() bool
	yield  func()
}

type cancelled struct{}

// NewJob returns a job that has not begun.
func NewJob(work func(j *Job)) *Job {
	j := &Job{}
	j.resume, j.stop = iter.Pull(func(yield func(struct{}) bool) {
		defer func() {
			if r := recover(); r != nil && r != (cancelled{}) {
				panic(r)
			}
		}()
		j.yield = func() {
			if !yield(struct{}{}) {
				panic(cancelled{})
			}
		}
		work(j)
	})
	return j
}

// Pause hands the thread back if the slice is over. Only the work calls it.
func (j *Job) Pause() {
	if j.due() {
		j.yield()
	}
}

// Wait hands the thread back now. Only the work calls it.
func (j *Job) Wait() { j.yield() }

// Run continues the work until it waits, or pauses when due is true. It
// reports whether the work has ended.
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

// NoPause is the pause of a caller that does not mind waiting.
func NoPause() {}
