// Package ui is the page. It is plain Go, and a Host stands for the browser.
//
// The lab holds the experiment. Each component owns a part of the page: its
// state, its events and its HTML. Shell renders them all once, at build time.
// After that the page changes only through Frames, which replace small regions
// and set attributes.
package ui

import (
	"maps"

	"github.com/batchscope/batchscope/app/charts"
	"github.com/batchscope/batchscope/app/crew"
	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/app/plot"
)

// A Host does what only a browser can.
type Host interface {
	crew.Host
	// SetAddress replaces the address's fragment, and Address returns a whole link.
	SetAddress(fragment string)
	Address(fragment string) string
	// Copy answers with a "copied" or "uncopied" event.
	Copy(text string)
	// A download may answer with a "framed" event, if it may have been blocked.
	Download(name, mime string, parts [][]byte, pause func())
	DownloadImage(name string, c *plot.Commands, width, height float64)
	// Keep stores a file under its checksum, or answers with "unkept". Recall answers with Files.Recalled.
	Keep(sum, name string, raw []byte, pause func())
	Recall(sum string)
	// Decode is a charset.Decoder.
	Decode(encoding string, raw []byte, pause func()) string
	Focus(id string)
}

// An Event is a click on, or a change to, an element with a data-action.
type Event struct {
	Action, Key string // its data-action and data-key
	Value       string // its value
	Checked     bool
}

// A component has whichever of these it needs.
type (
	// An actor handles events, by their action.
	actor interface{ actions() actions }
	// A patcher renders what follows from the settings and its own state.
	patcher interface{ patch(*Frame) }
	// A reporter renders the race's numbers, a few times a second.
	reporter interface{ report(*Frame, charts.Scene) }
	// A planner starts the jobs that it needs, once a race is ready.
	planner interface{ plan() }
	// A leaver lets go of a race that is about to be replaced.
	leaver interface{ leave() }
	// A joiner hears that a new race has taken the place of old, which may be nil.
	joiner interface{ join(old *experiment.Setup) }
)

type actions map[string]func(Event)

// each calls do for the components that are a T.
func each[T any](components []any, do func(T)) {
	for _, c := range components {
		if c, is := c.(T); is {
			do(c)
		}
	}
}

// An App is the whole page.
type App struct {
	Figures *Gallery
	Files   *Files

	lab        *lab
	player     *player
	sweeper    *sweeper
	shortcuts  *shortcuts
	actions    actions
	lastReport float64 // in milliseconds
}

// New returns the page for an address. With calm set, for reduced motion, no
// race starts by itself.
func New(host Host, address string, calm bool) *App {
	l := newLab(host, calm)
	inside, land := newAnatomy(l), &landscape{lab: l}
	a := &App{
		lab: l, Files: &Files{lab: l}, player: &player{lab: l, inside: inside},
		sweeper: &sweeper{lab: l}, shortcuts: &shortcuts{lab: l}, actions: actions{},
	}
	a.Figures = newGallery(l, inside, land, a.sweeper)
	l.components = []any{
		l.notices, a.player, inside, land, a.sweeper, a.Figures, a.Files, newPreview(a.Files), a.shortcuts,
		&form{lab: l}, &entryList{lab: l}, &formulas{lab: l}, &narrator{lab: l}, &tutor{lab: l},
		toolbar{l}, navigation{l}, scoreboard{l}, promise{l}, answer{l}, exporter{l, a.Figures, a.sweeper},
	}
	each(l.components, func(c actor) { maps.Copy(a.actions, c.actions()) })
	l.open(address)
	return a
}

// Navigate opens the experiment in an address. A bad one changes nothing.
func (a *App) Navigate(address string) { a.lab.navigate(address) }

// Handle does what an event asks.
func (a *App) Handle(e Event) {
	if do := a.actions[e.Action]; do != nil {
		do(e)
		a.lab.touch()
		a.plan()
	}
}

// Key handles a key pressed outside any field, and reports whether it was a shortcut.
func (a *App) Key(key string) bool {
	e := a.shortcuts.eventFor(key)
	a.Handle(e)
	return e.Action != ""
}

// SetDark chooses the charts' theme.
func (a *App) SetDark(dark bool) {
	a.lab.theme = plot.Light
	if dark {
		a.lab.theme = plot.Dark
	}
	a.lab.touch()
}

// Tick is to be called about once a second, so that dead workers are noticed.
func (a *App) Tick() {
	a.player.crew.Tick()
	a.sweeper.crew.Tick()
}

func (a *App) plan() {
	if a.lab.isReady() {
		each(a.lab.components, planner.plan)
	}
}

// Work does the most urgent jobs until due is true or none is left. now is in
// milliseconds, and sets the race's pace.
func (a *App) Work(now float64, due func() bool) {
	a.plan()
	a.player.pace(now)
	for {
		ended := a.lab.jobs.runFirst(due)
		a.player.notice()
		a.plan()
		if !ended || due() {
			return
		}
	}
}

// Working reports whether Work has anything to do.
func (a *App) Working() bool { return !a.lab.jobs.isEmpty() || a.player.isPacing() }

// Busy reports whether there is work to do or something to show.
func (a *App) Busy() bool { return a.Working() || a.lab.changed || a.lab.moved || a.Figures.isBehind() }

// Moving reports whether a race or a sweep is running.
func (a *App) Moving() bool { return a.lab.state() == running || a.sweeper.isRunning() }

// Hurried reports whether the user is waiting for a result, not watching a paced race.
func (a *App) Hurried() bool {
	return a.lab.jobs.has(opening, preparing, exporting) || a.sweeper.isRunning() || a.player.isHurried()
}

// reportInterval is the time between renderings of a running race's numbers, in milliseconds.
const reportInterval = 300

// Render returns what has to change at a time in milliseconds.
func (a *App) Render(now float64) Frame {
	a.plan()
	l, f := a.lab, Frame{now: now}
	if l.changed {
		each(l.components, func(c patcher) { c.patch(&f) })
	}
	if l.changed || l.moved {
		toolbar{l}.patchProgress(&f)
	}
	if l.watch == nil {
		l.moved = false
	} else if l.changed || l.moved && now-a.lastReport >= reportInterval {
		each(l.components, func(c reporter) { c.report(&f, l.scene()) })
		l.moved, a.lastReport = false, now
	}
	if !l.moved {
		a.Figures.describe(&f)
	}
	l.changed = false
	return f
}
