package charts

import (
	"fmt"
	"math"
	"slices"

	"github.com/batchscope/batchscope/app/plot"
	"github.com/batchscope/batchscope/app/watch"
)

// labelled is a problem on rows that have features and then a label of 1 or 0.
type labelled interface{ Point(i int) []float32 }

// points draws the rows in two features, with each entry's boundary and the batch lit up.
// A boundary holds the other features at their means.
func points(s Scene, b watch.Batch) *plot.Chart {
	const mostRows, mostLit = 1000, 128
	plane, rows := s.plane(), s.Solved.Epoch
	var all [][]float32
	for i := 0; i < rows; i += 1 + (rows-1)/mostRows {
		all = append(all, s.Solved.Instance.(labelled).Point(i))
	}
	b.Rows = b.Rows[:min(len(b.Rows), mostLit)]
	classes, lit := plane.byClass(all), plane.byClass(b.Rows)

	colours := [2]plot.Color{s.Theme.Muted, s.Theme.Bad}
	c := &plot.Chart{
		Title: "The points, with each rule's boundary", Keyed: true,
		Legend: []plot.Entry{
			patch(colours[1], "positive"), patch(colours[0], "negative"), patch(0, "bold: "+sampled(b, "points")),
		},
	}
	xs, ys := nothing(), nothing()
	for _, p := range slices.Concat(classes[0], classes[1]) {
		xs.add(p.X)
		ys.add(p.Y)
	}
	c.X = plot.Axis{Title: s.Solved.Names[plane.across] + ", standardised"}.Cover(xs.low, xs.high)
	c.Y = plot.Axis{Title: s.Solved.Names[plane.up]}.Cover(ys.low, ys.high)
	if plane.isLine() {
		c.Y.Title, c.Y.Bare = "", true
	}
	for class, colour := range colours {
		c.Add(plot.Dots{Points: classes[class], Radius: 1.7, Color: colour.Fade(0.38)})
	}
	for class, colour := range colours {
		c.Add(plot.Dots{Points: lit[class], Radius: 3.2, Color: colour})
	}

	scores := s.legend()
	for _, i := range s.order() {
		c.Add(plot.Line{Points: plane.boundary(c, s.Race.Runs[i].X), Pen: s.pen(i)})
	}
	c.Readout = func(plot.XY) (string, []plot.Entry) {
		for i := range scores {
			scores[i].Value = short(100*s.Solved.Accuracy(s.Race.Runs[i].X)) + "%"
		}
		return "Accuracy", scores
	}
	c.Summary = fmt.Sprintf("%s, and %s.", c.Title, sampled(b, "points"))
	return c
}

// A plane is the two features on show. With one feature they are the same.
type plane struct{ across, up int }

// plane leaves out the intercept, which is the last variable.
func (s Scene) plane() plane {
	features := s.Solved.Dim() - 1
	p := plane{s.Dims[0] % features, s.Dims[1] % features}
	if p.isLine() {
		p.up = (p.across + 1) % features
	}
	return p
}

func (p plane) isLine() bool { return p.across == p.up }

func (p plane) byClass(rows [][]float32) (classes [2][]plot.XY) {
	for _, row := range rows {
		at, class := xy(float64(row[p.across]), float64(row[p.up])), int(row[len(row)-1])
		if p.isLine() { // a row keeps its height wherever it is drawn
			at.Y = scatter(int(math.Float32bits(row[p.across]) % 9973))
		}
		classes[class] = append(classes[class], at)
	}
	return classes
}

// boundary returns the line across the chart on which both classes are equally likely.
func (p plane) boundary(c *plot.Chart, weights []float64) []plot.XY {
	normal, intercept := xy(weights[p.across], weights[p.up]), weights[len(weights)-1]
	if p.isLine() {
		normal.Y = 0
	}
	field := plot.Field{From: xy(c.X.Min, c.Y.Min), To: xy(c.X.Max, c.Y.Max), Side: 2}
	for i := range 4 {
		at := field.At(i%2, i/2)
		field.Values = append(field.Values, normal.X*at.X+normal.Y*at.Y+intercept)
	}
	return field.Contour(0)
}
