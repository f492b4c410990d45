package catalog

import "github.com/batchscope/batchscope/engine"

var single = &Rule{
	Name:     "1d",
	Label:    "Whole step",
	Help:     "Draws enough samples to trust that the step as a whole goes downhill.",
	Source:   Paper,
	Colour:   Colour{0xbb4a00, 0xff9950},
	Promises: true,
	Grows:    slopeFades,
	Build:    byAlpha(engine.Single),
	Ideal:    byAlpha(engine.Single),
	Explain: func(w Working) Explanation {
		along := 0.0
		for k, g := range w.Mean {
			along += float64(g * g * w.Variance[k])
		}
		return explainAlong(w, "∑_k ĝ_k^2 s_k^2", along)
	},
}

func explainAlong(w Working, symbols string, along float64) Explanation {
	norm := w.SquaredNorm()
	fraction := "{ z^2 " + symbols + " } / { { ( ĝ^T ĝ ) } ^ 2 }"
	return Explanation{
		Lead:     "The rule asks for enough samples to trust the direction as a whole.",
		Formulas: []string{ceiling(fraction, w.zSquared()+" × "+w.shown(along, 4), w.shown(norm*norm, 4), w.Asked)},
	}
}
