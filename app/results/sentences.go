package results

import (
	"fmt"
	"slices"

	"github.com/batchscope/batchscope/app/catalog"
	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/app/words"
	"github.com/batchscope/batchscope/race"
)

// Verdict says in a sentence or two what happened in a finished race.
func Verdict(o experiment.Outcome) string {
	best, runs := race.Ranked(o.Scores)[0], o.Race.Finished
	name, gap := o.Entries[best.Entry].Title(), words.Short(best.Gap.Median)
	winner, rivals := o.Race.Winner()
	switch {
	case !finite(best.Gap.Median):
		return "No rule finished: " + best.Reason + "."
	case !slices.ContainsFunc(o.Scores, func(s race.Score) bool { return s.Steps > 0 }):
		return "The budget is too small for a single step."
	case len(o.Scores) == 1:
		return fmt.Sprintf("The gap of %s went from %s to %s.", name, words.Short(o.Race.Runs[0].Trace[0].Gap), gap)
	case winner != "":
		return fmt.Sprintf("The winner is %s, with a median gap of %s: it beats every other rule over %d paired runs "+
			"(sign test, 5%% level).", name, gap, runs)
	case runs <= 1:
		return fmt.Sprintf("On this seed %s ended closest, with a gap of %s. One run cannot name a winner.", name, gap)
	case runs < 6:
		return fmt.Sprintf("The smallest median gap is %s, by %s. It takes at least six replications to name a winner.",
			gap, name)
	}
	return fmt.Sprintf("No winner: %s has the smallest median gap, %s, but %d paired runs do not separate it from %s.",
		name, gap, runs, titles(o, rivals))
}

func titles(o experiment.Outcome, scores []race.Score) string {
	var all []string
	for _, s := range scores {
		all = append(all, o.Entries[s.Entry].Title())
	}
	return words.And(all)
}

// Failures says, for each entry with runs that diverged, how many and why.
func Failures(o experiment.Outcome) (sentences []string) {
	for _, s := range o.Scores {
		name := o.Entries[s.Entry].Title()
		if s.Diverged > 0 && len(s.Gaps) > 1 {
			sentences = append(sentences,
				fmt.Sprintf("%s stopped in %d of %d runs: %s.", name, s.Diverged, len(s.Gaps), s.Reason))
		} else if s.Diverged > 0 {
			sentences = append(sentences, fmt.Sprintf("%s stopped: %s.", name, s.Reason))
		}
	}
	return sentences
}

// OnFloor says which entries spent most of their steps on the race's floor, or returns "".
func OnFloor(o experiment.Outcome) string {
	floor := catalog.Floor.Of(o.Values)
	low := slices.DeleteFunc(slices.Clone(o.Scores), func(s race.Score) bool {
		return s.Floor < 0.8 || s.Steps < 10 || catalog.Floor.Of(o.Entries[s.Entry].Values) != floor
	})
	if len(low) == 0 {
		return ""
	}
	return fmt.Sprintf("%s spent most steps on the floor, where a rule is just a fixed %d.", titles(o, low), floor)
}

// Noise says which gaps are too small to mean anything, or returns "" if the truth is exact.
func Noise(u *experiment.Setup) string {
	noise := u.Solved.Optimum.Noise
	if noise == 0 {
		return ""
	}
	return "The truth is estimated on scenarios that no run sees. Gaps below " + words.Figures(noise, 2) + " are noise."
}

// LimitMeaning says what the statistical limit bounds.
const LimitMeaning = "The limit is the smallest mean gap that any method can reach, " +
	"in the long run, for the samples spent. " +
	"One run can dip below it."

// HasLimit reports whether any entry's limit is known and above zero.
func HasLimit(o experiment.Outcome) bool {
	return slices.ContainsFunc(o.Race.Limits, func(limit float64) bool { return limit > 0 })
}

// Stall returns why a finished race got nowhere near its optimum, if it did not and the problem knows.
func Stall(o experiment.Outcome) (catalog.Remedy, bool) {
	best := race.Ranked(o.Scores)[0]
	isFar := best.Gap.Median > o.Race.Runs[0].Trace[0].Gap/20
	if o.Problem.Stall == nil || o.Race.Finished == 0 || best.Steps < 10 || !isFar {
		return catalog.Remedy{}, false
	}
	return o.Problem.Stall(o.Entries[best.Entry].Values, o.Race.Limits[best.Entry])
}

// Disclaimer goes with every answer for a user's own data.
const Disclaimer = "This is a teaching model, not business or investment advice."
