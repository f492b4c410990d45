package charts

import (
	"fmt"
	"math"
	"slices"
	"sort"

	"github.com/batchscope/batchscope/app/catalog"
	"github.com/batchscope/batchscope/app/plot"
	"github.com/batchscope/batchscope/app/watch"
	"github.com/batchscope/batchscope/race"
)

// needScale is the range over which Nₖ is shown, from 1 to the cap.
func (e detailed) needScale() plot.Axis {
	return plot.Axis{Title: "N", Min: 1, Max: float64(max(catalog.Cap.Of(e.Values), 16)), Log: true, Format: short}
}

// Heat shows each coordinate's Nₖ over time, for the entry in detail.
func Heat(s Scene) *plot.Chart {
	e, names := s.focused(), s.Solved.Names
	title := "N that each dimension asks for: " + e.Label()
	if len(e.Needs) == 0 {
		return empty(title, noStep)
	}
	scale := e.needScale()
	c := &plot.Chart{Title: title, X: s.progress(), Y: plot.Categories(names, true), Scale: &scale}
	needsAt := func(x float64) watch.Needs {
		at := sort.Search(len(e.Needs), func(j int) bool { return s.along(e.Needs[j].At) >= x })
		return e.Needs[min(at, len(e.Needs)-1)]
	}

	const width = 192
	end := max(s.along(e.Run.Point), 1e-9)
	columns := make([][]float32, max(1, int(math.Ceil(width*min(end/c.X.Max, 1)))))
	for j := range columns {
		columns[j] = needsAt(end * (float64(j) + 0.5) / float64(len(columns))).Each
	}
	c.Add(plot.Raster{
		From: xy(0, -0.5), To: xy(end, float64(len(names))-0.5), Width: len(columns),
		Pixels: s.heatPixels(columns, scale.Max),
	})

	c.Readout = func(at plot.XY) (string, []plot.Entry) {
		needs, k := needsAt(at.X), c.Y.Nearest(at.Y)
		return names[k], []plot.Entry{
			{Name: "at step", Value: short(needs.At.Steps)}, {Name: "asks for", Value: need(float64(needs.Each[k]))},
		}
	}
	largest := func(j int) string { return need(float64(slices.Max(e.Needs[j].Each))) }
	c.Summary = fmt.Sprintf("%s. The largest was %s at first, and is %s now.", title, largest(0), largest(len(e.Needs)-1))
	return c
}

// heatPixels colours the needs. With more dimensions than rows, a row shows the largest of its own.
func (s Scene) heatPixels(columns [][]float32, top float64) []byte {
	var ramp [48]plot.Color
	for i := range ramp {
		ramp[i] = s.Theme.Ramp(float64(i) / float64(len(ramp)-1))
	}
	dim := len(columns[0])
	rows, perOctave := min(dim, 200), float32(float64(len(ramp)-1)/math.Log2(top))
	pixels := make([]byte, 0, 4*len(columns)*rows)
	for row := range rows {
		from, to := row*dim/rows, (row+1)*dim/rows
		for _, needs := range columns {
			pixels = ramp[min(int(roughLog2(needs[from:to])*perOctave), len(ramp)-1)].AppendPixel(pixels)
		}
	}
	return pixels
}

// roughLog2 returns the logarithm of the largest value, at least 0, to within 0.09.
func roughLog2(values []float32) float32 {
	bits := math.Float32bits(1)
	for _, v := range values {
		bits = max(bits, math.Float32bits(v))
	}
	return float32(bits)/(1<<23) - 127
}

func need(n float64) string {
	if n >= 1e29 {
		return "∞"
	}
	return short(n)
}

// Bars shows the last step's Nₖ with their median, for the entry in detail.
// A coordinate without noise asks for no more than the one sample that shows its slope.
func Bars(s Scene) *plot.Chart {
	e, names := s.focused(), s.Solved.Names
	title := "N per dimension at step " + short(e.Run.Steps) + ": " + e.Label()
	if e.Asking == nil {
		return empty(title, "No step yet.")
	}
	c := &plot.Chart{
		Title: title, Keyed: true,
		X: plot.Axis{Title: "Samples asked for", Min: 0.7, Max: e.needScale().Max * 4, Log: true},
		Y: plot.Categories(names, true),
	}
	place := func(n float64) float64 { return min(max(n, 1), c.X.Max) }
	half := 0.38
	if len(names) > 60 {
		half = 0.5
	}
	var bars []plot.XY
	for k, n := range e.Asking {
		bars = append(bars, plot.Box(c.X.Min, float64(k)-half, place(n), float64(k)+half)...)
	}
	median := math.Ceil(race.Median(e.Asking))
	c.Add(plot.Area{Points: bars, Color: e.Colour.Fade(0.6)},
		plot.Line{Points: []plot.XY{xy(place(median), c.Y.Min), xy(place(median), c.Y.Max)}, Pen: s.inkPen(1.5)})

	finding := "median " + need(median)
	if median == 0 {
		finding = "most saw no noise in this batch"
	}
	c.Legend = []plot.Entry{{Pen: s.inkPen(1.5), Name: finding}}
	c.Readout = func(at plot.XY) (string, []plot.Entry) {
		k := c.Y.Nearest(at.Y)
		return names[k], []plot.Entry{{Name: "asks for", Value: need(max(e.Asking[k], 1))}}
	}
	c.Summary = fmt.Sprintf("%s. From %s to %s; %s.",
		title, need(max(slices.Min(e.Asking), 1)), need(max(slices.Max(e.Asking), 1)), finding)
	return c
}

// Solution shows the iterate of the entry in detail beside the optimum.
func Solution(s Scene) *plot.Chart {
	e, best, seen := s.focused(), s.Solved.Optimum.X, extent{}
	x := e.Run.X
	c := &plot.Chart{
		Title: "The solution of " + e.Label() + " beside the " + s.Problem.BestName(), Keyed: true,
		X:      plot.Categories(s.Solved.Names, false),
		Legend: []plot.Entry{patch(e.Colour.Fade(0.6), e.Label()), {Pen: s.inkPen(2), Name: s.Problem.BestName()}},
	}
	worst, half := 0, min(0.36, 0.03*float64(len(x)))
	for k, v := range x {
		seen.add(v, best[k], s.Race.Start[k])
		if math.Abs(v-best[k]) > math.Abs(x[worst]-best[worst]) {
			worst = k
		}
	}
	c.Y = plot.Axis{Title: s.Solved.Variable}.Cover(seen.low, seen.high)
	if seen.low == 0 {
		c.Y.Min = 0
	}
	c.Add(plot.Area{Points: uprights(x, half), Color: e.Colour.Fade(0.6)},
		plot.Line{Points: levels(best, half*1.25), Pen: s.inkPen(2)})
	c.Readout = func(at plot.XY) (string, []plot.Entry) {
		k, rows := c.X.Nearest(at.X), slices.Clone(c.Legend)
		rows[0].Value, rows[1].Value = short(x[k]), short(best[k])
		return s.Solved.Names[k], rows
	}
	c.Summary = c.Title + ". Furthest from it is " + Spoken(c, xy(float64(worst), 0))
	return c
}

// uprights returns a bar for each category.
func uprights(heights []float64, half float64) (bars []plot.XY) {
	for k, height := range heights {
		bars = append(bars, plot.Box(float64(k)-half, 0, float64(k)+half, height)...)
	}
	return bars
}

// levels returns a level mark for each category.
func levels(heights []float64, half float64) (marks []plot.XY) {
	for k, height := range heights {
		marks = append(marks, xy(float64(k)-half, height), xy(float64(k)+half, height), plot.Break)
	}
	return marks
}
