package catalog

import "github.com/batchscope/batchscope/engine"

var singleFull = &Rule{
	Name:     "1d-full",
	Label:    "Correlated step",
	Help:     "Trusts the step as a whole, allowing for noise that the slopes share.",
	Source:   Paper,
	Colour:   Colour{0x8a6300, 0xeacb4f},
	Promises: true,
	Grows:    slopeFades,
	Build:    byAlpha(engine.SingleFull),
	Ideal:    byAlpha(engine.SingleFull),
	Explain:  func(w Working) Explanation { return explainAlong(w, "ĝ^T S ĝ", w.Along) },
}
