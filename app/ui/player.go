package ui

import (
	"math"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/batchscope/batchscope/app/catalog"
	"github.com/batchscope/batchscope/app/crew"
	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/app/results"
	"github.com/batchscope/batchscope/race"
)

// player runs the race: Run, Pause, Step and the replications.
type player struct {
	lab    *lab
	inside *anatomy
	crew   *crew.Crew // of the further replications, while the race plays

	goal      float64 // the level that the pace has reached
	lastPace  float64 // in milliseconds; 0 after a rest
	steps     int     // asked for and not yet taken
	seenSteps int     // of the watched runs, when the charts were last marked
	announced bool    // the end of the race
}

// raceSeconds is how long a race lasts at speed 1.
const raceSeconds = 10

// Render returns the buttons.
func (*player) Render() g.Node {
	label := func(text string) g.Node { return h.Span(h.Class("label"), g.Text(text)) }
	return g.Group{
		button("run", "", h.ID("run"), h.Class("primary"), h.Title("Run or pause (K)"),
			icon("play", "M4 2.5v11l9-5.5z"), icon("pause", "M4 3h3v10H4zM9 3h3v10H9z"), h.Span(h.ID("run-label"))),
		button("step", "", h.ID("step"), h.Title("One step (S)"), icon("", "M3 3v10l7-5zM11 3h2v10h-2z"), label("Step")),
		button("reset", "", h.ID("reset"), h.Title("Back to the start (R)"),
			icon("line", "M3 2.5V6h3.5M3.3 6A5 5 0 1 1 3.3 10"), label("Reset")),
	}
}

func (p *player) actions() actions {
	return actions{"run": p.toggle, "step": p.step, "reset": p.reset, "curtail": p.curtail}
}

func (p *player) patch(f *Frame) {
	label := "Run"
	switch p.lab.state() {
	case running:
		label = "Pause"
	case done:
		label = "Run again"
	}
	f.set("run-label", Text, label)
	f.state("step", "aria-disabled", p.lab.watch != nil && !p.lab.watch.Live() && !p.inside.hasStagesLeft())
}

func (p *player) play(on bool) {
	p.lab.calm = false
	p.leave()
	p.lab.view(catalog.Paused.To(!on))
	if on {
		p.inside.forget()
	}
}

// toggle is the Run button, which also pauses, and runs a finished race again.
func (p *player) toggle(Event) {
	isOver := p.lab.state() == done
	p.play(isOver || !p.lab.isPlaying())
	if isOver {
		p.lab.restart()
	}
}

func (p *player) reset(Event) {
	p.play(false)
	p.lab.restart()
}

// step takes one step of every rule. Where a step's inside is shown, it first
// walks through that step's stages.
func (p *player) step(Event) {
	l := p.lab
	if l.isPlaying() {
		p.play(false)
	}
	switch {
	case !l.isReady():
	case p.inside.hasStagesLeft():
		p.inside.nextStage()
	case l.watch.Live():
		p.inside.beginStep()
		p.steps++
		if p.steps == 1 {
			l.jobs.start(stepping, p.takeSteps)
		}
	}
}

func (p *player) takeSteps(pause func()) {
	for ; p.steps > 0; p.steps-- {
		p.lab.watch.Step(pause)
	}
	p.lab.touch()
}

// curtail cancels the replications that have not finished.
func (p *player) curtail(Event) {
	l := p.lab
	if !l.isReady() {
		return
	}
	p.dismissCrew()
	l.watch.Curtail()
	l.view(l.setup().Pick(catalog.Replications.Field)...)
	l.host.Focus("score")
}

func (p *player) dismissCrew() {
	p.lab.jobs.cancel(replicating)
	p.crew.Stop()
	p.crew = nil
}

// rest stops what goes on only while the race plays.
func (p *player) rest() {
	p.lab.jobs.cancel(racing)
	p.dismissCrew()
	p.lastPace = 0
}

func (p *player) leave() {
	p.rest()
	p.lab.jobs.cancel(stepping)
	p.steps = 0
}

func (p *player) join(*experiment.Setup) { p.goal, p.announced = 0, false }

func (p *player) plan() {
	l, w := p.lab, p.lab.watch
	switch {
	case w.Race.Over() && !p.announced:
		p.announced = true
		p.rest()
		l.touch()
		l.say(results.Verdict(l.scene().Outcome))
	case w.Race.Over():
	case l.isPlaying():
		p.replicate()
	default:
		p.rest()
		if l.shows(catalog.DescentCard) && w.Unchecked() {
			l.jobs.ensure(stepping, func(pause func()) {
				w.Check(pause)
				l.touch()
			})
		}
	}
}

func (p *player) replicate() {
	l, w := p.lab, p.lab.watch
	if p.crew == nil && w.Race.Untaken() {
		further := catalog.Replications.Of(l.settings.Values) - 1
		p.crew = crew.Start(l.host, crew.Job{
			Order: crew.OrderRace, Settings: l.settings, File: w.Setup.File,
			Races: race.Sweep{w.Race}, Tasks: further * len(w.Setup.Entries), News: l.stir,
		})
	}
	if !w.Live() && p.crew.NeedsHelp() {
		l.jobs.ensure(replicating, p.crew.Help)
	}
}

func (p *player) isPacing() bool { return p.lab.isReady() && p.lab.isPlaying() && p.lab.watch.Live() }

func (p *player) isFlatOut() bool { return math.IsInf(p.lab.settings.Speed, 1) }

func (p *player) isHurried() bool {
	return p.lab.state() == running && (p.isFlatOut() || !p.lab.watch.Live())
}

// pace moves the goal on with the clock, and sets the watched runs working towards it.
func (p *player) pace(now float64) {
	if !p.isPacing() || p.lab.jobs.has(stepping) {
		return
	}
	elapsed := min(now-p.lastPace, 1000)
	if p.lastPace == 0 {
		elapsed = 16
	}
	p.lastPace = now
	w := p.lab.watch
	perSecond := p.lab.settings.Speed * w.Budget() / raceSeconds
	p.goal = min(max(p.goal, w.Level())+elapsed/1000*perSecond, w.Level()+perSecond)
	if p.isFlatOut() {
		p.goal = w.Budget()
	}
	p.lab.jobs.ensure(racing, p.catchUp)
}

func (p *player) catchUp(pause func()) {
	w := p.lab.watch
	for w.Live() && (w.Level() < p.goal || p.goal >= w.Budget()) {
		w.Creep(p.goal, pause)
		pause()
	}
	if p.lab.shows(catalog.DescentCard) {
		w.Check(pause)
	}
	if !w.Live() {
		p.lab.touch()
	}
}

// notice marks the charts only if a run has moved, so that a slow race leaves the processor idle.
func (p *player) notice() {
	l := p.lab
	if l.watch == nil {
		return
	}
	l.moved = l.moved || l.jobs.has(racing, replicating) || p.isPacing()
	if steps := l.watch.Steps(); steps != p.seenSteps {
		p.seenSteps = steps
		l.stir()
	}
}
