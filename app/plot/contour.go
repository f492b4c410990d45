package plot

import (
	"math"
	"slices"
)

// A Field is a function's values on a square grid, by rows from From.Y up.
type Field struct {
	From, To XY
	Side     int
	Values   []float64
}

// At returns the place of a node of the grid.
func (f *Field) At(column, row int) XY {
	n := float64(f.Side - 1)
	return XY{f.From.X + (f.To.X-f.From.X)*float64(column)/n, f.From.Y + (f.To.Y-f.From.Y)*float64(row)/n}
}

// Contour returns the level's line, as separate segments, by marching squares.
func (f *Field) Contour(level float64) (path []XY) {
	for row := range f.Side - 1 {
		for column := range f.Side - 1 {
			corners := [5][2]int{{column, row}, {column + 1, row}, {column + 1, row + 1}, {column, row + 1}, {column, row}}
			var cuts []XY
			for i, a := range corners[:4] {
				b := corners[i+1]
				va, vb := f.Values[a[1]*f.Side+a[0]], f.Values[b[1]*f.Side+b[0]]
				if va < level != (vb < level) && !math.IsInf(va+vb, 0) {
					cuts = append(cuts, between(f.At(a[0], a[1]), f.At(b[0], b[1]), (level-va)/(vb-va)))
				}
			}
			for pair := range slices.Chunk(cuts[:len(cuts)&^1], 2) {
				path = append(path, pair[0], pair[1], Break)
			}
		}
	}
	return path
}

// Ellipse returns the curve at a Mahalanobis radius around a centre, for
// standard deviations sd and a correlation.
func Ellipse(centre, sd XY, correlation, radius float64) (path []XY) {
	phase := math.Acos(min(max(correlation, -1), 1))
	for i := range 65 {
		t := float64(i) / 32 * math.Pi
		path = append(path, XY{centre.X + radius*sd.X*math.Cos(t), centre.Y + radius*sd.Y*math.Cos(t+phase)})
	}
	return path
}
