package catalog

import "github.com/batchscope/batchscope/engine"

var sgd = &Stepper{
	Name:    "sgd",
	Label:   "SGD: rate ÷ step",
	Help:    "Moves against the gradient, by less at every step.",
	Formula: "x ← x − { 'rate / i } ĝ",
	Build:   func(v values) engine.Stepper { return engine.SGD(Rate.Of(v)) },
}
