package site

import (
	"fmt"
	"strings"

	"github.com/batchscope/batchscope/app/catalog"
	"github.com/batchscope/batchscope/app/charts"
	"github.com/batchscope/batchscope/app/plot"
	"github.com/batchscope/batchscope/app/ui"
)

// stylesheet returns all the page's CSS. The page's policy allows no inline style.
func stylesheet(font string, posters []ui.Poster) string {
	sheets := source("base.css", "maths.css", "layout.css", "form.css", "cards.css",
		"data.css", "reading.css", "modes.css")
	return palette() + posterPlaces(posters) + strings.Replace(sheets, mathsFont, font, 1)
}

// palette gives the stylesheet the charts' colours, so that a rule has one colour everywhere.
func palette() string {
	css := fmt.Sprintf(":root { --family: %s; }\n", plot.Family)
	return css + colours(plot.Light) + "@media (prefers-color-scheme: dark) {\n" + colours(plot.Dark) + "}\n"
}

func colours(t *plot.Theme) string {
	css := fmt.Sprintf(":root { --paper: %s; --ink: %s; --muted: %s; --good: %s; --bad: %s; --accent: %s; }\n",
		t.Paper.Hex(), t.Ink.Hex(), t.Muted.Hex(), t.Good.Hex(), t.Bad.Hex(), t.Accent.Hex())
	for _, rule := range catalog.Rules {
		css += fmt.Sprintf(".rule-%s { --own: %s; }\n", rule.Name, charts.Colour(rule, t).Hex())
	}
	for i, grey := range t.Greys {
		css += fmt.Sprintf(".fixed-%d { --own: %s; }\n", i, grey.Hex())
	}
	return css
}

// posterPlaces lays each poster over its chart's plotting area.
func posterPlaces(posters []ui.Poster) (css string) {
	for _, p := range posters {
		css += fmt.Sprintf("#%s .%s { left: %.1fpx; top: %.1fpx; width: calc(100%% - %.1fpx); "+
			"height: calc(100%% - %.1fpx); }\n",
			p.Card, strings.ReplaceAll(p.Class, " ", "."), p.Left, p.Top, p.Left+p.Right, p.Top+p.Bottom)
	}
	return css
}
