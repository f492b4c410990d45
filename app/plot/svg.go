package plot

import (
	"encoding/binary"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// SVG returns the chart as a file that stands alone.
func (c *Chart) SVG(v View) string {
	s := &svg{}
	v.Alone, v.Cursor = true, nil
	s.printf(`<svg xmlns="http://www.w3.org/2000/svg" width="%[1]g" height="%[2]g" viewBox="0 0 %[1]g %[2]g" role="img" font-family="%s" stroke-linejoin="round">`,
		v.Width, v.Height, escape(Family))
	s.printf("<title>%s</title><desc>%s</desc>", escape(c.Title), escape(c.Summary))
	c.Draw(s, v)
	s.printf("</svg>")
	return s.String()
}

type svg struct{ strings.Builder }

func (s *svg) printf(format string, args ...any) { fmt.Fprintf(&s.Builder, format+"\n", args...) }

var entities = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;")

// escape keeps text from being markup, and drops what XML forbids.
func escape(text string) string {
	return entities.Replace(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || r == 0xfffe || r == 0xffff {
			return ' '
		}
		return r
	}, text))
}

func number(v float64) string { return strings.TrimSuffix(strconv.FormatFloat(v, 'f', 1, 64), ".0") }

func paint(attribute string, c Color) string {
	if c&0xff == 0xff {
		return fmt.Sprintf(`%s="%s"`, attribute, c.Hex())
	}
	return fmt.Sprintf(`%[1]s="%s" %[1]s-opacity="%.2[3]f"`, attribute, c.Hex(), c.opacity())
}

func pathData(path []XY) string {
	var d strings.Builder
	verb := "M"
	for _, p := range path {
		if p.broken() {
			verb = "M"
			continue
		}
		d.WriteString(verb + number(p.X) + " " + number(p.Y))
		verb = "L"
	}
	return d.String()
}

func (s *svg) Stroke(path []XY, pen Pen) {
	dash := ""
	for _, d := range pen.Dash {
		dash += number(d) + " "
	}
	if dash != "" {
		dash = ` stroke-dasharray="` + strings.TrimSpace(dash) + `"`
	}
	s.printf(`<path d="%s" fill="none" %s stroke-width="%s"%s/>`, pathData(path),
		paint("stroke", pen.Color), number(pen.Width), dash)
}

func (s *svg) Fill(path []XY, c Color) {
	s.printf(`<path d="%s" %s/>`, pathData(path), paint("fill", c))
}

func (s *svg) Dots(centres []XY, radius float64, c Color) {
	s.printf("<g %s>", paint("fill", c))
	for _, p := range centres {
		s.printf(`<circle cx="%s" cy="%s" r="%s"/>`, number(p.X), number(p.Y), number(radius))
	}
	s.printf("</g>")
}

func (s *svg) Text(at XY, text string, f Font) {
	if text == "" {
		return
	}
	turn := ""
	if f.Upright {
		turn = fmt.Sprintf(` transform="rotate(-90 %s %s)"`, number(at.X), number(at.Y))
	}
	// The baseline is placed by hand, since slide programs ignore dominant-baseline.
	s.printf(`<text x="%s" y="%s" %s%s>%s</text>`, number(at.X), number(at.Y+f.Size*baseline),
		f.attributes(), turn, escape(text))
}

func (f Font) attributes() string {
	anchor := []string{"start", "middle", "end"}[int(f.Anchor*2)]
	attributes := fmt.Sprintf(`font-size="%s" text-anchor="%s" %s`, number(f.Size), anchor, paint("fill", f.Color))
	if f.Bold {
		attributes += ` font-weight="600"`
	}
	return attributes
}

// baseline is how far a line's baseline lies below its middle, in ems.
const baseline = 0.35

// Image draws the pixels as strokes, one path for each colour, so that they
// stay sharp in viewers that would smooth a stretched picture.
func (s *svg) Image(r Rect, width int, pixels []byte) {
	runs := map[Color][]byte{}
	for at := 0; at < len(pixels); {
		c, start := Color(binary.BigEndian.Uint32(pixels[at:])), at/4
		for at += 4; at/4%width != 0 && Color(binary.BigEndian.Uint32(pixels[at:])) == c; {
			at += 4
		}
		runs[c] = append(runs[c],
			"M"+strconv.Itoa(start%width)+" "+strconv.Itoa(start/width)+".5h"+strconv.Itoa(at/4-start)...)
	}
	s.printf(`<g transform="translate(%s %s) scale(%.5g %.5g)" shape-rendering="crispEdges">`,
		number(r.X), number(r.Y), r.W/float64(width), r.H/float64(len(pixels)/4/width))
	for _, c := range slices.Sorted(maps.Keys(runs)) {
		s.printf(`<path d="%s" %s/>`, runs[c], paint("stroke", c))
	}
	s.printf("</g>")
}

func (s *svg) Clip(r Rect) {
	s.printf(`<clipPath id="plot"><path d="%s"/></clipPath><g clip-path="url(#plot)">`, pathData(r.corners()))
}

func (s *svg) Unclip() { s.printf("</g>") }
