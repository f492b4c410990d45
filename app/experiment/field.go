package experiment

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/batchscope/batchscope/problems/table"
)

// A Kind is the form of a field's value.
type Kind int

// The kinds of value.
const (
	Real     Kind = iota
	Whole         // a whole number
	Reals         // one number for all variables, or one for each
	Choice        // one of Choices
	RuleList      // names of rules and fixed sizes
	Text
)

// A Field is one setting. The table of fields drives the form, the link, the
// checks, the command's help and the reference page.
type Field struct {
	Key, Label, Help string
	Group            string
	Kind             Kind
	Default          string
	Min, Max         float64
	Open             bool   // Min and Max themselves are not allowed
	Word             string // allowed instead of a number
	Choices          []Option
	When             string // the condition under which it applies; see Settings.Meets
	Cases            []Case
	Rare             bool // folded away in the form
	Hidden           bool // set by other controls than the form
}

// An Option is one of a field's choices.
type Option struct{ Value, Label string }

// A Case changes a field's default, range or words under a condition. Zero
// values change nothing.
type Case struct {
	When, Default, Label string
	Min, Max             float64
	Real                 bool
}

// In returns the field with the first case that s meets applied.
func (f Field) In(s Settings) Field {
	if at := slices.IndexFunc(f.Cases, func(c Case) bool { return s.Meets(c.When) }); at >= 0 {
		return f.With(f.Cases[at])
	}
	return f
}

// With returns the field under one of its cases.
func (f Field) With(c Case) Field {
	if c.Default != "" {
		f.Default = c.Default
	}
	if c.Label != "" {
		f.Label = c.Label
	}
	if c.Max != 0 {
		f.Min, f.Max = c.Min, c.Max
	}
	if c.Real {
		f.Kind = Real
	}
	return f
}

// Allowed describes the field's range in words.
func (f Field) Allowed() string {
	span := fmt.Sprintf("from %s to %s", exact(f.Min), exact(f.Max))
	if f.Open {
		span = fmt.Sprintf("above %s and below %s", exact(f.Min), exact(f.Max))
	}
	if f.Word != "" {
		span += ", or " + f.Word
	}
	switch f.Kind {
	case Whole:
		return "a whole number " + span
	case Reals:
		return "a number " + span + "; or one number for each variable, with ; between them"
	case Choice:
		var values []string
		for _, o := range f.Choices {
			values = append(values, o.Value)
		}
		return "one of " + strings.Join(values, ", ")
	case RuleList:
		var names []string
		for _, r := range Rules {
			names = append(names, r.Name)
		}
		return fmt.Sprintf("1 to %d of %s, or fixed sizes from 1 to %d, with commas between them", MaxRules, strings.Join(names, ", "), maxN)
	case Text:
		return "text"
	}
	return "a number " + span
}

// A FieldError refuses one value.
type FieldError struct{ Key, Value, Reason string }

func (e *FieldError) Error() string {
	return fmt.Sprintf("%s=%s: %s", shorten(e.Key), shorten(e.Value), e.Reason)
}

// shorten keeps a wild value from flooding a message or driving a terminal.
func shorten(s string) string {
	if r := []rune(s); len(r) > 60 {
		s = string(r[:60]) + "…"
	}
	return Printable(s)
}

// Printable replaces the control characters in a user's text.
func Printable(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || r == 0xfffe || r == 0xffff {
			return unicode.ReplacementChar
		}
		return r
	}, s)
}

// outOfRange is the complaint that needs no more words than the allowed range.
const outOfRange = " "

// Canonical checks a value and returns its one spelling.
func (f Field) Canonical(raw string) (string, error) {
	value, problem := strings.TrimSpace(raw), ""
	if f.Kind == Text {
		return strings.ToValidUTF8(value, "\ufffd"), nil
	}
	value = strings.ToLower(value)
	switch {
	case f.Word != "" && value == f.Word:
		return value, nil
	case f.Kind == Choice:
		if slices.ContainsFunc(f.Choices, func(o Option) bool { return o.Value == value }) {
			return value, nil
		}
		problem = outOfRange
	case f.Kind == RuleList:
		value, problem = canonicalRules(value)
	case f.Kind == Reals:
		parts := splitList(value)
		for i := 0; i < len(parts) && problem == ""; i++ {
			parts[i], problem = f.number(parts[i])
		}
		value = strings.Join(parts, ";")
	default:
		value, problem = f.number(value)
	}
	if problem != "" {
		return "", &FieldError{f.Key, strings.TrimSpace(raw), strings.TrimSpace(problem + " must be " + f.Allowed())}
	}
	return value, nil
}

// splitList also takes commas between numbers, where they cannot be decimal commas.
func splitList(s string) []string {
	if _, single := table.Number(s, table.Comma); !single && !strings.Contains(s, ";") {
		if _, grouped := table.Number(s, table.Point); !grouped {
			return strings.Split(s, ",")
		}
	}
	return strings.Split(s, ";")
}

// number returns a number's one spelling, or else the start of a complaint.
func (f Field) number(s string) (value, problem string) {
	v, byPoint := table.Number(s, table.Point)
	c, byComma := table.Number(s, table.Comma)
	switch {
	case byPoint && byComma && v != c && (f.Kind == Whole || strings.Contains(s, ",")):
		return "", fmt.Sprintf("is ambiguous: write %s or %s. It", exact(max(v, c)), exact(min(v, c)))
	case !byPoint && !byComma:
		return "", outOfRange
	case !byPoint:
		v = c
	}
	if v < f.Min || v > f.Max || f.Open && (v == f.Min || v == f.Max) || f.Kind == Whole && v != math.Trunc(v) {
		return "", outOfRange
	}
	return exact(v), ""
}

// exact writes the shortest text that reads back as v.
func exact(v float64) string {
	if a := math.Abs(v); a == 0 || a >= 1e-4 && a < 1e15 {
		return strconv.FormatFloat(v, 'f', -1, 64)
	}
	return strings.NewReplacer("e-0", "e-", "e+", "e").Replace(strconv.FormatFloat(v, 'e', -1, 64))
}

// Defaults describes the field's default, and what its cases change, in words.
func (f Field) Defaults() string {
	text := cmp.Or(f.Default, "none")
	for _, c := range f.Cases {
		when := strings.Replace(c.When, ownData, "a data file", 1)
		if c.Default != "" {
			text += "; " + c.Default + " with " + when
		}
		if c.Max != 0 {
			text += "; with " + when + ", " + f.With(c).Allowed()
		}
	}
	return text
}
