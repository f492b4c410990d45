package settings

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// Values are checked values for every setting of a schema. They never change.
type Values struct {
	schema Schema
	all    map[string]value
}

type value struct {
	raw, text string // as it was written, and in its one spelling
	typed     any
}

// Text returns a field's value in its one spelling.
func (v Values) Text(f *Field) string { return v.all[f.Name].text }

// Pick returns the pairs for some fields.
func (v Values) Pick(fields ...*Field) (pairs []Pair) {
	for _, f := range fields {
		pairs = append(pairs, Pair{f.Name, v.Text(f)})
	}
	return pairs
}

// Applies reports whether a field has any effect under these values.
func (v Values) Applies(f *Field) bool {
	setting, found := v.schema.Find(f.Name)
	return found && setting.When.Holds(v)
}

// With returns the values with some changed. A value whose default hangs on a
// changed choice, as the rate's does on the stepper, returns to that default.
// So does a list that may no longer fit.
func (v Values) With(changes ...Pair) (Values, error) {
	changed := func(f *Field) bool {
		to, found := Lookup(changes, f)
		return found && to != v.Text(f)
	}
	resized := slices.ContainsFunc(v.schema, func(s Setting) bool {
		to, _ := Lookup(changes, s.Field)
		return s.Resizes != nil && changed(s.Field) && s.Resizes(v.Text(s.Field), to)
	})
	return v.change(changes, func(s Setting) bool {
		list, _ := v.all[s.Name].typed.([]float64)
		return slices.ContainsFunc(s.hangsOn(), changed) || resized && len(list) > 1
	})
}

// Set returns the values with some changed, and all the others as they are.
func (v Values) Set(changes ...Pair) (Values, error) {
	return v.change(changes, func(Setting) bool { return false })
}

func (v Values) change(changes []Pair, isStale func(Setting) bool) (Values, error) {
	kept := map[string]value{}
	var pairs []Pair
	for _, s := range v.schema {
		if isStale(s) {
			continue
		}
		pairs = append(pairs, Pair{s.Name, v.Text(s.Field)})
		if _, found := Lookup(changes, s.Field); !found {
			kept[s.Name] = v.all[s.Name]
		}
	}
	next, err := v.schema.Resolve(append(pairs, changes...), nil)
	if err == nil {
		maps.Copy(next.all, kept)
	}
	return next, err
}

// Results returns all that the results depend on.
func (v Values) Results() (pairs []Pair) {
	for _, s := range v.schema {
		if s.Group != Page && s.When.Holds(v) && v.Text(s.Field) != "" {
			pairs = append(pairs, v.Pick(s.Field)...)
		}
	}
	return pairs
}

// Viewing returns whatever differs from the default in how the page is viewed.
func (v Values) Viewing() (pairs []Pair) {
	for _, s := range v.schema {
		if s.Group == Page && v.Text(s.Field) != s.In(v).Default {
			pairs = append(pairs, v.Pick(s.Field)...)
		}
	}
	return pairs
}

// Agrees reports whether other has the same values for the settings that apply and matter.
func (v Values) Agrees(other Values, matters func(Setting) bool) bool {
	return !slices.ContainsFunc(v.schema, func(s Setting) bool {
		return v.Text(s.Field) != other.Text(s.Field) && matters(s) && s.When.Holds(v)
	})
}

// Refuse returns the error for a value that is in range, but does not go with the others.
func (v Values) Refuse(f *Field, format string, args ...any) error {
	return &Error{Pair{f.Name, v.Text(f)}, fmt.Errorf(format, args...)}
}

// InOrder refuses a lower bound that is above its upper one.
func (v Values) InOrder(low, high *Field) error {
	number := func(f *Field) float64 {
		n, _ := strconv.ParseFloat(v.Text(f), 64)
		return n
	}
	if number(low) <= number(high) {
		return nil
	}
	return v.Refuse(low, "is above %s=%s, and must be at most that", high.Name, v.Text(high))
}

// Each returns n numbers of a list, repeating a single one. It is nil for a list's word.
func (v Values) Each(k Key[[]float64], n int) ([]float64, error) {
	list, raw := k.Of(v), v.all[k.Name].raw
	switch {
	case len(list) == 1 && n == 2 && strings.Contains(raw, ",") && !strings.HasPrefix(raw, "0,"):
		two := strings.ReplaceAll(raw, ",", ";")
		return nil, &Error{Pair{k.Name, raw},
			fmt.Errorf("is ambiguous: write %s for one number, or %s for two", v.Text(k.Field), two)}
	case len(list) == 1:
		return slices.Repeat(list, n), nil
	case list != nil && len(list) != n:
		return nil, v.Refuse(k.Field, "has %d numbers, and must have 1 or %d", len(list), n)
	}
	return slices.Clone(list), nil
}
