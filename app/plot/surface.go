// Package plot lays out charts and draws them onto a Surface. It knows nothing
// of experiments or of the browser.
package plot

import "math"

// An XY is a point, in data or in pixels.
type XY struct{ X, Y float64 }

// Break separates the pieces of a path.
var Break = XY{math.NaN(), math.NaN()}

func (p XY) broken() bool { return math.IsNaN(p.X) || math.IsNaN(p.Y) }

// A Rect is a box in pixels, with Y growing downwards.
type Rect struct{ X, Y, W, H float64 }

func (r Rect) corners() []XY { return Box(r.X, r.Y, r.X+r.W, r.Y+r.H) }

func (r Rect) overlaps(o Rect) bool {
	return r.X < o.X+o.W && o.X < r.X+r.W && r.Y < o.Y+o.H && o.Y < r.Y+r.H
}

func (r Rect) holds(o Rect) bool {
	return o.X >= r.X && o.Y >= r.Y && o.X+o.W <= r.X+r.W && o.Y+o.H <= r.Y+r.H
}

// Box returns a closed rectangle, ending in a Break.
func Box(x0, y0, x1, y1 float64) []XY {
	return []XY{{x0, y0}, {x1, y0}, {x1, y1}, {x0, y1}, {x0, y0}, Break}
}

// A Pen strokes a path. Dash lists the lengths drawn and skipped.
type Pen struct {
	Color Color
	Width float64
	Dash  []float64
}

// A Font places a line of text, which is centred vertically on its point.
type Font struct {
	Color   Color
	Size    float64
	Anchor  float64 // 0 starts at the point, 0.5 is centred and 1 ends there
	Bold    bool
	Upright bool // turned to read from the bottom up
	Halo    Color
}

// Family is the typeface of every chart.
const Family = `Inter, system-ui, -apple-system, "Segoe UI", Roboto, Helvetica, Arial, sans-serif`

// A Surface receives whole paths, in pixels.
type Surface interface {
	Stroke(path []XY, pen Pen)
	Fill(path []XY, c Color)
	Dots(centres []XY, radius float64, c Color)
	Text(at XY, text string, f Font)
	// Image stretches rows of RGBA pixels over r.
	Image(r Rect, width int, pixels []byte)
	// Clip confines drawing to r until Unclip. Clips do not nest.
	Clip(r Rect)
	Unclip()
}

// textWidth estimates a width generously, so that no surface need measure.
func textWidth(text string, size float64) float64 {
	width := 0.0
	for _, r := range text {
		switch {
		case r == ' ' || r == '.' || r == ',' || r == 'i' || r == 'l' || r == 'j' || r == ':':
			width += 0.31
		case r == 't' || r == 'r' || r == 'f' || r == '(' || r == ')' ||
			r >= '⁰' && r <= 'ₜ' || r == '²' || r == '³' || r == '¹':
			width += 0.44
		case r >= 0x2e80 || r == 'm' || r == 'w' || r == 'M' || r == 'W' || r == '%':
			width += 1
		case r >= 'A' && r <= 'Z':
			width += 0.72
		default:
			width += 0.62
		}
	}
	return width * size
}

// fit shortens text to a width.
func fit(text string, size, width float64) string {
	if textWidth(text, size) <= width {
		return text
	}
	runes := []rune(text)
	for len(runes) > 1 && textWidth(string(runes), size)+0.7*size > width {
		runes = runes[:len(runes)-1]
	}
	return string(runes) + "…"
}

// fitName is fit, but keeps the end, which often tells one name from the next.
func fitName(name string, size, width float64) string {
	runes := []rune(name)
	if len(runes) < 12 || textWidth(name, size) <= width {
		return fit(name, size, width)
	}
	head, tail := string(runes[:len(runes)-6]), string(runes[len(runes)-6:])
	return fit(head, size, width-textWidth(tail, size)) + tail
}
