package plot

import (
	"encoding/xml"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	_ "github.com/batchscope/batchscope/internal/reference"
)

func TestTicksAreRound(t *testing.T) {
	for want, a := range map[string]Axis{
		"0 100k 200k 300k 400k 500k": {Max: 5e5},
		"−0.2 0 0.2 0.4 0.6":         {Min: -0.25, Max: 0.7},
		"10⁻⁴ 0.001 0.01 0.1 1":      {Min: 5e-5, Max: 2, Log: true},
		"1400 1450 1500 1550 1600":   {Min: 1390, Max: 1620, Log: true},
		"0 1 2":                      {Max: 2, Whole: true},
	} {
		var labels []string
		for _, tick := range a.ticks(5) {
			labels = append(labels, tick.label)
		}
		if got := strings.Join(labels, " "); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

// labels is a surface that keeps the boxes of level text.
type labels struct {
	Commands
	boxes []Rect
	texts []string
}

func (l *labels) Text(at XY, text string, f Font) {
	if w := textWidth(text, f.Size); !f.Upright && text != "" {
		l.boxes, l.texts = append(l.boxes, Rect{at.X - w*f.Anchor, at.Y - f.Size*0.45, w * 0.95, f.Size * 0.9}), append(l.texts, text)
	}
}

func TestLabelsNeverOverlap(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		axis := func(name string) Axis {
			low := math.Pow(10, rapid.Float64Range(-200, 200).Draw(t, name))
			return Axis{Title: name, Log: rapid.Bool().Draw(t, "log")}.Cover(low, low*(1+math.Pow(10, rapid.Float64Range(-6, 30).Draw(t, "span"))))
		}
		c := &Chart{X: axis("across"), Y: axis("up")}
		for range rapid.IntRange(1, 12).Draw(t, "lines") {
			y := c.Y.value(rapid.Float64Range(0, 1).Draw(t, "end"))
			c.Add(Line{Points: []XY{{c.X.Max, y}}, Label: "geometric"}, Guide{At: y, Note: "a note"})
		}
		var l labels
		c.Draw(&l, View{Width: rapid.Float64Range(320, 1400).Draw(t, "width"), Height: rapid.Float64Range(200, 800).Draw(t, "height"), Theme: Light, Text: 12})
		for i, box := range l.boxes {
			if at := slices.IndexFunc(l.boxes[:i], box.overlaps); at >= 0 {
				t.Fatalf("%q overlaps %q", l.texts[i], l.texts[at])
			}
		}
	})
}

func TestTextStaysTextInSVG(t *testing.T) {
	const name = `<a>&"]]>`
	c := &Chart{Title: name + "\x00", X: Categories([]string{name}, false), Y: Axis{Max: 1}, Legend: []Entry{{Name: name}}}
	var got struct {
		Title string   `xml:"title"`
		Text  []string `xml:"text"`
	}
	err := xml.Unmarshal([]byte(c.SVG(View{Width: 600, Height: 400, Theme: Dark, Text: 12})), &got)
	if err != nil || got.Title != name+" " || strings.Count(strings.Join(got.Text, "\n"), name) != 3 {
		t.Errorf("%+v, %v", got, err)
	}
}

func TestShortenedNamesKeepTheirEnds(t *testing.T) {
	if got := fitName("Simulated A call", 12, 75); !strings.HasPrefix(got, "Sim") || !strings.HasSuffix(got, "…A call") {
		t.Error(got)
	}
}

func TestContoursAndEllipsesLieOnTheirLevels(t *testing.T) {
	f := Field{From: XY{-2, -2}, To: XY{2, 2}, Side: 41}
	for i := range 41 * 41 {
		f.Values = append(f.Values, math.Hypot(f.At(i%41, i/41).X, f.At(i%41, i/41).Y))
	}
	ring := f.Contour(1.05)
	if len(ring) < 100 || slices.ContainsFunc(ring, func(p XY) bool { return math.Abs(math.Hypot(p.X, p.Y)-1.05) > 0.005 }) {
		t.Error(ring)
	}
	for _, p := range Ellipse(XY{1, 0}, XY{2, 3}, 0.6, 2) {
		if u, v := (p.X-1)/2, p.Y/3; math.Abs((u*u-1.2*u*v+v*v)/0.64-4) > 1e-9 {
			t.Error(p)
		}
	}
}
