package ui

import (
	"bytes"
	"io"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/app/plot"
)

// parts collects a file in pieces, since growing one buffer would stall a frame.
type parts [][]byte

func (p *parts) Write(b []byte) (int, error) {
	*p = append(*p, bytes.Clone(b))
	return len(b), nil
}

var downloads = map[string]struct {
	name, mime string
	write      func(*experiment.Race, io.Writer, func()) error
}{
	"json":     {"batchscope-results.json", "application/json", (*experiment.Race).WriteJSON},
	"traces":   {"batchscope-traces.csv", "text/csv", (*experiment.Race).WriteTraces},
	"solution": {"batchscope-solution.csv", "text/csv", (*experiment.Race).WriteSolution},
}

func (a *App) download(e Event) {
	d, known := downloads[e.Value]
	if !known || a.race == nil {
		return
	}
	a.start(exporting, func(pause func()) {
		var file parts
		if err := d.write(a.race, &file, pause); err != nil {
			a.refuse("", err)
			return
		}
		a.host.Download(d.name, d.mime, file, pause)
	})
}

func (a *App) exportFigure(e Event) {
	if a.race == nil || a.figures[e.Key] == nil {
		return
	}
	c, slide := a.chart(e.Key), plot.View{Width: 960, Height: 540, Theme: a.theme, Text: 16, Alone: true}
	if name := "batchscope-" + e.Key; c.Empty != "" {
		a.notice = notice{Text: "There is no chart to save yet. " + c.Empty}
	} else if e.Value == "SVG" {
		a.host.Download(name+".svg", "image/svg+xml", parts{[]byte(c.SVG(slide))}, experiment.NoPause)
	} else {
		var commands plot.Commands
		c.Draw(&commands, slide)
		a.host.DownloadImage(name+".png", &commands, slide.Width, slide.Height)
	}
}

func (a *App) copyLink(e Event) {
	if e.Value != "embed" {
		a.host.Copy(a.host.Address(a.settings.Link()))
		return
	}
	s, _ := a.settings.With(append(a.oneChart(), experiment.Split("mode=embed")...)...)
	a.host.Copy(render(h.IFrame(h.Src(a.host.Address(s.Link())), h.Title("Batchscope"), h.Width("100%"), h.Height("460"), g.Attr("loading", "lazy"))))
}

// oneChart chooses, for presenting or embedding, a chart of the view on show.
func (a *App) oneChart() []experiment.Pair {
	if a.shows(a.settings.Get("chart")) || a.settings.Meets("view=method|data") {
		return nil
	}
	return []experiment.Pair{{Key: "chart", Value: a.cards()[0]}}
}
