package watch

import (
	"fmt"
	"math"

	"github.com/batchscope/batchscope/app/catalog"
	"github.com/batchscope/batchscope/app/results"
	"github.com/batchscope/batchscope/app/words"
	"github.com/batchscope/batchscope/race"
)

// Caption says what is happening to an entry and who leads, from the runs' own numbers.
func (s *Snapshot) Caption(entry int) string {
	switch {
	case s.Race.Over():
		return results.Verdict(s.Outcome)
	case !s.Live:
		return fmt.Sprintf("The race is being repeated with new samples: %d of %d runs are done.",
			s.Race.Finished, s.Race.Replications)
	case s.Progress == 0:
		return "Every rule starts from the same point, with the same samples and the same budget."
	}
	return s.doing(entry) + s.leader()
}

func (s *Snapshot) doing(entry int) string {
	e, run := s.Entries[entry], s.Race.Runs[entry]
	name := "“" + e.Label() + "”"
	before, now := recentSizes(s.Details[entry].Sizes)
	size := words.Figures(math.Round(now), 2)
	switch {
	case run.Status == race.Diverged:
		return fmt.Sprintf("%s has stopped: %s.", name, run.Reason)
	case run.Steps == 0:
		return name + " is drawing its first batch."
	case e.Rule.IsFixed():
		return fmt.Sprintf("%s draws the same batch, whatever the slope, and has taken %s steps.",
			name, words.Short(run.Steps))
	case now >= float64(catalog.Cap.Of(e.Values)):
		return fmt.Sprintf("%s draws all that it is allowed: %s samples a step.", name, size)
	case now > 1.15*before:
		return fmt.Sprintf("%s, so %s asks for more: about %s samples a step.", words.Capital(e.Rule.Grows), name, size)
	case now < 1.15*float64(catalog.Floor.Of(e.Values)):
		return fmt.Sprintf("%s trusts the slope that it sees, and draws only %s samples a step.", name, size)
	case now < before/1.15:
		return fmt.Sprintf("%s asks for fewer samples again: about %s a step.", name, size)
	}
	return fmt.Sprintf("%s holds its batch at about %s samples a step.", name, size)
}

// recentSizes returns the mean size over the first four fifths of some spans, and over the rest.
func recentSizes(spans []Span) (before, now float64) {
	if len(spans) == 0 {
		return 0, 0
	}
	last := spans[len(spans)-1].End
	if len(spans) == 1 {
		return last.N, last.N
	}
	turn := spans[max(len(spans)*4/5-1, 0)].End
	return turn.Samples / turn.Steps, (last.Samples - turn.Samples) / (last.Steps - turn.Steps)
}

func (s *Snapshot) leader() string {
	if len(s.Scores) == 1 {
		return ""
	}
	return " Closest so far: " + s.Entries[race.Ranked(s.Scores)[0].Entry].Label() + "."
}
