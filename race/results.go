package race

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"gonum.org/v1/gonum/stat"
)

// Results are a race's runs, with what is needed to score them. They are a plain value.
type Results struct {
	Entries []string
	// Runs are by replication, then entry: the finished replications, or the first so far.
	Runs                   []Run
	Finished, Replications int
	Start                  []float64 // feasible
	Budget, Target         float64
	Timed                  bool
	Noise                  float64   // of the truth; see problems.Optimum
	Limits                 []float64 // of each entry's sampler; see Solved.Limit
}

// Over reports whether every run has ended.
func (r Results) Over() bool { return r.Finished == r.Replications }

// First returns the runs of the first replication.
func (r Results) First() []Run { return r.Runs[:len(r.Entries)] }

// Of returns an entry's runs, in order of replication.
func (r Results) Of(entry int) (runs []*Run) {
	for i := entry; i < len(r.Runs); i += len(r.Entries) {
		runs = append(runs, &r.Runs[i])
	}
	return runs
}

// Descents adds up the checked steps of an entry's runs.
func (r Results) Descents(entry int) Tally {
	sum := Tally{Coordinates: make([]Count, len(r.Start))}
	for _, run := range r.Of(entry) {
		sum.add(run.Descents.Count)
		for k, c := range run.Descents.Coordinates {
			sum.Coordinates[k].add(c)
		}
	}
	return sum
}

// A Score sums up one entry's runs.
type Score struct {
	Entry int
	Name  string
	Gaps  []float64 // final, by replication
	// Gap and ToTarget are medians with their intervals.
	Gap, ToTarget Spread
	// OverLimit is the median gap over limit/n, or NaN if the limit is unknown
	// or zero. n is the cost so far, or in a timed race the samples, so the
	// overhead counts against a run.
	OverLimit      float64
	Steps, MedianN float64 // medians
	Floor, Cap     float64 // mean shares of steps
	Descents       Count
	Diverged       int
	Reason         string // of the first run that diverged
}

// Scores returns each entry's score, in the order of the entries.
func (r Results) Scores() []Score {
	scores := make([]Score, len(r.Entries))
	for entry := range scores {
		scores[entry] = r.score(entry)
	}
	return scores
}

func (r Results) score(entry int) Score {
	s := Score{Entry: entry, Name: r.Entries[entry]}
	runs := r.Of(entry)
	column := func(of func(*Run) float64) []float64 {
		values := make([]float64, len(runs))
		for i, run := range runs {
			values[i] = of(run)
		}
		return values
	}
	s.Gaps = column((*Run).FinalGap)
	s.Gap = Interval(s.Gaps)
	s.ToTarget = Interval(column(func(run *Run) float64 { return run.ToTarget }))
	s.OverLimit = Median(column(r.overLimit))
	s.Steps = Median(column(func(run *Run) float64 { return run.Steps }))
	s.MedianN = Median(column(func(run *Run) float64 { return run.MedianN }))
	s.Floor = stat.Mean(column(func(run *Run) float64 { return run.Floor }), nil)
	s.Cap = stat.Mean(column(func(run *Run) float64 { return run.Cap }), nil)
	for _, run := range runs {
		s.Descents.add(run.Descents.Count)
		if run.Status == Diverged {
			s.Diverged++
			s.Reason = cmp.Or(s.Reason, run.Reason)
		}
	}
	return s
}

func (r Results) overLimit(run *Run) float64 {
	limit, spent := r.Limits[run.Entry], r.Budget
	if r.Timed {
		spent = run.Samples
	} else if run.Status == Running {
		spent = run.Cost
	}
	if !(limit > 0) || run.Steps == 0 {
		return math.NaN()
	}
	return run.FinalGap() * spent / limit
}

// Ranked returns the scores from the smallest median gap up.
func Ranked(scores []Score) []Score {
	ranked := slices.Clone(scores)
	sort.SliceStable(ranked, func(i, j int) bool { return ranked[i].Gap.Median < ranked[j].Gap.Median })
	return ranked
}

// Beats reports whether a two-sided sign test on the paired gaps favours one
// score over another at the 5% level. Gaps that differ by no more than the
// truth's noise are ties.
func (r Results) Beats(s, other Score) bool {
	wins, losses := 0, 0
	for i, gap := range s.Gaps {
		if gap+r.Noise < other.Gaps[i] {
			wins++
		} else if other.Gaps[i]+r.Noise < gap {
			losses++
		}
	}
	return wins > losses && 2*chanceOfAtMost(losses, wins+losses) < 0.05
}

// Winner returns the entry that Beats every other. If there is none, the name
// is empty, and rivals are the entries that the leader does not beat.
func (r Results) Winner() (name string, rivals []Score) {
	ranked := Ranked(r.Scores())
	for _, other := range ranked[1:] {
		if !r.Beats(ranked[0], other) {
			rivals = append(rivals, other)
		}
	}
	if rivals != nil || len(ranked) == 1 {
		return "", rivals
	}
	return ranked[0].Name, nil
}
