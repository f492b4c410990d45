package ui

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"
)

// method is the Method view.
func method() g.Node {
	part := func(title, text string) g.Node { return g.Group{h.H3(g.Text(title)), prose(text)} }
	return h.Article(h.ID("method"), h.H2(g.Text("The method")),
		prose(`The per-dimension and single rules are the work of Michael R. Metel, in *Mini-batch stochastic gradient descent with dynamic sample sizes*. The derivations below are in our words. So are the choices that the paper leaves open, and any mistakes.`),
		part("One step", `We minimise a loss that is an expectation, over a feasible set. Its gradient $g$ is unknown, but we can draw samples $G_1 , … , G_N$ whose expectation is $g$. A step keeps their mean, and each coordinate's variance:

$$ĝ = 1 / N ∑_i G_i , '~~~~ s_k^2 = 1 / { N − 1 } ∑_i { ( G_𝑖𝑘 − ĝ_k ) } ^ 2$$

It moves against $ĝ$, projects back onto the feasible set, and asks a rule for the next $N$. The answer is kept between a floor and a cap.`),
		part("The per-dimension rule", `By the central limit theorem, $ĝ_k$ is roughly normal, with mean $g_k$ and variance $σ_k^2 ∕ N$. It has the right sign unless its error exceeds $| g_k |$ in the wrong direction, so

$$P ( 'right~sign ) ≈ Φ { (( { | g_k | √ N } / σ_k )) }$$

We want this to be at least $1 − α$. Write $z = Φ^−1 ( 1 − α )$, solve for $N$, and put the batch's estimates in place of the unknowns:

$$N_k = { ⌈ { z^2 s_k^2 } / ĝ_k^2 ⌉ }$$

That is one answer for each coordinate. `+"`pd`"+` takes their median and `+"`pd-max`"+` the largest. `+"`pd-each`"+` draws the largest, but estimates each coordinate from its own first $N_k$ samples.`),
		part("The single rule", `A short step goes downhill when $g^T ĝ > 0$. That inner product is one number, also roughly normal. Its mean is $g^T g$ and its variance is $g^T Σ g ∕ N$, where $Σ$ is the covariance of one sample. So

$$P ( 'downhill ) ≈ Φ { (( { g^T g √ N } / { √ { g^T Σ g } } )) }$$

The same steps as before, with the sample covariance $S$, give `+"`1d-full`"+`. Keeping only the diagonal of $S$ gives `+"`1d`"+`, which the paper's experiments use:

$$N = { ⌈ { z^2 ĝ^T S ĝ } / { { ( ĝ^T ĝ ) } ^ 2 } ⌉ } '~~~and~~~ N = { ⌈ { z^2 ∑_k ĝ_k^2 s_k^2 } / { { ( ĝ^T ĝ ) } ^ 2 } ⌉ }$$`),
		part("The catch, and our rule", `Both derivations put $ĝ$ in place of $g$. But $E [ ĝ_k^2 ] = g_k^2 + σ_k^2 ∕ N$, and near the optimum the second term is nearly all there is. The rules then measure their own noise.

`+"`steady`"+` is ours, not the paper's. It starts from $d$, the part of $ĝ$ that the constraints let act, and counts only the coordinates in which $d$ is not zero. It keeps moving averages $A$ and $B$ of

$$a = d^T d − { ∑_k s_k^2 } / N '~~~and~~~ b = ∑_k d_k^2 s_k^2$$

and steers $N$ towards $z^2 B ∕ A^2$, or upwards when $A ≤ 0$. The change in one step is limited, and gets smaller as the run goes on and as $N$ grows.`),
		part("Two rules for comparison", "`norm`"+` is the test of Byrd, Chin, Nocedal and Wu (2012). It keeps the noise below a share $θ$ of the gradient, and never shrinks the batch. `+"`geometric`"+` multiplies the size by a constant at every step, whatever the samples say.

$$N ← max { (( N , { ⌈ { ∑_k s_k^2 } / { θ^2 ĝ^T ĝ } ⌉ } )) } '~~~and~~~ N = { ⌈ n_0 ⋅ growth^i ⌉ }$$`),
		part("A fair race", `Every rule gets the same instance, the same start, the same stream of samples and the same budget. The clock counts samples, plus an overhead for each step, so a link gives the same run on any machine. The paper's clock, compute seconds, is a setting.

The charts never show a sampled objective. The bowl's truth is a formula, and the newsvendor's is an integral that we compute to many digits. The portfolio's is an average over scenarios that no run trains on, and the charts mark where its noise begins.`))
}
