package ui

import (
	"errors"

	"github.com/batchscope/batchscope/app/experiment"
)

// Navigate opens the experiment in an address. A bad one changes nothing.
func (a *App) Navigate(address string) {
	defer a.inspect()
	a.touch()
	pairs, err := experiment.ParseLink(address)
	var s experiment.Settings
	if err == nil {
		s, err = experiment.Resolve(experiment.OrOpening(pairs))
	}
	if err != nil {
		a.notice = notice{Text: "This link was not opened. " + err.Error() + ".", Quote: address}
		a.host.SetAddress(a.settings.Link())
		return
	}
	if s.Meets("view=lessons lesson=none") {
		s = experiment.Must("lesson=" + experiment.LessonPresets[0].Key)
	}
	if own := a.settings; a.race != nil && own.Meets("lesson=none") && !s.Meets("lesson=none") {
		a.lab = &own
	}
	if a.calm {
		s, _ = s.With(experiment.Split("paused=1")...)
	}
	a.propose(s, "")
	if s.Meets("view=lessons") && a.race != nil {
		a.host.Focus("lesson-" + s.Get("lesson"))
	}
}

// edit changes settings on the user's word. A refusal is shown beside the field.
func (a *App) edit(field string, changes ...experiment.Pair) {
	s, err := a.settings.With(changes...)
	if err != nil {
		a.refuse(field, err)
		return
	}
	a.propose(s, field)
}

// view changes one setting that needs no new race.
func (a *App) view(key, value string) {
	if s, err := a.settings.With(experiment.Pair{Key: key, Value: value}); err == nil {
		a.show(s)
	}
}

func (a *App) show(s experiment.Settings) {
	if s.Meets("view=lessons lesson=none") { // the lesson's experiment has been replaced
		s, _ = s.With(experiment.Split("view=race")...)
	}
	if a.settings = s; a.files.wanted == nil {
		a.host.SetAddress(s.Link())
	}
	a.touch()
}

// propose makes s the experiment, provided that its instance can be built.
func (a *App) propose(s experiment.Settings, field string) {
	same := a.race != nil && a.jobs[preparing] == nil && s.SameResults(a.race.Settings)
	if !same {
		a.notice, a.form, a.files.wanted = notice{}, form{}, nil
	}
	a.form.clear(field)
	if s.Meets("data=*") && !a.files.data.Fits(s) && (a.race == nil || !a.race.Setup.Data.Fits(s)) {
		a.await(s)
		return
	}
	if a.show(s); !same {
		a.prepare(field)
	} else if !a.playing() && a.steps == 0 {
		a.cancel(racing)
	}
}

// prepare builds a new race for the settings. The old one stays until it is ready.
func (a *App) prepare(field string) {
	s, old := a.settings, a.race
	a.cancel(racing, probing)
	a.steps = 0
	a.start(preparing, func(pause func()) {
		var race *experiment.Race
		setup, err := a.setupFor(s, pause)
		if err == nil {
			race, err = experiment.NewRace(s, setup, pause)
		}
		if err != nil {
			a.retreat(s, field, err)
			return
		}
		if old == nil || !s.SameResults(old.Settings) {
			a.cancel(sweeping)
			a.sweep = nil
		}
		a.cancel(probing)
		a.race, a.goal, a.lastWork, a.anatomy.probe = race, 0, 0, nil
		a.anatomy.forget()
		a.files.adopt(race)
	})
	a.touch()
}

func (a *App) setupFor(s experiment.Settings, pause func()) (*experiment.Setup, error) {
	data := a.files.data
	if a.race != nil && s.SameInstance(a.race.Settings) {
		return a.race.Setup, nil
	} else if a.race != nil && a.race.Setup.Data.Fits(s) {
		data = a.race.Setup.Data
	}
	return experiment.Prepare(s, data, pause)
}

// retreat returns to the last good experiment after s could not be built.
func (a *App) retreat(s experiment.Settings, field string, err error) {
	good := experiment.Must("preset=" + experiment.Opening)
	if a.race != nil {
		good = a.race.Settings
	}
	good, _ = good.With(append(a.settings.Pick("view", "speed", "mode", "chart", "y"), experiment.Split("paused=1 lesson=none")...)...)
	a.show(good)
	if own := new(experiment.FieldError); s.Meets("data=*") && (field == "" || field == dataField || !errors.As(err, &own)) {
		a.files.draft, a.files.err = s, err
		a.view("view", "data")
	} else {
		a.refuse(field, err)
		a.form.typed = s.Get(field)
	}
	if a.race == nil {
		a.prepare("")
	}
}

// refuse shows an error beside a field, or at the top if the form is not its place.
func (a *App) refuse(field string, err error) {
	if f, known := experiment.FieldOf(field); known && f.Group != experiment.PageGroup && !f.Hidden {
		a.form.field, a.form.err = field, err
	} else {
		a.notice = notice{Text: "That could not be done. " + err.Error() + "."}
	}
	a.touch()
}

// choose opens a preset, and keeps how the page is being viewed.
func (a *App) choose(preset string) {
	pairs := append(experiment.Split("preset="+preset), a.settings.Pick("speed", "view", "mode", "chart", "y", "sweep")...)
	if a.calm || a.State() == "paused" {
		pairs = append(pairs, experiment.Split("paused=1")...)
	}
	if a.settings.Meets("view=lessons|data|method") {
		pairs = append(pairs, experiment.Split("view=race")...)
	}
	if s, err := experiment.Resolve(pairs); err == nil {
		a.propose(s, "")
	}
}

// toLab leaves a lesson or the method, for the experiment that the user had before.
func (a *App) toLab(takeLesson bool) {
	if a.lab != nil && !takeLesson && !a.settings.Meets("lesson=none") {
		a.propose(*a.lab, "")
	}
	view := a.settings.Get("view")
	if a.settings.Meets("view=lessons|method") {
		view = "race"
	}
	if takeLesson && a.shows("cloud") {
		view = "anatomy"
	}
	a.lab = nil
	a.edit("", experiment.Split("lesson=none view="+view)...)
}
