package catalog

import "github.com/batchscope/batchscope/engine"

var perDimensionMax = &Rule{
	Name:     "pd-max",
	Label:    "Worst dimension",
	Help:     "Draws enough samples to settle the sign of every slope.",
	Source:   Paper,
	Colour:   Colour{0x5a3fc0, 0xb3a0ff},
	Promises: true,
	Grows:    "one of the slopes is fading",
	Build:    byAlpha(engine.PerDimensionMax),
	Ideal:    byAlpha(engine.PerDimensionMax),
	Explain:  explainNeeds("largest"),
}
