package ui

import (
	"math"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/batchscope/batchscope/app/charts"
	"github.com/batchscope/batchscope/app/experiment"
)

func scoreCard() g.Node {
	return card("score", "Scoreboard", button("curtail", "", h.ID("curtail"), g.Attr("hidden"), g.Text("Cancel the other replications")),
		scroller("Scores", h.Div(h.ID("score-body"))), h.Div(h.ID("verdict")))
}

func (a *App) patchScoreboard(f *Frame) {
	scores := a.race.Scores()
	f.flag("curtail", "hidden", a.race.Over() || a.race.Settings.Meets("replications=1"))
	f.region("score-body", scoreboard{a.race, scores})
	f.region("verdict", verdict{a.race, scores})
}

type scoreboard struct {
	*experiment.Race
	scores []experiment.Score
}

func (c scoreboard) Render() g.Node {
	scores := c.scores
	if c.Finished() > 0 { // rows that swap places during a race are hard to follow
		scores = experiment.Ranked(scores)
	}
	head := func(text, title string) g.Node { return h.Th(g.Attr("scope", "col"), h.Title(title), g.Text(text)) }
	spent := map[bool]string{true: "Seconds", false: "Cost"}[c.Settings.Meets("clock=time")]
	return h.Table(
		h.THead(h.Tr(head("Rule", "The rule"), head("Gap", "How far the objective is from the optimum's"), g.If(c.Finished() < 2, head("Steps", "Steps taken")),
			head("Median N", "The median sample size over the steps"), head("Downhill", "The share of checked steps that go downhill"),
			head(spent+" to "+short(c.Target), "What it took to reach the target gap"))),
		h.TBody(g.Map(scores, c.row)))
}

func (c scoreboard) row(s experiment.Score) g.Node {
	// spread shows a median over its interval, with a word in place of infinity.
	spread := func(v experiment.Spread, never string) g.Node {
		text := func(v float64) string { return strings.Replace(short(v), "∞", never, 1) }
		return h.Td(g.Text(text(v.Median)), g.If(s.Runs > 1 && !math.IsInf(v.Low, 0), h.Small(g.Text(text(v.Low)+" to "+text(v.High)))))
	}
	return h.Tr(h.Th(g.Attr("scope", "row"), ruleName{s.Rule, c.Rules}.Render()),
		spread(s.Gap, "diverged"), g.If(s.Runs < 2, h.Td(g.Text(short(s.Steps)))), h.Td(g.Text(short(s.MedianN))), h.Td(g.Text(experiment.Percent(s.Descents.Rate()))),
		spread(s.ToTarget, map[bool]string{true: "never", false: "–"}[c.Finished() > 0]))
}

// verdict says what happened.
type verdict scoreboard

func (c verdict) Render() g.Node {
	var out g.Group
	say := func(class, text string) { out = append(out, h.P(h.Class(class), g.Text(text))) }
	if c.Over() {
		say("verdict", c.Verdict(c.scores))
	}
	if n, all := c.Finished(), c.Settings.Int("replications"); all > 1 {
		say("help", short(float64(n))+" of "+short(float64(all))+" replications are finished. Under each median is its "+
			map[bool]string{true: "95% interval.", false: "range."}[n >= 6])
	}
	for _, text := range experiment.Failures(c.scores) {
		say("error", text)
	}
	out = append(out, floorNote(c.Race, c.scores))
	if c.Optimum.Noise > 0 {
		say("help", "The truth is estimated on scenarios that no run sees. Gaps below "+experiment.Figures(c.Optimum.Noise, 2)+" are noise.")
	}
	return out
}

// floorNote says which rules sit on the floor, and offers that size as a control.
func floorNote(r *experiment.Race, scores []experiment.Score) g.Node {
	rules, floor := experiment.OnFloor(scores), r.Settings.Get("nmin")
	if rules == nil {
		return nil
	}
	raced := r.Settings.Meets("rules=" + floor)
	return h.P(h.Class("floor"),
		g.Textf("%s spent most steps on the floor, where a rule is just a fixed %s. ", experiment.And(rules), floor),
		g.If(!raced && len(r.Rules) < experiment.MaxRules, button("control", "", g.Textf("Add fixed %s as a control", floor))))
}

// promiseNote says which rules keep their promise.
type promiseNote struct{ charts.Scene }

func (c promiseNote) Render() g.Node {
	scores, level := c.Scores(), 1-c.Settings.Float("alpha")
	var items g.Group
	for _, s := range scores {
		if experiment.IsFixed(s.Rule) || !experiment.Rules[experiment.RuleIndex(s.Rule)].Promises || s.Descents.Of == 0 {
			continue
		}
		r, finding := s.Descents.Interval(), "is consistent with the promise"
		if r.High < level {
			finding = "breaks the promise"
		} else if r.Low >= level {
			finding = "keeps the promise"
		}
		items = append(items, h.Li(h.B(ruleName{s.Rule, c.Rules}.Render()), g.Textf(" %s: %s of %s checked steps go downhill.", finding, experiment.Percent(r.Median), short(s.Descents.Of))))
	}
	return g.Group{
		g.If(items != nil, h.Ul(items)), floorNote(c.Race, scores),
		h.P(h.Class("help"), g.Text("The checked steps are evenly spaced. A step goes downhill if the part of it that the constraints allow has a positive inner product with the true gradient. "+
			"The intervals treat steps as independent, which is only roughly so; more replications narrow them. The per-dimension rules make their promise for one coordinate at a time.")),
	}
}
