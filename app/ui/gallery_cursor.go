package ui

import (
	"math"

	"github.com/batchscope/batchscope/app/catalog"
	"github.com/batchscope/batchscope/app/charts"
	"github.com/batchscope/batchscope/app/plot"
)

// Point moves a figure's cursor to a pixel. On the map, a press sets the start.
func (c *Gallery) Point(id string, pixel plot.XY, pressed bool) {
	f := c.find(id)
	if f.frame.Area.W == 0 {
		return
	}
	at := f.frame.Share(pixel)
	f.cursor, f.drawn = &at, 0
	if f.id == catalog.MapCard && pressed {
		f.cursor = nil
		c.land.moveStart(f.frame.Data(at))
	}
}

// Leave removes a figure's cursor.
func (c *Gallery) Leave(id string) {
	f := c.find(id)
	f.cursor, f.drawn = nil, 0
}

var arrows = map[string]plot.XY{"ArrowLeft": {X: -1}, "ArrowRight": {X: 1}, "ArrowUp": {Y: 1}, "ArrowDown": {Y: -1}}

// Key handles a key pressed on a canvas, and reports whether it was used.
// The arrows move the readout, or on the map the start.
func (c *Gallery) Key(id, key string) bool {
	f := c.find(id)
	move, isArrow := arrows[key]
	switch {
	case key == "Escape" && f.cursor != nil:
		c.Leave(id)
	case !isArrow || f.frame.Area.W == 0:
		return false
	case f.id == catalog.MapCard:
		c.land.nudgeStart(move)
	default:
		c.moveCursor(f, move)
	}
	return true
}

func (c *Gallery) moveCursor(f *figure, by plot.XY) {
	chart, at := c.chart(f), plot.XY{X: 0.5, Y: 0.5}
	if f.cursor != nil {
		at = *f.cursor
	}
	at = plot.XY{X: shift(at.X, by.X, chart.X), Y: shift(at.Y, by.Y, chart.Y)}
	f.cursor, f.drawn = &at, 0
	c.lab.say(charts.Spoken(chart, f.frame.Data(at)))
}

// shift moves a share of an axis by one category, or else by a fortieth.
func shift(share, by float64, axis plot.Axis) float64 {
	categories := float64(len(axis.Names))
	if categories == 0 {
		return min(max(share+by/40, 0), 1)
	}
	return (min(max(math.Floor(share*categories)+by, 0), categories-1) + 0.5) / categories
}
