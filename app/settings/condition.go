package settings

import "slices"

// A Condition says when a setting applies. Its zero value always holds.
type Condition struct {
	Words string
	On    []*Field // the choices that it tests
	Test  func(Values) bool
}

// Holds reports whether the values meet the condition.
func (c Condition) Holds(v Values) bool { return c.Test == nil || c.Test(v) }

func (f *Field) is(text string) Condition {
	return Condition{f.Name + "=" + text, []*Field{f}, func(v Values) bool { return v.Text(f) == text }}
}

// Given returns the condition that the field is not empty.
func (f *Field) Given(words string) Condition {
	return Condition{words, []*Field{f}, func(v Values) bool { return v.Text(f) != "" }}
}

// Not returns the opposite condition.
func (c Condition) Not(words string) Condition {
	return Condition{words, c.On, func(v Values) bool { return !c.Holds(v) }}
}

// And returns the condition that both hold.
func (c Condition) And(d Condition) Condition {
	if c.Test == nil {
		return d
	} else if d.Test == nil {
		return c
	}
	return Condition{c.Words + " and " + d.Words, slices.Concat(c.On, d.On),
		func(v Values) bool { return c.Holds(v) && d.Holds(v) }}
}

// Or returns the condition that one of two holds.
func (c Condition) Or(d Condition) Condition {
	return Condition{c.Words + ", or " + d.Words, slices.Concat(c.On, d.On),
		func(v Values) bool { return c.Holds(v) || d.Holds(v) }}
}
