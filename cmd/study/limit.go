package main

import (
	"cmp"
	"slices"
	"sort"
	"strings"

	"github.com/batchscope/batchscope/app/catalog"
	"github.com/batchscope/batchscope/app/settings"
	"github.com/batchscope/batchscope/app/words"
	"github.com/batchscope/batchscope/race"
	"gonum.org/v1/gonum/stat"
)

const limitCommon = " budget=300000 overhead=32 nmax=65536 replications=15 checks=2"

var limitColumns = []string{"bowl 2", "bowl 50", "shop 2", "shop 10", "shop 50", "options 15"}

// The baselines, of which the best is picked for each problem after the race.
const (
	fixedSizes = "8,16,32,64,128,256,512,1024,2048,4096"
	schedules  = "geometric(n0=8;growth=1.0005),geometric(n0=8;growth=1.001),geometric(n0=8;growth=1.002)," +
		"geometric(n0=8;growth=1.005),geometric(n0=8;growth=1.01),geometric(n0=8;growth=1.02)," +
		"geometric(n0=8;growth=1.05),geometric(n0=8;growth=1.1)"
)

// A standing is one contestant's median gap over the limit, on each problem.
type standing struct {
	name      string
	overLimit []float64
}

func (s standing) mean() float64 { return stat.GeometricMean(s.overLimit, nil) }

// standings races some rules, best first, and then the two baselines.
func standings(problems []string, changes []settings.Pair, rules []string) ([]standing, error) {
	var experiments []string
	for _, p := range problems {
		experiments = append(experiments, p+limitCommon)
	}
	races, err := completeAll(experiments, changes, strings.Join(rules, ","))
	if err != nil {
		return nil, err
	}
	all := make([]standing, len(rules))
	for _, o := range races {
		for i, s := range o.Scores {
			all[i] = standing{code(s.Name), append(all[i].overLimit, s.OverLimit)}
		}
	}
	sort.SliceStable(all, func(i, j int) bool { return all[i].mean() < all[j].mean() })
	fixed, fixedErr := inHindsight("best fixed size, in hindsight", experiments, changes, fixedSizes)
	growing, growingErr := inHindsight("best geometric schedule, in hindsight", experiments, changes, schedules)
	return append(all, fixed, growing), cmp.Or(fixedErr, growingErr)
}

func inHindsight(name string, experiments []string, changes []settings.Pair, rules string) (standing, error) {
	races, err := completeAll(experiments, changes, rules)
	best := standing{name: name}
	for _, o := range races {
		best.overLimit = append(best.overLimit, race.Ranked(o.Scores)[0].OverLimit)
	}
	return best, err
}

// limit has a row for every built-in rule, with its default settings.
func limit(changes []settings.Pair) (string, error) {
	var rules []string
	for _, r := range catalog.Rules {
		if r.Source != catalog.Yours {
			rules = append(rules, r.Name)
		}
	}
	problems := append(slices.Clone(benchmarks[:5]), "problem=options size=15 stepper=constant rate=0.02")
	all, err := standings(problems, changes, rules)
	text := header(slices.Concat([]string{"gap ÷ limit"}, limitColumns, []string{"geometric mean"})...)
	for _, s := range all {
		cells := []string{s.name}
		for _, ratio := range s.overLimit {
			cells = append(cells, words.Figures(ratio, 2))
		}
		text += row(append(cells, words.Figures(s.mean(), 2))...)
	}
	return text, err
}

// unseenProblems have the most scenarios allowed, since an estimated truth adds its own noise to every gap.
var unseenProblems = []string{
	"problem=bowl size=7 condition=12 rho=0.3 noise=3 stepper=constant rate=0.13",
	"problem=bowl size=33 condition=2 stepper=constant rate=0.45",
	"problem=bowl size=17 stepper=momentum rate=0.07",
	"problem=newsvendor instance=3 size=4 lambda=0.008 stepper=adam rate=0.35",
	"problem=newsvendor instance=4 size=23 lambda=0.001 stepper=adam rate=0.13",
	"problem=newsvendor instance=5 size=35 sampling=wide stepper=adam rate=0.07",
	"problem=options instance=6 size=6 scenarios=1000000 stepper=constant rate=0.013",
	"problem=options instance=7 size=9 scenarios=1000000 stepper=constant rate=0.035",
	"problem=classifier instance=8 stepper=constant rate=0.7",
	"problem=classifier instance=9 set=rare stepper=constant rate=1.3",
	"problem=formula scenarios=100000 loss=t=2*u1;(x1+x2*t-1-2*t-z1)^2 stepper=constant rate=0.13",
	"problem=formula scenarios=100000 loss=exp(x1+z1/2)-2*x1+(x2-u1)^2 stepper=adam rate=0.07",
}

// unseen has a row for each problem.
func unseen(changes []settings.Pair) (string, error) {
	all, err := standings(unseenProblems, changes, []string{"settle"})
	if err != nil {
		return "", err
	}
	line := func(title string, of func(standing) float64) string {
		cells := []string{title}
		for _, s := range all {
			cells = append(cells, words.Figures(of(s), 2))
		}
		return row(cells...)
	}
	text := header("gap ÷ limit", all[0].name, all[1].name, all[2].name)
	for i, problem := range unseenProblems {
		text += line(code(problem), func(s standing) float64 { return s.overLimit[i] })
	}
	return text + line("geometric mean", standing.mean), nil
}
