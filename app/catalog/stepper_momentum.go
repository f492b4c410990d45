package catalog

import "github.com/batchscope/batchscope/engine"

var momentum = &Stepper{
	Name:    "momentum",
	Label:   "Momentum",
	Help:    "Moves against a running mean of the gradients.",
	Formula: "v ← β_1 v + ( 1 − β_1 ) ĝ , '~~~ x ← x − 'rate ⋅ v",
	Rate:    "0.1",
	Uses:    uses(beta1.Field),
	Build:   func(v values) engine.Stepper { return engine.Momentum(Rate.Of(v), beta1.Of(v)) },
}
