package ui

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/batchscope/batchscope/app/charts"
	"github.com/batchscope/batchscope/app/plot"
)

// A figure is a card with a canvas.
type figure struct {
	id, title string
	build     func(*App) *plot.Chart
}

func ofScene(chart func(charts.Scene) *plot.Chart) func(*App) *plot.Chart {
	return func(a *App) *plot.Chart { return chart(a.scene()) }
}

var figures = []figure{
	{"objective", "How close is each rule?", ofScene(charts.Traces)},
	{"size", "How many samples does it draw?", ofScene(charts.Sizes)},
	{"heat", "N per dimension, over time", ofScene(charts.Heat)},
	{"bars", "N at this step", ofScene(charts.Bars)},
	{"solution", "The solution beside the optimum", ofScene(charts.Solution)},
	{"map", "The paths", (*App).mapChart},
	{"cloud", "This step's gradients", (*App).cloudChart},
	{"bell1", "Is the first sign right?", func(a *App) *plot.Chart { return charts.Bell(a.scene(), a.anatomy.probe, a.anatomy.stage, 0) }},
	{"bell2", "Is the second sign right?", func(a *App) *plot.Chart { return charts.Bell(a.scene(), a.anatomy.probe, a.anatomy.stage, 1) }},
	{"descent", "How often does a step go downhill?", ofScene(charts.Descent)},
	{"clamps", "Did the rule choose, or the limits?", ofScene(charts.Clamps)},
	{"coordinates", "How often each sign is right", ofScene(charts.Coordinates)},
	{"sweep", "The final gap, as one setting varies", func(a *App) *plot.Chart { return charts.Sweep(a.scene(), a.sweep) }},
}

// ofOneRule lists the figures that show only the rule in detail.
var ofOneRule = []string{"heat", "bars", "solution", "cloud", "coordinates"}

type figureState struct {
	chart   *plot.Chart // nil when it must be built again
	stale   bool        // the canvas must be drawn again
	frame   plot.Frame
	cursor  *plot.XY
	summary string // not yet given to the canvas
}

// Render returns the figure's card. tools stand in its header, and more under the canvas.
func (f figure) Render(tools g.Node, more ...g.Node) g.Node {
	save := func(format string) g.Node {
		return button("export", format, h.Data("key", f.id), g.Text("Save as "+format))
	}
	return card(f.id, f.title, g.Group{tools, menu(g.Group{h.Class("quiet"), h.Aria("label", "Save chart: "+f.title), icon("line", saveIcon)}, save("PNG"), save("SVG"))},
		h.Div(h.Class("plot"), h.Canvas(h.ID(f.id+"-canvas"), h.Data("figure", f.id), h.Role("img"), h.Aria("label", f.title), h.TabIndex("0"))),
		g.Group(more))
}

func (a *App) chart(id string) *plot.Chart {
	state := a.figures[id]
	if state.chart == nil {
		state.chart = figures[slices.IndexFunc(figures, func(f figure) bool { return f.id == id })].build(a)
	}
	return state.chart
}

// StaleFigures returns the ids of the visible figures that need drawing.
func (a *App) StaleFigures() []string {
	return slices.DeleteFunc(a.cards(), func(id string) bool { return a.race == nil || a.figures[id] == nil || !a.figures[id].stale })
}

// Resized says that a figure's canvas has lost its picture.
func (a *App) Resized(id string) { a.figures[id].stale = true }

// Skip says that a figure is out of sight, and will be reported as resized when it returns.
func (a *App) Skip(id string) { a.figures[id].stale = false }

// Draw draws a figure at a size in CSS pixels.
func (a *App) Draw(id string, s plot.Surface, width, height float64) {
	state, c := a.figures[id], a.chart(id)
	v := plot.View{Width: width, Height: height, Theme: a.theme, Text: 12, Cursor: state.cursor}
	if a.settings.Meets("mode=present") {
		v.Text = min(max(width/58, 13), height/22, 34)
	}
	state.frame, state.stale, state.summary = c.Draw(s, v), false, c.Summary
	a.described = true
}

// patchFigures gives the canvases their text equivalents, once the numbers have settled.
func (a *App) patchFigures(f *Frame) {
	if a.moved {
		return
	}
	for _, fig := range figures {
		if state := a.figures[fig.id]; state.summary != "" {
			f.set(fig.id+"-canvas", "aria-label", state.summary)
			state.summary = ""
		}
	}
	a.described = false
}

// Point moves a figure's cursor to a pixel. On the map, a press sets the start.
func (a *App) Point(id string, pixel plot.XY, pressed bool) {
	state := a.figures[id]
	if state.frame.Area.W == 0 {
		return
	}
	at := state.frame.Share(pixel)
	if state.cursor, state.stale = &at, true; id == "map" && pressed {
		state.cursor = nil
		a.moveStart(state.frame.Data(at))
	}
}

// Leave removes a figure's cursor.
func (a *App) Leave(id string) { a.figures[id].cursor, a.figures[id].stale = nil, true }

// FigureKey handles a key pressed on a canvas, and reports whether it was used.
// The arrows move the readout, or on the map the start.
func (a *App) FigureKey(id, key string) bool {
	state := a.figures[id]
	move, arrow := map[string]plot.XY{"ArrowLeft": {X: -1}, "ArrowRight": {X: 1}, "ArrowUp": {Y: 1}, "ArrowDown": {Y: -1}}[key]
	if key == "Escape" && state.cursor != nil {
		a.Leave(id)
		return true
	} else if !arrow || state.frame.Area.W == 0 {
		return false
	}
	if id == "map" {
		a.nudgeStart(move)
		return true
	}
	c, at := a.chart(id), plot.XY{X: 0.5, Y: 0.5}
	if state.cursor != nil {
		at = *state.cursor
	}
	// shift moves by one category, or else by a fortieth of the axis.
	shift := func(share, by float64, axis plot.Axis) float64 {
		n := float64(len(axis.Names))
		if n == 0 {
			return min(max(share+by/40, 0), 1)
		}
		return (min(max(float64(int(share*n))+by, 0), n-1) + 0.5) / n
	}
	at = plot.XY{X: shift(at.X, move.X, c.X), Y: shift(at.Y, move.Y, c.Y)}
	state.cursor, state.stale = &at, true
	a.spoken, a.changed = charts.Spoken(c, state.frame.Data(at)), true
	return true
}
