package ui

import (
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/batchscope/batchscope/app/catalog"
)

// Assets are what the shell takes from the build. Names are relative to the page.
type Assets struct {
	Style, Script, Icon, TouchIcon, Manifest string
	// Vector is empty if only the scalar program was built.
	Vector, Scalar  Program
	Lessons, Method g.Node
	Posters         []Poster
}

// A Program is one build of the WebAssembly.
type Program struct {
	Wasm  string
	Bytes int
}

const policy = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; object-src 'none'; " +
	"base-uri 'none'; form-action 'none'"

// Shell returns the page with every part in place, and nothing filled in. The first frame does that.
func (a *App) Shell(assets Assets) string {
	l := a.lab
	nav, voice := navigation{l}, &narrator{lab: l}
	content := h.Div(h.ID("main"), h.TabIndex("-1"),
		voice.story(), nav.viewBar(),
		h.Div(h.ID("cards"), h.TabIndex("-1"), voice.caption(), a.cards(assets.Posters)),
		assets.Method)
	return render(h.Doctype(h.HTML(h.Lang("en"), h.Data("state", string(loading)),
		head(assets),
		h.Body(
			button("skip", "", h.Class("skip"), g.Text("Skip to the content")),
			nav.masthead(),
			toolbar{l}.Render(a.player.Render(), exporter{}.Render()),
			h.Main(l.notices.Render(),
				h.Div(h.ID("layout"), assets.Lessons, content, new(form).Render(new(entryList).Render()))),
			h.Footer(
				paragraph("", "The first two rules are from M. R. Metel, “Mini-batch stochastic "+
					"gradient descent with dynamic sample sizes”. "+
					"Everything is computed in your browser."),
				h.Button(h.ID("unfold"), h.Type("button"), h.Class("link"), g.Text("Show the introduction")),
				a.shortcuts.Render())))))
}

func head(assets Assets) g.Node {
	program := func(name string, p Program) g.Node {
		return g.If(p.Wasm != "",
			h.Meta(h.Name("batchscope-"+name), h.Content(p.Wasm), h.Data("bytes", strconv.Itoa(p.Bytes))))
	}
	return h.Head(
		h.Meta(h.Charset("utf-8")),
		h.Meta(g.Attr("http-equiv", "Content-Security-Policy"), h.Content(policy)),
		h.Meta(h.Name("viewport"), h.Content("width=device-width, initial-scale=1")),
		h.Meta(h.Name("color-scheme"), h.Content("light dark")),
		h.TitleEl(g.Text("Batchscope: how many samples does a gradient step need?")),
		h.Meta(h.Name("description"),
			h.Content("Race dynamic against fixed sample sizes for stochastic gradient descent, live in your browser.")),
		program("vector", assets.Vector),
		program("scalar", assets.Scalar),
		h.Script(h.Src(assets.Script)), // not deferred: it shapes the page before anything is painted
		h.Link(h.Rel("stylesheet"), h.Href(assets.Style)),
		h.Link(h.Rel("icon"), h.Href(assets.Icon)),
		h.Link(h.Rel("apple-touch-icon"), h.Href(assets.TouchIcon)),
		h.Link(h.Rel("manifest"), h.Href(assets.Manifest)))
}

func (a *App) cards(posters []Poster) g.Node {
	cards := map[catalog.Card]g.Node{
		catalog.TypedCard:   new(formulas).Render(),
		catalog.ScoreCard:   scoreboard{}.Render(),
		catalog.FormulaCard: new(anatomy).Render(),
		catalog.PromiseCard: promise{}.Render(),
		catalog.AnswerCard:  answer{}.Render(),
		catalog.UploadCard:  a.Files.Render(),
		catalog.PreviewCard: newPreview(a.Files).Render(),
	}
	tools := map[catalog.Card]g.Node{
		catalog.ObjectiveCard: h.Span(h.Class("tools"), picker(catalog.MeasureKey.Field), picker(catalog.AxisKey.Field)),
		catalog.MapCard:       new(landscape).pickers(),
		catalog.CloudCard: button("zoom", "", h.ID("zoom"),
			h.Title("Zoom in on the mean and its ellipse"), g.Text("Zoom")),
		catalog.SweepCard: a.sweeper.tools(),
	}
	for _, f := range a.Figures.figures {
		cards[f.id] = f.Render(tools[f.id],
			g.Map(posters, func(p Poster) g.Node { return g.If(p.Card == f.id, g.Raw(p.SVG)) }))
	}
	return g.Map(allCards, func(id catalog.Card) g.Node { return cards[id] })
}
