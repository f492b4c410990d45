package ui

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/batchscope/batchscope/app/catalog"
	"github.com/batchscope/batchscope/app/charts"
	"github.com/batchscope/batchscope/app/results"
)

// narrator says what the race is about, and what is happening in it.
type narrator struct {
	lab     *lab
	spokeAt float64 // in milliseconds
}

// captionInterval leaves time to read a caption, in milliseconds.
const captionInterval = 1500

// story returns the opening words. The loader folds them away, so that this works before the program has come.
func (*narrator) story() g.Node {
	return h.Section(h.ID("story"), h.Aria("label", "About this race"),
		h.P(h.ID("story-text")),
		h.Div(h.Class("tools"),
			h.A(h.Class("button"), h.Href("#lesson="+catalog.Lessons[0].Name), g.Text("Start the first lesson")),
			h.Button(h.ID("fold"), h.Type("button"), h.Class("link"), g.Text("Hide this"))))
}

func (*narrator) caption() g.Node {
	return h.Div(h.ID("caption"), h.P(h.ID("caption-text")), button("remedy", "", h.ID("remedy"), h.Class("primary")))
}

func (c *narrator) actions() actions { return actions{"remedy": c.takeRemedy} }

func (c *narrator) takeRemedy(Event) {
	if c.lab.watch == nil {
		return
	}
	if remedy, stalls := results.Stall(c.lab.scene().Outcome); stalls {
		c.lab.edit(nil, append(remedy.Changes, catalog.Paused.To(false))...)
		c.lab.host.Focus("main")
	}
}

func (c *narrator) patch(f *Frame) {
	l := c.lab
	const whatToWatch = " Each rule chooses how many samples a step draws: watch which gets closest to the best."
	f.set("story-text", Text, l.settings.Problem.Story(l.settings.Values)+whatToWatch)
	f.visible("caption",
		slices.ContainsFunc([]catalog.Card{catalog.ObjectiveCard, catalog.SizeCard, catalog.PictureCard}, l.shows))
}

func (c *narrator) report(f *Frame, s charts.Scene) {
	if !c.lab.changed && f.now-c.spokeAt < captionInterval {
		return
	}
	c.spokeAt = f.now
	text := s.Caption(s.View.Focus)
	remedy, stalls := results.Stall(s.Outcome)
	if stalls {
		text = remedy.Cause
	}
	f.set("caption-text", Text, text)
	f.set("remedy", Text, remedy.Label)
	f.visible("remedy", stalls)
}
