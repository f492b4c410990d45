package catalog

import (
	"fmt"

	"gonum.org/v1/gonum/floats"

	"github.com/batchscope/batchscope/app/settings"
	"github.com/batchscope/batchscope/app/words"
	"github.com/batchscope/batchscope/engine"
)

var theta = key[float64](field{
	Name: "theta", Label: "Norm test's tolerance (θ)", Help: "The noise allowed, relative to the gradient.",
	Kind: settings.Real{Min: 0.001, Max: 10}, Default: "0.5",
})

var norm = &Rule{
	Name:   "norm",
	Label:  "Norm test",
	Help:   "Keeps the noise small beside the gradient, and never shrinks the batch.",
	Source: Literature,
	Colour: Colour{0xb3284b, 0xff8fa6},
	Uses:   uses(theta.Field),
	Grows:  slopeFades,
	Build:  buildNorm,
	Ideal:  buildNorm,
	Explain: func(w Working) Explanation {
		return Explanation{
			Lead: "The noise must be small beside the gradient, and $N$ never shrinks.",
			Formulas: []string{fmt.Sprintf(
				"max { (( N , { ⌈ { ∑_k s_k^2 } / { θ^2 ĝ^T ĝ } ⌉ } )) } = "+
					"max { (( %d , { ⌈ { %s } / { %s^2 × %s } ⌉ } )) } = %s",
				w.N, w.shown(floats.Sum(w.Variance), 2), w.Values.Text(theta.Field),
				w.shown(w.SquaredNorm(), 2), words.Notation(w.Asked),
			)},
		}
	},
}

func buildNorm(v values) engine.Rule { return engine.Norm(theta.Of(v)) }
