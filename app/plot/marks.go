package plot

import "math"

// A Mark is something drawn in data coordinates.
type Mark interface{ draw(p *painter) }

// A Line joins points. With a label it ends in a dot, and is named in the margin.
type Line struct {
	Points []XY
	Pen    Pen
	Label  string
	Note   string // stands under a falling line, on the left
}

func (m Line) draw(p *painter) {
	path := p.pixels(m.Points)
	p.Stroke(path, p.pen(m.Pen))
	if n := len(path); m.Note != "" && n > 0 {
		at := path[n/2]
		at.Y += p.View.Text * 2
		p.notes = append(p.notes, note{m.Note, m.Pen.Color, []XY{{p.Area.X, at.Y}, at}, 3})
	}
	if m.Label != "" && len(path) > 0 && !path[len(path)-1].broken() {
		p.Surface.Dots(path[len(path)-1:], p.View.Text*0.25, m.Pen.Color)
	}
}

// An Area fills polygons.
type Area struct {
	Points []XY
	Color  Color
}

func (m Area) draw(p *painter) { p.Fill(p.pixels(m.Points), m.Color) }

// Band returns the area between two lines.
func Band(low, high []XY, c Color) Area {
	points := append([]XY(nil), low...)
	for i := len(high) - 1; i >= 0; i-- {
		points = append(points, high[i])
	}
	return Area{points, c}
}

// Dots marks points. A ring sets them off from what lies below, and a note names the first.
type Dots struct {
	Points []XY
	Radius float64
	Color  Color
	Ring   Color
	Note   string
}

func (m Dots) draw(p *painter) {
	var centres []XY
	for _, at := range m.Points {
		if !at.broken() {
			centres = append(centres, p.pixel(at))
		}
	}
	radius := m.Radius * p.View.Text / 12
	if m.Ring != 0 {
		p.Surface.Dots(centres, radius+p.View.Text/7, m.Ring)
	}
	p.Surface.Dots(centres, radius, m.Color)
	if m.Note != "" && len(centres) > 0 {
		p.notes = append(p.notes, note{m.Note, p.Theme.Ink, centres[:1], radius + 3})
	}
}

// An Arrow points from one place to another, where its note stands.
type Arrow struct {
	From, To XY
	Pen      Pen
	Note     string
}

func (m Arrow) draw(p *painter) {
	from, to := p.pixel(m.From), p.pixel(m.To)
	p.Stroke([]XY{from, to}, p.pen(m.Pen))
	if length := math.Hypot(to.X-from.X, to.Y-from.Y); length > 1 {
		size := min(p.View.Text*0.8, length) / length
		dx, dy := (to.X-from.X)*size, (to.Y-from.Y)*size
		tip := XY{to.X + dx*0.2, to.Y + dy*0.2}
		left, right := XY{to.X - dx - dy*0.45, to.Y - dy + dx*0.45}, XY{to.X - dx + dy*0.45, to.Y - dy - dx*0.45}
		p.Fill([]XY{tip, left, right}, m.Pen.Color)
	}
	if m.Note != "" {
		p.notes = append(p.notes, note{m.Note, m.Pen.Color, []XY{to}, 6})
	}
}

// A Guide is a reference line across the chart.
type Guide struct {
	At       float64
	Vertical bool
	Under    bool // the note goes below the line, if there is room
	AtEnd    bool // and at its far end
	Note     string
	Color    Color // the theme's Muted, if zero
}

func (m Guide) draw(p *painter) {
	a, at := p.Area, p.pixel(XY{m.At, m.At})
	if m.Color == 0 {
		m.Color = p.Theme.Muted
	}
	ends := []XY{{a.X, at.Y}, {a.X + a.W, at.Y}}
	if m.Vertical {
		ends = []XY{{at.X, a.Y}, {at.X, a.Y + a.H}}
	}
	p.Stroke(ends, p.pen(Pen{Color: m.Color.Fade(0.6), Width: 1})) // dashes belong to the fixed sizes
	if m.AtEnd {
		ends[0], ends[1] = ends[1], ends[0]
	}
	if m.Under {
		ends[0].Y += p.View.Text*1.2 + 4
	}
	if m.Note != "" {
		p.notes = append(p.notes, note{m.Note, m.Color, ends, 2})
	}
}

// A Label is text in the plot, at or beside a point.
type Label struct {
	At    XY
	Text  string
	Color Color
}

func (m Label) draw(p *painter) {
	p.notes = append(p.notes, note{m.Text, m.Color, []XY{p.pixel(m.At)}, 3})
}

// A HalfPlane shades the points whose inner product with Normal is positive.
type HalfPlane struct {
	Normal XY
	Color  Color
	Note   string
}

func (m HalfPlane) draw(p *painter) {
	side := func(q XY) float64 { return q.X*m.Normal.X + q.Y*m.Normal.Y }
	box := Box(p.x.Min, p.y.Min, p.x.Max, p.y.Max)
	var shape, edge []XY
	deepest := box[0]
	for i, a := range box[:4] {
		if side(a) > 0 {
			shape = append(shape, a)
		}
		if side(a) > side(deepest) {
			deepest = a
		}
		if b := box[i+1]; side(a) > 0 != (side(b) > 0) {
			cut := between(a, b, side(a)/(side(a)-side(b)))
			shape, edge = append(shape, cut), append(edge, cut)
		}
	}
	p.Fill(p.pixels(shape), m.Color.Fade(0.09))
	p.Stroke(p.pixels(edge), p.pen(Pen{Color: m.Color.Fade(0.7), Width: 1}))
	if len(shape) > 0 {
		Label{deepest, m.Note, m.Color}.draw(p)
	}
}

func between(a, b XY, share float64) XY { return XY{a.X + (b.X-a.X)*share, a.Y + (b.Y-a.Y)*share} }

// A Raster is rows of RGBA pixels, from the top left corner to the bottom right.
type Raster struct {
	From, To XY
	Width    int
	Pixels   []byte
}

func (m Raster) draw(p *painter) {
	if a, b := p.pixel(m.From), p.pixel(m.To); len(m.Pixels) > 0 {
		p.Image(Rect{a.X, a.Y, b.X - a.X, b.Y - a.Y}, m.Width, m.Pixels)
	}
}

// A Cell is one box of a grid of categories. Its text is written where it fits.
type Cell struct {
	At         XY
	Color, Ink Color
	Text       string
	Framed     bool
}

func (m Cell) draw(p *painter) {
	from, to := p.pixel(XY{m.At.X - 0.5, m.At.Y + 0.5}), p.pixel(XY{m.At.X + 0.5, m.At.Y - 0.5})
	box := Rect{from.X + 0.5, from.Y + 0.5, to.X - from.X - 1, to.Y - from.Y - 1}
	p.Fill(box.corners(), m.Color)
	if m.Framed {
		p.Stroke(Rect{box.X + 2, box.Y + 2, box.W - 4, box.H - 4}.corners(), p.pen(Pen{Color: m.Ink, Width: 2}))
	}
	if max(textWidth(m.Text, p.View.Text), 3*p.View.Text) < box.W-4 && box.H > p.View.Text*1.3 {
		p.write(p.pixel(m.At), m.Text, Font{Color: m.Ink, Size: p.View.Text, Anchor: 0.5, Bold: m.Framed})
	}
}
