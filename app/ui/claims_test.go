package ui

import (
	"slices"
	"strconv"
	"testing"

	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/engine"
)

// A trial is one seed of a lesson's experiment.
type trial struct {
	*testing.T
	lesson string
	seed   int
}

// start returns the lesson's race, changed as by its button with the given label.
func (t trial) start(button string) *experiment.Race {
	changes, tries := "", lessonTexts()[t.lesson].tries
	if button != "" {
		changes = tries[slices.IndexFunc(tries, func(o experiment.Option) bool { return o.Label == button })].Value
	}
	s := experiment.Must("lesson=" + t.lesson + " seed=" + strconv.Itoa(t.seed) + " " + changes)
	setup, err := experiment.Prepare(s, nil, experiment.NoPause)
	if err != nil {
		t.Fatal(err)
	}
	r, _ := experiment.NewRace(s, setup, experiment.NoPause)
	return r
}

func (t trial) scores(button string) map[string]experiment.Score {
	r, byRule := t.start(button), map[string]experiment.Score{}
	r.Finish(experiment.NoPause)
	for _, s := range r.Scores() {
		byRule[s.Rule] = s
	}
	return byRule
}

// steps calls visit after each step of the first rule.
func (t trial) steps(button string, visit func(*experiment.Run, *engine.Step)) {
	r := t.start(button)
	for run := r.Runs[0]; run.Status == experiment.Running; {
		before := run.Steps
		if r.Step(experiment.NoPause); run.Steps > before {
			visit(run, run.Engine.Last())
		}
	}
}

func (t trial) claim(words string, value, low, high float64) {
	t.Helper()
	if !(value >= low && value <= high) {
		t.Errorf("seed %d: “%s”: %.4g is not in [%g, %g]", t.seed, words, value, low, high)
	}
}

const huge = 1e300

func ratio(s map[string]experiment.Score, a, b string) float64 {
	return s[a].Gap.Median / s[b].Gap.Median
}

var claims = map[string]func(trial){
	"noise": func(t trial) {
		var descents [2]experiment.Count // in the first 10 steps, and after 100
		var gaps [4]float64              // summed over each hundred steps
		t.steps("", func(run *experiment.Run, s *engine.Step) {
			gaps[(s.Index-1)/100] += run.Gap
			if p, _ := run.Probe([2]int{0, 1}, 0, 0, experiment.NoPause); s.Index <= 10 || s.Index > 100 {
				count := &descents[min(s.Index/100, 1)]
				if count.Of++; p.Descends {
					count.Right++
				}
			}
		})
		larger := 0.0
		t.steps("Try 128 samples", func(run *experiment.Run, s *engine.Step) {
			if s.Index > 200 {
				larger += run.Gap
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
		t.steps("", func(run *experiment.Run, s *engine.Step) {
			if s.Index > 500 {
				halves[(s.Index-501)/1000] += run.Gap
			}
		})
		t.claim("stops improving", halves[1]/halves[0], 0.8, 1.25)
	},
	"per-dimension": func(t trial) {
		var start, sustained [2]float64 // of the five flattest and the five steepest
		low, high := huge, 0.0
		t.steps("", func(_ *experiment.Run, s *engine.Step) {
			low, high = min(low, float64(s.N)), max(high, float64(s.N))
			for end, from := range []int{0, 15} {
				var needs []float64
				for k := range 5 {
					needs = append(needs, s.Need(from+k, engine.Z(0.05)))
				}
				if need := experiment.Median(needs); s.Index == 1 {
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
		for _, s := range []map[string]experiment.Score{adam, t.scores("Figure 1")} {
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
		t.steps("", func(_ *experiment.Run, s *engine.Step) { sizes = append(sizes, float64(s.N)) })
		slices.Sort(sizes)
		largest := 0.0
		for _, n := range sizes[len(sizes)*9/10:] {
			largest += n
		}
		t.claim("the largest tenth of its batches eat most of the budget", largest/300_000, 0.5, 1)

		var growth []float64
		noise, _ := experiment.Complete(experiment.Must("problem=bowl size=50 start=0 stepper=constant rate=1e-12 rules=32 budget=1 seed="+strconv.Itoa(t.seed)), nil)
		for run := noise.Runs[0].Engine; len(growth) < 200 && run.Step() == nil; {
			growth = append(growth, engine.PerDimension(0.05).Next(run.Last())/32)
		}
		t.claim("in pure noise it multiplies N by about six", experiment.Median(growth), 5, 7)
	},
	"mending": func(t trial) {
		s := t.scores("")
		t.claim("more than three times closer than either", max(ratio(s, "steady", "pd"), ratio(s, "steady", "1d")), 0, 1.0/3)
		t.claim("about nine steps in ten", s["steady"].Descents.Rate(), 0.86, 0.97)
		t.claim("a fixed 256 does about as well, and often better", ratio(s, "256", "steady"), 0, 1.5)
		t.steps("", func(_ *experiment.Run, s *engine.Step) {
			if s.Index == 100 {
				t.claim("on the floor while the gradient is strong", float64(s.N), 8, 8)
			} else if s.Index > 100 {
				t.claim("raises N smoothly", float64(s.Next)/float64(s.N), 0.85, 1.15)
			}
		})
		t.claim("raises N", s["steady"].MedianN, 16, huge)
	},
}

func TestEveryLessonsClaimsHoldOnFiveSeeds(t *testing.T) {
	for _, l := range experiment.LessonPresets {
		t.Run(l.Key, func(t *testing.T) {
			t.Parallel()
			for seed := 1; seed <= 5; seed++ {
				claims[l.Key](trial{t, l.Key, seed})
			}
		})
	}
}
