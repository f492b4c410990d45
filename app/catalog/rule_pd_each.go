package catalog

import "github.com/batchscope/batchscope/engine"

var perDimensionEach = &Rule{
	Name:     "pd-each",
	Label:    "Separate sizes",
	Help:     "Estimates each slope from as many samples as it asked for, and pays for the most.",
	Source:   Paper,
	Colour:   Colour{0x08758d, 0x6fdcec},
	Promises: true,
	Grows:    "one of the slopes is fading",
	Build:    byAlpha(engine.PerDimensionEach),
	Ideal:    byAlpha(engine.PerDimensionEach),
	Explain:  explainNeeds("largest"),
}
