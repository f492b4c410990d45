package catalog

import (
	"fmt"

	"github.com/batchscope/batchscope/app/words"
	"github.com/batchscope/batchscope/engine"
)

var perDimension = &Rule{
	Name:     "pd",
	Label:    "Per dimension",
	Help:     "Asks how many samples would settle the sign of each slope, and takes the median.",
	Source:   Paper,
	Colour:   Colour{0x0068b3, 0x5cb4f5},
	Promises: true,
	Grows:    slopeFades,
	Build:    byAlpha(engine.PerDimension),
	Ideal:    byAlpha(engine.PerDimension),
	Explain:  explainNeeds("median"),
}

// explainNeeds shows what each coordinate asks for, and names how the answers are combined.
func explainNeeds(combined string) func(Working) Explanation {
	return func(w Working) Explanation {
		e := Explanation{
			Lead:    "Each coordinate asks for enough samples to trust its sign.",
			Outcome: fmt.Sprintf("The %s of all %d is %s", combined, len(w.Mean), words.Short(w.Asked)),
		}
		for _, k := range w.Dims {
			symbols := fmt.Sprintf("{ z^2 s_%d^2 } / ĝ_%[1]d^2", k+1)
			noise, signal := w.zSquared()+" × "+w.shown(w.Variance[k], 2), w.shown(w.Mean[k]*w.Mean[k], 2)
			need := w.Need(k, engine.Z(Alpha.Of(w.Values)))
			e.Formulas = append(e.Formulas, fmt.Sprintf("N_%d = %s", k+1, ceiling(symbols, noise, signal, need)))
		}
		return e
	}
}
