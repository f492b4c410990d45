package ui

import (
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/batchscope/batchscope/app/catalog"
	"github.com/batchscope/batchscope/app/charts"
	"github.com/batchscope/batchscope/app/crew"
	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/app/words"
	"github.com/batchscope/batchscope/race"
)

// sweeper runs the sweep whenever its card is on show.
type sweeper struct {
	lab       *lab
	sweep     *experiment.Sweep // nil until it is set up
	swept     catalog.Swept     // of the sweep, or of the one being set up; "" for none
	crew      *crew.Crew
	cancelled bool
}

func (*sweeper) tools() g.Node {
	return h.Span(h.Class("tools"),
		picker(catalog.SweptKey.Field),
		button("sweep", "", h.ID("sweep-run")),
		h.Progress(h.ID("sweep-progress"), h.Max("100"), h.Value("0"), h.Aria("label", "Progress of the sweep")))
}

func (c *sweeper) actions() actions { return actions{"sweep": c.toggle} }

func (c *sweeper) toggle(Event) {
	switch {
	case c.isRunning():
		c.stop()
		c.cancelled = true
	case c.cancelled && c.sweep != nil:
		c.cancelled = false
	default:
		c.discard()
	}
}

func (c *sweeper) isRunning() bool { return c.crew != nil || c.lab.jobs.has(sweeping) }

func (c *sweeper) stop() {
	c.lab.jobs.cancel(sweeping)
	c.crew.Stop()
	c.crew = nil
}

func (c *sweeper) discard() {
	c.stop()
	*c = sweeper{lab: c.lab}
}

func (c *sweeper) leave() {
	if c.sweep == nil {
		c.discard()
	}
	c.stop()
}

func (c *sweeper) join(old *experiment.Setup) {
	if old == nil || !old.SameResults(c.lab.settings) {
		c.discard()
	}
}

func (c *sweeper) progress() float64 {
	if c.sweep == nil {
		return 0
	}
	return c.sweep.Races.Progress()
}

func (c *sweeper) isOver() bool {
	return c.sweep != nil && !slices.ContainsFunc(c.sweep.Races, func(r *race.Race) bool { return !r.Over() })
}

func (c *sweeper) plan() {
	l := c.lab
	if c.swept != "" && c.swept != l.settings.Swept {
		c.discard()
	}
	switch {
	case c.cancelled:
	case c.swept == "" && l.shows(catalog.SweepCard):
		c.swept = l.settings.Swept
		l.jobs.start(sweeping, c.setUp)
		l.touch()
	case c.sweep == nil:
	case c.isOver() && c.crew != nil:
		c.stop()
		l.touch()
		l.say("The sweep is finished.")
	case c.isOver():
	case c.crew == nil:
		c.hire()
	case c.crew.NeedsHelp():
		l.jobs.ensure(sweeping, c.crew.Help)
	}
}

func (c *sweeper) setUp(pause func()) {
	sweep, err := c.lab.setup().NewSweep(c.swept, pause)
	if err != nil {
		c.cancelled = true
		c.lab.refuse(nil, err)
		return
	}
	c.sweep = sweep
	c.lab.touch()
}

func (c *sweeper) hire() {
	l, sweep := c.lab, c.sweep
	c.crew = crew.Start(l.host, crew.Job{
		Order: crew.OrderSweep, Settings: l.settings, File: l.setup().File,
		Races: sweep.Races, Tasks: len(sweep.Races) * sweep.Replications,
		News: func() {
			l.moved = true
			if sweep.Gather() && l.shows(catalog.SweepCard) {
				l.stir()
			}
		},
	})
	l.jobs.start(sweeping, c.crew.Help) // until a worker is ready
}

func (c *sweeper) report(f *Frame, _ charts.Scene) {
	if !c.lab.shows(catalog.SweepCard) {
		return
	}
	label, note := "Run again", "Each run is repeated at least five times."
	if c.isRunning() {
		label = "Cancel"
	} else if c.cancelled {
		label, note = "Go on", "Cancelled at "+words.Percent(c.progress())+". The finished points stay."
	}
	switch s := c.lab.settings; {
	case s.Swept == catalog.SweepFixed:
		note += " A dynamic rule is a level line, with a dot at its median N: it beats the fixed sizes that lie above it."
	case s.Swept == catalog.SweepMap:
		note += " The frames mark each column's best rate. Where they climb with the batch, the two trade off."
	case s.Swept == catalog.SweepOverhead && s.IsTimed():
		note += " The overhead has no effect on the clock of seconds."
	}
	f.set("sweep-progress", Value, strconv.Itoa(int(100*c.progress())))
	f.set("sweep-run", Text, label)
	f.set("sweep-note", Text, note)
}
