package ui

import (
	"cmp"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/batchscope/batchscope/app/charts"
	"github.com/batchscope/batchscope/app/experiment"
)

var speeds = []experiment.Option{{Value: "0.05", Label: "Very slow"}, {Value: "0.25", Label: "Slow"}, {Value: "1", Label: "Normal"}, {Value: "4", Label: "Fast"}, {Value: "max", Label: "Flat out"}}

func presetPicker() g.Node {
	var shelves []string
	items := map[string][]experiment.Option{}
	for _, p := range experiment.Presets {
		if items[p.Shelf] == nil && p.Shelf != "" {
			shelves = append(shelves, p.Shelf)
		}
		items[p.Shelf] = append(items[p.Shelf], experiment.Option{Value: p.Name, Label: p.Label})
	}
	return h.Select(h.ID("set-preset"), h.Name("preset"), action("preset"), h.Aria("label", "Preset"),
		h.Option(h.ID("own-preset"), h.Value("none"), h.Disabled(), g.Attr("hidden"), g.Text("Your own settings")),
		g.Map(shelves, func(shelf string) g.Node {
			return h.OptGroup(g.Attr("label", shelf), options(items[shelf], experiment.Opening))
		}))
}

func toolbar() g.Node {
	label := func(text string) g.Node { return h.Span(h.Class("label"), g.Text(text)) }
	return h.Section(h.ID("toolbar"), h.Aria("label", "Race controls"),
		presetPicker(), picker("chart"),
		h.Div(h.Class("transport"),
			button("run", "", h.ID("run"), h.Class("primary"), h.Title("Run or pause (K)"),
				icon("play", "M4 2.5v11l9-5.5z"), icon("pause", "M4 3h3v10H4zM9 3h3v10H9z"), h.Span(h.ID("run-label"), g.Text("Run"))),
			button("step", "", h.ID("step"), h.Title("One step (S)"), icon("", "M3 3v10l7-5zM11 3h2v10h-2z"), label("Step")),
			button("reset", "", h.ID("reset"), h.Title("Back to the start (R)"), icon("line", "M3 2.5V6h3.5M3.3 6A5 5 0 1 1 3.3 10"), label("Reset")),
			h.Select(h.ID("set-speed"), action("set", h.Data("key", "speed")), h.Aria("label", "Pace"), options(speeds, "1"), h.Option(h.ID("own-speed"), g.Attr("hidden")))),
		h.Div(h.Class("meter"), h.Progress(h.ID("progress"), h.Max("100"), h.Value("0"), h.Aria("label", "Progress")), h.Span(h.ID("status"), g.Text("Loading"))),
		h.Div(h.Class("share"),
			button("copy", "link", h.ID("copy"), g.Text("Copy link")),
			menu(g.Text("Download"),
				button("download", "json", g.Text("Download JSON")), button("download", "traces", g.Text("Traces as CSV")),
				button("download", "solution", g.Text("Solution as CSV")), button("copy", "embed", g.Text("Copy embed code"))),
			button("set", "present", h.ID("present"), h.Data("key", "mode"), h.Title("Large type and one chart (P)"), g.Text("Present"))),
		button("set", "lab", h.ID("leave"), h.Data("key", "mode"), h.Title("Back to the lab (Esc)"), g.Text("Exit")),
		h.A(h.ID("full-page"), h.Href("./"), h.Target("_blank"), h.Rel("noopener"), g.Text("Open in Batchscope")))
}

func (a *App) patchToolbar(f *Frame) {
	s, state := a.settings, a.State()
	f.set("", "data-state", state)
	f.set("run-label", Text, cmp.Or(map[string]string{"running": "Pause", "done": "Run again"}[state], "Run"))
	f.state("step", "aria-disabled", a.race != nil && !a.race.Live() && (!a.shows("cloud") || a.anatomy.stage == charts.Resize))
	preset, own := "none", "Your own settings"
	if at := slices.IndexFunc(experiment.Presets, func(p experiment.Preset) bool { return p.Name == s.Get("preset") }); s.Meets("data=*") {
		own = s.Get("data")
	} else if s.IsPreset() && experiment.Presets[at].Shelf == "" {
		own = experiment.Presets[at].Label
	} else if s.IsPreset() {
		preset = s.Get("preset")
	}
	f.set("own-preset", Text, own)
	f.set("set-preset", Value, preset)
	f.set("own-speed", Text, s.Get("speed")) // with no value of its own, an option's text serves
	f.set("set-speed", Value, s.Get("speed"))
	if s.Meets("mode=embed") {
		whole, _ := s.With(experiment.Split("mode=lab")...)
		f.set("full-page", "href", "#"+whole.Link())
	}
}

func (a *App) patchProgress(f *Frame) {
	var share float64
	var status string
	switch {
	case a.jobs[opening] != nil:
		status = "Reading the file"
	case a.race == nil || a.jobs[preparing] != nil:
		status = "Finding the optimum"
	case a.jobs[exporting] != nil:
		share, status = a.race.Progress(), "Saving"
	default:
		share = a.race.Progress()
		status = strconv.Itoa(int(100*share)) + "%"
	}
	f.set("progress", Value, strconv.Itoa(int(100*share)))
	f.set("status", Text, status)
	if a.shows("sweep") {
		a.patchSweep(f)
	}
}

func sweepTools() g.Node {
	return h.Span(h.Class("tools"), picker("sweep"), button("sweep", "", h.ID("sweep-run"), h.Class("primary"), g.Text("Run sweep")),
		h.Progress(h.ID("sweep-progress"), h.Max("100"), h.Value("0"), h.Aria("label", "Progress of the sweep")))
}

func (a *App) patchSweep(f *Frame) {
	share, label, note := 0.0, "Run sweep", "Every rule runs at least five times at each value, with the other settings as they stand."
	if a.sweep != nil {
		share = a.sweep.Progress()
	}
	if a.jobs[sweeping] != nil {
		label = "Cancel"
	} else if share > 0 && share < 1 {
		note = "Cancelled at " + experiment.Percent(share) + ". The finished points stay."
	}
	if a.settings.Meets("sweep=fixed") {
		note += " A dynamic rule is a level line, with a dot at its median N: it beats the fixed sizes that lie above it."
	} else if a.settings.Meets("sweep=overhead clock=time") {
		note += " The overhead has no effect on the clock of seconds."
	}
	f.set("sweep-progress", Value, strconv.Itoa(int(100*share)))
	f.set("sweep-run", Text, label)
	f.set("sweep-note", Text, note)
}
