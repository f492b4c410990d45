package catalog

import (
	"slices"

	"github.com/batchscope/batchscope/app/settings"
)

// Keys that choose from the catalog. PresetKey and LessonKey are nil for none.
var (
	ProblemKey = resizing(choice[*Problem]("problem", "Problem", "What is being optimised.",
		optionsOf(Problems, func(p *Problem) (string, string) { return p.Name, p.Label })...))
	StepperKey = choice[*Stepper]("stepper", "Stepper", "How a gradient becomes a move.",
		optionsOf(Steppers, func(s *Stepper) (string, string) { return s.Name, s.Label })...)
	PresetKey = hidden(choice[*Preset]("preset", "Preset", "A ready-made experiment. Other keys override it.",
		orNone(Presets, func(p *Preset) (string, string) { return p.Name, p.Label })...))
	LessonKey = choice[*Lesson]("lesson", "Lesson", "Opens a lesson and its experiment.",
		orNone(Lessons, func(l *Lesson) (string, string) { return l.Name, l.Name })...)
	EntriesKey = key[Entries](field{
		Name: "rules", Label: "Rules", Kind: entryList{}, Default: "pd,1d,32,256,512",
		Help: "The entries in the race. A number is a fixed size. Brackets hold an entry's " +
			"own settings, as in 32(rate=0.02;average=1).",
	})
)

func (p *Problem) String() string { return p.Name }
func (s *Stepper) String() string { return s.Name }

func optionsOf[T any](things []*T, describe func(*T) (name, label string)) (options []settings.Option) {
	for _, thing := range things {
		name, label := describe(thing)
		options = append(options, settings.Option{Value: name, Label: label, Means: thing})
	}
	return options
}

func orNone[T any](things []*T, describe func(*T) (name, label string)) []settings.Option {
	return append([]settings.Option{{Value: "none", Label: "None", Means: (*T)(nil)}}, optionsOf(things, describe)...)
}

func hidden[T any](k settings.Key[T]) settings.Key[T] {
	k.Hidden = true
	return k
}

func resizing[T any](k settings.Key[T]) settings.Key[T] {
	k.Resizes = settings.Always
	return k
}

// Schema lists every setting.
var Schema = slices.Concat(
	always(settings.Race, PresetKey.Field),
	problemSettings(),
	always(settings.Rules, EntriesKey.Field),
	ruleSettings(),
	stepperSettings(),
	raceSettings(),
	pageSettings(),
)

// Overridable lists the settings that an entry may have of its own.
var Overridable = overridable()

func overridable() []*field {
	fields := []*field{Alpha.Field, FirstSize.Field, Floor.Field, Cap.Field}
	add := func(all []Use) {
		for _, u := range all {
			if !slices.Contains(fields, u.Field) {
				fields = append(fields, u.Field)
			}
		}
	}
	for _, r := range Rules {
		add(r.Uses)
	}
	add(uses(StepperKey.Field, Rate.Field, Average.Field))
	for _, s := range Steppers {
		add(s.Uses)
	}
	return append(fields, Sampling.Field)
}

func always(group settings.Group, fields ...*field) (schema settings.Schema) {
	for _, f := range fields {
		schema = append(schema, settings.Setting{Field: f, Group: group})
	}
	return schema
}

// include makes some settings apply whenever their owner is in use.
func include(schema settings.Schema, group settings.Group, inUse settings.Condition, all []Use) settings.Schema {
	for _, u := range all {
		when := inUse.And(u.When)
		at := slices.IndexFunc(schema, func(s settings.Setting) bool { return s.Field == u.Field })
		if at < 0 {
			at, schema = len(schema), append(schema, settings.Setting{Field: u.Field, Group: group, When: when})
		} else if schema[at].When.Test != nil {
			schema[at].When = schema[at].When.Or(when)
		}
		own := settings.Case{When: inUse, Default: u.Default, Label: u.Label, Help: u.Help, Kind: u.Kind}
		schema[at].Cases = slices.Concat(schema[at].Cases, []settings.Case{own}, u.Cases)
	}
	return schema
}

func problemSettings() settings.Schema {
	schema := always(settings.Problem, ProblemKey.Field, FileName.Field, Start.Field)
	schema = include(schema, settings.Problem, withFile, uses(FileSum.Field, Encoding.Field, Decimal.Field))
	for _, p := range Problems {
		schema = include(schema, settings.Problem, ProblemKey.Is(p), p.Uses)
	}
	return schema
}

func ruleSettings() settings.Schema {
	schema := always(settings.Rules, Alpha.Field, FirstSize.Field, Floor.Field, Cap.Field)
	for _, r := range Rules {
		raced := settings.Condition{Words: "rules=" + r.Name, Test: func(v values) bool {
			return slices.ContainsFunc(EntriesKey.Of(v), func(e Entry) bool { return e.Rule == r })
		}}
		schema = include(schema, settings.Rules, raced, r.Uses)
	}
	return schema
}

func stepperSettings() settings.Schema {
	schema := always(settings.Stepper, StepperKey.Field, Rate.Field, Average.Field)
	for _, s := range Steppers {
		chosen := StepperKey.Is(s)
		schema = include(schema, settings.Stepper, chosen, []Use{{Field: Rate.Field, Default: s.Rate}})
		inUse := settings.Condition{Words: chosen.Words, Test: func(v values) bool {
			overrides := func(e Entry) bool { return slices.Contains(e.Own, StepperKey.To(s)) }
			return chosen.Holds(v) || slices.ContainsFunc(EntriesKey.Of(v), overrides)
		}}
		schema = include(schema, settings.Stepper, inUse, s.Uses)
	}
	return schema
}

func raceSettings() settings.Schema {
	schema := always(settings.Race,
		Timed.Field, Budget.Field, Overhead.Field, Replications.Field, Seed.Field, Target.Field, Checks.Field)
	inSeconds := Use{Field: Budget.Field, Label: "Budget in seconds", Default: "1",
		Kind: settings.Real{Min: 0.001, Max: 3600}}
	return include(schema, settings.Race, onSeconds, []Use{inSeconds})
}

func pageSettings() settings.Schema {
	schema := always(settings.Page,
		Speed.Field, Paused.Field, Workers.Field, ViewKey.Field, LessonKey.Field, ModeKey.Field, ChartKey.Field,
		AxisKey.Field, MeasureKey.Field, Focus.Field, DimX.Field, DimY.Field, SweptKey.Field)
	return include(schema, settings.Page, onSeconds, []Use{{Field: AxisKey.Field, Default: string(BySeconds)}})
}
