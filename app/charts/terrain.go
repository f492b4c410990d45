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
	Dims [2]int

	setup *experiment.Setup
	// lines are the contours or, for one variable, the curve of the gap.
	lines []plot.XY
}

// Suits reports whether the terrain, which may be nil, is the scene's and holds its start.
func (t *Terrain) Suits(s Scene) bool {
	if t == nil || t.Dims != s.Dims || !t.setup.SameInstance(s.Settings) {
		return false
	}
	at := t.place(s.Race.Start)
	return at.X >= t.From.X && at.X <= t.To.X && at.Y >= t.From.Y && at.Y <= t.To.Y
}

func (t *Terrain) place(x []float64) plot.XY { return xy(x[t.Dims[0]], x[t.Dims[1]]) }

// NewTerrain chooses a window around the start and the optimum. Survey fills it.
func NewTerrain(s Scene) *Terrain {
	t := &Terrain{setup: s.Setup, Dims: s.Dims}
	start, best := t.place(s.Race.Start), t.place(s.Solved.Optimum.X)
	if !s.Solved.NonNegative {
		reach := max(1.25*math.Abs(start.X-best.X), 1.25*math.Abs(start.Y-best.Y), 1)
		t.From, t.To = xy(best.X-reach, best.Y-reach), xy(best.X+reach, best.Y+reach)
		return t
	}
	t.To = xy(max(2*best.X, 1.25*start.X), max(2*best.Y, 1.25*start.Y))
	top := max(t.To.X, t.To.Y)
	switch {
	case s.Solved.Cap > 0 && (s.Solved.Dim() == 2 || top == 0):
		t.To = xy(s.Solved.Cap*1.04, s.Solved.Cap*1.04)
	case top == 0:
		t.To = xy(1, 1)
	default:
		t.To = xy(max(t.To.X, top/4), max(t.To.Y, top/4))
	}
	t.From = xy(-t.To.X/16, -t.To.Y/16)
	return t
}

// Survey measures the terrain and traces its contours.
func (t *Terrain) Survey(pause func()) {
	p, field := t.setup.Solved, t.Field
	switch cost := p.TruthCost * float64(p.Dim()); {
	case cost <= 30_000:
		field.Side = 61
	case cost <= 100_000:
		field.Side = 41
	default:
		field.Side = 25
	}
	if p.NonNegative {
		field.From = plot.XY{}
	}

	var lines []plot.XY
	if p.Dim() == 1 {
		for column := range field.Side {
			at := field.At(column, column)
			lines = append(lines, xy(at.X, t.gapAt(at, pause)))
		}
		t.lines = lines
		return
	}
	for i := range field.Side * field.Side {
		field.Values = append(field.Values, math.Sqrt(t.gapAt(field.At(i%field.Side, i/field.Side), pause)))
	}
	// Each ring encloses a share of the window that grows as a square, so a bowl's rings are evenly spaced.
	const rings = 13
	sorted := slices.Sorted(slices.Values(field.Values))
	for ring := 0.6; ring < rings; ring++ {
		lines = append(lines, field.Contour(sorted[int(float64(len(sorted))*ring*ring/rings/rings)])...)
		pause()
	}
	t.lines = lines
}

func (t *Terrain) gapAt(at plot.XY, pause func()) float64 {
	p := t.setup.Solved
	x := slices.Clone(p.Optimum.X)
	x[t.Dims[1]], x[t.Dims[0]] = at.Y, at.X
	p.Project(x)
	objective, _ := p.Truth(x, nil, pause)
	pause()
	return p.Gap(objective)
}
