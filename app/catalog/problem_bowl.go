package catalog

import (
	"github.com/batchscope/batchscope/app/settings"
	"github.com/batchscope/batchscope/problems"
	"github.com/batchscope/batchscope/problems/bowl"
)

var (
	noise = key[float64](field{
		Name: "noise", Label: "Noise", Help: "The standard deviation of one sampled gradient.",
		Kind: settings.Real{Max: 1e6}, Default: "1",
	})
	condition = key[float64](field{
		Name: "condition", Label: "Elongation", Help: "The steepest curvature over the flattest.",
		Kind: settings.Real{Min: 1, Max: 1e6}, Default: "4",
	})
)

var noisyBowl = &Problem{
	Name:  "bowl",
	Label: "Noisy bowl",
	Story: story("We look for the bottom of a bowl, and can only feel its slope through noise. " +
		"One sample is one noisy reading of the slope."),
	Method: "The loss is a bowl, whose curvatures $a_k$ are spaced geometrically up to 1. " +
		"A sample is the gradient plus normal noise of the same size everywhere, so only the slope fades." +
		"\n\n$$'loss = 1 / 2 ∑_k a_k x_k^2$$",
	Uses: []Use{
		{Field: size.Field, Label: "Dimensions", Help: "How many variables the bowl has.", Default: "2"},
		{Field: noise.Field},
		{Field: condition.Field},
		{Field: rho.Field, Default: "0"},
		{Field: Start.Field, Default: "4"},
	},
	Suits: "stepper=constant rate=0.03",
	Build: func(v values, _ *Data, _ func()) (problems.Instance, error) {
		return bowl.New(size.Of(v), condition.Of(v), noise.Of(v), rho.Of(v)), nil
	},
}
