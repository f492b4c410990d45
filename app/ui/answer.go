package ui

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/batchscope/batchscope/app/charts"
	"github.com/batchscope/batchscope/app/experiment"
)

// answer says what to do with the user's own data.
type answer struct{ charts.Scene }

const mostAnswerRows = 100

func (c answer) Render() g.Node {
	if c.Live() {
		return h.P(h.Class("help"), g.Text("The answer appears here when the race ends."))
	}
	best := experiment.Ranked(c.Scores())[0]
	lead, format := "At λ = "+c.Settings.Get("lambda")+", order this much of each product.", func(v float64) string { return experiment.Figures(v, 4) }
	if c.Cap > 0 {
		lead, format = "Hold these options, as shares of wealth, and lend the rest.", func(v float64) string { return short(100*v) + "%" }
	}
	var rows g.Group
	for k, name := range c.Names {
		if found := c.Watched()[best.Index].X()[k]; c.Cap == 0 || max(found, c.Optimum.X[k]) > 5e-4 {
			rows = append(rows, h.Tr(h.Th(g.Attr("scope", "row"), g.Text(name)), h.Td(h.B(g.Text(format(c.Optimum.X[k])))), h.Td(g.Text(format(found)))))
		}
	}
	if rows == nil {
		lead = "Hold no options, and lend everything."
	}
	column := func(text string) g.Node { return h.Th(g.Attr("scope", "col"), g.Text(text)) }
	return g.Group{
		h.P(g.Textf("%s %s: %s.", lead, c.Objective, experiment.Figures(c.Optimum.Objective, 6))),
		h.P(h.Class("help"), g.Text("This is a teaching model, not business or investment advice. It assumes that the future resembles your file.")),
		g.If(rows != nil, h.Table(h.THead(h.Tr(column("Name"), column("Optimum"), column("Found by "+experiment.RuleTitle(best.Rule)))), h.TBody(rows[:min(len(rows), mostAnswerRows)]))),
		g.If(len(rows) > mostAnswerRows, h.P(h.Class("help"), g.Textf("These are the first %d of %d. Download the solution as CSV for all.", mostAnswerRows, len(rows)))),
	}
}
