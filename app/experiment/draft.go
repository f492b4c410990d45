package experiment

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/batchscope/batchscope/app/catalog"
	"github.com/batchscope/batchscope/app/settings"
	"github.com/batchscope/batchscope/app/words"
	"github.com/batchscope/batchscope/internal/charset"
	"github.com/batchscope/batchscope/problems/table"
)

// A Draft is an experiment whose file, if it has one, has been read.
type Draft struct {
	Settings               // with what was guessed pinned down
	File     *File         // nil without one
	Data     *catalog.Data // likewise
	Err      error         // why it cannot be run yet; it may be a *catalog.Question
}

// ErrNeedsFile marks an experiment whose file is not at hand.
var ErrNeedsFile = errors.New("this experiment needs the data file")

// NewDraft reads the file that some settings name. f may be nil.
func NewDraft(s Settings, f *File, pause func()) Draft {
	switch {
	case !s.NeedsFile():
		return Draft{Settings: s}
	case !f.Fits(s):
		return Draft{Settings: s, Err: fmt.Errorf("%w “%s”", ErrNeedsFile, words.Clip(catalog.FileName.Of(s.Values)))}
	}
	return f.read(s, catalog.FileSum.Of(s.Values) != "", pause)
}

// Attach resolves pairs with f, which may be nil, as their file. Unless they
// choose a problem, by key or by preset, it follows what the file looks like.
func Attach(pairs []settings.Pair, f *File, pause func()) Draft {
	if f == nil {
		s, err := Resolve(pairs)
		if err != nil {
			return Draft{Err: err}
		}
		return NewDraft(s, nil, pause)
	}
	sum, _ := settings.Lookup(pairs, catalog.FileSum.Field)
	if sum != "" && sum != f.Sum {
		cause := fmt.Errorf("was made with other data than “%s”, whose checksum is %s", f.Name, f.Sum)
		return Draft{Err: &settings.Error{Pair: catalog.FileSum.To(sum), Cause: cause}}
	}
	pairs = slices.Concat(pairs, f.Pairs())
	s, err := Resolve(pairs)
	if err != nil {
		return Draft{Err: err}
	}
	_, hasProblem := settings.Lookup(pairs, catalog.ProblemKey.Field)
	_, hasPreset := settings.Lookup(pairs, catalog.PresetKey.Field)
	if hasProblem || hasPreset {
		return f.read(s, sum != "", pause)
	}
	return f.claim(s, sum != "", pause,
		func(problem settings.Pair) (Settings, error) { return Resolve(append(pairs, problem)) })
}

// Pairs returns the keys that name the file.
func (f *File) Pairs() []settings.Pair {
	return []settings.Pair{catalog.FileName.To(f.Name), catalog.FileSum.To(f.Sum)}
}

// Read reads the file under settings that the user has just chosen for it.
func (f *File) Read(s Settings, pause func()) Draft { return f.read(s, false, pause) }

// Guess is Read, but lets the file's numbers choose the problem.
func (f *File) Guess(s Settings, pause func()) Draft {
	return f.claim(s, false, pause, func(problem settings.Pair) (Settings, error) { return s.With(problem) })
}

// claim reads the file for the problem that claims it.
func (f *File) claim(s Settings, stored bool, pause func(), choose func(settings.Pair) (Settings, error)) Draft {
	numbers := table.Demands
	var question *table.Question
	if sheet, err := f.sheetFor(s, pause); err == nil {
		reading, _ := sheet.Plan(catalog.PlanOf(s.Values), pause)
		numbers, question = cmp.Or(reading.Plan.Numbers, numbers), reading.Question
	}
	claimant := s.Problem
	for _, p := range catalog.Problems {
		if p.File != nil && p.File.Claims(s.Values, numbers) {
			claimant = p
		}
	}
	chosen, err := choose(catalog.ProblemKey.To(claimant))
	if err != nil {
		return Draft{Settings: s, File: f, Data: &catalog.Data{}, Err: err}
	}
	d := f.read(chosen, stored, pause)
	if question != nil && question.Answers[0].Plan.Numbers != "" && d.Data.Reading != nil && !stored {
		d.Settings, d.Err = chosen, catalog.Ask(question)
	}
	return d
}

func (f *File) read(s Settings, stored bool, pause func()) Draft {
	d := Draft{Settings: s, File: f, Data: &catalog.Data{}}
	sheet, err := f.sheetFor(s, pause)
	if err == nil {
		sheet.Stored = stored
		d.Data, err = s.Problem.File.Read(s.Values, sheet, pause)
	}
	f.noteEncoding(s, d.Data, stored)
	if err != nil {
		d.Err = err
		return d
	}
	pinned, err := s.Set(append(d.Data.Settled, catalog.FileSum.To(f.Sum))...)
	if err == nil {
		d.Settings = pinned
	}
	d.Err = err
	return d
}

func (f *File) noteEncoding(s Settings, d *catalog.Data, stored bool) {
	encoding := f.encodingFor(s)
	if encoding == "" {
		return
	}
	pick := catalog.PickOf(catalog.Encoding.Field, encoding)
	note := fmt.Sprintf("The file is not in UTF-8, and is read as %s (encoding=%s). "+
		"If names look wrong, choose another encoding.",
		pick.Options.Label(encoding), encoding)
	if stored && catalog.Encoding.Of(s.Values) == "" && encoding != charset.Western && d.Changed == "" {
		d.Changed = "The reading of this file has changed since these settings were saved: " +
			"its names are read in another encoding."
		d.Notes = append(d.Notes, d.Changed)
	}
	d.Notes, d.Picks = append(d.Notes, note), append(d.Picks, pick)
	d.Settled = append(d.Settled, catalog.Encoding.To(encoding))
}

// Suggest returns the draft with a method that suits the size of its numbers,
// and names what it chose. The method is the same for every rule.
func (d Draft) Suggest() (suggested Draft, chosen string) {
	changes, chosen := d.Problem.File.Suggest(d.Values, d.Data)
	changes = append(changes, settings.Split("start=0 rules=pd,1d,settle,8,256 average=0 clock=cost budget=200000")...)
	s, err := d.Set(changes...)
	if err != nil {
		return d, ""
	}
	d.Settings = s
	return d, chosen
}
