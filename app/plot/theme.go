package plot

import (
	"fmt"
	"math"
)

// A Color is 0xRRGGBBAA. The zero value draws nothing.
type Color uint32

// Fade returns the colour with its opacity multiplied.
func (c Color) Fade(opacity float64) Color { return c&^0xff | Color(float64(c&0xff)*opacity) }

// Hex returns the colour as #rrggbb, without its opacity.
func (c Color) Hex() string { return fmt.Sprintf("#%06x", uint32(c>>8)) }

func (c Color) opacity() float64 { return float64(c&0xff) / 255 }

// A Theme holds the colours of charts. The page's stylesheet takes its own from it.
type Theme struct {
	Paper, Ink, Muted, Grid, Good, Bad Color
	Accent                             Color
	Greys                              [2]Color
	ramp                               []Color
}

// The two themes.
var (
	Light = &Theme{
		Paper: 0xffffffff, Ink: 0x1b2230ff, Muted: 0x586174ff, Grid: 0xe7eaf0ff, Good: 0x00795aff, Bad: 0xb3261eff,
		Accent: 0x0068b3ff,
		Greys:  [2]Color{0x4d5565ff, 0x6c7484ff},
		ramp:   []Color{0xfdf6d8ff, 0xb5e0b6ff, 0x4db6c1ff, 0x2670b2ff, 0x1a2468ff},
	}
	Dark = &Theme{
		Paper: 0x171b24ff, Ink: 0xe9ecf3ff, Muted: 0xa3acbdff, Grid: 0x292f3dff, Good: 0x4fd6a8ff, Bad: 0xff9a8fff,
		Accent: 0x5cb4f5ff,
		Greys:  [2]Color{0xc0c6d3ff, 0x929bacff},
		ramp:   []Color{0x241a4aff, 0x34508cff, 0x21918cff, 0x6ccb62ff, 0xfbe84aff},
	}
)

// Dashes tell apart the lines that share a colour.
var Dashes = [][]float64{
	{7, 4}, {1.5, 3.5}, {11, 4, 1.5, 4}, {3.5, 3.5}, {16, 5}, {8, 4, 1.5, 4, 1.5, 4},
	{1.5, 8}, {6, 4, 6, 10}, {1.5, 3.5, 1.5, 9}, {16, 4, 5, 4}, {4, 9}, {22, 4, 1.5, 4},
}

// Ramp returns the heat map's colour for a share from 0 to 1.
func (t *Theme) Ramp(share float64) Color {
	at := min(max(share, 0), 0.9999) * float64(len(t.ramp)-1)
	a, b, f := t.ramp[int(at)], t.ramp[int(at)+1], at-float64(int(at))
	c := Color(0xff)
	for shift := 8; shift < 32; shift += 8 {
		c |= Color(float64(a>>shift&0xff)*(1-f)+float64(b>>shift&0xff)*f) << shift
	}
	return c
}

// AppendPixel appends the colour's RGBA bytes.
func (c Color) AppendPixel(pixels []byte) []byte {
	return append(pixels, byte(c>>24), byte(c>>16), byte(c>>8), byte(c))
}

// Contrasting returns black or white, whichever is easier to read on the colour.
func (c Color) Contrasting() Color {
	linear := func(shift int) float64 { return math.Pow(float64(c>>shift&0xff)/255, 2.2) }
	if 0.2126*linear(24)+0.7152*linear(16)+0.0722*linear(8) > 0.18 {
		return 0x000000ff
	}
	return 0xffffffff
}
