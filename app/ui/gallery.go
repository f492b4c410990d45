package ui

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/batchscope/batchscope/app/catalog"
	"github.com/batchscope/batchscope/app/charts"
	"github.com/batchscope/batchscope/app/plot"
)

// A Gallery is the cards that have a canvas.
type Gallery struct {
	lab     *lab
	land    *landscape
	figures []*figure
}

// A figure is one of those cards.
type figure struct {
	id       catalog.Card
	title    string
	ofOne    bool // it shows only the entry in detail
	build    func(charts.Scene) *plot.Chart
	chart    *plot.Chart
	built    int // the lab's edition that chart shows
	drawn    int // the edition on the canvas, or 0 if it must be drawn again
	frame    plot.Frame
	cursor   *plot.XY
	unspoken string // the text equivalent, until the canvas has it
}

func newGallery(l *lab, inside *anatomy, land *landscape, sweeps *sweeper) *Gallery {
	c := &Gallery{lab: l, land: land}
	paths := func(s charts.Scene) *plot.Chart { return charts.Map(s, land.under(s), inside.move()) }
	cloud := func(s charts.Scene) *plot.Chart { return charts.Cloud(s, inside.probe, inside.stage, inside.zoom) }
	bell := func(j int) func(charts.Scene) *plot.Chart {
		return func(s charts.Scene) *plot.Chart { return charts.Bell(s, inside.probe, inside.stage, j) }
	}
	sweep := func(s charts.Scene) *plot.Chart { return charts.Sweep(s, sweeps.sweep) }
	c.figures = []*figure{
		{id: catalog.ObjectiveCard, title: "How close is each rule?", build: charts.Traces},
		{id: catalog.SizeCard, title: "How many samples does it draw?", build: charts.Sizes},
		{id: catalog.PictureCard, title: charts.SlopesTitle, ofOne: true, build: c.picture},
		{id: catalog.HeatCard, title: "N per dimension, over time", ofOne: true, build: charts.Heat},
		{id: catalog.BarsCard, title: "N at this step", ofOne: true, build: charts.Bars},
		{id: catalog.SolutionCard, title: "The solution beside the best", ofOne: true, build: charts.Solution},
		{id: catalog.MapCard, title: "The paths", build: paths},
		{id: catalog.CloudCard, title: "This step's gradients", ofOne: true, build: cloud},
		{id: catalog.FirstBellCard, title: "Is the first sign right?", build: bell(0)},
		{id: catalog.SecondBellCard, title: "Is the second sign right?", build: bell(1)},
		{id: catalog.DescentCard, title: "How often does a step go downhill?", build: charts.Descent},
		{id: catalog.ClampsCard, title: "Did the rule choose, or the limits?", build: charts.Clamps},
		{id: catalog.CoordinatesCard, title: "How often each sign is right", ofOne: true, build: charts.Coordinates},
		{id: catalog.SweepCard, title: "The final gap, as a setting varies", build: sweep},
	}
	return c
}

func (c *Gallery) picture(s charts.Scene) *plot.Chart {
	batch := c.lab.watch.Batch(s.View.Focus)
	if picture, named := charts.Pictures[s.Problem.Picture]; named {
		return picture.Draw(s, batch)
	}
	return charts.Slopes(s, c.land.under(s), batch)
}

// Render returns the figure's card. tools stand in its header, and posters over its canvas until that is drawn.
func (f *figure) Render(tools, posters g.Node) g.Node {
	id := string(f.id)
	save := func(format string) g.Node {
		return button("export", format, h.Data("key", id), g.Text("Save as "+format))
	}
	saveIcon := g.Group{
		h.Class("quiet"), h.Aria("label", "Save chart: "+f.title), icon("line", "M8 2v8M4.5 7 8 10.5 11.5 7M3 13.5h10"),
	}
	canvas := h.Canvas(h.ID(id+"-canvas"), h.Data("figure", id), h.Role("img"), h.Aria("label", f.title), h.TabIndex("0"))
	return card(f.id, f.title, g.Group{tools, menu(saveIcon, save("PNG"), save("SVG"))},
		h.Div(h.Class("plot"), canvas, posters),
		h.P(h.ID(id+"-note"), h.Class("help note")))
}

// find returns the figure with an id, or nil.
func (c *Gallery) find(id string) *figure {
	at := slices.IndexFunc(c.figures, func(f *figure) bool { return string(f.id) == id })
	if at < 0 {
		return nil
	}
	return c.figures[at]
}

func (c *Gallery) chart(f *figure) *plot.Chart {
	if f.built != c.lab.edition {
		f.chart, f.built = f.build(c.lab.scene()), c.lab.edition
	}
	return f.chart
}

// Stale returns the ids of the visible figures that need drawing.
func (c *Gallery) Stale() (ids []string) {
	for _, f := range c.figures {
		if c.lab.watch != nil && f.drawn != c.lab.edition && c.lab.shows(f.id) {
			ids = append(ids, string(f.id))
		}
	}
	return ids
}

func (c *Gallery) isBehind() bool {
	return c.Stale() != nil || slices.ContainsFunc(c.figures, func(f *figure) bool { return f.unspoken != "" })
}

// Resized says that a figure's canvas has lost its picture.
func (c *Gallery) Resized(id string) { c.find(id).drawn = 0 }

// Skip says that a figure is out of sight, and will be reported as resized when it returns.
func (c *Gallery) Skip(id string) { c.find(id).drawn = c.lab.edition }

// Draw draws a figure at a size in CSS pixels.
func (c *Gallery) Draw(id string, s plot.Surface, width, height float64) {
	f := c.find(id)
	v := plot.View{Width: width, Height: height, Theme: c.lab.theme, Text: 12, Cursor: f.cursor}
	if c.lab.settings.Mode == catalog.Present {
		v.Text = min(max(width/58, 13), height/22, 34)
	}
	f.frame = c.chart(f).Draw(s, v)
	f.drawn, f.unspoken = c.lab.edition, f.chart.Summary
}

// describe gives the canvases their text equivalents.
func (c *Gallery) describe(frame *Frame) {
	for _, f := range c.figures {
		if f.unspoken != "" {
			frame.set(string(f.id)+"-canvas", "aria-label", f.unspoken)
			f.unspoken = ""
		}
	}
}

func (c *Gallery) patch(frame *Frame) {
	s := c.lab.settings
	e := s.Entries[s.Focus]
	for _, f := range c.figures {
		title := f.title
		if picture, named := charts.Pictures[s.Problem.Picture]; named && f.id == catalog.PictureCard {
			title = picture.Title
		}
		if f.ofOne {
			frame.set(string(f.id)+"-title", Text, title+": "+e.Label())
		}
	}
	note := ""
	if e.Rule.Ideal != nil {
		note = "Rings: what “" + e.Label() + "” would ask for if it knew the true slope."
	}
	frame.set("size-note", Text, note)
}

func (c *Gallery) leave() { c.lab.jobs.cancel(idealising) }

// plan works out what the entry in detail should have asked for, in time that nothing else wants.
func (c *Gallery) plan() {
	l, w := c.lab, c.lab.watch
	if entry := l.settings.Focus; l.shows(catalog.SizeCard) && !l.jobs.has(idealising) && w.LacksIdeals(entry) {
		l.jobs.start(idealising, func(pause func()) {
			w.FindIdeals(entry, pause)
			l.stir()
		})
	}
}
