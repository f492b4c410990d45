package main

import (
	"fmt"
	"math"

	"github.com/batchscope/batchscope/app/settings"
	"github.com/batchscope/batchscope/app/words"
	"github.com/batchscope/batchscope/race"
)

const steadyCommon = "budget=300000 overhead=32 nmin=8 nmax=65536 replications=15 checks=200"

var benchmarks = []string{
	"problem=bowl size=2 start=4 stepper=constant rate=0.2",
	"problem=bowl size=50 start=4 stepper=constant rate=0.2",
	"problem=newsvendor size=2 lambda=0.02 stepper=adam rate=0.2",
	"problem=newsvendor size=10 lambda=0.005 stepper=adam rate=0.2",
	"problem=newsvendor size=50 lambda=0.0005 stepper=adam rate=0.2",
	"problem=options size=50 stepper=constant rate=0.02",
}

// steady compares median final gaps, and gives the share of steps that descend in brackets.
func steady(changes []settings.Pair) (string, error) {
	var experiments []string
	for _, b := range benchmarks {
		experiments = append(experiments, b+" "+steadyCommon)
	}
	races, err := completeAll(experiments, changes, "pd,1d,steady,8,32,256,512,2048")
	if err != nil {
		return "", err
	}
	text := header("benchmark", "`pd`", "`1d`", "`steady`", "best fixed size")
	var logRatios [3]float64
	var beaten [2]int
	descending := 0
	for i, r := range races {
		scores, cells := r.Scores, []string{"`" + benchmarks[i] + "`"}
		best, own := race.Ranked(scores[3:])[0], scores[2]
		for j, s := range scores[:3] {
			cells = append(cells, fmt.Sprintf("%s (%.3f)", words.Figures(s.Gap.Median, 2), s.Descents.Rate()))
			logRatios[j] += math.Log(s.Gap.Median/best.Gap.Median) / float64(len(races))
			if own.Gap.Median < s.Gap.Median {
				beaten[j]++
			}
		}
		if own.Descents.Rate() >= 0.9 {
			descending++
		}
		text += row(append(cells, fmt.Sprintf("%s (N = %s)", words.Figures(best.Gap.Median, 2), best.Name))...)
	}
	ratio := func(j int) string { return words.Short(math.Exp(logRatios[j])) }
	text += row("gap ÷ best fixed size's, geometric mean", ratio(0), ratio(1), ratio(2), "1")
	text += fmt.Sprintf("\n`steady` beats `pd` on %d of %d and `1d` on %d.", beaten[0], len(races), beaten[1])
	return text + fmt.Sprintf(" It descends on at least 90%% of steps on %d.\n", descending), nil
}
