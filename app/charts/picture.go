package charts

import (
	"fmt"
	"math"

	"github.com/batchscope/batchscope/app/catalog"
	"github.com/batchscope/batchscope/app/plot"
	"github.com/batchscope/batchscope/app/watch"
	"github.com/batchscope/batchscope/app/words"
	"github.com/batchscope/batchscope/race"
)

// A Picture draws a problem with the last batch of the entry in detail.
type Picture struct {
	Title string
	Draw  func(Scene, watch.Batch) *plot.Chart
}

// Pictures has the drawings that problems name in the catalog. A problem that names none gets Slopes.
var Pictures = map[catalog.Picture]Picture{
	catalog.OrdersPicture: {"The orders, and the days sampled", orders},
	catalog.WealthPicture: {"The holdings, and the outcomes sampled", wealth},
	catalog.PointsPicture: {"The boundaries, and the points sampled", points},
}

// SlopesTitle is the title of Slopes.
const SlopesTitle = "The landscape, and the slopes sampled"

// Slopes is the Map, with a stroke in the direction in which each sample alone would send the run.
func Slopes(s Scene, t *Terrain, b watch.Batch) *plot.Chart {
	c, colour := Map(s, t, nil), s.focused().Colour
	c.Title, c.Keyed, c.Readout = SlopesTitle, true, nil
	c.Legend = []plot.Entry{{Pen: plot.Pen{Color: colour.Fade(0.5), Width: 1}, Name: sampled(b, "slopes")}}
	if b.Rows == nil {
		return c
	}
	from, width := s.placeOn(t, b.From), c.X.Max-c.X.Min
	var downhill []plot.XY
	var lengths []float64
	for _, row := range b.Rows {
		way := xy(-float64(row[t.Dims[0]]), -float64(row[t.Dims[1]]))
		downhill, lengths = append(downhill, way), append(lengths, math.Hypot(way.X, way.Y))
	}
	scale := width / 9 / max(race.Median(lengths), 1e-300)
	var strokes []plot.XY
	for _, way := range downhill {
		to := xy(from.X+scale*way.X, from.Y+scale*way.Y)
		if s.Solved.Dim() == 1 { // along the sample's own tangent
			run := math.Copysign(width/9, way.X)
			to = xy(from.X+run, from.Y-run*way.X)
		}
		strokes = append(strokes, from, to, plot.Break)
	}
	c.Add(plot.Line{Points: strokes, Pen: plot.Pen{Color: colour.Fade(0.4), Width: 1}})
	return c
}

// sampled names a batch's samples, and says if only some are shown.
func sampled(b watch.Batch, things string) string {
	switch {
	case b.N == 0:
		return "no " + things + " sampled yet"
	case len(b.Rows) < b.N:
		return fmt.Sprintf("%d of this step's %s %s", len(b.Rows), words.Count(b.N), things)
	}
	return fmt.Sprintf("this step's %d %s", b.N, things)
}

// scatter spreads the whole numbers evenly over −1 to 1, to keep dots apart.
func scatter(i int) float64 { return 2*math.Mod(float64(i)*0.618034+0.5, 1) - 1 }
