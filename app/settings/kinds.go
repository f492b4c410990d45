package settings

import (
	"fmt"
	"math"
	"strings"

	"github.com/batchscope/batchscope/app/words"
	"github.com/batchscope/batchscope/problems/table"
)

// A Kind is the form and the range of a field's values.
type Kind interface {
	// Read returns a value's one spelling and its typed form.
	Read(raw string) (text string, typed any, err error)
	// Allowed describes the range in words.
	Allowed() string
}

// Real is a float64 in a range.
type Real struct {
	Min, Max float64
	Open     bool // Min and Max themselves are not allowed
}

// Read implements Kind.
func (k Real) Read(raw string) (string, any, error) {
	v, err := k.number(raw, false)
	return words.Exact(v), v, err
}

func (k Real) number(s string, whole bool) (float64, error) {
	v, byPoint := table.Number(s, table.Point)
	c, byComma := table.Number(s, table.Comma)
	switch {
	case byPoint && byComma && v != c && (whole || strings.Contains(s, ",")):
		return 0, Misfit(fmt.Sprintf("is ambiguous: write %s or %s. It", words.Exact(max(v, c)), words.Exact(min(v, c))))
	case !byPoint && !byComma:
		return 0, Misfit("")
	case !byPoint:
		v = c
	}
	onEdge := v == k.Min || v == k.Max
	if v < k.Min || v > k.Max || k.Open && onEdge || whole && v != math.Trunc(v) {
		return 0, Misfit("")
	}
	return v, nil
}

// Allowed implements Kind.
func (k Real) Allowed() string {
	if k.Open {
		return fmt.Sprintf("a number above %s and below %s", words.Exact(k.Min), words.Exact(k.Max))
	}
	return fmt.Sprintf("a number from %s to %s", words.Exact(k.Min), words.Exact(k.Max))
}

// Count is a whole number in a range, as a float64.
type Count struct{ Min, Max float64 }

// Read implements Kind.
func (k Count) Read(raw string) (string, any, error) {
	v, err := Real{Min: k.Min, Max: k.Max}.number(raw, true)
	return words.Exact(v), v, err
}

// Allowed implements Kind.
func (k Count) Allowed() string { return fmt.Sprintf("a whole number from %.0f to %.0f", k.Min, k.Max) }

// Whole is Count as an int.
type Whole Count

// Read implements Kind.
func (k Whole) Read(raw string) (string, any, error) {
	text, v, err := Count(k).Read(raw)
	return text, int(v.(float64)), err
}

// Allowed implements Kind.
func (k Whole) Allowed() string { return Count(k).Allowed() }

// List is one number for all variables, or one for each, as a []float64.
type List Real

// Read implements Kind.
func (k List) Read(raw string) (string, any, error) {
	var list []float64
	var texts []string
	for _, part := range splitList(raw) {
		v, err := Real(k).number(part, false)
		if err != nil {
			return "", nil, err
		}
		list, texts = append(list, v), append(texts, words.Exact(v))
	}
	return strings.Join(texts, ";"), list, nil
}

// splitList also takes commas between numbers, where they cannot be decimal commas.
func splitList(s string) []string {
	_, single := table.Number(s, table.Comma)
	_, grouped := table.Number(s, table.Point)
	if single || grouped || strings.Contains(s, ";") {
		return strings.Split(s, ";")
	}
	return strings.Split(s, ",")
}

// Allowed implements Kind.
func (k List) Allowed() string {
	return Real(k).Allowed() + "; or one number for each variable, with ; between them"
}

// OrWord is another kind, or a word that stands for the value Means.
type OrWord struct {
	Kind
	Word  string
	Means any
}

// Read implements Kind.
func (k OrWord) Read(raw string) (string, any, error) {
	if strings.EqualFold(raw, k.Word) {
		return k.Word, k.Means, nil
	}
	return k.Kind.Read(raw)
}

// Allowed implements Kind.
func (k OrWord) Allowed() string { return k.Kind.Allowed() + ", or " + k.Word }

// An Option is one of a choice's values.
type Option struct {
	Value, Label string
	Means        any
}

// Named returns the option for a constant of a string type, which is its spelling too.
func Named[T ~string](value T, label string) Option { return Option{string(value), label, value} }

// Choice is one of some options.
type Choice []Option

// Switch is 0 or 1, as a bool.
var Switch = Choice{{"0", "No", false}, {"1", "Yes", true}}

// Read implements Kind.
func (k Choice) Read(raw string) (string, any, error) {
	for _, o := range k {
		if o.Value == strings.ToLower(raw) {
			return o.Value, o.Means, nil
		}
	}
	return "", nil, Misfit("")
}

// Allowed implements Kind.
func (k Choice) Allowed() string {
	var values []string
	for _, o := range k {
		values = append(values, o.Value)
	}
	return "one of " + strings.Join(values, ", ")
}

// Label returns the label of a value.
func (k Choice) Label(value string) string {
	for _, o := range k {
		if o.Value == value {
			return o.Label
		}
	}
	return value
}

// Text is any string.
type Text struct{}

// Read implements Kind.
func (Text) Read(raw string) (string, any, error) {
	text := strings.ToValidUTF8(raw, "\ufffd")
	return text, text, nil
}

// Allowed implements Kind.
func (Text) Allowed() string { return "text" }

// IsNumeric reports whether a kind's values are numbers, or lists of them.
func IsNumeric(kind Kind) bool {
	switch kind := kind.(type) {
	case Real, Count, Whole, List:
		return true
	case OrWord:
		return IsNumeric(kind.Kind)
	}
	return false
}
