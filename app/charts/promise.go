package charts

import (
	"fmt"
	"slices"

	"github.com/batchscope/batchscope/app/catalog"
	"github.com/batchscope/batchscope/app/plot"
	"github.com/batchscope/batchscope/app/settings"
	"github.com/batchscope/batchscope/app/words"
	"github.com/batchscope/batchscope/race"
)

func rate(c race.Count) string {
	if c.Of == 0 {
		return "not checked"
	}
	r := c.Interval()
	return fmt.Sprintf("%s (%s to %s) of %s", percent(r.Median), percent(r.Low), percent(r.High), short(c.Of))
}

// rateAxis reaches from 100% down past the lowest interval.
func rateAxis(title string, counts []race.Count) plot.Axis {
	a := plot.Axis{Title: title, Min: 0.48, Max: 1.015, Format: percent}
	for _, c := range counts {
		if c.Of > 0 {
			a.Min = min(a.Min, c.Interval().Low-0.02)
		}
	}
	return a
}

func (s Scene) promise(v settings.Values) plot.Guide {
	level := 1 - catalog.Alpha.Of(v)
	return plot.Guide{At: level, Note: "promised " + words.Figures(100*level, 4) + "%", Color: s.Theme.Ink}
}

// Descent plots each entry's measured descent rate against the promise.
func Descent(s Scene) *plot.Chart {
	c := &plot.Chart{Title: "Share of steps that go downhill, with 95% intervals", Y: plot.Categories(s.labels(), true)}
	c.Y.Max -= 0.5 // room for the promise's note
	promise := s.promise(s.Values)
	promise.Vertical = true
	c.Add(promise)

	var counts []race.Count
	rows := s.legend()
	for i, score := range s.Scores {
		counts, rows[i].Value = append(counts, score.Descents), rate(score.Descents)
		if score.Descents.Of == 0 {
			continue
		}
		r, y, colour := score.Descents.Interval(), float64(i), s.pen(i).Color
		c.Add(plot.Line{Points: []plot.XY{xy(r.Low, y), xy(r.High, y)}, Pen: plot.Pen{Color: colour, Width: 2.5}},
			plot.Dots{Points: []plot.XY{xy(r.Median, y)}, Radius: 5, Color: colour,
				Ring: s.Theme.Paper, Note: percent(r.Median)})
	}
	c.X, c.Summary = rateAxis("Steps that go downhill", counts), summarise(c.Title, rows)
	c.Readout = func(at plot.XY) (string, []plot.Entry) {
		row := rows[c.Y.Nearest(at.Y)]
		return row.Name, []plot.Entry{{Value: row.Value}}
	}
	return c
}

// Coordinates plots how often each coordinate had the right sign, for the entry in detail.
func Coordinates(s Scene) *plot.Chart {
	e, counts := s.focused(), s.Race.Descents(s.View.Focus).Coordinates
	c := &plot.Chart{
		Title: "Right sign in each coordinate, with 95% intervals: " + e.Label(),
		X:     plot.Categories(s.Solved.Names, false),
		Y:     rateAxis("Steps with the right sign", counts),
	}
	var dots, intervals []plot.XY
	promise, kept := s.promise(e.Values), 0
	for k, count := range counts {
		if count.Of == 0 {
			continue
		}
		r, x := count.Interval(), float64(k)
		dots = append(dots, xy(x, r.Median))
		intervals = append(intervals, xy(x, r.Low), xy(x, r.High), plot.Break)
		if r.Median >= promise.At {
			kept++
		}
	}
	size := min(max(200/float64(len(counts)), 1.2), 4)
	c.Add(promise,
		plot.Line{Points: intervals, Pen: plot.Pen{Color: e.Colour.Fade(0.55), Width: size / 2}},
		plot.Dots{Points: dots, Radius: size, Color: e.Colour})
	c.Readout = func(at plot.XY) (string, []plot.Entry) {
		k := c.X.Nearest(at.X)
		return s.Solved.Names[k], []plot.Entry{{Value: rate(counts[k])}}
	}
	c.Summary = fmt.Sprintf("%s. %d of %d checked coordinates reach the promised rate.", c.Title, kept, len(dots))
	return c
}

// Clamps shows the share of each entry's steps on the floor and at the cap.
func Clamps(s Scene) *plot.Chart {
	c := &plot.Chart{
		Title: "Share of steps on the floor and at the cap", Keyed: true,
		X: plot.Axis{Title: "Share of steps", Max: 1, Format: percent},
		Y: plot.Categories(s.labels(), true),
		Legend: []plot.Entry{
			patch(s.Theme.Ramp(0.3), "on the floor"),
			patch(s.Theme.Muted.Fade(0.25), "in between"),
			patch(s.Theme.Ramp(0.9), "at the cap"),
		},
	}
	shares := func(score race.Score) []float64 {
		return []float64{score.Floor, max(1-score.Floor-score.Cap, 0), score.Cap}
	}
	var rows []plot.Entry
	for i, score := range s.Scores {
		y, left := float64(i), 0.0
		if s.Entries[i].Rule.IsFixed() {
			c.Add(plot.Label{At: xy(0, y+0.2), Text: "never changes", Color: s.Theme.Muted})
			continue
		}
		rows = append(rows, plot.Entry{
			Name: c.Y.Names[i], Value: percent(score.Floor) + " on the floor, " + percent(score.Cap) + " at the cap",
		})
		if score.Steps == 0 {
			continue
		}
		for j, share := range shares(score) {
			c.Add(plot.Area{Points: plot.Box(left, y-0.3, left+share, y+0.3), Color: c.Legend[j].Pen.Color})
			left += share
		}
	}
	c.Summary = summarise(c.Title, rows)
	c.Readout = func(at plot.XY) (string, []plot.Entry) {
		i, rows := c.Y.Nearest(at.Y), slices.Clone(c.Legend)
		for j, share := range shares(s.Scores[i]) {
			rows[j].Value = percent(share)
		}
		return c.Y.Names[i], rows
	}
	return c
}
