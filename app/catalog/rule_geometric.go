package catalog

import (
	"fmt"

	"github.com/batchscope/batchscope/app/settings"
	"github.com/batchscope/batchscope/app/words"
	"github.com/batchscope/batchscope/engine"
)

var growth = key[float64](field{
	Name: "growth", Label: "Growth per step", Help: "The geometric schedule multiplies N by this.",
	Kind: settings.Real{Min: 1, Max: 10}, Default: "1.01",
})

var geometric = &Rule{
	Name:   "geometric",
	Label:  "Geometric",
	Help:   "Multiplies the batch by a constant at every step, whatever the samples say.",
	Source: Literature,
	Colour: Colour{0x6b7300, 0xbac95a},
	Uses:   uses(growth.Field),
	Grows:  "its schedule runs on",
	Build:  func(v values) engine.Rule { return engine.Geometric(FirstSize.Of(v), growth.Of(v)) },
	Explain: func(w Working) Explanation {
		return Explanation{
			Lead: "The schedule ignores the samples.",
			Formulas: []string{fmt.Sprintf("{ ⌈ n_0 ⋅ growth^i ⌉ } = { ⌈ %d ⋅ %s^%d ⌉ } = %s",
				FirstSize.Of(w.Values), w.Values.Text(growth.Field), w.Index, words.Notation(w.Asked))},
		}
	},
}
