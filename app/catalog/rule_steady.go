package catalog

import "github.com/batchscope/batchscope/engine"

var steady = &Rule{
	Name:     "steady",
	Label:    "Steady",
	Help:     "Aims at the paper's promise, after taking the noise's share out of the slope.",
	Source:   Ours,
	Colour:   Colour{0x00805d, 0x3ed3a3},
	Promises: true,
	Grows:    slopeFades,
	Build:    byAlpha(engine.Steady),
	Ideal:    byAlpha(engine.Single), // the true gradient has no noise to take out
	Explain: func(w Working) Explanation {
		var signal, noise float64
		for k, d := range w.Direction {
			if d != 0 {
				signal += float64(d*d) - w.Variance[k]/float64(w.N)
				noise += float64(d * d * w.Variance[k])
			}
		}
		return Explanation{
			Lead: "This step's signal $a$ and noise $b$ join the averages $A$ and $B$. " +
				"Then $N$ moves part of the way towards $z^2 B ∕ A^2$.",
			Formulas: []string{
				"a = d^T d − { ∑_k s_k^2 } / N = " + w.shown(signal, 2) + " , '~~ b = ∑_k d_k^2 s_k^2 = " + w.shown(noise, 4),
			},
		}
	},
}
