package catalog

import (
	"github.com/batchscope/batchscope/app/settings"
	"github.com/batchscope/batchscope/engine"
)

var (
	beta2 = key[float64](field{
		Name: "beta2", Label: "Scale memory (β₂)", Help: "How long Adam remembers the gradients' squares.",
		Kind: settings.Real{Max: 0.999999}, Default: "0.999", Rare: true,
	})
	epsilon = key[float64](field{
		Name: "epsilon", Label: "Guard (ε)", Help: "Keeps Adam from dividing by zero.",
		Kind: settings.Real{Min: 1e-300, Max: 1}, Default: "1e-8", Rare: true,
	})
)

var adam = &Stepper{
	Name:    "adam",
	Label:   "Adam",
	Help:    "Divides a running mean of the gradients by their running size, so each coordinate moves by about the rate.",
	Formula: "x ← x − 'rate ⋅ m / { √ v + ε }",
	Rate:    "0.001",
	Uses:    uses(beta1.Field, beta2.Field, epsilon.Field),
	Build: func(v values) engine.Stepper {
		return engine.Adam(Rate.Of(v), beta1.Of(v), beta2.Of(v), epsilon.Of(v))
	},
}
