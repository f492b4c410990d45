package experiment

import (
	"math"
	"slices"
	"strconv"
)

// A Sweep measures the final gap at several values of one setting.
type Sweep struct {
	Key          string // a setting's key, or "fixed" for the fixed sample size
	Replications int
	Lines        []SweepLine
	done, total  int
}

// A SweepLine is one rule's results, or under "fixed" those of the fixed sizes.
type SweepLine struct {
	Rule string
	// Flat says that the setting does not affect the rule. It then has one
	// point, which in a sweep of the fixed size lies at the rule's median N.
	Flat   bool
	Points []SweepPoint
}

// A SweepPoint is the median final gap, and its quartiles, at one value.
type SweepPoint struct {
	Value float64
	Gap   Spread
}

// NewSweep returns a sweep that has not begun. It has at least five replications.
func NewSweep(s Settings) *Sweep {
	w := &Sweep{Key: s.Get("sweep"), Replications: max(5, s.Int("replications"))}
	if w.Key == "fixed" {
		w.Lines = append(w.Lines, SweepLine{Rule: "fixed"})
	}
	for _, rule := range s.Rules() {
		if w.Key != "fixed" || !IsFixed(rule) {
			flat := w.Key == "fixed" || w.Key == "alpha" && (IsFixed(rule) || !Rules[RuleIndex(rule)].Promises)
			w.Lines = append(w.Lines, SweepLine{Rule: rule, Flat: flat})
		}
	}
	return w
}

// Values returns the values that a sweep of the settings tries.
func (w *Sweep) Values(s Settings) (values []float64) {
	switch w.Key {
	case "alpha":
		return []float64{0.001, 0.003, 0.01, 0.025, 0.05, 0.1, 0.2, 0.4}
	case "overhead":
		return []float64{0, 4, 16, 64, 256, 1024, 4096}
	case "rate":
		f, _ := FieldOf("rate")
		for _, factor := range []float64{0.03, 0.1, 0.3, 1, 3, 10, 30} {
			values = append(values, min(max(factor*s.Float("rate"), f.Min), f.Max))
		}
		return slices.Compact(values)
	}
	for n := 2.0; n <= 8192 && (n <= 8 || n <= s.Float("budget")/4 || s.Meets("clock=time")); n *= 2 {
		values = append(values, n)
	}
	return values
}

// Progress returns the share of the sweep's runs that are over.
func (w *Sweep) Progress() float64 { return float64(w.done) / float64(max(w.total, 1)) }

// Run does the sweep. Points appear in its lines as they are finished.
func (w *Sweep) Run(s Settings, u *Setup, pause func()) error {
	values := w.Values(s)
	for _, line := range w.Lines {
		if w.total += w.Replications; !line.Flat {
			w.total += w.Replications * (len(values) - 1)
		}
	}
	for i, value := range values {
		varied := s
		if w.Key != "fixed" {
			varied = s.set(w.Key, exact(value))
		}
		r, err := newRace(varied, u, pause)
		if err != nil {
			return err
		}
		for j := range w.Lines {
			if line := &w.Lines[j]; i == 0 || !line.Flat {
				line.Points = append(line.Points, w.point(r, line, value, pause))
			}
		}
	}
	return nil
}

func (w *Sweep) point(r *Race, line *SweepLine, value float64, pause func()) SweepPoint {
	rule := line.Rule
	if rule == "fixed" {
		rule = strconv.Itoa(int(value))
	}
	var gaps, sizes []float64
	for replication := range w.Replications {
		run := r.begin(rule, replication)
		run.advance(r.budget, math.MaxInt, pause)
		gaps, sizes, r.Runs = append(gaps, run.FinalGap()), append(sizes, run.MedianN()), nil
		w.done++
	}
	if w.Key == "fixed" && line.Flat {
		value = Median(sizes)
	}
	return SweepPoint{value, Quartiles(gaps)}
}
