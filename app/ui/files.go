package ui

import (
	"errors"
	"fmt"
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/batchscope/batchscope/app/catalog"
	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/app/results"
	"github.com/batchscope/batchscope/app/settings"
	"github.com/batchscope/batchscope/internal/job"
)

// Files opens the user's own data, and holds the draft of an experiment on it.
type Files struct {
	lab *lab
	// draft is the race's own, unless its Err says why it cannot be run, or the user has moved on to another.
	draft      experiment.Draft
	suggested  string // names the settings that were chosen for the file, and not by the user
	kindChosen bool   // by the user or by a link, and not from the file's numbers
}

// Render returns the card that takes a file.
func (*Files) Render() g.Node {
	example := func(kind, label string) g.Node {
		return h.Div(h.Class("example"),
			button("example", kind, h.ID("example-"+kind), g.Text(label)),
			button("example", kind, h.Class("link"), h.Data("key", "download"),
				g.Text("Download"), h.Span(h.Class("unseen"), g.Text(" "+label))))
	}
	return card(catalog.UploadCard, "Open a file", nil,
		h.Div(h.Class("drop"),
			h.Label(h.For("file"), g.Text("Choose a table or saved results, or drop the file anywhere")),
			h.Input(h.ID("file"), h.Type("file"))),
		paragraph("help",
			"CSV or tab-separated text of up to 20 MB: a till log, sales by day, quotes, returns or labelled rows. "+
				"You can correct how it is read. A results file (JSON) opens with its data."),
		h.Label(h.For("pasted"), g.Text("Or paste cells from a spreadsheet")),
		h.Textarea(h.ID("pasted"), h.Rows("4"), g.Attr("spellcheck", "false"),
			h.Placeholder("date,bread,milk\n2026-03-02,31,18")),
		h.Button(h.ID("read-pasted"), h.Type("button"), g.Text("Read this table")),
		h.H3(g.Text("Or try simulated data")),
		example("demand", "Simulated demand"),
		example("prices", "Simulated prices"))
}

func (c *Files) actions() actions {
	return actions{
		"example": c.openExample,
		"unread":  func(e Event) { c.refuse(e.Key, errors.New("the browser could not read it")) },
	}
}

func (c *Files) openExample(e Event) {
	name, text := experiment.Example(e.Value)
	if e.Key == "download" {
		c.lab.host.Download(name, "text/csv", parts{[]byte(text)}, job.NoPause)
	} else {
		c.Open(name, []byte(text))
	}
}

// refuse refuses a file outright, and leaves the last one in place.
func (c *Files) refuse(name string, err error) {
	c.lab.notices.fault = notice{Text: fmt.Sprintf("“%s” was not opened: %v.", name, err)}
	c.lab.touch()
}

// Admit reports whether a file is small enough to read, and says so if not.
func (c *Files) Admit(name string, size int64) bool {
	err := results.CheckSize(name, size)
	if err != nil {
		c.refuse(name, err)
	}
	return err == nil
}

func (c *Files) start(work func(pause func())) {
	c.lab.touch()
	c.lab.jobs.start(opening, func(pause func()) {
		work(pause)
		c.lab.touch()
	})
}

// Open reads a table or saved results.
func (c *Files) Open(name string, raw []byte) {
	c.start(func(pause func()) {
		opened, err := results.Open(name, raw, c.lab.host.Decode, pause)
		if err == nil && opened.Saved != nil {
			err = c.openSaved(opened, pause)
		} else if err == nil {
			err = c.openTable(opened.File, pause)
		}
		if err != nil {
			c.refuse(name, err)
		} else if opened.File != nil {
			c.lab.host.Keep(opened.File.Sum, name, raw, pause)
		}
	})
}

func (c *Files) openSaved(opened results.Opened, pause func()) error {
	pairs := append(opened.Saved, c.lab.settings.Pick(catalog.Speed.Field, catalog.Workers.Field)...)
	d := experiment.Attach(pairs, opened.File, pause)
	switch {
	case d.File != nil:
		c.suggested, c.kindChosen = "", true
		c.use(d)
	case errors.Is(d.Err, experiment.ErrNeedsFile):
		c.lab.propose(d.Settings, nil)
	case d.Err != nil:
		return d.Err
	default:
		c.lab.replace(d.Settings, preparation{})
	}
	return nil
}

func (c *Files) openTable(file *experiment.File, pause func()) error {
	l, wanted := c.lab, c.lab.wanted
	if wanted != nil && file.Fits(*wanted) {
		c.fulfil(file, pause)
		return nil
	}
	err := c.begin(file, pause)
	if err == nil && wanted != nil {
		l.notices.warn(notice{
			Text: fmt.Sprintf("This link was made with other data than “%s”, so the file was "+
				"opened without the link's settings.", file.Name),
			Quote: l.host.Address(wanted.Link()),
		})
	}
	return err
}

