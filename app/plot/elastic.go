package plot

import "strings"

// Margins are the distances from a view's edges to its plotting area.
type Margins struct{ Top, Right, Bottom, Left float64 }

// Elastic returns the chart as an SVG element that is to be laid over the
// plotting area, inside the margins, with its overflow visible. The marks
// stretch with it and the type does not, so at any size near the view's it
// matches what Draw would give.
func (c *Chart) Elastic(v View, class string) (string, Margins) {
	area := c.Draw(&Commands{}, v).Area
	e := &elastic{area: area}
	e.printf(`<svg class="%s" aria-hidden="true" stroke-linejoin="round">`, class)
	c.Draw(e, v)
	e.printf("</svg>")
	return e.String(), Margins{area.Y, v.Width - area.X - area.W, v.Height - area.Y - area.H, area.X}
}

type elastic struct {
	svg
	area    Rect
	clipped bool
}

func (e *elastic) Clip(Rect) { e.clipped = true }
func (e *elastic) Unclip()   { e.clipped = false }

func (e *elastic) stretched(draw func()) {
	overflow := "visible"
	if e.clipped {
		overflow = "hidden"
	}
	e.printf(`<svg viewBox="%s %s %s %s" preserveAspectRatio="none" overflow="%s">`,
		number(e.area.X), number(e.area.Y), number(e.area.W), number(e.area.H), overflow)
	draw()
	e.printf("</svg>")
}

func (e *elastic) Stroke(path []XY, pen Pen) { e.stretched(func() { e.svg.Stroke(path, pen) }) }
func (e *elastic) Fill(path []XY, c Color)   { e.stretched(func() { e.svg.Fill(path, c) }) }

func (e *elastic) Image(r Rect, width int, pixels []byte) {
	e.stretched(func() { e.svg.Image(r, width, pixels) })
}

// Dots are strokes of no length, which stay round as the area stretches.
func (e *elastic) Dots(centres []XY, radius float64, c Color) {
	var d strings.Builder
	for _, p := range centres {
		d.WriteString("M" + number(p.X) + " " + number(p.Y) + "h.01")
	}
	e.stretched(func() {
		e.printf(`<path d="%s" %s stroke-width="%s" stroke-linecap="round"/>`, &d, paint("stroke", c), number(2*radius))
	})
}

// Text is tied to the nearest point of the area.
func (e *elastic) Text(at XY, text string, f Font) {
	a := e.area
	tie := XY{min(max(at.X, a.X), a.X+a.W), min(max(at.Y, a.Y), a.Y+a.H)}
	turn := 0
	if f.Upright {
		turn = -90
	}
	e.printf(`<svg x="%s%%" y="%s%%" overflow="visible"><text transform="translate(%s %s) rotate(%d)" y="%s" %s>%s</text></svg>`,
		number(100*(tie.X-a.X)/a.W), number(100*(tie.Y-a.Y)/a.H), number(at.X-tie.X), number(at.Y-tie.Y), turn,
		number(f.Size*baseline), f.attributes(), escape(text))
}
