package ui

import "github.com/batchscope/batchscope/app/charts"

// transport is the state behind Run, Pause and Step.
type transport struct {
	calm     bool    // no race starts until the user asks
	goal     float64 // the level that the pace has reached
	steps    int     // asked for and not yet taken
	lastWork float64
	news     float64 // steps and checkpoints, when the charts were last marked
}

// raceSeconds is how long a race lasts at speed 1.
const raceSeconds = 10

func (a *App) playing() bool { return a.settings.Meets("paused=0") }

func (a *App) play(on bool) {
	a.calm, a.steps, a.lastWork = false, 0, 0
	a.cancel(racing)
	if a.view("paused", map[bool]string{true: "0", false: "1"}[on]); on {
		a.anatomy.forget()
	}
}

// toggle is the Run button, which also pauses, and runs a finished race again.
func (a *App) toggle() {
	if a.State() == "done" {
		a.play(true)
		a.prepare("")
		return
	}
	a.play(!a.playing())
}

func (a *App) reset() {
	a.play(false)
	a.prepare("")
}

// step takes one step of every rule. Where a step's inside is shown, it first
// walks through that step's stages.
func (a *App) step() {
	if a.playing() {
		a.play(false)
	}
	inside := a.shows("cloud")
	switch {
	case a.race == nil || a.jobs[preparing] != nil:
	case inside && a.anatomy.stage < charts.Resize:
		a.anatomy.stage++
	case a.race.Live():
		if a.anatomy.forget(); inside {
			a.anatomy.stage = charts.Draw
		}
		if a.steps++; a.steps == 1 {
			a.start(racing, func(pause func()) {
				for ; a.steps > 0; a.steps-- {
					a.race.Step(pause)
				}
				a.checkDescents(pause)
			})
		}
	}
}

// pace moves the goal on with the clock, and sets the race working towards it.
func (a *App) pace(now float64) {
	r := a.race
	if r == nil || !a.playing() || r.Over() || a.jobs[preparing] != nil {
		return
	}
	elapsed := min(now-a.lastWork, 1000)
	if a.lastWork == 0 {
		elapsed = 16
	}
	a.lastWork = now
	a.goal = min(max(a.goal, r.Level)+elapsed/1000/raceSeconds*a.settings.Float("speed")*r.Budget(), r.Level+r.Budget()*a.settings.Float("speed")/10)
	if a.jobs[racing] != nil {
		return
	}
	a.start(racing, func(pause func()) {
		for r.Live() && (r.Level < a.goal || a.settings.Meets("speed=max")) {
			if a.settings.Meets("speed=max") {
				a.goal = r.Budget()
			}
			r.Creep(a.goal, pause)
			pause()
		}
		if a.checkDescents(pause); !r.Live() {
			r.Finish(pause)
			a.spoken = r.Verdict(r.Scores())
		}
	})
}

func (a *App) checkDescents(pause func()) {
	if a.shows("descent") {
		a.race.Check(pause)
	}
}

// curtail cancels the replications that have not finished.
func (a *App) curtail() {
	if a.race != nil && a.jobs[preparing] == nil {
		a.cancel(racing)
		a.race.Curtail()
		a.view("replications", a.race.Settings.Get("replications"))
		a.host.Focus("score")
	}
}

// follow marks the charts only if a run has moved, so that a slow race leaves the processor idle.
func (a *App) follow() {
	news := 0.0
	for _, run := range a.race.Runs {
		news += run.Steps + float64(len(run.Trace))
	}
	if a.moved = true; news != a.news {
		a.news = news
		a.stir()
	}
}