// fulfil runs the link that was waiting for a file.
func (c *Files) fulfil(file *experiment.File, pause func()) {
	d := experiment.NewDraft(*c.lab.wanted, file, pause)
	c.suggested, c.kindChosen = "", true
	c.use(d)
}

// Recalled answers Host.Recall, with nil if the file is not stored.
func (c *Files) Recalled(name string, raw []byte) {
	l := c.lab
	c.start(func(pause func()) {
		opened, _ := results.Open(name, raw, l.host.Decode, pause)
		switch {
		case l.wanted == nil:
		case raw != nil && opened.File.Fits(*l.wanted):
			c.fulfil(opened.File, pause)
		default:
			l.notices.fault = notice{Text: fmt.Sprintf("This link needs the data file “%s”, which a link cannot carry. "+
				"Choose, drop or paste it, and the experiment will open.", catalog.FileName.Of(l.wanted.Values))}
			c.showPreview()
		}
	})
}

var inPreview = []settings.Pair{
	catalog.ViewKey.To(catalog.DataView), catalog.ModeKey.To(catalog.Lab), catalog.LessonKey.Reset(),
}

func (c *Files) showPreview() {
	c.lab.view(inPreview...)
	if c.lab.watch == nil && !c.lab.jobs.has(preparing) {
		c.lab.restart()
	}
}

// begin starts an experiment on a new file. Settings that the user has chosen
// stay; otherwise the method is suited to the data.
func (c *Files) begin(file *experiment.File, pause func()) error {
	now := c.lab.settings
	suggests := now.Preset() != nil || now.Problem.File == nil || c.suggested != "" && now.SameResults(c.draft.Settings)
	problem := now.Problem
	if problem.File == nil {
		problem = catalog.Problems[0]
	}
	changes := slices.Concat(catalog.ForgetFile(), file.Pairs(), inPreview,
		[]settings.Pair{catalog.ProblemKey.To(problem), catalog.Paused.To(true)}, keptLists(now))
	if suggests {
		changes = append(changes, catalog.EntriesKey.Reset()) // an entry's own sampler may not go with a file
	}
	s, err := now.With(changes...)
	if err != nil {
		return err
	}
	c.kindChosen = problem.File.IsChosen
	c.read(file, s, suggests, pause)
	c.lab.host.Focus("preview")
	return nil
}

// keptLists returns the prices and costs that suit any file, since they are one number for all.
func keptLists(s experiment.Settings) (pairs []settings.Pair) {
	if s.Problem.File == nil {
		return nil
	}
	for _, key := range s.Problem.File.PerSeries {
		if len(key.Of(s.Values)) == 1 {
			pairs = append(pairs, s.Pick(key.Field)...)
		}
	}
	return pairs
}

func (c *Files) read(file *experiment.File, s experiment.Settings, suggests bool, pause func()) {
	read := file.Guess
	if c.kindChosen {
		read = file.Read
	}
	d := read(s, pause)
	c.suggested = ""
	if suggests && d.Err == nil {
		d, c.suggested = d.Suggest()
	} else if suggests {
		c.suggested = "The settings" // once the file can be read
	}
	c.use(d)
}

// redraft changes how the file is read, and suits the method to it again if it was not the user's.
func (c *Files) redraft(changes ...settings.Pair) {
	file := c.draft.File
	if c.draft.Err != nil { // what was settled before the error must not be guessed anew
		changes = slices.Concat(c.draft.Data.Settled, changes)
	}
	s, err := c.draft.With(slices.Concat(c.lab.viewing(), inPreview, changes)...)
	if err != nil {
		c.lab.refuse(nil, err)
		return
	}
	c.start(func(pause func()) { c.read(file, s, c.suggested != "", pause) })
}

// use races a draft, or shows in the preview why it cannot.
func (c *Files) use(d experiment.Draft) {
	l := c.lab
	l.file, l.wanted, c.draft = d.File, nil, d
	if d.Err != nil {
		l.notices.fault = notice{}
		c.showPreview()
		return
	}
	l.replace(d.Settings, preparation{draft: &d})
}

func (c *Files) takeBack(d experiment.Draft) {
	c.lab.file, c.draft = d.File, d
	c.lab.view(inPreview...)
}

// join follows the form's changes to an experiment on a file.
func (c *Files) join(old *experiment.Setup) {
	u := c.lab.setup()
	if u.File == nil {
		return
	}
	if u.Data.Changed != "" && (old == nil || old.Data != u.Data) {
		c.lab.notices.warn(notice{Text: u.Data.Changed})
	}
	isOwn := c.draft.File != nil && c.draft.SameResults(u.Settings)
	if c.draft.Err != nil && old != nil && old.SameResults(u.Settings) { // only the last good race has begun again
		return
	}
	if !isOwn {
		c.suggested = ""
	}
	c.draft = u.Draft
}
