package lessons

import (
	"fmt"
	"slices"
	"testing"

	"github.com/batchscope/batchscope/app/catalog"
	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/app/watch"
	"github.com/batchscope/batchscope/engine"
	"github.com/batchscope/batchscope/internal/job"
	"github.com/batchscope/batchscope/problems/bowl"
	"github.com/batchscope/batchscope/race"
)

var seeds = 2 // more with the tag studies

// A trial is one seed of a lesson's experiment.
type trial struct {
	*testing.T
	lesson string
	seed   int
}

// setup returns the lesson's experiment, changed as by its button with the given label.
func (t trial) setup(button, more string) *experiment.Setup {
	l, err := Load(t.lesson)
	if err != nil {
		t.Fatal(err)
	}
	if button != "" {
		more += " " + l.Tries[slices.IndexFunc(l.Tries, func(try Try) bool { return try.Label == button })].Changes
	}
	s := experiment.Must(fmt.Sprintf("lesson=%s seed=%d %s", t.lesson, t.seed, more))
	u, err := experiment.Prepare(experiment.Draft{Settings: s}, nil, job.NoPause)
	if err != nil {
		t.Fatal(err)
	}
	return u
}

func (t trial) outcome(button string) experiment.Outcome {
	o, err := experiment.Complete(t.setup(button, "").Draft)
	if err != nil {
		t.Fatal(err)
	}
	return o
}

func (t trial) scores(button string) map[string]race.Score {
	byRule := map[string]race.Score{}
	for _, s := range t.outcome(button).Scores {
		byRule[s.Name] = s
	}
	return byRule
}

// steps races the first entry alone, and calls visit after each of its steps.
func (t trial) steps(button string, visit func(*watch.Watch, *engine.Step)) *watch.Watch {
	w, err := watch.New(t.setup(button, "rules="+t.setup(button, "").Entries[0].Name()), job.NoPause)
	if err != nil {
		t.Fatal(err)
	}
	for w.Live() {
		before := w.Steps()
		w.Step(job.NoPause)
		if w.Steps() > before {
			visit(w, w.Engine(0).Last())
		}
	}
	return w
}

func gapOf(w *watch.Watch) float64 { return w.Race.Results().Runs[0].Gap }

func (t trial) claim(words string, value, low, high float64) {
	t.Helper()
	if !(value >= low && value <= high) {
		t.Errorf("seed %d: “%s”: %.4g is not in [%g, %g]", t.seed, words, value, low, high)
	}
}

const huge = 1e300

func ratio(s map[string]race.Score, a, b string) float64 {
	return s[a].Gap.Median / s[b].Gap.Median
}

