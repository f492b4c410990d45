// Package catalog describes everything that an experiment can be made of. Each
// rule, stepper and problem has a file here with its name, its settings, how to
// build it and what the page says of it, and a line in one of the lists below.
// Nothing outside asks which one it has: it asks what that one can do.
package catalog

import "github.com/batchscope/batchscope/app/settings"

// Rules lists the rules that choose their own sample size.
var Rules = []*Rule{
	perDimension,
	single,
	settle,
	steady,
	perDimensionMax,
	perDimensionEach,
	singleFull,
	norm,
	inner,
	geometric,
	typedRule,
}

// Steppers lists the steppers. The first is the default.
var Steppers = []*Stepper{
	sgd,
	adam,
	constant,
	momentum,
}

// Problems lists the problems. The first is the default.
var Problems = []*Problem{
	shop,
	portfolio,
	noisyBowl,
	logistic,
	typedLoss,
}

// Limits of an experiment.
const (
	MaxEntries = 12
	maxN       = 1_000_000
	maxSize    = 1000
	maxSeed    = 1<<53 - 1
)

type (
	values = settings.Values
	field  = settings.Field
	pair   = settings.Pair
)

func key[T any](f field) settings.Key[T] { return settings.Key[T]{Field: &f} }

// A Use is a setting that a rule, a stepper or a problem reads. Its other fields
// say what differs for that one, if anything.
type Use struct {
	Field                *settings.Field
	When                 settings.Condition
	Default, Label, Help string
	Kind                 settings.Kind
	// Cases change the setting under a further condition.
	Cases []settings.Case
}

func uses(fields ...*field) (all []Use) {
	for _, f := range fields {
		all = append(all, Use{Field: f})
	}
	return all
}

func usesWhen(when settings.Condition, fields ...*field) []Use {
	all := uses(fields...)
	for i := range all {
		all[i].When = when
	}
	return all
}
