package ui

import (
	"slices"

	"github.com/batchscope/batchscope/app/catalog"
	"github.com/batchscope/batchscope/app/settings"
)

// allCards lists the page's cards in the order of the document.
var allCards = []catalog.Card{
	catalog.TypedCard,
	catalog.MapCard, catalog.CloudCard, catalog.FormulaCard, catalog.FirstBellCard, catalog.SecondBellCard,
	catalog.ObjectiveCard, catalog.SizeCard, catalog.PictureCard,
	catalog.DescentCard, catalog.ClampsCard, catalog.CoordinatesCard, catalog.PromiseCard, catalog.SweepCard,
	catalog.ScoreCard, catalog.HeatCard, catalog.BarsCard, catalog.AnswerCard, catalog.SolutionCard,
	catalog.UploadCard, catalog.PreviewCard,
}

// A labView is one of the lab's views.
type labView struct {
	view  catalog.View
	intro string
	cards []catalog.Card
}

var labViews = []labView{
	{catalog.RaceView, "", []catalog.Card{
		catalog.ObjectiveCard, catalog.SizeCard, catalog.PictureCard, catalog.ScoreCard,
		catalog.HeatCard, catalog.BarsCard, catalog.SolutionCard,
	}},
	{
		catalog.AnatomyView,
		"One step from the inside. Press Step to walk through it, and drag N or α to see what would have happened.",
		[]catalog.Card{catalog.MapCard, catalog.CloudCard, catalog.FormulaCard,
			catalog.FirstBellCard, catalog.SecondBellCard},
	},
	{
		catalog.PromiseView,
		"The paper's rules promise to go downhill with probability 1 − α. We know the true gradient, so we can check.",
		[]catalog.Card{catalog.DescentCard, catalog.ClampsCard, catalog.CoordinatesCard, catalog.PromiseCard},
	},
	{
		catalog.SweepView,
		"One race is an anecdote. Vary a setting, repeat each run, and see where a rule wins and where it does not.",
		[]catalog.Card{catalog.SweepCard},
	},
	{
		catalog.DataView, "Sales become a shop, prices a portfolio, and labelled rows a classifier. " +
			"Your file never leaves this browser.",
		[]catalog.Card{catalog.UploadCard, catalog.PreviewCard},
	},
}

// labView returns the view on show, or the zero value for one that is not the lab's.
func (l *lab) labView() labView {
	at := slices.IndexFunc(labViews, func(v labView) bool { return v.view == l.settings.View })
	if at < 0 {
		return labView{}
	}
	return labViews[at]
}

// shows reports whether a card is on show.
func (l *lab) shows(card catalog.Card) bool {
	switch s := l.settings; {
	case s.Mode != catalog.Lab:
		return card == s.Chart
	case s.View == catalog.LessonsView:
		return slices.Contains(s.Lesson.Cards, card)
	case card == catalog.AnswerCard:
		return s.View == catalog.RaceView && l.watch != nil && l.setup().File != nil
	case card == catalog.TypedCard:
		return s.View != catalog.DataView && s.View != catalog.MethodView && slices.ContainsFunc(typedFields, s.Applies)
	}
	return slices.Contains(l.labView().cards, card)
}

// oneChart chooses, for presenting or embedding, a chart of the view on show.
func (l *lab) oneChart() settings.Pair {
	if !l.shows(l.settings.Chart) {
		for _, o := range catalog.ChartKey.Kind.(settings.Choice) {
			if card := o.Means.(catalog.Card); l.shows(card) {
				return catalog.ChartKey.To(card)
			}
		}
	}
	return catalog.ChartKey.To(l.settings.Chart)
}
