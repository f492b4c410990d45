package catalog

import (
	"cmp"

	"github.com/batchscope/batchscope/app/settings"
	"github.com/batchscope/batchscope/problems"
	"github.com/batchscope/batchscope/problems/formula"
)

var (
	loss = key[string](field{
		Name: "loss", Label: "Your loss", Help: "The loss of one sample, as a formula.",
		Kind: lossKind{}, Default: lossExamples[0].Text,
		Resizes: func(from, to string) bool {
			before, _ := formula.Variables(from)
			after, _ := formula.Variables(to)
			return before != after
		},
	})
	lower = bound("lower", "Lower bounds")
	upper = bound("upper", "Upper bounds")
)

func bound(name, label string) settings.Key[[]float64] {
	return key[[]float64](field{
		Name: name, Label: label, Help: "One number for all, a list, or none.", Default: "none", Rare: true,
		Kind: settings.OrWord{Kind: settings.List{Min: -1e12, Max: 1e12}, Word: "none", Means: []float64(nil)},
	})
}

const unbounded = "lower=none upper=none stepper=constant "

var lossExamples = []Example{
	{"A noisy bowl", "x1^2/8 + x2^2/2 + z1*x1 + z2*x2", unbounded + "rate=0.1 start=4"},
	{"Rosenbrock's valley", "(1 - x1)^2 + 100*(x2 - x1^2)^2 + z1*x1 + z2*x2",
		unbounded + "stepper=momentum rate=0.005 start=-1;1"},
	{"A quantile", "d = exp(z1); max(0.9*(d - x1), 0.1*(x1 - d))", unbounded + "rate=0.5 start=0"},
	{"Heavy tails", "t = z1/u1^0.4; (x1 - t)^2/2 + (x2 - t*z2)^2/4", unbounded + "rate=0.1 start=4"},
	{"Two minima", "(x1^2 - 1)^2 + 0.3*x1 + x2^2 + 6*z1*x1 + z2*x2", unbounded + "rate=0.1 start=1.5;1"},
	{"A fitted line", "t = 2*u1; (x1 + x2*t - (1 + 2*t + z1))^2", unbounded + "rate=0.1 start=-2"},
}

type lossKind struct{}

func (lossKind) Read(raw string) (string, any, error) {
	_, err := formula.Variables(raw)
	return raw, raw, err
}

func (lossKind) Allowed() string              { return "a formula in x1 to x20, z1 to z20 and u1 to u20" }
func (lossKind) Typeset(text string) []string { return formula.Typeset(text) }
func (lossKind) Examples() []Example          { return lossExamples }

func (lossKind) Guide() string {
	return "Variables are `x1` to `x20`, normal draws `z1` to `z20`, and uniform draws `u1` to `u20`. " +
		"There are `+ - * / ^`, `pi`, and `exp log sqrt abs min max sin cos tanh ceil floor`. " +
		"Definitions come first, each ended by `;`."
}

var typedLoss = &Problem{
	Name:  "formula",
	Label: "Your own loss",
	Story: story("We look for the point where your formula is lowest on average. " +
		"One sample is one set of its random draws."),
	Method: "You type the loss of one sample, in variables and random draws, " +
		"and its gradient comes from automatic differentiation. " +
		"The truth is the mean over fixed scenarios that no run sees. " +
		"The optimum is only the best point that searches from several starts have found.",
	Uses: []Use{
		{Field: loss.Field}, {Field: lower.Field}, {Field: upper.Field}, {Field: instance.Field},
		{Field: scenarios.Field, Help: "auto is 16,384.", Kind: orAuto(settings.Whole{Min: 1000, Max: 100_000}, 0)},
	},
	Suits:           "stepper=constant rate=0.1 start=4",
	SolvesFromStart: true,
	Build: func(v values, _ *Data, pause func()) (problems.Instance, error) {
		dim, _ := formula.Variables(loss.Of(v))
		start, startErr := v.Each(Start, dim)
		low, lowErr := v.Each(lower, dim)
		high, highErr := v.Each(upper, dim)
		if err := cmp.Or(startErr, lowErr, highErr); err != nil {
			return nil, err
		}
		p, err := formula.New(formula.Spec{
			Loss: loss.Of(v), Lower: low, Upper: high, Start: start, Scenarios: scenarios.Of(v), Seed: uint64(instance.Of(v)),
		}, pause)
		if err != nil {
			return nil, v.Refuse(loss.Field, "%w", err)
		}
		return p, nil
	},
}
