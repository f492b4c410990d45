package ui

import (
	"strings"

	"github.com/batchscope/batchscope/app/catalog"
	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/app/settings"
	"github.com/batchscope/batchscope/app/watch"
)

// A refuser shows why an experiment could not be run. A nil one leaves that to the lab.
type refuser func(error)

// A fileKeeper takes back a draft whose file cannot be used as it is read.
type fileKeeper interface{ takeBack(experiment.Draft) }

// headStart is the share of the opening race that the build draws into the shell.
const headStart = 0.25

// open starts the page. A bare address takes up the race where the shell's picture of it ends.
func (l *lab) open(address string) {
	if strings.TrimPrefix(address, "#") == "" && !l.calm {
		l.view(catalog.Paused.To(false))
		l.prepare(preparation{headStart: headStart})
		return
	}
	l.navigate(address)
	if !l.jobs.has(preparing) && l.wanted == nil {
		l.restart()
	}
}

func (l *lab) navigate(address string) {
	l.touch()
	s, err := experiment.FromLink(address)
	if err != nil {
		l.notices.fault = notice{Text: "This link was not opened. " + err.Error() + ".", Quote: address}
		l.host.SetAddress(l.settings.Link())
		return
	}
	if s.View == catalog.LessonsView && s.Lesson == nil {
		s = experiment.Must("lesson=" + catalog.Lessons[0].Name)
	}
	if l.calm {
		s = s.Viewed(catalog.Paused.To(true))
	}
	if s.View == catalog.LessonsView && l.watch != nil {
		l.host.Focus("lesson-" + s.Lesson.Name)
	}
	l.wanted = nil
	l.propose(s, nil)
}

// edit changes settings on the user's word.
func (l *lab) edit(refuse refuser, changes ...settings.Pair) {
	s, err := l.settings.With(changes...)
	if err != nil {
		l.refuse(refuse, err)
		return
	}
	l.propose(s, refuse)
}

func (l *lab) refuse(refuse refuser, err error) {
	if refuse == nil {
		l.notices.fault = notice{Text: "That could not be done. " + err.Error() + "."}
	} else {
		refuse(err)
	}
	l.touch()
}

// propose makes s the experiment, provided that its instance can be built.
func (l *lab) propose(s experiment.Settings, refuse refuser) {
	switch {
	case l.isReady() && s.SameResults(l.setup().Settings):
		l.show(s)
	case s.NeedsFile() && l.fileFor(s) == nil:
		l.notices.fault, l.wanted = notice{}, &s
		l.host.Recall(catalog.FileSum.Of(s.Values))
	default:
		l.replace(s, preparation{refuse: refuse})
	}
}

func (l *lab) replace(s experiment.Settings, p preparation) {
	l.notices.fault, l.wanted = notice{}, nil
	l.show(s)
	l.prepare(p)
}

// restart begins the settings' race again.
func (l *lab) restart() { l.prepare(preparation{}) }

type preparation struct {
	draft     *experiment.Draft // if the settings' file has been read already
	refuse    refuser
	headStart float64
}

// prepare builds a new race for the settings. The old one stays until it is ready.
func (l *lab) prepare(p preparation) {
	s, old := l.settings, l.setup()
	each(l.components, leaver.leave)
	l.touch()
	l.jobs.start(preparing, func(pause func()) {
		defer l.touch()
		if p.draft == nil {
			p.draft = new(l.draftFor(s, pause))
		}
		w, err := newWatch(*p.draft, old, p.headStart, pause)
		if err != nil {
			l.retreat(p, err)
			return
		}
		l.watch = w
		l.show(w.Setup.Viewed(l.viewing()...)) // with what the file's reader has settled
		each(l.components, func(c joiner) { c.join(old) })
	})
}

func (l *lab) draftFor(s experiment.Settings, pause func()) experiment.Draft {
	if old := l.setup(); old != nil && s.SameInstance(old.Settings) {
		return experiment.Draft{Settings: s, File: old.File, Data: old.Data}
	}
	return experiment.NewDraft(s, l.fileFor(s), pause)
}

func newWatch(d experiment.Draft, earlier *experiment.Setup, headStart float64, pause func()) (*watch.Watch, error) {
	u, err := experiment.Prepare(d, earlier, pause)
	if err != nil {
		return nil, err
	}
	w, err := watch.New(u, pause)
	if err != nil {
		return nil, err
	}
	for w.Level() < headStart*w.Budget() {
		w.Creep(headStart*w.Budget(), pause)
	}
	w.FindIdeals(d.Focus, pause)
	return w, nil
}

// retreat returns to the last good experiment after a draft could not be built.
func (l *lab) retreat(p preparation, err error) {
	good := experiment.Must("preset=" + catalog.Opening)
	if l.watch != nil {
		good = l.setup().Settings
	}
	l.show(good.Viewed(append(l.viewing(), catalog.Paused.To(true))...))
	if p.refuse == nil {
		l.view(catalog.LessonKey.Reset())
	}
	if d := *p.draft; d.File != nil && p.refuse == nil {
		d.Err = err
		each(l.components, func(c fileKeeper) { c.takeBack(d) })
	} else {
		l.refuse(p.refuse, err)
	}
	if l.watch == nil {
		l.restart()
	}
}
