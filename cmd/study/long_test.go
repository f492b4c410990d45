//go:build studies

package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/batchscope/batchscope/internal/reference"
)

// lastNumber returns the number that a pattern captures in a study's table.
func lastNumber(t *testing.T, table, pattern string) float64 {
	t.Helper()
	match := regexp.MustCompile(pattern).FindStringSubmatch(table)
	if match == nil {
		t.Fatalf("no %s in\n%s", pattern, table)
	}
	v, err := strconv.ParseFloat(match[1], 64)
	if err != nil {
		t.Fatal(err)
	}
	return v
}

func run(t *testing.T, args ...string) string {
	t.Helper()
	table, err := study(args, "")
	if err != nil {
		t.Fatal(err)
	}
	return table
}

func holds(t *testing.T, file, table string) {
	t.Helper()
	page, _ := os.ReadFile(filepath.Join(reference.Root(), file))
	if !strings.Contains(strings.ReplaceAll(string(page), "\r", ""), table) {
		t.Errorf("%s lacks this table:\n%s", file, table)
	}
}

func TestTheTableOfTheLimitIsCurrent(t *testing.T) {
	table := run(t, "limit")
	holds(t, "README.md", table)
	holds(t, "docs/findings.md", table)
}

func TestSettleBeatsTheBestFixedSizeOnUnseenProblems(t *testing.T) {
	table := run(t, "unseen")
	holds(t, "docs/findings.md", table)
	own := lastNumber(t, table, `geometric mean \| ([\d.]+) `)
	if 3*own > lastNumber(t, table, `geometric mean \| [\d.]+ \| ([\d.]+) `) {
		t.Error(table)
	}
}

func TestSteadyMeetsItsTargets(t *testing.T) {
	table := run(t, "steady", "checks=100")
	beats := regexp.MustCompile("beats `pd` on 6 of 6 and `1d` on [56]. It descends .* on [56]\\.")
	if lastNumber(t, table, `([\d.]+) \| 1 \|\n`) > 2 || !beats.MatchString(table) {
		t.Error(table)
	}
}

func TestWideSamplingSolvesThePapersNewsvendorOnEveryInstance(t *testing.T) {
	var experiments []string
	for instance := 1; instance <= 8; instance++ {
		experiments = append(experiments, fmt.Sprint("preset=newsvendor-solved replications=3 checks=2 instance=", instance))
	}
	races, err := completeAll(experiments, nil, "256(average=1)")
	if err != nil {
		t.Fatal(err)
	}
	for i, o := range races {
		gap := o.Scores[0].Gap.Median
		t.Logf("instance %d: %.3g", i+1, gap)
		if !(gap <= 1) {
			t.Fail()
		}
	}
}
