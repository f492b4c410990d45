package ui

import (
	"fmt"
	"math"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/batchscope/batchscope/app/catalog"
	"github.com/batchscope/batchscope/app/charts"
	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/app/results"
	"github.com/batchscope/batchscope/app/words"
	"github.com/batchscope/batchscope/race"
)

// scoreboard is the table of scores, and what there is to say of them.
type scoreboard struct{ lab *lab }

// Render returns its card.
func (scoreboard) Render() g.Node {
	return card(catalog.ScoreCard, "Scoreboard",
		button("curtail", "", h.ID("curtail"), g.Text("Cancel the other replications")),
		scroller("Scores", h.Div(h.ID("score-body"))), h.Div(h.ID("verdict")))
}

func (c scoreboard) actions() actions { return actions{"control": c.addControl} }

// addControl adds a fixed size equal to the floor.
func (c scoreboard) addControl(Event) {
	v := c.lab.settings.Values
	control := catalog.Entry{Rule: catalog.Fixed(catalog.Floor.Of(v))}
	c.lab.edit(nil, catalog.EntriesKey.To(append(slices.Clone(catalog.EntriesKey.Of(v)), control)))
	c.lab.host.Focus("main")
}

func (c scoreboard) report(f *Frame, s charts.Scene) {
	if !c.lab.shows(catalog.ScoreCard) {
		return
	}
	f.visible("curtail", !s.Race.Over() && s.Race.Replications > 1)
	f.region("score-body", scoreTable(s.Outcome))
	f.region("verdict", remarks(s.Outcome))
}

type scoreColumn struct {
	shown      bool
	head, help string
	cell       func(race.Score) g.Node
}

func scoreColumns(o experiment.Outcome) []scoreColumn {
	number := func(of func(race.Score) float64, format func(float64) string) func(race.Score) g.Node {
		return func(s race.Score) g.Node {
			if s.Steps == 0 {
				return g.Text("–")
			}
			return g.Text(format(of(s)))
		}
	}
	median := func(of func(*race.Run) float64) func(race.Score) float64 {
		return func(s race.Score) float64 {
			var values []float64
			for _, run := range o.Race.Of(s.Entry) {
				values = append(values, of(run))
			}
			return race.Median(values)
		}
	}
	overLimit := number(func(s race.Score) float64 { return s.OverLimit },
		func(v float64) string { return words.Figures(v, 2) })
	accuracy := number(median(func(run *race.Run) float64 { return o.Solved.Accuracy(run.X) }),
		func(v float64) string { return words.Short(100*v) + "%" })
	epochs := number(median(func(run *race.Run) float64 { return run.Samples / float64(o.Solved.Epoch) }), words.Short)
	unreached := "–"
	if o.Race.Finished > 0 {
		unreached = "never"
	}
	isLearning := o.Solved.Accuracy != nil
	return []scoreColumn{
		{true, "Gap", "How far the objective is from the best",
			func(s race.Score) g.Node { return spread(s, s.Gap, "diverged") }},
		{results.HasLimit(o), "× the limit", "The gap over the statistical limit", overLimit},
		{isLearning, "Accuracy", "The share of rows on the right side of the boundary", accuracy},
		{o.Solved.Epoch > 0, "Epochs", "The samples drawn, in passes over the rows", epochs},
		{o.Race.Finished < 2 && !isLearning, "Steps", "Steps taken",
			func(s race.Score) g.Node { return g.Text(words.Short(s.Steps)) }},
		{true, "Median N", "The median sample size", number(func(s race.Score) float64 { return s.MedianN }, words.Short)},
		{true, "Downhill", "The share of checked steps that go downhill",
			number(func(s race.Score) float64 { return s.Descents.Rate() }, words.Percent)},
		{!isLearning, targetHead(o), "What it took to get the gap down to " + words.Short(o.Race.Target),
			func(s race.Score) g.Node { return spread(s, s.ToTarget, unreached) }},
	}
}

func targetHead(o experiment.Outcome) string {
	spent := "Cost"
	if o.Race.Timed {
		spent = "Seconds"
	}
	if math.IsNaN(catalog.Target.Of(o.Values)) {
		return spent + " to get 99% there"
	}
	return spent + " to a gap of " + words.Short(o.Race.Target)
}

// spread shows a median over its interval, with a word in place of infinity.
func spread(s race.Score, v race.Spread, infinite string) g.Node {
	text := func(v float64) string { return strings.Replace(words.Short(v), "∞", infinite, 1) }
	hasInterval := len(s.Gaps) > 1 && !math.IsInf(v.Low, 0)
	interval := h.Small(h.Span(g.Text(text(v.Low)+" to")), g.Text(" "), h.Span(g.Text(text(v.High))))
	return g.Group{g.Text(text(v.Median)), g.If(hasInterval, interval)}
}

func scoreTable(o experiment.Outcome) g.Node {
	scores := o.Scores
	if o.Race.Finished > 0 { // rows that swap places during a race are hard to follow
		scores = race.Ranked(scores)
	}
	columns := slices.DeleteFunc(scoreColumns(o), func(c scoreColumn) bool { return !c.shown })
	row := func(s race.Score) g.Node {
		return h.Tr(rowHead(entryName(o.Entries, s.Entry)),
			g.Map(columns, func(c scoreColumn) g.Node { return h.Td(c.cell(s)) }))
	}
	heads := g.Map(columns, func(c scoreColumn) g.Node { return columnHead(c.head, h.Title(c.help)) })
	return h.Table(h.THead(h.Tr(columnHead("Rule"), heads)), h.TBody(g.Map(scores, row)))
}

func remarks(o experiment.Outcome) (out g.Group) {
	if o.Race.Over() {
		out = append(out, paragraph("verdict", results.Verdict(o)))
	}
	if o.Race.Replications > 1 {
		interval := "range"
		if o.Race.Finished >= 6 {
			interval = "95% interval"
		}
		out = append(out, paragraph("help", fmt.Sprintf("%d of %d replications are finished. Under each median is its %s.",
			o.Race.Finished, o.Race.Replications, interval)))
	}
	for _, text := range results.Failures(o) {
		out = append(out, paragraph("error", text))
	}
	if doubt := o.Solved.Optimum.Doubt; doubt != "" {
		out = append(out, paragraph("error", doubt))
	}
	out = append(out, floorNote(o), paragraph("help", results.Noise(o.Setup)))
	return append(out, g.If(results.HasLimit(o), paragraph("help", results.LimitMeaning)))
}

// floorNote says which rules sit on the floor, and offers that size as a control.
func floorNote(o experiment.Outcome) g.Node {
	text, floor := results.OnFloor(o), o.Text(catalog.Floor.Field)
	if text == "" || o.Race.Finished == 0 {
		return nil
	}
	canAdd := !slices.Contains(o.Race.Entries, floor) && len(o.Entries) < catalog.MaxEntries
	return h.P(h.Class("floor"), g.Text(text+" "),
		g.If(canAdd, button("control", "", g.Textf("Add fixed %s as a control", floor))))
}
