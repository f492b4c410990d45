// Package ui is the page: its state, its components and what events do to
// them. It is plain Go. A Host stands for the browser.
//
// Shell renders every view once, at build time. After that the page changes
// only through Frames, which replace small regions and set attributes.
package ui

import (
	"github.com/batchscope/batchscope/app/charts"
	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/app/plot"
)

// A Host does what only a browser can.
type Host interface {
	// SetAddress replaces the address's fragment, and Address returns a whole link.
	SetAddress(fragment string)
	Address(fragment string) string
	// Copy answers with a "copied" or "uncopied" event.
	Copy(text string)
	Download(name, mime string, parts [][]byte, pause func())
	DownloadImage(name string, c *plot.Commands, width, height float64)
	// Keep stores a file under its data's checksum. Recall answers with Recalled.
	Keep(sum, name string, raw []byte, pause func())
	Recall(sum string)
	Focus(id string)
}

// An App is the whole page.
type App struct {
	host  Host
	theme *plot.Theme
	// settings are what the form shows. They differ from the race's while
	// their instance is being prepared.
	settings experiment.Settings
	lab      *experiment.Settings // the user's own experiment, while a lesson is open
	race     *experiment.Race     // nil until the first is prepared
	jobs     [jobKinds]*experiment.Job
	running  *experiment.Job // the one that has the thread

	transport
	form    form
	files   files
	anatomy anatomy
	sweep   *experiment.Sweep
	figures map[string]*figureState
	notice  notice
	spoken  string // for screen readers
	noKeys  bool   // the user has switched the shortcuts off

	changed, moved bool    // everything, or only the race's numbers, needs rendering
	described      bool    // a canvas has a new text equivalent
	lastLive       float64 // when those were last rendered, in milliseconds
}

// New returns the page for an address. With calm set, for reduced motion, no
// race starts by itself.
func New(host Host, address string, calm bool) *App {
	a := &App{host: host, theme: plot.Light, figures: map[string]*figureState{}}
	a.calm, a.anatomy.stage = calm, charts.Resize
	for _, f := range figures {
		a.figures[f.id] = &figureState{}
	}
	a.settings = experiment.Must("preset=" + experiment.Opening + " paused=1")
	a.Navigate(address)
	if a.jobs[preparing] == nil && a.files.wanted == nil {
		a.prepare("")
	}
	return a
}

// SetDark chooses the charts' theme.
func (a *App) SetDark(dark bool) {
	if a.theme = plot.Light; dark {
		a.theme = plot.Dark
	}
	a.touch()
}

// State returns the page's data-state.
func (a *App) State() string {
	switch {
	case a.race == nil || a.jobs[preparing] != nil && !a.playing():
		return "loading"
	case a.jobs[preparing] == nil && a.race.Over():
		return "done"
	case a.playing():
		return "running"
	case a.race.Progress() == 0:
		return "ready"
	}
	return "paused"
}

func (a *App) scene() charts.Scene {
	return charts.Scene{Race: a.race, View: a.settings, Theme: a.theme}
}

// touch marks the whole page for rendering and drawing.
func (a *App) touch() {
	a.changed = true
	a.stir()
}

// stir marks the charts and the live numbers.
func (a *App) stir() {
	a.moved = true
	for _, f := range a.figures {
		f.chart, f.stale = nil, true
	}
}
