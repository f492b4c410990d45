// Package settings turns text into typed values. A link, a form or an argument
// is read here, once. Past it, code reads a value through its Key, so a
// misspelt name or a wrong type does not compile.
package settings

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/batchscope/batchscope/app/words"
)

// A Field describes one setting.
type Field struct {
	Name, Label, Help string
	Default           string
	Kind              Kind
	Rare              bool // folded away in the form
	Hidden            bool // set by other controls than the form
	// Resizes reports whether a change may alter the number of variables, so that lists no longer fit.
	Resizes func(from, to string) bool
}

// Always is the Resizes of a field whose every change may.
func Always(_, _ string) bool { return true }

// A Key is a field whose values have the type T.
type Key[T any] struct{ *Field }

// Of returns the key's value.
func (k Key[T]) Of(v Values) T { return v.all[k.Name].typed.(T) }

// To returns the pair that gives the key a value.
func (k Key[T]) To(value T) Pair { return Pair{k.Name, spell(value)} }

// Is returns the condition that the key has a value.
func (k Key[T]) Is(value T) Condition { return k.Field.is(spell(value)) }

// A Pair is one key=value.
type Pair struct{ Key, Value string }

// Reset returns the pair that gives the field its default.
func (f *Field) Reset() Pair { return Pair{f.Name, f.Default} }

// Split returns the pairs in the program's own text, such as "size=2 rate=0.1".
func Split(text string) (pairs []Pair) {
	for term := range strings.FieldsSeq(text) {
		key, value, _ := strings.Cut(term, "=")
		pairs = append(pairs, Pair{key, value})
	}
	return pairs
}

// Lookup returns a field's value among pairs, of which a later one overrides an earlier.
func Lookup(pairs []Pair, f *Field) (value string, found bool) {
	for _, p := range pairs {
		if p.Key == f.Name {
			value, found = strings.TrimSpace(p.Value), true
		}
	}
	return value, found
}

func spell(value any) string {
	switch value := value.(type) {
	case float64:
		return words.Exact(value)
	case bool:
		if value {
			return "1"
		}
		return "0"
	case []float64:
		var parts []string
		for _, v := range value {
			parts = append(parts, words.Exact(v))
		}
		if len(slices.Compact(slices.Clone(parts))) == 1 {
			return parts[0]
		}
		return strings.Join(parts, ";")
	}
	return fmt.Sprint(value)
}

// An Error refuses one value.
type Error struct {
	Pair
	Cause error
}

func (e *Error) Error() string {
	return fmt.Sprintf("%s=%s: %v", words.Clip(e.Key), words.Clip(e.Value), e.Cause)
}

func (e *Error) Unwrap() error { return e.Cause }

// A Misfit is a value outside its kind. Its text, if any, leads up to what is allowed.
type Misfit string

func (m Misfit) Error() string { return string(m) }

// Read checks a value, and returns its one spelling and its typed form.
func (f *Field) Read(raw string) (text string, typed any, err error) {
	raw = strings.TrimSpace(raw)
	text, typed, err = f.Kind.Read(raw)
	if misfit, outside := errors.AsType[Misfit](err); outside {
		err = errors.New(strings.TrimSpace(string(misfit) + " must be " + f.Kind.Allowed()))
	}
	if err != nil {
		return "", nil, &Error{Pair{f.Name, raw}, err}
	}
	return text, typed, nil
}
