package plot

// Commands is the Surface for a canvas. It packs a whole chart into three
// buffers, which web/paint.js replays in one call.
type Commands struct {
	Numbers []float32
	Strings []byte // each ended by a newline
	Pixels  []byte
}

// The operations, in the order of paint.js.
const (
	opStroke = iota
	opFill
	opDots
	opText
	opImage
	opClip
	opUnclip
)

// Reset empties the buffers and keeps their memory.
func (c *Commands) Reset() { *c = Commands{c.Numbers[:0], c.Strings[:0], c.Pixels[:0]} }

func (c *Commands) put(numbers ...float64) {
	for _, v := range numbers {
		c.Numbers = append(c.Numbers, float32(v))
	}
}

// colour uses that float32 holds 24 bits exactly.
func (c *Commands) colour(color Color) { c.put(float64(color>>8), color.opacity()) }

func (c *Commands) points(path []XY) {
	c.put(float64(len(path)))
	for _, p := range path {
		c.Numbers = append(c.Numbers, float32(p.X), float32(p.Y))
	}
}

// Stroke implements Surface.
func (c *Commands) Stroke(path []XY, pen Pen) {
	c.put(opStroke)
	c.colour(pen.Color)
	c.put(pen.Width, float64(len(pen.Dash)))
	c.put(pen.Dash...)
	c.points(path)
}

// Fill implements Surface.
func (c *Commands) Fill(path []XY, color Color) {
	c.put(opFill)
	c.colour(color)
	c.points(path)
}

// Dots implements Surface.
func (c *Commands) Dots(centres []XY, radius float64, color Color) {
	c.put(opDots)
	c.colour(color)
	c.put(radius)
	c.points(centres)
}

// Text implements Surface.
func (c *Commands) Text(at XY, text string, f Font) {
	weight, turn := 400.0, 0.0
	if f.Bold {
		weight = 600
	}
	if f.Upright {
		turn = 1
	}
	c.put(opText, at.X, at.Y, f.Size*baseline, f.Size, weight, f.Anchor*2, turn)
	c.colour(f.Halo)
	c.colour(f.Color)
	for _, b := range []byte(text) {
		c.Strings = append(c.Strings, max(b, ' '))
	}
	c.Strings = append(c.Strings, '\n')
}

// Image implements Surface.
func (c *Commands) Image(r Rect, width int, pixels []byte) {
	c.put(opImage, float64(width), float64(len(pixels)/4/width), r.X, r.Y, r.W, r.H)
	c.Pixels = append(c.Pixels, pixels...)
}

// Clip implements Surface.
func (c *Commands) Clip(r Rect) { c.put(opClip, r.X, r.Y, r.W, r.H) }

// Unclip implements Surface.
func (c *Commands) Unclip() { c.put(opUnclip) }
