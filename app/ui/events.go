package ui

import (
	"slices"
	"strconv"
	"strings"

	"github.com/batchscope/batchscope/app/charts"
	"github.com/batchscope/batchscope/app/experiment"
)

// An Event is a click on, or a change to, an element with a data-action.
type Event struct {
	Action, Key string // its data-action and data-key
	Value       string // its value
	Checked     bool
}

// Handle does what an event asks.
func (a *App) Handle(e Event) {
	if do := actions[e.Action]; do != nil {
		do(a, e)
		a.touch()
		a.inspect()
	}
}

var actions = map[string]func(*App, Event){
	"run":     func(a *App, _ Event) { a.toggle() },
	"step":    func(a *App, _ Event) { a.step() },
	"reset":   func(a *App, _ Event) { a.reset() },
	"curtail": func(a *App, _ Event) { a.curtail() },
	"preset":  func(a *App, e Event) { a.choose(e.Value) },
	"set":     (*App).set,
	"rule":    (*App).setRules,
	"focus": func(a *App, e Event) {
		a.view("focus", a.settings.Rules()[min(index(e.Value), len(a.settings.Rules())-1)])
	},
	"control": (*App).addControl,
	"lab":     func(a *App, e Event) { a.toLab(e.Value == "lesson") },
	"try":     (*App).try,
	"stage":   func(a *App, e Event) { a.anatomy.stage = charts.Stage(index(e.Value)) },
	"zoom":    func(a *App, _ Event) { a.anatomy.zoom = !a.anatomy.zoom },
	"whatif":  (*App).whatIf,
	"sweep":   (*App).toggleSweep,

	"download": (*App).download,
	"export":   (*App).exportFigure,
	"copy":     (*App).copyLink,
	"copied": func(a *App, _ Event) {
		a.notice = notice{Text: "Copied to the clipboard.", Calm: true, Count: a.notice.Count + 1}
	},
	"uncopied": func(a *App, e Event) {
		a.notice = notice{Text: "The browser did not allow copying. Select this and copy it:", Quote: e.Value}
	},
	"unkept": func(a *App, _ Event) {
		a.notice = notice{Text: "The browser could not store the file, so you will need to open it again after a reload."}
	},
	"unread":    func(a *App, e Event) { a.refuseFile(e.Key, errUnread) },
	"dismiss":   func(a *App, _ Event) { a.notice = notice{}; a.host.Focus("main") },
	"skip":      func(a *App, _ Event) { a.host.Focus("main") },
	"shortcuts": func(a *App, e Event) { a.noKeys = !e.Checked },

	"example": (*App).openExample,
	"column":  (*App).editColumn,
	"data":    (*App).editData,
	"page":    func(a *App, e Event) { a.files.page = index(e.Value) },
}

func index(s string) int {
	i, _ := strconv.Atoi(s)
	return max(i, 0)
}

func (a *App) set(e Event) {
	changes := []experiment.Pair{{Key: e.Key, Value: e.Value}}
	switch e.Key {
	case "problem":
		changes = append(changes, experiment.Split("data= datasum= skip= decimal=auto")...)
	case "sweep":
		a.cancel(sweeping)
		a.sweep = nil
	case "mode":
		if a.host.Focus("main"); e.Value == "present" {
			changes = append(changes, a.oneChart()...)
		}
	case "dimx", "dimy": // choosing the other's coordinate swaps them
		if other := map[string]string{"dimx": "dimy", "dimy": "dimx"}[e.Key]; a.settings.Get(other) == e.Value {
			changes = append(changes, experiment.Pair{Key: other, Value: a.settings.Get(e.Key)})
		}
	}
	if a.edit(e.Key, changes...); a.form.field == e.Key {
		a.form.typed = e.Value
	}
}

// setRules follows a rule's checkbox, or the field of fixed sizes if the key is empty.
func (a *App) setRules(e Event) {
	rules := slices.DeleteFunc(a.settings.Rules(), func(r string) bool { return r == e.Key || e.Key == "" && experiment.IsFixed(r) })
	if e.Key == "" {
		rules = append(rules, e.Value)
	} else if firstFixed := slices.IndexFunc(append(rules, "1"), experiment.IsFixed); e.Checked {
		rules = slices.Insert(rules, firstFixed, e.Key)
	}
	if a.edit("rules", experiment.Pair{Key: "rules", Value: strings.Join(rules, ",")}); a.form.field == "rules" {
		if a.form.typed = e.Value; e.Key != "" {
			a.form.typed = fixedSizes(a.settings)
		}
	}
}

// addControl adds a fixed size equal to the floor.
func (a *App) addControl(Event) {
	a.host.Focus("main")
	a.edit("", experiment.Pair{Key: "rules", Value: a.settings.Get("rules") + "," + a.settings.Get("nmin")})
}

// try runs the open lesson's experiment, with some keys changed.
func (a *App) try(e Event) {
	a.calm = false
	a.show(experiment.Must("lesson=" + a.settings.Get("lesson") + " paused=0 speed=" + a.settings.Get("speed") + " " + e.Value))
	a.prepare("")
	a.host.Focus("cards")
}

func (a *App) toggleSweep(Event) {
	if a.jobs[sweeping] != nil || a.race == nil {
		a.cancel(sweeping)
		return
	}
	a.sweep = experiment.NewSweep(a.settings)
	r, w := a.race, a.sweep
	a.start(sweeping, func(pause func()) {
		if err := w.Run(r.Settings, r.Setup, pause); err != nil {
			a.refuse("", err)
		}
		a.spoken = "The sweep is finished."
	})
}
