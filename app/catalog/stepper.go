package catalog

import (
	"github.com/batchscope/batchscope/app/settings"
	"github.com/batchscope/batchscope/engine"
)

// A Stepper describes one way to turn a gradient into a move.
type Stepper struct {
	Name, Label, Help string
	Formula           string // in the notation of package mathml
	Rate              string // the default learning rate, unless it is the setting's own
	Uses              []Use
	Build             func(settings.Values) engine.Stepper
}

var beta1 = key[float64](field{
	Name: "beta1", Label: "Momentum (β₁)", Help: "How long past gradients are remembered.",
	Kind: settings.Real{Max: 0.999999}, Default: "0.9", Rare: true,
})
