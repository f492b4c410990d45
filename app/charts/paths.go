package charts

import (
	"fmt"
	"math"
	"slices"

	"github.com/batchscope/batchscope/app/plot"
	"github.com/batchscope/batchscope/app/watch"
)

// Map draws the contours, the feasible region and every entry's path. If p is
// not nil, its move is drawn as an arrow. One variable gets a curve instead.
func Map(s Scene, t *Terrain, p *watch.Probe) *plot.Chart {
	c, rows := s.ground(t), s.legend()
	for _, at := range s.order() {
		pen, end := s.pen(at), s.placeOn(t, s.Race.Runs[at].X)
		rows[at].Value = "at " + pair(end)
		head := plot.Dots{Points: []plot.XY{end}, Radius: 3.5, Color: pen.Color}
		if at != s.View.Focus {
			pen.Color, pen.Width = pen.Color.Fade(0.7), 1.2
		}
		c.Add(plot.Line{Points: s.path(t, at), Pen: pen}, head)
	}
	if p != nil {
		c.Add(plot.Arrow{From: s.placeOn(t, p.From), To: s.placeOn(t, p.To), Pen: s.inkPen(2)})
	}
	start, best := s.placeOn(t, s.Race.Start), s.placeOn(t, s.Solved.Optimum.X)
	c.Add(plot.Dots{Points: []plot.XY{start}, Radius: 5, Color: s.Theme.Paper, Ring: s.Theme.Ink, Note: "start"},
		plot.Dots{Points: []plot.XY{best}, Radius: 2.5, Color: s.Theme.Ink,
			Ring: s.Theme.Paper, Note: s.Problem.BestName()})
	c.Summary = summarise(fmt.Sprintf("%s. The start is %s, and the %s is %s. Rules",
		c.Title, pair(start), s.Problem.BestName(), pair(best)), rows)
	c.Readout = func(at plot.XY) (string, []plot.Entry) { return "Click to start at " + pair(at), nil }
	return c
}

// ground returns the chart that the paths are drawn on.
func (s Scene) ground(t *Terrain) *plot.Chart {
	c := &plot.Chart{
		Title: "Paths over the true objective", Legend: s.legend(),
		X: plot.Axis{Title: s.Solved.Names[t.Dims[0]], Min: t.From.X, Max: t.To.X},
		Y: plot.Axis{Title: s.Solved.Names[t.Dims[1]], Min: t.From.Y, Max: t.To.Y},
	}
	if s.Solved.Dim() > 1 {
		c.Add(plot.Line{Points: t.lines, Pen: plot.Pen{Color: s.Theme.Muted.Fade(0.45), Width: 1}})
		s.forbidden(c, t)
		return c
	}
	var gaps extent
	for _, p := range t.lines {
		gaps.add(p.Y)
	}
	c.Y = plot.Axis{Title: "Gap to the " + s.Problem.BestName()}.Cover(-gaps.high/10, gaps.high)
	c.Add(plot.Line{Points: t.lines, Pen: plot.Pen{Color: s.Theme.Muted, Width: 1.5}})
	return c
}

// placeOn returns where an iterate is drawn: on the map, or on the curve of one variable.
func (s Scene) placeOn(t *Terrain, x []float64) plot.XY {
	if len(x) > 1 {
		return t.place(x)
	}
	beyond := slices.IndexFunc(t.lines, func(p plot.XY) bool { return p.X > x[0] })
	if beyond < 1 {
		return xy(x[0], math.NaN())
	}
	a, b := t.lines[beyond-1], t.lines[beyond]
	return xy(x[0], a.Y+(b.Y-a.Y)*(x[0]-a.X)/(b.X-a.X))
}

func (s Scene) path(t *Terrain, entry int) []plot.XY {
	if s.Solved.Dim() == 1 {
		return nil
	}
	path := []plot.XY{t.place(s.Race.Start)}
	for _, x := range s.Details[entry].Path {
		path = append(path, xy(float64(x[t.Dims[0]]), float64(x[t.Dims[1]])))
	}
	return append(path, t.place(s.Race.Runs[entry].X))
}

// forbidden covers what lies outside the feasible region.
func (s Scene) forbidden(c *plot.Chart, t *Terrain) {
	if !s.Solved.NonNegative {
		return
	}
	far, most := 2*max(t.To.X, t.To.Y), s.Solved.Cap
	shapes := slices.Concat(plot.Box(t.From.X, t.From.Y, 0, t.To.Y), plot.Box(0, t.From.Y, t.To.X, 0))
	border := []plot.XY{xy(0, t.To.Y), {}, xy(t.To.X, 0)}
	if most > 0 && most < far {
		shapes = append(shapes, xy(most, 0), xy(far, 0), xy(far, far), xy(0, far), xy(0, most))
		border = []plot.XY{xy(0, most), {}, xy(most, 0), xy(0, most)}
	}
	c.Add(plot.Area{Points: shapes, Color: s.Theme.Grid},
		plot.Line{Points: border, Pen: plot.Pen{Color: s.Theme.Muted, Width: 1.2}},
		plot.Label{At: xy(t.To.X, t.From.Y), Text: "grey: not feasible", Color: s.Theme.Muted})
}
