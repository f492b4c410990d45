package ui

import (
	"slices"

	"github.com/batchscope/batchscope/app/catalog"
	"github.com/batchscope/batchscope/app/plot"
)

// A Poster is a chart of the opening race, which stands in the shell until the canvas is drawn.
type Poster struct {
	Card  catalog.Card
	Class string // its width and its theme
	SVG   string
	plot.Margins
}

// posterViews are the usual sizes of a chart, on a phone and on a laptop.
var posterViews = []struct {
	class string
	view  plot.View
}{
	{"narrow light", plot.View{Width: 340, Height: 250, Theme: plot.Light, Text: 12}},
	{"narrow dark", plot.View{Width: 340, Height: 250, Theme: plot.Dark, Text: 12}},
	{"broad light", plot.View{Width: 530, Height: 282, Theme: plot.Light, Text: 12}},
	{"broad dark", plot.View{Width: 530, Height: 282, Theme: plot.Dark, Text: 12}},
}

// Opening runs the opening race to where the live one takes it up. It returns the
// page at that moment, the frame that fills in its shell, and pictures of its first charts.
func Opening() (a *App, first Frame, posters []Poster) {
	a = New(buildHost{}, "", false)
	a.lab.jobs.runFirst(func() bool { return false })
	first = a.Render(0)
	first.Patches = slices.DeleteFunc(first.Patches, func(p Patch) bool {
		return p.Name == "data-state" || p.ID == "status" || p.ID == "progress" // the loader's
	})
	for _, v := range posterViews {
		a.SetDark(v.view.Theme == plot.Dark)
		for _, id := range []catalog.Card{catalog.ObjectiveCard, catalog.SizeCard, catalog.PictureCard} {
			chart := a.Figures.chart(a.Figures.find(string(id)))
			svg, margins := chart.Elastic(v.view, "poster "+v.class)
			posters = append(posters, Poster{id, v.class, svg, margins})
			first.set(string(id)+"-canvas", "aria-label", chart.Summary)
		}
	}
	return a, first, posters
}

// buildHost has no browser behind it. The opening race asks it only to set the address.
type buildHost struct{ Host }

func (buildHost) SetAddress(string) {}
