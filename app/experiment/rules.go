package experiment

import (
	"slices"
	"strconv"
	"strings"

	"github.com/batchscope/batchscope/engine"
	"github.com/batchscope/batchscope/problems/table"
)

// A RuleInfo describes a dynamic rule.
type RuleInfo struct {
	Name, Label string
	Source      string // "paper", "cited" (by the paper) or "ours"
	Promises    bool   // it aims to descend with probability 1 − α
	build       func(Settings) engine.Rule
}

// Rules lists the dynamic rules. A rule's place gives it its colour.
var Rules = []RuleInfo{
	{"pd", "Per dimension, median", "paper", true, byAlpha(engine.PerDimension)},
	{"1d", "Single, diagonal", "paper", true, byAlpha(engine.Single)},
	{"steady", "Single, less the noise", "ours", true, byAlpha(engine.Steady)},
	{"pd-max", "Per dimension, largest", "paper", true, byAlpha(engine.PerDimensionMax)},
	{"pd-each", "Per dimension, each its own", "paper", true, byAlpha(engine.PerDimensionEach)},
	{"1d-full", "Single, full covariance", "paper", true, byAlpha(engine.SingleFull)},
	{"norm", "Norm test", "cited", false, func(s Settings) engine.Rule { return engine.Norm(s.Float("theta")) }},
	{"geometric", "Geometric growth", "cited", false, func(s Settings) engine.Rule { return engine.Geometric(s.Int("n0"), s.Float("growth")) }},
}

func byAlpha(rule func(alpha float64) engine.Rule) func(Settings) engine.Rule {
	return func(s Settings) engine.Rule { return rule(s.Float("alpha")) }
}

// RuleIndex returns a rule's place in Rules, or −1 for a fixed size.
func RuleIndex(name string) int {
	return slices.IndexFunc(Rules, func(r RuleInfo) bool { return r.Name == name })
}

// IsFixed reports whether a rule's name is a fixed size.
func IsFixed(name string) bool { return RuleIndex(name) < 0 }

// RuleTitle returns a rule's name as sentences and legends give it.
func RuleTitle(name string) string {
	if IsFixed(name) {
		return "fixed " + name
	}
	return name
}

// RuleLabel says in a few words what a rule does.
func RuleLabel(name string) string {
	if IsFixed(name) {
		return "Always " + name + " samples"
	}
	return Rules[RuleIndex(name)].Label
}

// NewRule returns a fresh rule for one run.
func NewRule(name string, s Settings) engine.Rule {
	if at := RuleIndex(name); at >= 0 {
		return Rules[at].build(s)
	}
	n, _ := strconv.Atoi(name)
	return engine.Fixed(n)
}

func newStepper(s Settings) engine.Stepper {
	switch rate := s.Float("rate"); s.Get("stepper") {
	case "adam":
		return engine.Adam(rate, s.Float("beta1"), s.Float("beta2"), s.Float("epsilon"))
	case "constant":
		return engine.Constant(rate)
	default:
		return engine.SGD(rate)
	}
}

// canonicalRules returns a list's one spelling, or else the start of a complaint.
func canonicalRules(list string) (value, problem string) {
	var names []string
	for _, name := range strings.FieldsFunc(list, func(r rune) bool { return r == ',' || r == ';' || r == ' ' }) {
		if IsFixed(name) {
			if _, number := table.Number(name, table.Point); number && len(name) == 3 && name[0] == '0' {
				return "", "is ambiguous: write a size without separators, as in 1000. It"
			}
			size, problem := Field{Kind: Whole, Min: 1, Max: maxN}.number(name)
			if problem != "" {
				return "", "has “" + shorten(name) + "”, but"
			}
			name = size
		}
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
		if len(names) > MaxRules {
			break
		}
	}
	if len(names) == 0 || len(names) > MaxRules {
		return "", outOfRange
	}
	return strings.Join(names, ","), ""
}
