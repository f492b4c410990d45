package ui

import "github.com/batchscope/batchscope/app/experiment"

// Kinds of long work, most urgent first. One of each can be under way.
const (
	opening = iota
	preparing
	exporting
	probing
	surveying
	sweeping
	racing
	jobKinds
)

// start begins a job in place of any other of its kind.
func (a *App) start(kind int, work func(pause func())) {
	a.cancel(kind)
	a.jobs[kind] = experiment.NewJob(func(j *experiment.Job) { work(j.Pause) })
}

func (a *App) cancel(kinds ...int) {
	for _, kind := range kinds {
		if job := a.jobs[kind]; job != a.running {
			job.Cancel()
		}
		a.jobs[kind] = nil
	}
}

// Work does the most urgent jobs until due is true or none is left. now is in
// milliseconds, and sets the race's pace.
func (a *App) Work(now float64, due func() bool) {
	a.pace(now)
	for kind := 0; kind < jobKinds; kind++ {
		job := a.jobs[kind]
		if job == nil {
			continue
		}
		a.running = job
		ended := job.Run(due)
		if a.running = nil; kind == racing {
			a.follow()
		} else if kind == sweeping {
			a.moved, *a.figures["sweep"] = true, figureState{stale: true, cursor: a.figures["sweep"].cursor}
		}
		if !ended {
			return
		}
		if a.jobs[kind] == job {
			a.jobs[kind] = nil
		}
		if kind != racing && kind != probing || !a.playing() || a.race.Over() {
			a.touch()
			a.inspect()
		}
		if due() {
			return
		}
		kind = -1 // it may have started a more urgent one
	}
}

// Busy reports whether there is work to do or something to show.
func (a *App) Busy() bool {
	return a.Working() || a.changed || a.moved || a.described || len(a.StaleFigures()) > 0
}

// Working reports whether Work has anything to do.
func (a *App) Working() bool {
	return a.jobs != [jobKinds]*experiment.Job{} || a.race != nil && a.playing() && !a.race.Over()
}

// Hurried reports whether the user is waiting for a result, not watching a paced race.
func (a *App) Hurried() bool {
	return a.jobs[opening] != nil || a.jobs[preparing] != nil || a.jobs[exporting] != nil || a.jobs[sweeping] != nil ||
		a.State() == "running" && (a.settings.Meets("speed=max") || !a.race.Live())
}
