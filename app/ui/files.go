package ui

import (
	"errors"
	"fmt"
	"strings"

	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/problems/table"
)

// files is the state of the user's own data.
type files struct {
	data  *experiment.Data
	table *table.Table // nil if the file could not be read
	// draft is the experiment on the file. It is the race's own, unless err
	// says why it cannot be run or the user has moved on to another.
	draft     experiment.Settings
	history   *table.History
	err       error
	suggested bool                 // the draft's method was chosen for the file, not by the user
	wanted    *experiment.Settings // a link's experiment, waiting for its file
	page      int
	refusal   refusal
}

// dataField stands for the data view where a field's key is expected.
const dataField = "data"

var errUnread = errors.New("the browser could not read it")

// adopt notes that a race is running on the file.
func (f *files) adopt(r *experiment.Race) {
	if r.Setup.Data != nil && f.data.Fits(r.Settings) {
		f.suggested = f.suggested && r.Settings.SameResults(f.draft)
		f.draft, f.history, f.err = r.Settings, r.History, nil
	}
}

// refuseFile refuses a file outright, and leaves the last one in place.
func (a *App) refuseFile(name string, err error) {
	a.notice = notice{Text: fmt.Sprintf("“%s” was not opened: %v.", name, err)}
	a.touch()
}

// Admit reports whether a file is small enough to read, and says so if not.
func (a *App) Admit(name string, size int64) bool {
	err := experiment.CheckSize(name, size)
	if err != nil {
		a.refuseFile(name, err)
	}
	return err == nil
}

// Open reads a table or saved results.
func (a *App) Open(name string, raw []byte) {
	a.touch()
	a.start(opening, func(pause func()) {
		file, err := experiment.Open(name, raw, pause)
		var s experiment.Settings
		if err == nil && file.Saved != nil {
			s, err = file.Settings(experiment.Split("speed="+a.settings.Get("speed")), pause)
		}
		if err != nil {
			a.refuseFile(name, err)
			return
		}
		if a.notice = (notice{}); file.Data != nil {
			a.host.Keep(file.Data.Sum, name, raw, pause)
		}
		switch wanted := a.files.wanted; {
		case file.Saved != nil:
			a.use(file.Data, s, pause)
		case wanted != nil && file.Data.Fits(*wanted):
			a.use(file.Data, *wanted, pause)
		default:
			if a.takeTable(file.Data, pause); wanted != nil {
				a.notice = notice{
					Text:  fmt.Sprintf("This link was made with other data than “%s”, so the file was opened without the link's settings.", name),
					Quote: a.host.Address(wanted.Link()),
				}
			}
		}
	})
}

// await asks the browser's store for the file that s needs.
func (a *App) await(s experiment.Settings) {
	a.files.wanted = &s
	a.host.Recall(s.Get("datasum"))
}

// Recalled answers Host.Recall, with nil if the file is not stored.
func (a *App) Recalled(name string, raw []byte) {
	a.touch()
	a.start(opening, func(pause func()) {
		file, _ := experiment.Open(name, raw, pause)
		if s := a.files.wanted; s != nil && raw != nil && file.Data.Fits(*s) {
			a.use(file.Data, *s, pause)
		} else if s != nil {
			a.notice = notice{Text: fmt.Sprintf("This link needs the data file “%s”, which a link cannot carry. Choose, drop or paste it, and the experiment will open.", s.Get("data"))}
			a.settings, _ = a.settings.With(experiment.Split("view=data mode=lab lesson=none")...)
			if a.race == nil {
				a.prepare("")
			}
		}
	})
}

// use runs s, on d if it is not nil.
func (a *App) use(d *experiment.Data, s experiment.Settings, pause func()) {
	if d != nil {
		t, err := d.Table(s, pause)
		a.files = files{data: d, table: t, draft: s, err: err}
	}
	a.files.wanted = nil
	if a.propose(s, dataField); a.jobs[preparing] == nil && a.files.wanted == nil { // the same experiment runs again
		a.prepare(dataField)
	}
}

// takeTable starts an experiment on a new file. Settings that the user has
// chosen stay; otherwise the method is suited to the data.
func (a *App) takeTable(d *experiment.Data, pause func()) {
	suggest := a.settings.IsPreset() || a.settings.Meets("problem=bowl") || a.files.suggested && a.settings.SameResults(a.files.draft)
	changes := append(experiment.Split("problem=newsvendor skip= decimal=auto view=data mode=lab lesson=none paused=1"),
		experiment.Pair{Key: "data", Value: d.Name}, experiment.Pair{Key: "datasum", Value: d.Sum})
	if t, err := d.Table(experiment.Settings{}, pause); err == nil && t.LooksLikePrices() {
		changes[0].Value = "options"
	}
	if price := a.settings.Get("price"); price != "random" && !strings.Contains(price, ";") {
		changes = append(changes, experiment.Pair{Key: "price", Value: price})
	}
	s, err := a.settings.With(changes...)
	if err != nil {
		a.refuseFile(d.Name, err)
		return
	}
	if suggest {
		s = d.Suggest(s, pause)
	}
	a.use(d, s, pause)
	a.files.suggested = suggest
	a.host.Focus("preview")
}

func (a *App) openExample(e Event) {
	name, text := experiment.Example(e.Value)
	if e.Key == "download" {
		a.host.Download(name, "text/csv", parts{[]byte(text)}, experiment.NoPause)
	} else {
		a.Open(name, []byte(text))
	}
}
