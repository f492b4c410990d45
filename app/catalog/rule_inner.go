package catalog

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/batchscope/batchscope/app/words"
	"github.com/batchscope/batchscope/engine"
)

// The authors' constants.
const (
	innerTheta = 0.9
	innerNu    = 5.84
)

var inner = &Rule{
	Name:   "inner",
	Label:  "Inner product",
	Help:   "Bounds the noise along the step tightly and across it loosely, and never shrinks the batch.",
	Source: Literature,
	Colour: Colour{0x7a4a32, 0xd9b29b},
	Grows:  slopeFades,
	Build:  buildInner,
	Ideal:  buildInner,
	Explain: func(w Working) Explanation {
		norm := w.SquaredNorm()
		across := max(floats.Sum(w.Variance)-w.Along/norm, 0)
		return Explanation{
			Lead: "With $a = ĝ^T S ĝ$, one test bounds the noise along the step and one across it. $N$ never shrinks.",
			Formulas: []string{
				ceiling("a / { θ^2 { ( ĝ^T ĝ ) } ^ 2 }", w.shown(w.Along, 4),
					fmt.Sprint(innerTheta, "^2 × ", w.shown(norm*norm, 4)),
					math.Ceil(w.Along/(innerTheta*innerTheta*norm*norm))),
				ceiling("{ ∑_k s_k^2 − a ∕ ĝ^T ĝ } / { ν^2 ĝ^T ĝ }", w.shown(across, 2),
					fmt.Sprint(innerNu, "^2 × ", w.shown(norm, 2)),
					math.Ceil(across/(innerNu*innerNu*norm))),
			},
			Outcome: "The largest of these and N is " + words.Short(w.Asked),
		}
	},
}

func buildInner(values) engine.Rule { return engine.Inner(innerTheta, innerNu) }
