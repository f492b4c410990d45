package settings

import (
	"cmp"
	"errors"
	"slices"
	"strings"
)

// A Group is a part of the form.
type Group string

// The groups. Only Page leaves the results unchanged.
const (
	Problem Group = "Problem"
	Rules   Group = "Rules"
	Stepper Group = "Stepper"
	Race    Group = "Race"
	Page    Group = "Page"
)

// A Setting is a field in its place.
type Setting struct {
	*Field
	Group Group
	When  Condition
	Cases []Case // their conditions test only settings that come earlier
}

// A Case changes a field's default, range or words under a condition. Zero values change nothing.
type Case struct {
	When                 Condition
	Default, Label, Help string
	Kind                 Kind
}

// In returns the field under the cases that hold.
func (s Setting) In(v Values) *Field {
	f := *s.Field
	for _, c := range s.Cases {
		if !c.When.Holds(v) {
			continue
		}
		f.Default, f.Label, f.Help = cmp.Or(c.Default, f.Default), cmp.Or(c.Label, f.Label), cmp.Or(c.Help, f.Help)
		if c.Kind != nil {
			f.Kind = c.Kind
		}
	}
	return &f
}

// hangsOn returns the choices that decide the setting's default or range.
func (s Setting) hangsOn() (choices []*Field) {
	for _, c := range s.Cases {
		if c.Default != "" || c.Kind != nil {
			choices = append(choices, c.When.On...)
		}
	}
	return choices
}

// Defaults describes the default, and what the cases change, in words.
func (s Setting) Defaults() string {
	text := cmp.Or(s.Default, "none")
	for _, c := range s.Cases {
		if c.Default != "" {
			text += "; " + c.Default + " with " + c.When.Words
		}
		if c.Kind != nil {
			text += "; with " + c.When.Words + ", " + c.Kind.Allowed()
		}
	}
	return text
}

// A Schema lists every setting. It drives the form, the link, the checks, the
// command's help and the reference page.
type Schema []Setting

// Find returns the setting with a name.
func (s Schema) Find(name string) (setting Setting, found bool) {
	at := slices.IndexFunc(s, func(one Setting) bool { return one.Name == name })
	if at < 0 {
		return Setting{}, false
	}
	return s[at], true
}

// Resolve checks the given pairs, of which a later one overrides an earlier,
// and fills the rest from a preset's pairs and the defaults.
func (s Schema) Resolve(given, preset []Pair) (Values, error) {
	for _, p := range given {
		if _, known := s.Find(p.Key); !known {
			return Values{}, &Error{p, errors.New("there is no such setting; the keys are " + s.names())}
		}
	}
	v := Values{schema: s, all: make(map[string]value, len(s))}
	for _, setting := range s {
		f := setting.In(v)
		raw, found := Lookup(given, f)
		if !found && !setting.leaves(preset, given) {
			raw, found = Lookup(preset, f)
		}
		if !found {
			raw = f.Default
		}
		text, typed, err := f.Read(raw)
		if err != nil {
			return Values{}, err
		}
		v.all[f.Name] = value{raw, text, typed}
	}
	return v, nil
}

// leaves reports whether the given pairs change a choice for which a preset chose this setting's value.
func (s Setting) leaves(preset, given []Pair) bool {
	return slices.ContainsFunc(s.hangsOn(), func(choice *Field) bool {
		own, _ := Lookup(preset, choice)
		other, found := Lookup(given, choice)
		return found && !strings.EqualFold(other, cmp.Or(own, choice.Default))
	})
}

func (s Schema) names() string {
	var names []string
	for _, setting := range s {
		names = append(names, setting.Name)
	}
	return strings.Join(names, ", ")
}
