package ui

import (
	"fmt"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/batchscope/batchscope/app/catalog"
	"github.com/batchscope/batchscope/app/charts"
	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/app/results"
	"github.com/batchscope/batchscope/app/words"
	"github.com/batchscope/batchscope/race"
)

// answer says what to do with the user's own data.
type answer struct{ lab *lab }

const mostAnswerRows = 100

// Render returns its card.
func (answer) Render() g.Node {
	return card(catalog.AnswerCard, "The answer for your data", nil, scroller("The answer", h.Div(h.ID("answer-body"))))
}

func (c answer) report(f *Frame, s charts.Scene) {
	switch {
	case !c.lab.shows(catalog.AnswerCard):
	case s.Live:
		f.region("answer-body", paragraph("help", "The answer appears here when the race ends."))
	default:
		f.region("answer-body", answerOf(s.Outcome))
	}
}

func answerOf(o experiment.Outcome) g.Node {
	a, leader := o.Problem.File.Answer(o.Values), race.Ranked(o.Scores)[0].Entry
	var rows g.Group
	for k, name := range o.Solved.Names {
		best, found := o.Solved.Optimum.X[k], o.Race.Runs[leader].X[k]
		if a.Nothing == "" || max(best, found) > 5e-4 {
			rows = append(rows, h.Tr(rowHead(g.Text(name)), h.Td(h.B(g.Text(a.Format(best)))), h.Td(g.Text(a.Format(found)))))
		}
	}
	if rows == nil {
		a.Lead = a.Nothing
	}
	heads := h.Tr(columnHead("Name"), columnHead("Optimum"), columnHead("Found by "+o.Entries[leader].Label()))
	return g.Group{
		h.P(g.Textf("%s %s: %s.", a.Lead, o.Solved.Objective, words.Figures(o.Solved.Optimum.Objective, 6))),
		paragraph("help", results.Disclaimer+" It assumes that the future resembles your file."),
		g.If(rows != nil, h.Table(h.THead(heads), h.TBody(rows[:min(len(rows), mostAnswerRows)]))),
		g.If(len(rows) > mostAnswerRows, paragraph("help",
			fmt.Sprintf("These are the first %d of %d. Download the solution as CSV for all.", mostAnswerRows, len(rows)))),
	}
}
