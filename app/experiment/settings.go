package experiment

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// Settings are checked values for every field. They never change: With returns new ones.
type Settings struct{ values map[string]string }

// A Pair is one key=value.
type Pair struct{ Key, Value string }

// Resolve checks pairs, of which a later one overrides an earlier, and fills
// the rest from the lesson, the preset and the defaults.
func Resolve(pairs []Pair) (Settings, error) {
	given := map[string]string{}
	for _, p := range pairs {
		if _, known := FieldOf(p.Key); !known {
			return Settings{}, &FieldError{p.Key, p.Value, "there is no such setting; the keys are " + strings.Join(keys(), ", ")}
		}
		given[p.Key] = p.Value
	}
	base := presetValues(strings.ToLower(strings.TrimSpace(cmp.Or(given["preset"], lessonPreset(given["lesson"])))))
	if _, set := given["lesson"]; set && lessonPreset(given["lesson"]) != "" {
		for _, p := range lessonDefaults {
			base[p.Key] = p.Value
		}
	}
	s := Settings{map[string]string{}}
	for _, f := range Fields {
		f = f.In(s)
		raw, set := given[f.Key]
		if !set {
			// A preset's value was chosen for the preset's own problem, stepper and clock.
			if raw = base[f.Key]; raw == "" || f.switched(given, base) {
				raw = f.Default
			}
		}
		value, err := f.Canonical(raw)
		if err != nil {
			return Settings{}, err
		}
		s.values[f.Key] = value
	}
	return s, s.check(given)
}

// switched reports whether a choice that f's meaning hangs on differs from a preset's.
func (f Field) switched(given, preset map[string]string) bool {
	for _, key := range []string{"problem", "stepper", "clock"} {
		parent, _ := FieldOf(key)
		if v, set := given[key]; set && f.hangsOn(key) && !strings.EqualFold(strings.TrimSpace(v), cmp.Or(preset[key], parent.Default)) {
			return true
		}
	}
	return false
}

func (f Field) hangsOn(key string) bool {
	return slices.ContainsFunc(f.Cases, func(c Case) bool { return strings.HasPrefix(c.When, key+"=") })
}

func keys() (all []string) {
	for _, f := range Fields {
		all = append(all, f.Key)
	}
	return all
}

// With returns the settings with some values changed. Values whose default
// hangs on a changed choice, such as the rate on the stepper, return to it, and
// so do lists that no longer fit the problem's size.
func (s Settings) With(changes ...Pair) (Settings, error) {
	var pairs []Pair
	for _, f := range Fields {
		stale := slices.ContainsFunc(changes, func(c Pair) bool {
			resized := f.Kind == Reals && strings.Contains(s.values[f.Key], ";") && slices.Contains([]string{"size", "problem", "datasum", "skip"}, c.Key)
			return strings.TrimSpace(c.Value) != s.values[c.Key] && (f.hangsOn(c.Key) || resized)
		})
		if !stale {
			pairs = append(pairs, Pair{f.Key, s.values[f.Key]})
		}
	}
	next, err := Resolve(slices.Concat(pairs, changes, []Pair{{"preset", "none"}}))
	if err == nil {
		next.values["preset"] = s.values["preset"]
	}
	return next, err
}

// Get returns a value as text.
func (s Settings) Get(key string) string { return s.values[key] }

// Float returns a number, or 0 for a field's word.
func (s Settings) Float(key string) float64 {
	v, _ := strconv.ParseFloat(s.values[key], 64)
	return v
}

// Int returns a whole number, or 0 for a field's word.
func (s Settings) Int(key string) int { return int(s.Float(key)) }

// Rules returns the names of the rules in the race.
func (s Settings) Rules() []string { return strings.Split(s.values["rules"], ",") }

// List returns n numbers, repeating a single one.
func (s Settings) List(key string, n int) ([]float64, error) {
	var list []float64
	for part := range strings.SplitSeq(s.values[key], ";") {
		v, _ := strconv.ParseFloat(part, 64)
		list = append(list, v)
	}
	if len(list) == 1 {
		return slices.Repeat(list, n), nil
	}
	if len(list) != n {
		return nil, s.refuse(key, "has %d numbers, and must have 1 or %d", len(list), n)
	}
	return list, nil
}

// JoinList writes numbers as the value of a list.
func JoinList(list []float64) string {
	var parts []string
	for _, v := range list {
		parts = append(parts, exact(v))
	}
	if len(slices.Compact(slices.Clone(parts))) == 1 {
		return parts[0]
	}
	return strings.Join(parts, ";")
}

// Meets reports whether the settings meet every term of a condition such as
// "problem=bowl|options data=". A term's values are alternatives, * is any
// value that is not empty, and a list meets a term if one of its items does.
func (s Settings) Meets(condition string) bool {
	for term := range strings.FieldsSeq(condition) {
		key, wanted, _ := strings.Cut(term, "=")
		value := s.values[key]
		if (wanted != "*" || value == "") && !slices.ContainsFunc(strings.Split(wanted, "|"), func(w string) bool {
			return w == value || key == "rules" && slices.Contains(s.Rules(), w)
		}) {
			return false
		}
	}
	return true
}

// Pairs returns all that the results depend on and, if page is set, whatever
// differs from the default in what is being viewed.
func (s Settings) Pairs(page bool) (pairs []Pair) {
	for _, f := range Fields {
		value := s.values[f.Key]
		if f.Group == PageGroup && page && value != f.In(s).Default || f.Group != PageGroup && s.Meets(f.When) && value != "" {
			pairs = append(pairs, Pair{f.Key, value})
		}
	}
	return pairs
}

// Pick returns the pairs for some keys.
func (s Settings) Pick(keys ...string) (pairs []Pair) {
	for _, key := range keys {
		pairs = append(pairs, Pair{key, s.values[key]})
	}
	return pairs
}

// SameResults reports whether two settings describe the same experiment.
func (s Settings) SameResults(other Settings) bool {
	return s.agrees(other, func(f Field) bool { return f.Group != PageGroup && f.Key != "preset" })
}

// SameInstance reports whether two settings have the same instance and optimum.
func (s Settings) SameInstance(other Settings) bool {
	return s.agrees(other, func(f Field) bool { return f.Group == ProblemGroup && f.Key != "start" })
}

func (s Settings) agrees(other Settings, matters func(Field) bool) bool {
	return !slices.ContainsFunc(Fields, func(f Field) bool {
		return matters(f) && s.Meets(f.When) && s.values[f.Key] != other.values[f.Key]
	})
}

// set changes one value without any check.
func (s Settings) set(key, value string) Settings {
	values := maps.Clone(s.values)
	values[key] = value
	return Settings{values}
}

func (s Settings) refuse(key, format string, args ...any) error {
	return &FieldError{key, s.values[key], fmt.Sprintf(format, args...)}
}
