package ui

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/batchscope/batchscope/app/catalog"
	"github.com/batchscope/batchscope/app/charts"
	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/app/words"
	"github.com/batchscope/batchscope/race"
)

// promise says which rules keep their promise.
type promise struct{ lab *lab }

// Render returns its card.
func (promise) Render() g.Node {
	return card(catalog.PromiseCard, "Is the promise kept?", nil, h.Div(h.ID("promise-body")),
		paragraph("help",
			"The checked steps are evenly spaced. A step goes downhill if the part of it that the constraints allow "+
				"has a positive inner product with the true gradient. The intervals treat steps "+
				"as independent, which is only roughly so; "+
				"more replications narrow them. The per-dimension rules make their promise for one coordinate at a time."))
}

func (c promise) report(f *Frame, s charts.Scene) {
	if !c.lab.shows(catalog.PromiseCard) {
		return
	}
	var items g.Group
	for i, e := range s.Entries {
		checked := s.Scores[i].Descents
		if e.Rule.IsFixed() || checked.Of == 0 {
			continue
		}
		items = append(items, h.Li(h.B(entryName(s.Entries, i)), g.Textf(" %s: %s of %s checked steps go downhill.",
			finding(e, checked.Interval()), words.Percent(checked.Rate()), words.Short(checked.Of))))
	}
	f.region("promise-body", g.Group{g.If(items != nil, h.Ul(items)), floorNote(s.Outcome)})
}

func finding(e experiment.Entry, rate race.Spread) string {
	switch level := 1 - catalog.Alpha.Of(e.Values); {
	case !e.Rule.Promises:
		return "makes no such promise"
	case rate.High < level:
		return "breaks the promise"
	case rate.Low >= level:
		return "keeps the promise"
	}
	return "is consistent with the promise"
}
