package ui

import (
	"github.com/batchscope/batchscope/app/catalog"
	"github.com/batchscope/batchscope/app/charts"
	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/app/plot"
	"github.com/batchscope/batchscope/app/settings"
	"github.com/batchscope/batchscope/app/watch"
)

// The lab holds the experiment, and tells the components when it is replaced.
type lab struct {
	host       Host
	components []any
	jobs       jobs
	notices    *notices
	theme      *plot.Theme

	// settings are what the form shows. They differ from the race's while their instance is being prepared.
	settings experiment.Settings
	watch    *watch.Watch         // nil until the first race is prepared
	file     *experiment.File     // the last one opened
	wanted   *experiment.Settings // a link's experiment, waiting for its file
	calm     bool                 // no race starts until the user asks

	changed, moved bool // everything, or only the race's numbers, needs rendering
	edition        int  // counts the changes to what charts show
	latest         *charts.Scene
}

func newLab(host Host, calm bool) *lab {
	l := &lab{host: host, calm: calm, theme: plot.Light, notices: &notices{host: host}}
	l.settings = experiment.Must("preset=" + catalog.Opening + " paused=1")
	return l
}

// touch marks the whole page for rendering and drawing.
func (l *lab) touch() {
	l.changed = true
	l.stir()
}

// stir marks the charts and the race's numbers.
func (l *lab) stir() {
	l.moved, l.latest = true, nil
	l.edition++
}

// scene returns the race as it stands. There must be one.
func (l *lab) scene() charts.Scene {
	if l.latest == nil {
		l.latest = new(charts.NewScene(l.watch.Snapshot(), l.settings, l.theme))
	}
	return *l.latest
}

// setup returns the race's, or nil.
func (l *lab) setup() *experiment.Setup {
	if l.watch == nil {
		return nil
	}
	return l.watch.Setup
}

// isReady reports whether the race is that of the settings.
func (l *lab) isReady() bool { return l.watch != nil && !l.jobs.has(preparing) }

func (l *lab) isPlaying() bool { return !l.settings.Paused }

// A state is the page's data-state.
type state string

const (
	loading state = "loading"
	ready   state = "ready"
	running state = "running"
	paused  state = "paused"
	done    state = "done"
)

func (l *lab) state() state {
	switch {
	case l.watch == nil || !l.isReady() && !l.isPlaying():
		return loading
	case l.isReady() && l.watch.Race.Over():
		return done
	case l.isPlaying():
		return running
	case l.watch.Race.Progress() == 0:
		return ready
	}
	return paused
}

// show puts some settings in the form and the address.
func (l *lab) show(s experiment.Settings) {
	if s.View == catalog.LessonsView && s.Lesson == nil { // the lesson's experiment has been replaced
		s = s.Viewed(catalog.ViewKey.To(catalog.RaceView))
	}
	l.settings = s
	if l.wanted == nil {
		l.host.SetAddress(s.Link())
	}
	l.touch()
}

// view changes settings that need no new race, to values that the program has chosen.
func (l *lab) view(changes ...settings.Pair) { l.show(l.settings.Viewed(changes...)) }

// viewing returns how the page is being viewed, to carry over to another experiment.
func (l *lab) viewing() (pairs []settings.Pair) {
	for _, s := range catalog.Schema {
		if s.Group == settings.Page {
			pairs = append(pairs, l.settings.Pick(s.Field)...)
		}
	}
	return pairs
}

// fileFor returns the file that some settings name, if it is at hand.
func (l *lab) fileFor(s experiment.Settings) *experiment.File {
	if l.file.Fits(s) {
		return l.file
	} else if l.watch != nil && l.setup().File.Fits(s) {
		return l.setup().File
	}
	return nil
}

// say gives a sentence to screen readers.
func (l *lab) say(sentence string) {
	l.notices.spoken = sentence
	l.changed = true
}