var claims = map[string]func(trial){
	"noise": func(t trial) {
		var descents [2]race.Count // in the first 10 steps, and after 100
		var gaps [4]float64        // summed over each hundred steps
		t.steps("", func(w *watch.Watch, s *engine.Step) {
			gaps[(s.Index-1)/100] += gapOf(w)
			if s.Index > 10 && s.Index <= 100 {
				return
			}
			p, _ := w.Probe(watch.WhatIf{Dims: [2]int{0, 1}}, job.NoPause)
			count := &descents[min(s.Index/100, 1)]
			count.Of++
			if p.Descends {
				count.Right++
			}
		})
		larger := 0.0
		t.steps("Try 128 samples", func(w *watch.Watch, s *engine.Step) {
			if s.Index > 200 {
				larger += gapOf(w)
			}
		})
		t.claim("at the start most steps are good", descents[0].Rate(), 0.6, 1)
		t.claim("more than half, but far from all", descents[1].Rate(), 0.51, 0.75)
		t.claim("about six steps in ten", t.scores("")["8"].Descents.Rate(), 0.55, 0.69)
		t.claim("never settles", gaps[3]/gaps[1], 0.25, 4)
		t.claim("a gap many times smaller", (gaps[2]+gaps[3])/larger, 5, huge)
	},
	"batches": func(t trial) {
		s := t.scores("")
		t.claim("99% at less than a fifth of the cost", s["8"].ToTarget.Median/s["512"].ToTarget.Median, 0, 0.2)
		t.claim("many times closer", ratio(s, "8", "512"), 5, huge)
		var halves [2]float64
		t.steps("", func(w *watch.Watch, s *engine.Step) {
			if s.Index > 500 {
				halves[(s.Index-501)/1000] += gapOf(w)
			}
		})
		t.claim("stops improving", halves[1]/halves[0], 0.8, 1.25)
	},
	"per-dimension": func(t trial) {
		var start, sustained [2]float64 // of the five flattest and the five steepest
		low, high := huge, 0.0
		t.steps("", func(_ *watch.Watch, s *engine.Step) {
			low, high = min(low, float64(s.N)), max(high, float64(s.N))
			for end, from := range []int{0, 15} {
				var needs []float64
				for k := range 5 {
					needs = append(needs, s.Need(from+k, engine.Z(0.05)))
				}
				if need := race.Median(needs); s.Index == 1 {
					start[end] = need
				} else if need >= 100 && s.Index <= 300 {
					sustained[end]++
				}
			}
		})
		t.claim("at the very start the flat ones ask for the most, but only a few", start[0], start[1]+1, 40)
		t.claim("the steep ones are the first to ask for hundreds", sustained[1], 2*sustained[0]+10, huge)
		t.claim("from the floor of 8", low, 8, 8)
		t.claim("more than a hundredfold", high/low, 100, huge)
		t.claim("nearly every step goes downhill", t.scores("")["pd"].Descents.Rate(), 0.97, 1)
	},
	"single": func(t trial) {
		s := t.scores("")
		t.claim("much smaller", s["1d"].MedianN/s["pd"].MedianN, 0, 0.25)
		t.claim("on the floor for nearly every step", s["1d"].Floor, 0.97, 1)
		t.claim("over three times as many steps", s["1d"].Steps/s["pd"].Steps, 3, huge)
		t.claim("ends closer", ratio(s, "1d", "pd"), 0, 1)
		t.claim("under 85%", s["1d"].Descents.Rate(), 0, 0.85)
	},
	"overhead": func(t trial) {
		free, dear := t.scores(""), t.scores("Run with overhead 1,000")
		t.claim("250 steps of the small one", free["8"].Steps, 250, 250)
		t.claim("250 steps, also with the overhead", dear["8"].Steps, 250, 250)
		t.claim("only 15 steps", free["128"].Steps, 15, 15)
		t.claim("the small one wins", ratio(free, "8", "128"), 0, 1)
		t.claim("the large batch wins", ratio(dear, "128", "8"), 0, 1)
	},
	"paper": func(t trial) {
		adam := t.scores("Add fixed 8")
		for _, s := range []map[string]race.Score{adam, t.scores("Figure 1")} {
			for _, rule := range []string{"pd", "1d"} {
				t.claim("both beat all three fixed sizes", max(ratio(s, rule, "32"), ratio(s, rule, "256"), ratio(s, rule, "512")), 0, 1)
				t.claim("both drop to the floor and stay", s[rule].Floor, 0.99, 1)
				t.claim("far from the optimum", s[rule].Gap.Median, 500, huge)
				t.claim("a fixed 8 ends within 1%", ratio(adam, "8", rule), 0.99, 1.01)
			}
		}
		sgd, adam := t.scores("Figure 3"), t.scores("Figure 4")
		t.claim("with SGD, 1d ends behind a fixed 256", ratio(sgd, "1d", "256"), 1, huge)
		t.claim("with Adam, both beat 256 and 512", max(ratio(adam, "pd", "256"), ratio(adam, "pd", "512"), ratio(adam, "1d", "256"), ratio(adam, "1d", "512")), 0, 1)
		t.claim("pd loses to a fixed 32", ratio(adam, "pd", "32"), 1, huge)
	},
	"failure": func(t trial) {
		s := t.scores("")
		t.claim("1d stays on the floor", s["1d"].Floor, 0.97, 1)
		t.claim("fewer than 75% of its steps", s["1d"].Descents.Rate(), 0, 0.75)
		t.claim("more than ten times further than a fixed 256", min(ratio(s, "pd", "256"), ratio(s, "1d", "256")), 10, huge)
		var sizes []float64
		t.steps("", func(_ *watch.Watch, s *engine.Step) { sizes = append(sizes, float64(s.N)) })
		slices.Sort(sizes)
		largest := 0.0
		for _, n := range sizes[len(sizes)*9/10:] {
			largest += n
		}
		t.claim("the largest tenth of its batches eat most of the budget", largest/300_000, 0.5, 1)

		var growth []float64
		noise, _ := engine.NewRun(engine.Config{
			Problem: bowl.New(50, 1, 1, 0), Rule: engine.Fixed(32), Stepper: engine.Constant(0), Seed: uint64(t.seed),
		})
		for range 200 {
			_ = noise.Step()
			growth = append(growth, engine.PerDimension(0.05).Next(noise.Last())/32)
		}
		t.claim("in pure noise it multiplies N by about six", race.Median(growth), 5, 7)
	},
	"mending": func(t trial) {
		s := t.scores("")
		t.claim("more than three times closer than either", max(ratio(s, "steady", "pd"), ratio(s, "steady", "1d")), 0, 1.0/3)
		t.claim("about nine steps in ten", s["steady"].Descents.Rate(), 0.86, 0.97)
		t.claim("a fixed 256 does about as well, and often better", ratio(s, "256", "steady"), 0, 1.5)
		t.steps("", func(_ *watch.Watch, s *engine.Step) {
			if s.Index == 100 {
				t.claim("on the floor while the gradient is strong", float64(s.N), 8, 8)
			} else if s.Index > 100 {
				t.claim("raises N smoothly", float64(s.Next)/float64(s.N), 0.85, 1.15)
			}
		})
		t.claim("raises N", s["steady"].MedianN, 16, huge)
	},
	"limit": func(t trial) {
		s := t.scores("")
		t.claim("pd goes downhill on nearly every step", s["pd"].Descents.Rate(), 0.97, 1)
		t.claim("more than fifty times above the limit", s["pd"].OverLimit, 50, huge)
		t.claim("a wrong step more than once in ten", s["settle"].Descents.Rate(), 0, 0.9)
		t.claim("within three times the limit", s["settle"].OverLimit, 0, 3)
		t.claim("ends nearest", max(ratio(s, "settle", "steady"), ratio(s, "settle", "256")), 0, 1)
	},
	"rate-or-batch": func(t trial) {
		const falling = "32(stepper=sgd;rate=4)"
		s := t.scores("")
		t.claim("about level", ratio(s, "settle", falling), 0.5, 2)
		t.claim("both within three times the limit", max(s["settle"].OverLimit, s[falling].OverLimit), 0, 3)
		t.claim("more than twenty times closer", min(ratio(s, "32", "settle"), ratio(s, "32", falling)), 20, huge)
		t.claim("less than a tenth as many steps", s["settle"].Steps/s[falling].Steps, 0, 0.1)
		t.claim("with a price on each step, it wins", ratio(t.scores("Overhead 1,000"), "settle", falling), 0, 0.5)
		t.claim("nowhere near", t.scores("A rate that is too low")["32(stepper=sgd;rate=0.5)"].OverLimit, 1000, huge)
	},
	"bad-days": func(t trial) {
		o := t.outcome("")
		t.claim("an optimum of about 1,600", o.Solved.Optimum.Objective, 1550, 1650)
		t.claim("plain ends more than 500 away", o.Scores[0].Gap.Median, 500, huge)
		t.claim("wide ends within 1", o.Scores[1].Gap.Median, 0, 1)
		t.claim("even with ten times the budget", t.scores("Ten times the budget")["256"].Gap.Median, 500, huge)
	},
	"rare-class": func(t trial) {
		s := t.scores("")
		t.claim("most of its steps on the floor", s["1d"].Floor, 0.5, 1)
		t.claim("fewer than 75% go downhill", s["1d"].Descents.Rate(), 0, 0.75)
		t.claim("with equal classes it leaves the floor", t.scores("Equal classes")["1d"].Floor, 0, 0.5)
		t.claim("nearly all steps of a fixed 256 go downhill", s["256"].Descents.Rate(), 0.94, 1)
		t.claim("too few to win", ratio(s, "256", "1d"), 1, huge)
		w := t.steps("", func(*watch.Watch, *engine.Step) {})
		t.claim("calling every point negative scores 98%", w.Setup.Solved.Accuracy([]float64{0, 0, -1}), 0.98, 0.98)
		w.FindIdeals(0, job.NoPause)
		var ideals []float64
		for _, ideal := range w.Snapshot().Details[0].Ideals {
			ideals = append(ideals, ideal.N)
		}
		t.claim("mostly hundreds, or more", race.Median(ideals), 100, huge)
	},
	"exercise": func(t trial) {
		t.claim("the two runs are the same", ratio(t.scores(""), "mine", "pd"), 1, 1)
		if winner, _ := t.outcome("The schedule").Race.Winner(); winner != "mine" {
			t.Errorf("seed %d: the schedule does not win", t.seed)
		}
	},
}

func TestEveryLessonsClaimsHoldOnSeveralSeeds(t *testing.T) {
	for _, l := range catalog.Lessons {
		t.Run(l.Name, func(t *testing.T) {
			t.Parallel()
			for seed := 1; seed <= seeds; seed++ {
				claims[l.Name](trial{t, l.Name, seed})
			}
		})
	}
}
