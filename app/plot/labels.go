package plot

import (
	"slices"
	"sort"
)

// A note is text that may stand beside any of some points.
type note struct {
	text  string
	color Color
	near  []XY
	gap   float64
}

// placeNotes writes each note in the first free place inside the plot, and
// leaves out one that has none.
func (p *painter) placeNotes() {
	em := p.View.Text
	var taken []Rect
	for _, n := range p.notes {
		w, h := textWidth(n.text, em), em*1.2
		var places []Rect
		for _, at := range n.near {
			right, left, above, below := at.X+n.gap+2, at.X-n.gap-2-w, at.Y-n.gap-h, at.Y+n.gap
			middle := min(max(at.X-w/2, p.Area.X), p.Area.X+p.Area.W-w)
			for _, corner := range []XY{{right, above}, {right, below}, {left, above}, {left, below},
				{middle, above}, {middle, below}, {middle, below + h}} {
				places = append(places, Rect{corner.X, corner.Y, w, h})
			}
		}
		free := slices.IndexFunc(places,
			func(r Rect) bool { return p.Area.holds(r) && !slices.ContainsFunc(taken, r.overlaps) })
		if free < 0 {
			continue
		}
		r, font := places[free], p.font(n.color, 0)
		at := XY{r.X, r.Y + h/2}
		if r.X+w <= n.near[0].X {
			at.X, font.Anchor = r.X+w, 1 // the width is an estimate, so keep the near end in place
		}
		font.Halo, taken = p.Theme.Paper.Fade(0.85), append(taken, r)
		p.write(at, n.text, font)
	}
}

func (p *painter) labelWidth(marks []Mark) (width float64) {
	for _, m := range marks {
		if line, ok := m.(Line); ok && line.Label != "" {
			width = max(width, textWidth(line.Label, p.View.Text)*1.05+p.View.Text*0.9)
		}
	}
	return width
}

// endLabels names the lines in the right margin, each as near as it can be to
// the height at which its line ends.
func (p *painter) endLabels(marks []Mark) {
	type end struct {
		Line
		y float64
	}
	var ends []end
	for _, m := range marks {
		if line, ok := m.(Line); ok && line.Label != "" && len(line.Points) > 0 {
			if at := p.pixel(line.Points[len(line.Points)-1]); !at.broken() {
				ends = append(ends, end{line, at.Y})
			}
		}
	}
	sort.SliceStable(ends, func(i, j int) bool { return ends[i].y < ends[j].y })
	gap := min(p.View.Text*1.2, p.Area.H/float64(len(ends)))
	for i, floor := 0, p.Area.Y+gap/4; i < len(ends); i++ {
		ends[i].y = max(ends[i].y, floor)
		floor = ends[i].y + gap
	}
	for i, ceiling := len(ends)-1, p.Area.Y+p.Area.H-gap/4; i >= 0; i-- {
		ends[i].y = min(ends[i].y, ceiling)
		ceiling = ends[i].y - gap
		p.write(XY{p.Area.X + p.Area.W + p.View.Text*0.7, ends[i].y}, ends[i].Label,
			Font{Color: ends[i].Pen.Color, Size: gap / 1.2, Bold: true})
	}
}
