package ui

import (
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/batchscope/batchscope/app/catalog"
	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/app/settings"
)

// toolbar has the presets, the pace, the progress and the ways to share.
type toolbar struct{ lab *lab }

var speeds = settings.Choice{
	{Value: "0.05", Label: "Very slow"},
	{Value: "0.25", Label: "Slow"},
	{Value: "1", Label: "Normal"},
	{Value: "4", Label: "Fast"},
	{Value: "max", Label: "Flat out"},
}

// Render returns the toolbar around the player's buttons and the exporter's.
func (c toolbar) Render(buttons, share g.Node) g.Node {
	pace := h.Select(h.ID("set-speed"), action("view", catalog.Speed.Name), h.Aria("label", "Pace"),
		options(speeds), h.Option(h.ID("other-speed"), hidden))
	progress := h.Progress(h.ID("progress"), h.Max("100"), h.Value("0"), h.Aria("label", "Progress"))
	present := viewButton(catalog.ModeKey.To(catalog.Present), h.ID("present"),
		h.Title("Large type and one chart (P)"), g.Text("Present"))
	return h.Section(h.ID("toolbar"), h.Aria("label", "Race controls"),
		c.presets(),
		picker(catalog.ChartKey.Field),
		h.Div(h.Class("transport"), buttons, pace),
		h.Div(h.Class("meter"), progress, h.Span(h.ID("status"), g.Text("Loading"))),
		h.Div(h.Class("share"), share, present),
		viewButton(catalog.ModeKey.To(catalog.Lab), h.ID("leave"), h.Title("Back to the lab (Esc)"), g.Text("Exit")),
		h.A(h.ID("full-page"), h.Href("./"), h.Target("_blank"), h.Rel("noopener"), g.Text("Open in Batchscope")))
}

func (toolbar) presets() g.Node {
	var shelves []string
	items := map[string]settings.Choice{}
	for _, p := range catalog.Presets {
		if items[p.Shelf] == nil && p.Shelf != "" {
			shelves = append(shelves, p.Shelf)
		}
		items[p.Shelf] = append(items[p.Shelf], settings.Option{Value: p.Name, Label: p.Label})
	}
	return h.Select(h.ID("set-preset"), h.Name("preset"), action("preset", ""), h.Aria("label", "Preset"),
		h.Option(h.ID("other-preset"), h.Value("none"), h.Disabled(), hidden),
		g.Map(shelves, func(shelf string) g.Node { return h.OptGroup(g.Attr("label", shelf), options(items[shelf])) }))
}

func (c toolbar) actions() actions { return actions{"preset": c.choose} }

// choose opens a preset, and keeps how the page is being viewed.
func (c toolbar) choose(e Event) {
	l := c.lab
	pairs := l.settings.Pick(catalog.Speed.Field, catalog.Workers.Field, catalog.ViewKey.Field, catalog.ModeKey.Field,
		catalog.ChartKey.Field, catalog.MeasureKey.Field, catalog.SweptKey.Field)
	pairs = append(pairs, settings.Pair{Key: catalog.PresetKey.Name, Value: e.Value})
	pairs = append(pairs, catalog.Paused.To(l.calm || l.state() == paused))
	if l.labView().view == "" || l.settings.View == catalog.DataView {
		pairs = append(pairs, catalog.ViewKey.To(catalog.RaceView))
	}
	s, err := experiment.Resolve(pairs)
	if err == nil {
		l.propose(s, nil)
	}
}

func (c toolbar) patch(f *Frame) {
	s := c.lab.settings
	chosen, other := "none", "Your own settings"
	switch preset := s.Preset(); {
	case s.NeedsFile():
		other = catalog.FileName.Of(s.Values)
	case preset == nil:
	case preset.Shelf == "":
		other = preset.Label
	default:
		chosen = preset.Name
	}
	f.set("other-preset", Text, other)
	f.set("set-preset", Value, chosen)
	f.set("other-speed", Text, s.Text(catalog.Speed.Field)) // with no value of its own, an option's text serves
	f.set("set-speed", Value, s.Text(catalog.Speed.Field))
	if s.Mode == catalog.Embed {
		f.set("full-page", "href", "#"+s.Viewed(catalog.ModeKey.To(catalog.Lab)).Link())
	}
}

func (c toolbar) patchProgress(f *Frame) {
	l, percent := c.lab, 0
	if l.isReady() {
		percent = int(100 * l.watch.Race.Progress())
	}
	status := strconv.Itoa(percent) + "%"
	switch {
	case l.jobs.has(opening):
		status = "Reading the file"
	case !l.isReady():
		status = "Finding the optimum"
	case l.jobs.has(exporting):
		status = "Saving"
	}
	f.set("", "data-state", string(l.state()))
	f.set("progress", Value, strconv.Itoa(percent))
	f.set("status", Text, status)
}
