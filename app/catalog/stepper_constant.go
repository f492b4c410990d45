package catalog

import "github.com/batchscope/batchscope/engine"

var constant = &Stepper{
	Name:    "constant",
	Label:   "Constant rate",
	Help:    "Moves against the gradient, always at the same rate.",
	Formula: "x ← x − 'rate ⋅ ĝ",
	Rate:    "0.1",
	Build:   func(v values) engine.Stepper { return engine.Constant(Rate.Of(v)) },
}
