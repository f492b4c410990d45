package catalog

import (
	"fmt"

	"github.com/batchscope/batchscope/app/words"
	"github.com/batchscope/batchscope/engine"
)

var settle = &Rule{
	Name:   "settle",
	Label:  "Settle",
	Help:   "Keeps its batch while the steps add up, and doubles it once they cancel.",
	Source: Ours,
	Colour: Colour{0xa1238f, 0xf58fe0},
	Grows:  "the recent steps cancel each other",
	Build:  func(values) engine.Rule { return engine.Settle() },
	Explain: func(w Working) Explanation {
		steps, ratio := w.Rule.(*engine.Settling).Window()
		return Explanation{
			Lead: fmt.Sprintf("The rule adds up the gradients of its last %d steps. Pure noise would give about 1 below. "+
				"More means that the run is travelling, and less that it has settled and $N$ may grow.", steps),
			Formulas: []string{"{ { | ∑ d | } ^ 2 } / { ∑ ∑_k s_k^2 ∕ N } = " + words.Notation(ratio)},
		}
	},
}
