package charts

import (
	"math"
	"slices"

	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/app/plot"
)

// A Terrain is the true gap over two coordinates, with the others at the optimum.
type Terrain struct {
	plot.Field
	Setup    *experiment.Setup
	Dims     [2]int
	contours []plot.XY
}

// Dims returns the two coordinates that the anatomy shows. They differ, unless
// the problem has only one.
func (s Scene) Dims() [2]int {
	x, y := min(s.View.Int("dimx"), s.Dim())-1, min(s.View.Int("dimy"), s.Dim())-1
	if x == y {
		y = (x + 1) % s.Dim()
	}
	return [2]int{x, y}
}

// Suits reports whether the terrain is the scene's, and holds its start.
func (t *Terrain) Suits(s Scene) bool {
	if t == nil || t.Setup != s.Setup || t.Dims != s.Dims() {
		return false
	}
	x, y := s.Start[t.Dims[0]], s.Start[t.Dims[1]]
	return x >= t.From.X && x <= t.To.X && y >= t.From.Y && y <= t.To.Y
}

// NewTerrain chooses a window around the start and the optimum. Survey fills it.
func NewTerrain(s Scene) *Terrain {
	t := &Terrain{Setup: s.Setup, Dims: s.Dims()}
	var reach [2]float64
	for j, k := range t.Dims {
		reach[j] = max(2*s.Optimum.X[k], 1.25*math.Abs(s.Start[k]))
	}
	top := max(reach[0], reach[1])
	switch {
	case s.Cap > 0 && (s.Dim() == 2 || top == 0):
		top = s.Cap * 1.04
		reach = [2]float64{top, top}
	case !s.NonNegative || top == 0:
		top = max(top, 1)
		reach = [2]float64{top, top}
	}
	t.To = plot.XY{X: max(reach[0], top/4), Y: max(reach[1], top/4)}
	if t.From = (plot.XY{X: -t.To.X, Y: -t.To.Y}); s.NonNegative {
		t.From = plot.XY{X: -t.To.X / 16, Y: -t.To.Y / 16}
	}
	return t
}

// Survey measures the terrain and traces its contours.
func (t *Terrain) Survey(pause func()) {
	u, field := t.Setup, t.Field
	if field.Side = 61; u.TruthCost*float64(u.Dim()) > 30_000 {
		field.Side = 25
	}
	if u.NonNegative {
		field.From = plot.XY{}
	}
	x := make([]float64, u.Dim())
	for i := range field.Side * field.Side {
		at := field.At(i%field.Side, i/field.Side)
		copy(x, u.Optimum.X)
		x[t.Dims[1]], x[t.Dims[0]] = at.Y, at.X
		u.Project(x)
		objective, _ := u.Truth(x, nil, pause)
		field.Values = append(field.Values, math.Sqrt(u.Gap(objective))) // so that a bowl's rings are evenly spaced
		pause()
	}
	var contours []plot.XY
	top := slices.Sorted(slices.Values(field.Values))[len(field.Values)*9/10]
	for level := 1.0; level <= 14; level++ {
		contours = append(contours, field.Contour(top*(level-0.4)/10)...)
		pause()
	}
	t.contours = contours
}

// Map draws the contours, the feasible region and every rule's path. If p is
// not nil, its move is drawn as an arrow.
func Map(s Scene, t *Terrain, p *experiment.Probe) *plot.Chart {
	i, j := t.Dims[0], t.Dims[1]
	of := func(x []float64) plot.XY { return plot.XY{X: x[i], Y: x[j]} }
	c := &plot.Chart{
		Title: "Paths over the true objective", Legend: s.legend(),
		X: plot.Axis{Title: s.Names[i], Min: t.From.X, Max: t.To.X}, Y: plot.Axis{Title: s.Names[j], Min: t.From.Y, Max: t.To.Y},
	}
	c.Add(plot.Line{Points: t.contours, Pen: plot.Pen{Color: s.Theme.Muted.Fade(0.45), Width: 1}})
	s.forbidden(c, t)
	rows := s.legend()
	for _, at := range s.order() {
		run, path := s.Watched()[at], []plot.XY{of(s.Start)}
		for _, x := range run.History.Path.Items {
			path = append(path, plot.XY{X: float64(x[i]), Y: float64(x[j])})
		}
		pen, end := s.Pen(run.Rule), of(run.X())
		if rows[at].Value = "at " + pair(end); at != s.Focus() {
			pen.Color, pen.Width = pen.Color.Fade(0.7), 1.2
		}
		c.Add(plot.Line{Points: append(path, end), Pen: pen}, plot.Dots{Points: []plot.XY{end}, Radius: 3.5, Color: s.Pen(run.Rule).Color})
	}
	if p != nil {
		c.Add(plot.Arrow{From: of(p.From), To: of(p.To), Pen: plot.Pen{Color: s.Theme.Ink, Width: 2}})
	}
	c.Add(plot.Dots{Points: []plot.XY{of(s.Start)}, Radius: 5, Color: s.Theme.Paper, Ring: s.Theme.Ink, Note: "start"},
		plot.Dots{Points: []plot.XY{of(s.Optimum.X)}, Radius: 2.5, Color: s.Theme.Ink, Ring: s.Theme.Paper, Note: "optimum"})
	c.Summary = summarise(c.Title+". The start is "+pair(of(s.Start))+", and the arrow keys move it. The optimum is "+pair(of(s.Optimum.X))+". Rules", rows)
	c.Readout = func(at plot.XY) (string, []plot.Entry) { return "Click to start at " + pair(at), nil }
	return c
}

func pair(p plot.XY) string { return "(" + short(p.X) + ", " + short(p.Y) + ")" }

// forbidden covers what lies outside the feasible region.
func (s Scene) forbidden(c *plot.Chart, t *Terrain) {
	if !s.NonNegative {
		return
	}
	far := 2 * max(t.To.X, t.To.Y)
	shapes := slices.Concat(plot.Box(t.From.X, t.From.Y, 0, t.To.Y), plot.Box(0, t.From.Y, t.To.X, 0))
	border := []plot.XY{{Y: t.To.Y}, {}, {X: t.To.X}}
	if s.Cap > 0 && s.Cap < far {
		shapes = append(shapes, plot.XY{X: s.Cap}, plot.XY{X: far}, plot.XY{X: far, Y: far}, plot.XY{Y: far}, plot.XY{Y: s.Cap})
		border = []plot.XY{{Y: s.Cap}, {}, {X: s.Cap}, {Y: s.Cap}}
	}
	c.Add(plot.Area{Points: shapes, Color: s.Theme.Grid}, plot.Line{Points: border, Pen: plot.Pen{Color: s.Theme.Muted, Width: 1.2}},
		plot.Label{At: plot.XY{X: t.To.X, Y: t.From.Y}, Text: "grey: not feasible", Color: s.Theme.Muted})
}
