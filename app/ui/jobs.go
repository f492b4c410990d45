package ui

import (
	"slices"

	"github.com/batchscope/batchscope/internal/job"
)

// A jobKind is a kind of long work.
type jobKind int

// The kinds, most urgent first.
const (
	opening jobKind = iota
	preparing
	exporting
	probing
	stepping
	racing
	surveying
	replicating
	sweeping
	idealising
	jobKinds
)

// jobs holds at most one job of each kind.
type jobs struct {
	byKind  [jobKinds]*job.Job
	running *job.Job // the one that has the thread
}

// start begins a job in place of any other of its kind.
func (j *jobs) start(kind jobKind, work func(pause func())) {
	j.cancel(kind)
	j.byKind[kind] = job.New(work)
}

// ensure begins a job unless one of its kind is under way.
func (j *jobs) ensure(kind jobKind, work func(pause func())) {
	if !j.has(kind) {
		j.start(kind, work)
	}
}

func (j *jobs) cancel(kinds ...jobKind) {
	for _, kind := range kinds {
		if j.byKind[kind] != j.running {
			j.byKind[kind].Cancel()
		}
		j.byKind[kind] = nil
	}
}

// has reports whether a job of any of the kinds is under way.
func (j *jobs) has(kinds ...jobKind) bool {
	return slices.ContainsFunc(kinds, func(kind jobKind) bool { return j.byKind[kind] != nil })
}

func (j *jobs) isEmpty() bool { return j.byKind == [jobKinds]*job.Job{} }

// runFirst continues the most urgent job, and reports whether there was one and it ended.
func (j *jobs) runFirst(due func() bool) (ended bool) {
	kind := slices.IndexFunc(j.byKind[:], func(one *job.Job) bool { return one != nil })
	if kind < 0 {
		return false
	}
	j.running = j.byKind[kind]
	ended = j.running.Run(due)
	if ended && j.byKind[kind] == j.running {
		j.byKind[kind] = nil
	}
	j.running = nil
	return ended
}
