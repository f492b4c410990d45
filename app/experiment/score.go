package experiment

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
)

// A Score sums up one rule: over the finished replications, or the first one so far.
type Score struct {
	Rule           string
	Index          int // in the race's rules
	Runs           int
	Gap            Spread
	ToTarget       Spread // the clock at the first checkpoint within the target; +Inf if none
	Steps, MedianN float64
	Floor, Cap     float64 // shares of steps
	Descents       Count
	Diverged       int
	Reason         string // of the first run that diverged
	gaps           []float64
}

// FinalGap returns the gap by which a run is ranked. A run that diverged comes last.
func (run *Run) FinalGap() float64 {
	if run.Status == Diverged {
		return math.Inf(1)
	}
	return run.Gap
}

// ToTarget returns the clock at the first checkpoint within the target gap, or +Inf.
func (run *Run) ToTarget() float64 {
	at := slices.IndexFunc(run.Trace, func(p Point) bool { return p.Gap <= run.race.Target })
	switch {
	case at < 0:
		return math.Inf(1)
	case run.race.timed:
		return run.Trace[at].Seconds
	}
	return run.Trace[at].Cost
}

// Scores returns each rule's score, in the race's order of rules.
func (r *Race) Scores() (scores []Score) {
	n := max(r.Finished(), 1)
	for i, rule := range r.Rules {
		s := Score{Rule: rule, Index: i, Runs: n, Descents: r.Descents(i, false).Count}
		var toTarget, steps, sizes []float64
		for _, run := range r.RunsOf(i)[:n] {
			floor, ceiling := run.Clamped()
			s.Floor, s.Cap = s.Floor+floor/float64(n), s.Cap+ceiling/float64(n)
			s.gaps, toTarget = append(s.gaps, run.FinalGap()), append(toTarget, run.ToTarget())
			steps, sizes = append(steps, run.Steps), append(sizes, run.MedianN())
			if run.Status == Diverged {
				s.Diverged, s.Reason = s.Diverged+1, cmp.Or(s.Reason, run.Reason)
			}
		}
		s.Gap, s.ToTarget, s.Steps, s.MedianN = Interval(slices.Clone(s.gaps)), Interval(toTarget), Median(steps), Median(sizes)
		scores = append(scores, s)
	}
	return scores
}

// Ranked returns the scores from the smallest median gap up.
func Ranked(scores []Score) []Score {
	return slices.SortedStableFunc(slices.Values(scores), func(a, b Score) int { return cmp.Compare(a.Gap.Median, b.Gap.Median) })
}

// beats reports whether a two-sided sign test on the paired gaps favours s at
// the 5% level. Gaps that differ by no more than the truth's noise are ties.
func (s Score) beats(other Score, noise float64) bool {
	wins, losses := 0, 0
	for i, gap := range s.gaps {
		if gap+noise < other.gaps[i] {
			wins++
		} else if other.gaps[i]+noise < gap {
			losses++
		}
	}
	return wins > losses && 2*chanceOfAtMost(losses, wins+losses) < 0.05
}

// Winner returns the rule that beats every other in paired runs, or "" and the
// rules that the leader does not beat.
func (r *Race) Winner(scores []Score) (winner string, rivals []string) {
	ranked := Ranked(scores)
	for _, other := range ranked[1:] {
		if !ranked[0].beats(other, r.Optimum.Noise) {
			rivals = append(rivals, RuleTitle(other.Rule))
		}
	}
	if rivals != nil || len(ranked) == 1 {
		return "", rivals
	}
	return ranked[0].Rule, nil
}

// Verdict says in a sentence or two what happened in a finished race.
func (r *Race) Verdict(scores []Score) string {
	best := Ranked(scores)[0]
	name, gap := RuleTitle(best.Rule), Short(best.Gap.Median)
	winner, rivals := r.Winner(scores)
	switch {
	case !finite(best.Gap.Median):
		return "No rule finished: " + best.Reason + "."
	case !slices.ContainsFunc(scores, func(s Score) bool { return s.Steps > 0 }):
		return "The budget is too small for a single step."
	case len(scores) == 1:
		return fmt.Sprintf("The gap of %s went from %s to %s.", name, Short(r.first.Gap), gap)
	case winner != "":
		return fmt.Sprintf("The winner is %s, with a median gap of %s: it beats every other rule over %d paired runs (sign test, 5%% level).", name, gap, best.Runs)
	case best.Runs == 1:
		return fmt.Sprintf("On this seed %s ended closest, with a gap of %s. One run cannot name a winner.", name, gap)
	case best.Runs < 6:
		return fmt.Sprintf("The smallest median gap is %s, by %s. It takes at least six replications to name a winner.", gap, name)
	}
	return fmt.Sprintf("No winner: %s has the smallest median gap, %s, but %d paired runs do not separate it from %s.", name, gap, best.Runs, And(rivals))
}

// OnFloor returns the rules that spent most of their steps on the floor.
func OnFloor(scores []Score) (rules []string) {
	for _, s := range scores {
		if s.Floor >= 0.8 && s.Steps >= 10 {
			rules = append(rules, s.Rule)
		}
	}
	return rules
}

// And joins words as a sentence would.
func And(words []string) string {
	if n := len(words); n > 1 {
		return strings.Join(words[:n-1], ", ") + " and " + words[n-1]
	}
	return strings.Join(words, "")
}

// Failures says, for each rule with runs that diverged, how many and why.
func Failures(scores []Score) (sentences []string) {
	for _, s := range scores {
		if s.Diverged > 0 && s.Runs > 1 {
			sentences = append(sentences, fmt.Sprintf("%s stopped in %d of %d runs: %s.", RuleTitle(s.Rule), s.Diverged, s.Runs, s.Reason))
		} else if s.Diverged > 0 {
			sentences = append(sentences, fmt.Sprintf("%s stopped: %s.", RuleTitle(s.Rule), s.Reason))
		}
	}
	return sentences
}
