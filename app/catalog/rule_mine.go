package catalog

import (
	"github.com/batchscope/batchscope/engine"
	"github.com/batchscope/batchscope/internal/lang"
	"github.com/batchscope/batchscope/internal/mine"
)

var ownFormula = key[*lang.Formula](field{
	Name: "mine", Label: "Your rule", Help: "The next N, as a formula of the batch.",
	Kind: ruleKind{}, Default: ruleExamples[0].Text,
})

var ruleExamples = []Example{
	{Label: "Per dimension", Text: "median(ceil(z^2*s2/g^2))"},
	{Label: "Whole step", Text: "z^2*sum(g^2*s2)/sum(g^2)^2"},
	{Label: "Norm test", Text: "max(n, 4*sum(s2)/sum(g^2))"},
	{Label: "A schedule", Text: "8 + i/10"},
}

type ruleKind struct{}

func (ruleKind) Read(raw string) (string, any, error) {
	f, err := mine.Parse(raw)
	return raw, f, err
}

func (ruleKind) Allowed() string     { return "a formula in n, i, z, alpha, g and s2" }
func (ruleKind) Examples() []Example { return ruleExamples }

func (ruleKind) Typeset(text string) []string {
	f, err := mine.Parse(text)
	if err != nil {
		return nil
	}
	return typesetRule(f)
}

func typesetRule(f *lang.Formula) []string {
	return f.Typeset("'next~ N", map[string]string{"g": "ĝ", "s2": "{ s^2 }", "alpha": "α", "n": "N"})
}

func (ruleKind) Guide() string {
	return "`n` is this step's size, `i` its number, and `z` the quantile of `alpha`. " +
		"The gradient `g` and its variances `s2` " +
		"are vectors: reduce them with `sum mean median min max`. The answer is rounded up, " +
		"and kept between the floor and the cap."
}

var typedRule = &Rule{
	Name:   "mine",
	Label:  "Your rule",
	Help:   "Takes the next size from a formula that you type.",
	Source: Yours,
	Colour: Colour{0x2c7a1e, 0x8fe07a},
	Uses:   uses(ownFormula.Field),
	Grows:  "your formula's value is rising",
	Build:  buildTypedRule,
	Ideal:  buildTypedRule,
	Explain: func(w Working) Explanation {
		return Explanation{Lead: "Your formula sees this batch.", Formulas: typesetRule(ownFormula.Of(w.Values))}
	},
}

func buildTypedRule(v values) engine.Rule { return mine.Rule(ownFormula.Of(v), Alpha.Of(v)) }
