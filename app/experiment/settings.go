// Package experiment joins settings, the catalog and a user's file into a race
// or a sweep. The page, its workers and the commands share it.
//
// Long computations take a pause function and call it often; see package job.
package experiment

import (
	"cmp"
	"slices"
	"strings"

	"github.com/batchscope/batchscope/app/catalog"
	"github.com/batchscope/batchscope/app/settings"
	"github.com/batchscope/batchscope/app/words"
)

// Settings describe an experiment and how it is viewed. They have passed every
// check that needs no instance, and never change.
type Settings struct {
	settings.Values
	Problem *catalog.Problem
	Entries []Entry
	Page
}

// An Entry is a competitor, with the race's values under its own.
type Entry struct {
	catalog.Entry
	Values settings.Values
}

// IsWide reports whether the entry uses the problem's wide sampler.
func (e Entry) IsWide() bool {
	return e.Values.Applies(catalog.Sampling.Field) && catalog.Sampling.Of(e.Values) == catalog.Wide
}

// Page holds the settings that change no result.
type Page struct {
	View    catalog.View
	Mode    catalog.Mode
	Lesson  *catalog.Lesson // nil for none
	Chart   catalog.Card
	Axis    catalog.Axis
	Measure catalog.Measure
	Swept   catalog.Swept
	Speed   float64
	Paused  bool
	Workers int
	Focus   int // the entry in detail
}

// Resolve checks pairs, of which a later one overrides an earlier, and fills
// the rest from the lesson, the preset and the defaults.
func Resolve(pairs []settings.Pair) (Settings, error) {
	return checked(catalog.Schema.Resolve(pairs, basePairs(pairs)))
}

// basePairs returns what the named preset and lesson set. Resolve refuses a wrong name.
func basePairs(pairs []settings.Pair) (base []settings.Pair) {
	lessonName, _ := settings.Lookup(pairs, catalog.LessonKey.Field)
	presetName, _ := settings.Lookup(pairs, catalog.PresetKey.Field)
	for _, l := range catalog.Lessons {
		if strings.EqualFold(l.Name, lessonName) {
			presetName, base = cmp.Or(presetName, l.Preset), catalog.LessonDefaults
		}
	}
	for _, p := range catalog.Presets {
		if strings.EqualFold(p.Name, presetName) {
			return slices.Concat(p.Pairs(), base)
		}
	}
	return base
}

// Must returns the settings in the program's own text, and panics if they are wrong.
func Must(text string) Settings {
	s, err := Resolve(settings.Split(text))
	if err != nil {
		panic(err)
	}
	return s
}

// With returns the settings with some changed, as settings.Values.With does.
func (s Settings) With(changes ...settings.Pair) (Settings, error) {
	return checked(s.Values.With(changes...))
}

// Set returns the settings with some changed, and all the others as they are.
func (s Settings) Set(changes ...settings.Pair) (Settings, error) {
	return checked(s.Values.Set(changes...))
}

// Viewed is Set for values that the program itself has chosen, and knows to fit.
func (s Settings) Viewed(changes ...settings.Pair) Settings {
	viewed, err := s.Set(changes...)
	if err != nil {
		panic(err)
	}
	return viewed
}

func checked(v settings.Values, err error) (Settings, error) {
	if err != nil {
		return Settings{}, err
	}
	s := Settings{Values: v, Problem: catalog.ProblemKey.Of(v), Page: pageOf(v)}
	if s.NeedsFile() && s.Problem.File == nil {
		return Settings{}, v.Refuse(catalog.ProblemKey.Field, "takes no data file; with one, it must be %s", fileProblems())
	}
	err = v.InOrder(catalog.Floor.Field, catalog.Cap.Field)
	if err == nil && s.Problem.Check != nil {
		err = s.Problem.Check(v)
	}
	if err != nil {
		return Settings{}, err
	}
	for i, e := range catalog.EntriesKey.Of(v) {
		own, err := ownValues(v, e)
		if err != nil {
			return Settings{}, v.Refuse(catalog.EntriesKey.Field, "in “%s”, %w", words.Clip(e.Name()), err)
		}
		s.Entries = append(s.Entries, Entry{e, own})
		if e.Name() == catalog.Focus.Of(v) {
			s.Focus = i
		}
	}
	return s, nil
}

func pageOf(v settings.Values) Page {
	return Page{
		View: catalog.ViewKey.Of(v), Mode: catalog.ModeKey.Of(v), Lesson: catalog.LessonKey.Of(v),
		Chart: catalog.ChartKey.Of(v), Axis: catalog.AxisKey.Of(v), Measure: catalog.MeasureKey.Of(v),
		Swept: catalog.SweptKey.Of(v), Speed: catalog.Speed.Of(v), Paused: catalog.Paused.Of(v),
		Workers: catalog.Workers.Of(v),
	}
}

func ownValues(v settings.Values, e catalog.Entry) (settings.Values, error) {
	if e.Own == nil {
		return v, nil
	}
	own, err := v.With(e.Own...)
	if err != nil {
		return own, err
	}
	if slices.Contains(e.Own, catalog.Sampling.To(catalog.Wide)) && !own.Applies(catalog.Sampling.Field) {
		return own, own.Refuse(catalog.Sampling.Field, "this problem has no wide sampler")
	}
	return own, own.InOrder(catalog.Floor.Field, catalog.Cap.Field)
}

func fileProblems() string {
	var names []string
	for _, p := range catalog.Problems {
		if p.File != nil {
			names = append(names, p.Name)
		}
	}
	return strings.Join(names, " or ")
}

// NeedsFile reports whether the experiment is on a user's file.
func (s Settings) NeedsFile() bool { return catalog.FileName.Of(s.Values) != "" }

// IsTimed reports whether the race's clock reads seconds.
func (s Settings) IsTimed() bool { return catalog.Timed.Of(s.Values) }

// SameResults reports whether two settings describe the same experiment.
func (s Settings) SameResults(other Settings) bool {
	return s.Agrees(other.Values, func(one settings.Setting) bool {
		return one.Group != settings.Page && one.Field != catalog.PresetKey.Field
	})
}

// SameInstance reports whether two settings have the same instance and optimum.
func (s Settings) SameInstance(other Settings) bool {
	return s.Agrees(other.Values, func(one settings.Setting) bool {
		return one.Group == settings.Problem && one.Field != catalog.Start.Field && one.Field != catalog.Sampling.Field
	})
}

// Preset returns the preset that the settings still are, or nil.
func (s Settings) Preset() *catalog.Preset {
	p := catalog.PresetKey.Of(s.Values)
	if p == nil || !s.SameResults(Must("preset="+p.Name)) {
		return nil
	}
	return p
}
