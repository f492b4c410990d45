package ui

import (
	"math"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/batchscope/batchscope/app/catalog"
	"github.com/batchscope/batchscope/app/charts"
	"github.com/batchscope/batchscope/app/plot"
	"github.com/batchscope/batchscope/app/settings"
	"github.com/batchscope/batchscope/app/words"
)

// landscape keeps the terrain under the paths, and lets the user move the start on it.
type landscape struct {
	lab     *lab
	terrain *charts.Terrain
}

// pickers choose the two coordinates. Their options come with the instance.
func (*landscape) pickers() g.Node {
	picker := func(key settings.Key[int], label string) g.Node {
		return h.Select(h.ID(controlID(key.Field)), action("coordinate", key.Name), h.Aria("label", label))
	}
	return h.Span(h.ID("dims"), h.Class("tools"), picker(catalog.DimX, "Coordinate across"),
		picker(catalog.DimY, "Coordinate up"))
}

func (c *landscape) actions() actions { return actions{"coordinate": c.choose} }

// choose swaps the coordinates if it is given the other's.
func (c *landscape) choose(e Event) {
	own, other, chosen := catalog.DimX, catalog.DimY, index(e.Value)
	if e.Key == other.Name {
		own, other = other, own
	}
	changes := []settings.Pair{own.To(chosen)}
	if v := c.lab.settings.Values; other.Of(v) == chosen {
		changes = append(changes, other.To(own.Of(v)))
	}
	c.lab.edit(nil, changes...)
}

func (c *landscape) plan() {
	l := c.lab
	_, hasOwnPicture := charts.Pictures[l.settings.Problem.Picture]
	isShown := l.shows(catalog.MapCard) || l.shows(catalog.PictureCard) && !hasOwnPicture
	if !isShown || c.suits(l.scene()) {
		return
	}
	terrain := charts.NewTerrain(l.scene())
	c.terrain = terrain
	l.jobs.start(surveying, func(pause func()) {
		terrain.Survey(pause)
		l.stir()
	})
}

func (c *landscape) suits(s charts.Scene) bool { return c.terrain.Suits(s) }

// under returns the scene's terrain, which is blank until it has been surveyed.
func (c *landscape) under(s charts.Scene) *charts.Terrain {
	if c.suits(s) {
		return c.terrain
	}
	return charts.NewTerrain(s)
}

// moveStart sets the start to a point of the map, rounded and made feasible.
func (c *landscape) moveStart(to plot.XY) {
	l, t := c.lab, c.terrain
	if !c.suits(l.scene()) || !l.settings.SameInstance(l.setup().Settings) {
		return
	}
	unit := math.Pow(10, math.Floor(math.Log10(min(t.To.X-t.From.X, t.To.Y-t.From.Y)/2))-2)
	start := slices.Clone(l.scene().Race.Start)
	start[t.Dims[1]] = min(max(to.Y, t.From.Y+unit), t.To.Y-unit)
	start[t.Dims[0]] = min(max(to.X, t.From.X+unit), t.To.X-unit)
	l.setup().Solved.Project(start)
	for _, k := range t.Dims {
		start[k] = round(start[k], unit)
	}
	l.edit(nil, catalog.Start.To(start))
	l.say("Start at " + words.Short(start[t.Dims[0]]) + ", " + words.Short(start[t.Dims[1]]))
}

func (c *landscape) nudgeStart(by plot.XY) {
	const presses = 40 // to cross the map
	t := c.terrain
	start, err := c.lab.settings.Each(catalog.Start, c.lab.setup().Solved.Dim())
	if err != nil || !c.suits(c.lab.scene()) {
		return
	}
	c.moveStart(plot.XY{
		X: start[t.Dims[0]] + by.X*(t.To.X-t.From.X)/presses,
		Y: start[t.Dims[1]] + by.Y*(t.To.Y-t.From.Y)/presses,
	})
}

func (c *landscape) patch(f *Frame) {
	if !c.lab.shows(catalog.MapCard) || c.lab.watch == nil {
		return
	}
	s := c.lab.scene()
	note := "Click, drag or use the arrow keys to set the start."
	if s.Solved.Dim() > 2 {
		note += " The contours hold the other coordinates at the optimum."
	}
	f.set("map-note", Text, note)
	f.visible("dims", s.Solved.Dim() > 2)

	var names settings.Choice
	for k, name := range s.Solved.Names {
		names = append(names, settings.Option{Value: strconv.Itoa(k + 1), Label: name})
	}
	for j, field := range []*settings.Field{catalog.DimX.Field, catalog.DimY.Field} {
		f.region(controlID(field), options(names))
		f.set(controlID(field), Value, strconv.Itoa(s.Dims[j]+1))
	}
}
