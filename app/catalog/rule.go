package catalog

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/batchscope/batchscope/app/settings"
	"github.com/batchscope/batchscope/app/words"
	"github.com/batchscope/batchscope/engine"
)

// A Rule describes one way to choose the sample size.
type Rule struct {
	Name   string // in settings
	Label  string // its plain name
	Help   string
	Source Source
	Colour Colour
	Uses   []Use
	// Promises says that it aims to descend with probability 1 − α.
	Promises bool
	// Grows says why N rises, to go before "so it asks for more".
	Grows string
	Build func(settings.Values) engine.Rule
	// Ideal builds the formula to evaluate with the true gradient. It is nil if
	// the rule's answer does not follow from one batch.
	Ideal func(settings.Values) engine.Rule
	// Explain shows the rule's formula with the numbers of one step.
	Explain func(Working) Explanation
}

// A Source is where a rule comes from.
type Source string

// The sources, as the page names them.
const (
	Paper      Source = "From the paper"
	Literature Source = "From other papers"
	Ours       Source = "Our own"
	Yours      Source = "Your own"
)

// A Colour is 0xRRGGBB for the light theme and the dark one. Each must be legible as text.
type Colour struct{ Light, Dark uint32 }

// A Working is one step, for a rule to explain.
type Working struct {
	*engine.Step
	Rule   engine.Rule // after it has answered
	Values settings.Values
	Dims   [2]int  // the coordinates on show
	Unit   float64 // turns the step's gradients into those on show
}

// An Explanation is a sentence, formulas in the notation of package mathml, and the result in words.
type Explanation struct {
	Lead     string
	Formulas []string
	Outcome  string // empty for "It asks for" so many
}

// shown writes a number that holds a gradient to some power.
func (w Working) shown(v, power float64) string { return words.Notation(v * math.Pow(w.Unit, power)) }

func (w Working) zSquared() string { return words.Short(engine.Z(Alpha.Of(w.Values))) + "^2" }

// ceiling writes a rounded-up fraction in symbols, in numbers, and its value.
func ceiling(symbols, top, bottom string, value float64) string {
	return fmt.Sprintf("{ ⌈ %s ⌉ } = { ⌈ { %s } / { %s } ⌉ } = %s", symbols, top, bottom, words.Notation(value))
}

func byAlpha(rule func(alpha float64) engine.Rule) func(values) engine.Rule {
	return func(v values) engine.Rule { return rule(Alpha.Of(v)) }
}

const slopeFades = "the slope is fading"

// Fixed returns the description of a fixed sample size.
func Fixed(n int) *Rule {
	name := strconv.Itoa(n)
	return &Rule{
		Name: name, Label: "Fixed " + name, Help: "Always draws " + name + " samples.",
		Build: func(values) engine.Rule { return engine.Fixed(n) },
		Explain: func(Working) Explanation {
			return Explanation{
				Lead:    "A fixed size learns nothing from its samples. Pick a coloured rule above to see one that does.",
				Outcome: "The size never changes",
			}
		},
	}
}

// IsFixed reports whether the rule is a fixed size.
func (r *Rule) IsFixed() bool { return r.Source == "" }

// Reads reports whether one of an entry's possible settings has any effect on the rule itself.
func (r *Rule) Reads(f *settings.Field) bool {
	switch f {
	case Alpha.Field:
		return r.Promises || r.Source == Yours
	case FirstSize.Field, Floor.Field, Cap.Field:
		return !r.IsFixed()
	}
	return slices.ContainsFunc(r.Uses, func(u Use) bool { return u.Field == f })
}
