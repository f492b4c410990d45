package ui

import (
	"bytes"
	"io"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/batchscope/batchscope/app/catalog"
	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/app/plot"
	"github.com/batchscope/batchscope/app/results"
	"github.com/batchscope/batchscope/internal/job"
)

// exporter saves results and charts, and copies links.
type exporter struct {
	lab     *lab
	figures *Gallery
	sweeps  *sweeper
}

// Render returns its buttons.
func (exporter) Render() g.Node {
	return g.Group{
		button("copy", "link", h.ID("copy"), g.Text("Copy link")),
		menu(g.Text("Download"),
			button("download", "json", g.Text("Download JSON")),
			button("download", "traces", g.Text("Traces as CSV")),
			button("download", "solution", g.Text("Solution as CSV")),
			button("download-sweep", "", h.ID("download-sweep"), g.Text("Sweep as JSON")),
			button("copy", "embed", g.Text("Copy embed code"))),
	}
}

func (c exporter) actions() actions {
	return actions{
		"download": c.download, "download-sweep": c.downloadSweep, "export": c.exportFigure,
		"copy": c.copyLink, "framed": c.warnOfFrame,
	}
}

func (c exporter) patch(f *Frame) { f.visible("download-sweep", c.sweeps.sweep != nil) }

// parts collects a file in pieces, since growing one buffer would stall a frame.
type parts [][]byte

func (p *parts) Write(b []byte) (int, error) {
	*p = append(*p, bytes.Clone(b))
	return len(b), nil
}

var downloads = map[string]struct {
	name, mime string
	write      func(io.Writer, experiment.Outcome, func()) error
}{
	"json":     {"batchscope-results.json", "application/json", results.WriteJSON},
	"traces":   {"batchscope-traces.csv", "text/csv", results.WriteTraces},
	"solution": {"batchscope-solution.csv", "text/csv", results.WriteSolution},
}

func (c exporter) download(e Event) {
	d, known := downloads[e.Value]
	if !known || c.lab.watch == nil {
		return
	}
	outcome := c.lab.scene().Outcome
	c.save(d.name, d.mime, func(out io.Writer, pause func()) error { return d.write(out, outcome, pause) })
}

func (c exporter) downloadSweep(Event) {
	u, sweep := c.lab.setup(), c.sweeps.sweep
	if sweep != nil {
		c.save("batchscope-sweep.json", "application/json", func(out io.Writer, pause func()) error {
			return results.WriteSweep(out, u, sweep, pause)
		})
	}
}

func (c exporter) save(name, mime string, write func(out io.Writer, pause func()) error) {
	c.lab.jobs.start(exporting, func(pause func()) {
		var file parts
		err := write(&file, pause)
		if err != nil {
			c.lab.refuse(nil, err)
			return
		}
		c.lab.host.Download(name, mime, file, pause)
		c.lab.touch()
	})
}

func (c exporter) exportFigure(e Event) {
	l, figure := c.lab, c.figures.find(e.Key)
	if l.watch == nil || figure == nil {
		return
	}
	chart, name := c.figures.chart(figure), "batchscope-"+e.Key
	slide := plot.View{Width: 960, Height: 540, Theme: l.theme, Text: 16, Alone: true}
	switch {
	case chart.Empty != "":
		l.notices.fault = notice{Text: "There is no chart to save yet. " + chart.Empty}
	case e.Value == "SVG":
		l.host.Download(name+".svg", "image/svg+xml", parts{[]byte(chart.SVG(slide))}, job.NoPause)
	default:
		var commands plot.Commands
		chart.Draw(&commands, slide)
		l.host.DownloadImage(name+".png", &commands, slide.Width, slide.Height)
	}
}

func (c exporter) copyLink(e Event) {
	l := c.lab
	if e.Value != "embed" {
		l.host.Copy(l.host.Address(l.settings.Link()))
		return
	}
	embedded := l.settings.Viewed(l.oneChart(), catalog.ModeKey.To(catalog.Embed))
	l.host.Copy(render(h.IFrame(h.Src(l.host.Address(embedded.Link())),
		h.Title("Batchscope"), h.Width("100%"), h.Height("460"), g.Attr("loading", "lazy"))))
}

func (c exporter) warnOfFrame(Event) {
	c.lab.notices.fault = notice{
		Text: "If no file arrived, the page around Batchscope blocks downloads: " +
			"its frame's sandbox needs allow-downloads. " +
			"This link opens the experiment in a tab of its own:",
		Quote: c.lab.host.Address(c.lab.settings.Link()),
	}
}
