package ui

import (
	"github.com/batchscope/batchscope/app/catalog"
	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/app/settings"
)

// tutor runs the lessons, whose text is in the shell, and keeps the user's own experiment meanwhile.
type tutor struct {
	lab *lab
	own *experiment.Settings // as it was last seen outside a lesson
}

func (c *tutor) actions() actions { return actions{"try": c.try, "lab": c.toLab} }

// try runs the open lesson's experiment, with some keys changed.
func (c *tutor) try(e Event) {
	l := c.lab
	pairs := append(l.settings.Pick(catalog.LessonKey.Field, catalog.Speed.Field), catalog.Paused.To(false))
	if l.shows(catalog.TypedCard) { // what the reader has typed stays
		pairs = append(pairs, l.settings.Pick(typedFields...)...)
	}
	s, err := experiment.Resolve(append(pairs, settings.Split(e.Value)...))
	if err != nil {
		l.refuse(nil, err)
		return
	}
	l.calm = false
	l.replace(s, preparation{})
	l.host.Focus("cards")
}

// toLab leaves a lesson or the method, for the experiment that the user had before or with the lesson's.
func (c *tutor) toLab(e Event) {
	l, takesLesson := c.lab, e.Value == "lesson"
	s := l.settings
	if c.own != nil && !takesLesson && s.Lesson != nil {
		s = *c.own
	}
	view := s.View
	if takesLesson && l.shows(catalog.CloudCard) {
		view = catalog.AnatomyView
	} else if view == catalog.LessonsView || view == catalog.MethodView {
		view = catalog.RaceView
	}
	l.propose(s.Viewed(catalog.LessonKey.Reset(), catalog.ViewKey.To(view)), nil)
}

func (c *tutor) plan() {
	if c.lab.settings.Lesson == nil {
		c.own = new(c.lab.settings)
	}
}

func (c *tutor) patch(f *Frame) {
	for _, lesson := range catalog.Lessons {
		isOpen := c.lab.settings.Lesson == lesson
		f.visible("lesson-"+lesson.Name, isOpen)
		f.state("goto-"+lesson.Name, "aria-current", isOpen)
		isExercise := c.lab.shows(catalog.TypedCard) // its explanation gives the answer away
		if isOpen && c.lab.state() == done && !isExercise {
			f.flag("lesson-"+lesson.Name+"-why", "open", true)
		}
	}
}
