package ui

import (
	"math"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/batchscope/batchscope/app/charts"
	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/app/plot"
)

// anatomy is the state of the view inside one step.
type anatomy struct {
	stage   charts.Stage
	n       int     // the size that the user is trying, or 0
	alpha   float64 // likewise
	zoom    bool    // on the mean
	probe   *experiment.Probe
	asked   question // what the probe, or the one under way, answers
	terrain *charts.Terrain
}

type question struct {
	run     *experiment.Run
	step, n int
	alpha   float64
	dims    [2]int
}

// forget returns to the run's own N and α, and to the whole step.
func (an *anatomy) forget() { an.n, an.alpha, an.stage = 0, 0, charts.Resize }

// inspect starts whatever measuring the cards on show still need.
func (a *App) inspect() {
	if a.race == nil || a.jobs[preparing] != nil {
		return
	}
	an, scene := &a.anatomy, a.scene()
	if a.shows("map") && !an.terrain.Suits(scene) {
		an.terrain = charts.NewTerrain(scene)
		a.start(surveying, an.terrain.Survey)
	}
	if a.shows("descent") && !a.playing() && a.jobs[racing] == nil && a.race.Unchecked() {
		a.start(racing, a.race.Check)
	}
	run := a.race.Watched()[scene.Focus()]
	q := question{run, run.Engine.Last().Index, an.n, an.alpha, scene.Dims()}
	if !a.shows("cloud") || q == an.asked || a.playing() && a.jobs[probing] != nil {
		return
	}
	an.asked = q
	a.start(probing, func(pause func()) {
		an.probe, _ = run.Probe(q.dims, q.n, q.alpha, pause) // nil before the first step, or if it overflows
		a.stir()
	})
}

// whatIf follows the sliders, whose values are logarithms.
func (a *App) whatIf(e Event) {
	if a.State() == "running" {
		a.play(false)
	}
	v, _ := strconv.ParseFloat(e.Value, 64)
	switch e.Key {
	case "n":
		a.anatomy.n = int(math.Round(math.Exp2(v)))
	case "alpha":
		a.anatomy.alpha = round(math.Pow(10, v), math.Pow(10, math.Floor(v)-1))
	default:
		a.anatomy.forget()
	}
	if a.anatomy.stage < charts.Estimate || e.Key == "alpha" {
		a.anatomy.stage = charts.Resize
	}
}

// round rounds to a power of ten, and leaves no stray last digit.
func round(v, unit float64) float64 {
	v, _ = strconv.ParseFloat(strconv.FormatFloat(math.Round(v/unit)*unit, 'g', 12, 64), 64)
	return v
}

func (a *App) mapChart() *plot.Chart {
	an, scene := &a.anatomy, a.scene()
	if !an.terrain.Suits(scene) {
		return charts.Map(scene, charts.NewTerrain(scene), nil)
	}
	if an.stage < charts.Move || a.playing() {
		return charts.Map(scene, an.terrain, nil)
	}
	return charts.Map(scene, an.terrain, an.probe)
}

func (a *App) cloudChart() *plot.Chart {
	return charts.Cloud(a.scene(), a.anatomy.probe, a.anatomy.stage, a.anatomy.zoom)
}

func (a *App) moveStart(to plot.XY) {
	t := a.anatomy.terrain
	if a.race == nil || !t.Suits(a.scene()) || !a.settings.SameInstance(a.race.Settings) {
		return
	}
	start, unit := slices.Clone(a.race.Start), math.Pow(10, math.Floor(math.Log10(min(t.To.X, t.To.Y)))-2)
	start[t.Dims[1]], start[t.Dims[0]] = min(max(to.Y, t.From.Y+unit), t.To.Y-unit), min(max(to.X, t.From.X+unit), t.To.X-unit)
	a.race.Project(start)
	for _, k := range t.Dims {
		start[k] = round(start[k], unit)
	}
	a.edit("start", experiment.Pair{Key: "start", Value: experiment.JoinList(start)})
	a.spoken = "Start at " + experiment.Short(start[t.Dims[0]]) + ", " + experiment.Short(start[t.Dims[1]])
}

func (a *App) nudgeStart(by plot.XY) {
	if t := a.anatomy.terrain; t.Suits(a.scene()) {
		if start, err := a.settings.List("start", a.race.Dim()); err == nil {
			a.moveStart(plot.XY{X: start[t.Dims[0]] + by.X*(t.To.X-t.From.X)/40, Y: start[t.Dims[1]] + by.Y*(t.To.Y-t.From.Y)/40})
		}
	}
}

// dimPickers choose the two coordinates. Their options come with the instance.
func dimPickers() g.Node {
	picker := func(key, label string) g.Node {
		return h.Select(h.ID("set-"+key), action("set", h.Data("key", key)), h.Aria("label", label))
	}
	return h.Span(h.ID("dims"), h.Class("tools"), picker("dimx", "Coordinate across"), picker("dimy", "Coordinate up"))
}

// nameOptions lists the variables for a picker.
type nameOptions []string

func (names nameOptions) Render() g.Node {
	var options g.Group
	for k, name := range names {
		options = append(options, h.Option(h.Value(strconv.Itoa(k+1)), g.Text(name)))
	}
	return options
}

func (a *App) patchDims(f *Frame) {
	if !a.changed {
		return
	}
	f.flag("dims", "hidden", a.race.Dim() <= 2)
	note := "Click, drag or use the arrow keys to set the start."
	if a.race.Dim() > 2 {
		note += " The contours hold the other coordinates at the optimum."
	} else if a.race.Dim() == 1 {
		note = "This problem has one variable, so both axes show it. Choose a larger size."
	}
	f.set("map-note", Text, note)
	options := render(nameOptions(a.race.Names).Render())
	for j, key := range []string{"dimx", "dimy"} {
		f.set("set-"+key, HTML, options)
		f.set("set-"+key, Value, strconv.Itoa(a.scene().Dims()[j]+1))
	}
}
