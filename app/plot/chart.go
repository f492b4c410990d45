package plot

import "math"

// A Chart is data and its description, with no size yet.
type Chart struct {
	Title   string
	Summary string // the text equivalent
	Empty   string // if set, it is shown instead of the chart
	X, Y    Axis
	Square  bool // widen an axis so that both have one scale
	Marks   []Mark
	Legend  []Entry
	// Keyed says that the marks carry no labels, so the legend is always drawn.
	Keyed bool
	Scale *Axis // the range of the theme's ramp, drawn as a colour bar
	// Readout describes the data at a point, for the cursor.
	Readout func(at XY) (title string, rows []Entry)
}

// Add appends marks, which are drawn in order.
func (c *Chart) Add(marks ...Mark) { c.Marks = append(c.Marks, marks...) }

// An Entry is a row of a legend or readout. A pen without width is a patch.
type Entry struct {
	Pen         Pen
	Name, Value string
}

// A View is where and how a chart is shown.
type View struct {
	Width, Height float64
	Theme         *Theme
	Text          float64 // the size of type
	// Alone adds a background, the title and the legend, for a slide.
	Alone  bool
	Cursor *XY // as shares of the plotting area, from its bottom left
}

// A Frame is a chart's plotting area, once laid out.
type Frame struct {
	Area Rect
	x, y Axis
}

func (f *Frame) pixel(p XY) XY {
	if p.broken() {
		return Break
	}
	// Far points are pulled in, since a dash along a very long line is slow.
	x, y := min(max(f.x.share(p.X), -4), 5), min(max(f.y.share(p.Y), -4), 5)
	return XY{f.Area.X + x*f.Area.W, f.Area.Y + (1-y)*f.Area.H}
}

func (f *Frame) pixels(points []XY) []XY {
	out := make([]XY, len(points))
	for i, p := range points {
		out[i] = f.pixel(p)
	}
	return out
}

// Share turns a pixel into shares of the area, and pulls it inside.
func (f *Frame) Share(pixel XY) XY {
	return XY{min(max((pixel.X-f.Area.X)/f.Area.W, 0), 1), min(max(1-(pixel.Y-f.Area.Y)/f.Area.H, 0), 1)}
}

// Data turns shares of the area into data.
func (f *Frame) Data(share XY) XY { return XY{f.x.value(share.X), f.y.value(share.Y)} }

// painter is one drawing of a chart.
type painter struct {
	Surface
	View
	Frame
	notes   []note
	margin  float64 // on the right, for the lines' labels; 0 if there is no room for them
	upright float64 // the length of the bottom labels, if they are turned
}

func (p *painter) font(c Color, anchor float64) Font {
	return Font{Color: c, Size: p.View.Text, Anchor: anchor}
}
func (p *painter) write(at XY, text string, f Font) { p.Surface.Text(at, text, f) }

// pen scales a pen with the type, so that lines stay visible on a projector.
func (p *painter) pen(pen Pen) Pen {
	scale := p.View.Text / 12
	scaled := Pen{Color: pen.Color, Width: pen.Width * scale}
	for _, d := range pen.Dash {
		scaled.Dash = append(scaled.Dash, d*scale)
	}
	return scaled
}

// Draw lays the chart out and draws it. The frame is empty if there is no plot.
func (c *Chart) Draw(s Surface, v View) Frame {
	p := &painter{Surface: s, View: v, Frame: Frame{x: c.X, y: c.Y}}
	em, top := v.Text, v.Text*0.7
	if v.Alone {
		s.Fill(Rect{0, 0, v.Width, v.Height}.corners(), v.Theme.Paper)
		s.Text(XY{em, em * 1.6}, fit(c.Title, em*1.4, v.Width-2*em), Font{Color: v.Theme.Ink, Size: em * 1.3, Bold: true})
		top = em * 3
	}
	if c.Empty != "" {
		s.Text(XY{v.Width / 2, v.Height / 2}, fit(c.Empty, em, v.Width), p.font(v.Theme.Muted, 0.5))
		return Frame{}
	}
	edge := 0.0
	if v.Alone {
		edge = em
	}
	p.margin = p.labelWidth(c.Marks)
	isCrowded := p.margin > v.Width*0.25
	if isCrowded {
		p.margin = 0
	}
	if v.Alone || c.Keyed || isCrowded {
		top = p.legend(c.Legend, top, edge)
	}
	if c.Scale != nil {
		top = p.colourBar(c.Scale, top, edge)
	}
	xTicks, yTicks := p.layOut(c, top, edge)
	if p.Area.W < em || p.Area.H < em {
		return Frame{}
	}
	p.axes(xTicks, yTicks, edge)
	s.Clip(Rect{p.Area.X - 1, p.Area.Y - 1, p.Area.W + 2 + min(p.margin, em*0.3), p.Area.H + 2})
	for _, m := range c.Marks {
		m.draw(p)
	}
	s.Unclip()
	if p.margin > 0 {
		p.endLabels(c.Marks)
	}
	p.placeNotes()
	if v.Cursor != nil && c.Readout != nil {
		p.readout(c)
	}
	return p.Frame
}

