package ui

import "github.com/batchscope/batchscope/app/experiment"

// lessonTexts is a function, so that only the build carries the text.
func lessonTexts() map[string]lesson {
	return map[string]lesson{
		"noise": {
			title: "A gradient is noisy",
			text: `To go downhill you need the slope. When the loss is an average over random events, you can only sample it: each sample gives the true gradient plus noise.

Here the loss is a bowl. Every step draws 8 gradients, the dots in the cloud, and moves against their mean. The noise is the same everywhere. The slope is not: it fades towards the bottom.`,
			question: "Once the run is near the bottom, how many of its steps go downhill?",
			answers:  []string{"Nearly all of them", "More than half, but far from all", "Almost none"}, right: 1,
			explanation: `At the start the true gradient is long beside the error of the mean, and most steps are good. Near the bottom it is short, and the noise often carries the mean out of the green half-plane. Over the whole run, only about six steps in ten go downhill.

So the run never settles. It wanders round the optimum, at a distance that the noise sets. The error of a mean of $N$ samples shrinks like $1 ∕ √ N$, and 16 times the samples leave a gap many times smaller.`,
			tries: []experiment.Option{{Value: "rules=128 budget=64000", Label: "Try 128 samples"}},
		},
		"batches": {
			title: "Small against large batches",
			text: `Samples cost something. For one budget you can have many rough steps or a few careful ones.

Two runs go down the same bowl with the same learning rate. One draws 8 samples a step and the other 512. The chart shows each one's gap to the optimum on a log scale, so lower is better.`,
			question: "Which run is ahead?",
			answers:  []string{"The small batch, throughout", "The large batch, throughout", "First the small batch, then the large"}, right: 2,
			explanation: `Far from the optimum even a rough gradient points the right way, so the number of steps is what counts. The small batch closes 99% of the gap at less than a fifth of the large batch's cost.

Then it meets its noise and stops improving, while the large batch goes on and ends many times closer. The best size is small early and large late. That is the case for a rule that changes $N$ as it goes.`,
		},
		"per-dimension": {
			title: "The per-dimension rule",
			text: `Metel's first rule asks a question of each coordinate: how many samples would I need to trust the *sign* of this slope? With the batch's mean $ĝ_k$ and variance $s_k^2$, and a chance $α$ of being wrong, the answer is

$$N_k = { ⌈ { z^2 s_k^2 } / ĝ_k^2 ⌉ } , '~~~ z = Φ^−1 ( 1 − α )$$

The rule pd takes the median of these as the next $N$. In this bowl, x1 is the flattest direction and x20 the steepest. All are equally noisy.`,
			question: "Which coordinates are the first to ask for many samples?",
			answers:  []string{"The steep ones", "The flat ones", "All of them together"}, right: 0,
			explanation: `At the very start the flat coordinates have the weakest slopes and ask for the most, but still only for a few samples. The steep ones reach the bottom first. Their slopes vanish, and they are the first to ask for hundreds: the bottom of the heat map turns first.

The median ignores them until half the coordinates agree. From the floor of 8, $N$ then climbs more than a hundredfold, and nearly every step goes downhill.`,
		},
		"single": {
			title: "The single rule",
			text: `A step does not need every sign right. It only needs to point downhill as a whole. Metel's second rule, 1d, measures the noise *along the step*, and asks for

$$N = { ⌈ { z^2 ∑_k ĝ_k^2 s_k^2 } / { { ( ĝ^T ĝ ) } ^ 2 } ⌉ }$$

Here it races pd on the bowl of the last lesson.`,
			question: "How will its sample sizes compare with those of pd?",
			answers:  []string{"Much larger", "About the same", "Much smaller"}, right: 2,
			explanation: `Errors in different coordinates partly cancel, so the direction as a whole is easier to trust than any one sign. Here 1d stays on the floor for nearly every step, takes over three times as many steps as pd, and ends closer.

But look at the scoreboard. It aimed for 95% of steps downhill, and got under 85%. It stayed on the floor even when it had only noise to follow. Lesson 7 shows why.`,
		},
		"overhead": {
			title: "What a step costs",
			text: `Why use batches at all? Because a step has a price of its own: updating the variables, projecting them, starting a job on a graphics card. Our clock counts it as an *overhead*, in samples:

$$'cost = 'samples + 'overhead × 'steps$$

A batch of 8 races a batch of 128. The budget pays for 250 steps of the small one, first with no overhead and then with an overhead of 1,000.`,
			question: "Which batch ends closer to the optimum?",
			answers:  []string{"The small one, both times", "The small one, then the large", "The large one, both times"}, right: 1,
			explanation: `With no overhead, a large step costs 16 small ones. The large batch gets only 15 steps, and the small one wins.

With an overhead of 1,000 the two cost almost the same, 1,008 against 1,128. The extra samples are nearly free, and the large batch wins. No sample size is best until you say what a step costs.`,
			tries: []experiment.Option{{Value: "overhead=1000 budget=252000", Label: "Run with overhead 1,000"}},
		},
		"paper": {
			title: "The paper's four figures",
			text: `The paper tests both rules on two problems: a risk-averse shop ordering 50 products, and a portfolio of options on 50 stocks. It runs each with SGD and with Adam, and reports that the rules beat fixed sizes of 32, 256 and 512.

Its data is not available, so we draw instances from its description. The experiment is its second figure, the shop with Adam.`,
			question: "The rules do win here. Would a fixed size of 8 do as well?",
			answers:  []string{"Yes, just as well", "No, much worse", "No, much better"}, right: 0,
			explanation: `On the shop, with either stepper, both rules beat all three fixed sizes. But the run stays far from the optimum, where the signs are plain. Both rules drop to the floor of 8 and stay there, and a fixed 8 ends within 1% of them.

On the options the claim holds only in part. With SGD, 1d ends behind a fixed 256. With Adam, both rules beat 256 and 512, but pd loses to a fixed 32.`,
			tries: []experiment.Option{
				{Value: "rules=pd,1d,8,32,256,512", Label: "Add fixed 8"}, {Value: "preset=paper-newsvendor-sgd", Label: "Figure 1"},
				{Value: "preset=paper-options-sgd", Label: "Figure 3"}, {Value: "preset=paper-options-adam", Label: "Figure 4"},
			},
		},
		"failure": {
			title: "Where the rules fail",
			text: `Both rules divide by the square of the estimated gradient, as if it were the true one. But noise adds to a square:

$$E [ ĝ_k^2 ] = g_k^2 + σ_k^2 / N$$

Far from the optimum this hardly matters. Now we give the shop a faster stepper, so that the runs arrive, the true gradient fades, and only the noise is left.`,
			question: "What do the rules do near the optimum?",
			answers:  []string{"Both settle on a sensible size", "Both fall to the floor", "One stays on the floor, and the other explodes"}, right: 2,
			explanation: `1d adds up the noise of 50 coordinates and takes it for a strong gradient. It stays on the floor, and goes downhill on fewer than 75% of its steps, against the 95% it promised.

pd errs the other way. In pure noise a coordinate's mean is seldom large enough to trust, so the rule multiplies $N$ by about six at every step. A few huge batches then eat most of the budget. Both end more than ten times further from the optimum than a plain fixed 256.`,
		},
		"mending": {
			title: "What mends them",
			text: `Our rule, steady, keeps the single rule's question and changes how it is answered.

It subtracts the noise's share from the squared gradient. It ignores coordinates that a constraint holds still. It averages over recent steps, and it moves $N$ only part of the way at each step, more slowly as the run gets longer. The problem is that of the last lesson.`,
			question: "How does steady fare?",
			answers:  []string{"No better than the paper's rules", "Better than both, and near its promise", "Far better than a well-chosen fixed size"}, right: 1,
			explanation: `steady stays on the floor while the gradient is strong, and then raises $N$ smoothly. It ends more than three times closer than either of the paper's rules, and about nine steps in ten go downhill.

It is no free lunch: a fixed 256 does about as well here, and often better. But you would have had to know to pick 256. Open the lab's Sweep view to see how much that choice matters.`,
		},
	}
}
