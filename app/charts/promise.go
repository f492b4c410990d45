package charts

import (
	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/app/plot"
)

var percent = experiment.Percent

func rate(c experiment.Count) string {
	if c.Of == 0 {
		return "not checked"
	}
	r := c.Interval()
	return percent(r.Median) + " (" + percent(r.Low) + " to " + percent(r.High) + ") of " + short(c.Of)
}

// rateAxis reaches from 100% down past the lowest interval.
func (s Scene) rateAxis(title string, counts []experiment.Count) plot.Axis {
	a := plot.Axis{Title: title, Min: 0.48, Max: 1.015, Format: percent}
	for _, c := range counts {
		if c.Of > 0 {
			a.Min = min(a.Min, c.Interval().Low-0.02)
		}
	}
	return a
}

func (s Scene) promise(vertical bool) plot.Guide {
	level := 1 - s.Settings.Float("alpha")
	return plot.Guide{At: level, Vertical: vertical, Note: "promised " + experiment.Figures(100*level, 4) + "%", Color: s.Theme.Ink}
}

// Descent plots each rule's measured descent rate against the promise.
func Descent(s Scene) *plot.Chart {
	c := &plot.Chart{Title: "Share of steps that go downhill, with 95% intervals", Y: plot.Categories(s.titles(), true)}
	c.Y.Max -= 0.5 // room for the promise's note
	c.Add(s.promise(true))
	var counts []experiment.Count
	rows := s.legend()
	for i, rule := range s.Rules {
		counts = append(counts, s.Descents(i, false).Count)
		if rows[i].Value = rate(counts[i]); counts[i].Of > 0 {
			r, y, colour := counts[i].Interval(), float64(i), s.Pen(rule).Color
			c.Add(plot.Line{Points: []plot.XY{{X: r.Low, Y: y}, {X: r.High, Y: y}}, Pen: plot.Pen{Color: colour, Width: 2.5}},
				plot.Dots{Points: []plot.XY{{X: r.Median, Y: y}}, Radius: 5, Color: colour, Ring: s.Theme.Paper, Note: percent(r.Median)})
		}
	}
	c.X, c.Summary = s.rateAxis("Steps that go downhill", counts), summarise(c.Title, rows)
	c.Readout = func(at plot.XY) (string, []plot.Entry) {
		row := rows[c.Y.Nearest(at.Y)]
		return row.Name, []plot.Entry{{Value: row.Value}}
	}
	return c
}

// Coordinates plots how often each coordinate had the right sign, for the rule in focus.
func Coordinates(s Scene) *plot.Chart {
	rule, counts := s.Rules[s.Focus()], s.Descents(s.Focus(), true).Coordinates
	c := &plot.Chart{
		Title: "Right sign in each coordinate, with 95% intervals: " + experiment.RuleTitle(rule),
		X:     plot.Categories(s.Names, false), Y: s.rateAxis("Steps with the right sign", counts),
	}
	var dots, intervals []plot.XY
	kept := 0.0
	for k, count := range counts {
		if r, x := count.Interval(), float64(k); count.Of > 0 {
			dots, intervals = append(dots, plot.XY{X: x, Y: r.Median}), append(intervals, plot.XY{X: x, Y: r.Low}, plot.XY{X: x, Y: r.High}, plot.Break)
			if r.Median >= 1-s.Settings.Float("alpha") {
				kept++
			}
		}
	}
	colour, size := s.Pen(rule).Color, min(max(200/float64(len(counts)), 1.2), 4)
	c.Add(s.promise(false), plot.Line{Points: intervals, Pen: plot.Pen{Color: colour.Fade(0.55), Width: size / 2}}, plot.Dots{Points: dots, Radius: size, Color: colour})
	c.Readout = func(at plot.XY) (string, []plot.Entry) {
		k := c.X.Nearest(at.X)
		return s.Names[k], []plot.Entry{{Value: rate(counts[k])}}
	}
	c.Summary = c.Title + ". " + short(kept) + " of " + short(float64(len(dots))) + " checked coordinates reach the promised rate."
	return c
}

// Clamps shows the share of each rule's steps on the floor and at the cap.
func Clamps(s Scene) *plot.Chart {
	c := &plot.Chart{
		Title: "Share of steps on the floor and at the cap", Keyed: true, Y: plot.Categories(s.titles(), true),
		X: plot.Axis{Title: "Share of steps", Max: 1, Format: percent},
		Legend: []plot.Entry{
			{Pen: plot.Pen{Color: s.Theme.Ramp(0.3)}, Name: "on the floor"}, {Pen: plot.Pen{Color: s.Theme.Muted.Fade(0.25)}, Name: "in between"},
			{Pen: plot.Pen{Color: s.Theme.Ramp(0.9)}, Name: "at the cap"},
		},
	}
	var shares [][3]float64
	var rows []plot.Entry
	for i, score := range s.Scores() {
		shares = append(shares, [3]float64{score.Floor, max(1-score.Floor-score.Cap, 0), score.Cap})
		if experiment.IsFixed(score.Rule) {
			c.Add(plot.Label{At: plot.XY{X: 0, Y: float64(i) + 0.2}, Text: "never changes", Color: s.Theme.Muted})
			continue
		}
		rows = append(rows, plot.Entry{Name: score.Rule, Value: percent(score.Floor) + " on the floor, " + percent(score.Cap) + " at the cap"})
		for j, left := 0, 0.0; j < 3 && score.Steps > 0; j, left = j+1, left+shares[i][j] {
			c.Add(plot.Area{Points: plot.Box(left, float64(i)-0.3, left+shares[i][j], float64(i)+0.3), Color: c.Legend[j].Pen.Color})
		}
	}
	c.Summary = summarise(c.Title, rows)
	c.Readout = func(at plot.XY) (string, []plot.Entry) {
		i, rows := c.Y.Nearest(at.Y), append([]plot.Entry(nil), c.Legend...)
		for j := range rows {
			rows[j].Value = percent(shares[i][j])
		}
		return c.Y.Names[i], rows
	}
	return c
}