// layOut sets the plotting area, and returns the ticks that fit around it.
func (p *painter) layOut(c *Chart, top, edge float64) (xTicks, yTicks []tick) {
	em := p.View.Text
	bottom := em*1.9 + edge/2
	if c.X.Title != "" {
		bottom += em * 1.4
	}
	p.Area.Y, p.Area.H = top, p.Height-top-bottom
	for pass := range 2 { // squaring changes the ticks, and they the margin
		spacing := em * 3
		if c.Y.Names != nil {
			spacing = em * 1.2
		}
		yTicks = p.y.ticks(int(p.Area.H / spacing))
		widest := 0.0
		for i, t := range yTicks {
			yTicks[i].label = fitName(t.label, em, max(p.Width*0.36, em*5))
			widest = max(widest, textWidth(yTicks[i].label, em))
		}
		if pass == 1 {
			break
		}
		if c.Y.Names == nil && !c.Y.Bare {
			widest = max(widest, em*2.4) // a steady margin while the labels change
		}
		p.Area.X = edge + widest + em*0.7
		if c.Y.Title != "" {
			p.Area.X += em * 1.5
		}
		p.Area.W = p.Width - edge - p.Area.X - max(p.margin, em*0.8)
		if c.Square {
			p.square()
		}
	}
	xTicks = p.spacedTicks()
	if p.x.Turned && len(xTicks) < len(p.x.Names) {
		xTicks = p.turnTicks()
	}
	return xTicks, yTicks
}

// turnTicks makes room below the area to name every category upright.
func (p *painter) turnTicks() []tick {
	em, ticks := p.View.Text, p.x.ticks(len(p.x.Names))
	for i, t := range ticks {
		ticks[i].label = fitName(t.label, em, em*9)
		p.upright = max(p.upright, textWidth(ticks[i].label, em))
	}
	p.Area.H -= p.upright - em
	return ticks
}

func (p *painter) square() {
	unit := max((p.x.Max-p.x.Min)/p.Area.W, (p.y.Max-p.y.Min)/p.Area.H)
	widen := func(a *Axis, pixels float64) {
		middle := (a.Min + a.Max) / 2
		a.Min, a.Max = middle-unit*pixels/2, middle+unit*pixels/2
	}
	widen(&p.x, p.Area.W)
	widen(&p.y, p.Area.H)
}

// spacedTicks returns the most ticks along the bottom whose labels do not touch.
func (p *painter) spacedTicks() (ticks []tick) {
	em := p.View.Text
	most := int(p.Area.W / (em * 4))
	if p.x.Names != nil {
		most = min(len(p.x.Names), int(p.Area.W/(em*1.5)))
	}
	for ; ; most = min(most-1, most*4/5) {
		ticks = p.x.ticks(most)
		clear, right := true, math.Inf(-1)
		for i, t := range ticks {
			ticks[i].label = fitName(t.label, em, em*9)
			at, half := p.x.share(t.at)*p.Area.W, textWidth(ticks[i].label, em)/2+em*0.35
			clear, right = clear && at-half >= right, at+half
		}
		if clear {
			return ticks
		} else if most <= 2 {
			return ticks[:1]
		}
	}
}

func (p *painter) axes(xTicks, yTicks []tick, edge float64) {
	em, a := p.View.Text, p.Area
	var grid []XY
	for _, t := range xTicks {
		x, half := math.Round(a.X+p.x.share(t.at)*a.W-0.5)+0.5, textWidth(t.label, em)/2
		if p.x.Names == nil {
			grid = append(grid, XY{x, a.Y}, XY{x, a.Y + a.H}, Break)
		}
		if p.upright > 0 && 2*half > a.W/float64(len(xTicks))-em/3 {
			p.write(XY{x, a.Y + a.H + em*0.5}, t.label, Font{Color: p.Theme.Muted, Size: em, Anchor: 1, Upright: true})
			continue
		}
		p.write(XY{min(max(x, half), p.Width-half*0.93), a.Y + a.H + em*1.05}, t.label, p.font(p.Theme.Muted, 0.5))
	}
	for _, t := range yTicks {
		y := math.Round(a.Y+(1-p.y.share(t.at))*a.H-0.5) + 0.5
		if p.y.Names == nil {
			grid = append(grid, XY{a.X, y}, XY{a.X + a.W, y}, Break)
		}
		p.write(XY{a.X - em*0.5, y}, t.label, p.font(p.Theme.Muted, 1))
	}
	p.Stroke(grid, Pen{Color: p.Theme.Grid, Width: 1})
	base := math.Round(a.Y+a.H-0.5) + 0.5
	p.Stroke([]XY{{a.X, base}, {a.X + a.W, base}}, Pen{Color: p.Theme.Muted.Fade(0.6), Width: 1})
	title := p.font(p.Theme.Ink, 0.5)
	centre := min(a.X+a.W/2, p.Width-textWidth(p.x.Title, em)/2)
	p.write(XY{max(centre, p.Width/2*0.5), a.Y + a.H + em*1.5 + max(p.upright, em)}, fit(p.x.Title, em, p.Width), title)
	title.Upright = true
	p.write(XY{edge + em*0.65, a.Y + a.H/2}, fit(p.y.Title, em, a.H+2*min(a.Y, em*3)), title)
}
