package plot

// swatch draws an entry's sample, starting at a point, and returns its width.
func (p *painter) swatch(at XY, pen Pen) float64 {
	em := p.View.Text
	if pen.Width == 0 {
		p.Fill(Rect{at.X, at.Y - em*0.4, em * 0.8, em * 0.8}.corners(), pen.Color)
	} else {
		p.Stroke([]XY{at, {at.X + em*1.9, at.Y}}, p.pen(pen))
	}
	return p.swatchWidth(pen)
}

func (p *painter) swatchWidth(pen Pen) float64 {
	if pen.Width == 0 {
		return p.View.Text * 1.2
	}
	return p.View.Text * 2.3
}

// legend flows the entries over as many rows as they need, and returns the y below them.
func (p *painter) legend(entries []Entry, top, edge float64) float64 {
	if len(entries) == 0 {
		return top
	}
	em, left := p.View.Text, edge+2
	at := XY{left, top + em*0.2}
	for _, e := range entries {
		name := fit(e.Name, em, p.Width-2*edge-em*3)
		width := p.swatchWidth(e.Pen) + textWidth(name, em)
		if at.X > left && at.X+width > p.Width-edge {
			at = XY{left, at.Y + em*1.4}
		}
		p.write(XY{at.X + p.swatch(at, e.Pen), at.Y}, name, p.font(p.Theme.Ink, 0))
		at.X += width + em*0.8
	}
	return at.Y + em*1.5
}

// colourBar draws the ramp between its ends' values, and returns the y below it.
func (p *painter) colourBar(scale *Axis, top, edge float64) float64 {
	em := p.View.Text
	low, high := scale.Title+" = "+scale.Format(scale.Min), scale.Format(scale.Max)+"+"
	right := p.Width - edge - em*0.8 - textWidth(high, em)
	width := min(em*11, right-textWidth(low, em)-em)
	var pixels []byte
	for i := range 48 {
		pixels = p.Theme.Ramp(float64(i) / 47).AppendPixel(pixels)
	}
	y := top + em*0.2
	p.Image(Rect{right - width - em*0.4, y - em*0.35, width, em * 0.7}, 48, pixels)
	p.write(XY{right - width - em*0.8, y}, low, p.font(p.Theme.Muted, 1))
	p.write(XY{right, y}, high, p.font(p.Theme.Muted, 0))
	return y + em*1.2
}

// readout draws the cursor and a box with the values under it.
func (p *painter) readout(c *Chart) {
	em, a := p.View.Text, p.Area
	at := XY{a.X + p.Cursor.X*a.W, a.Y + (1-p.Cursor.Y)*a.H}
	title, rows := c.Readout(p.Data(*p.Cursor))
	cross := []XY{{at.X, a.Y}, {at.X, a.Y + a.H}, Break}
	if c.Y.Names != nil || c.Square {
		cross = append(cross, XY{a.X, at.Y}, XY{a.X + a.W, at.Y})
	}
	p.Stroke(cross, Pen{Color: p.Theme.Ink.Fade(0.45), Width: 1})
	box := Rect{W: textWidth(title, em) * 1.06, H: em*1.35*float64(len(rows)+1) + em*0.7}
	for _, r := range rows {
		box.W = max(box.W, p.swatchWidth(r.Pen)+textWidth(r.Name+r.Value, em)+em)
	}
	box.W = min(box.W+em*1.2, p.Width-2)
	box.X = at.X + em
	if box.X+box.W > p.Width-1 {
		box.X = max(at.X-em-box.W, 1)
	}
	box.Y = max(min(at.Y-box.H/2, p.Height-box.H-1), 1)
	p.Fill(box.corners(), p.Theme.Paper.Fade(0.96))
	p.Stroke(box.corners(), Pen{Color: p.Theme.Muted.Fade(0.5), Width: 1})
	line, bold := XY{box.X + em*0.6, box.Y + em}, p.font(p.Theme.Ink, 0)
	bold.Bold = true
	p.write(line, fit(title, em, box.W-em), bold)
	for _, r := range rows {
		line.Y += em * 1.35
		indent := 0.0
		if r.Pen.Color != 0 {
			indent = p.swatch(line, r.Pen)
		}
		p.write(XY{line.X + indent, line.Y}, r.Name, p.font(p.Theme.Muted, 0))
		p.write(XY{box.X + box.W - em*0.6, line.Y}, r.Value, p.font(p.Theme.Ink, 1))
	}
}
