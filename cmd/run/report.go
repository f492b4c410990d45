package main

import (
	"fmt"
	"strings"
	"text/tabwriter"

	"github.com/batchscope/batchscope/app/catalog"
	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/app/results"
	"github.com/batchscope/batchscope/app/words"
	"github.com/batchscope/batchscope/race"
)

// columns aligns rows of cells.
func columns(rows [][]string) string {
	var text strings.Builder
	w := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	for _, cells := range rows {
		for k, cell := range cells {
			cells[k] = words.Printable(cell)
		}
		_, _ = fmt.Fprintln(w, strings.Join(cells, "\t"))
	}
	_ = w.Flush()
	return text.String()
}

func lines(sentences ...string) (text string) {
	for _, s := range sentences {
		if s != "" {
			text += words.Printable(s) + "\n"
		}
	}
	return text
}

func report(o experiment.Outcome) string {
	best := fmt.Sprintf("%s at the %s: %s", o.Solved.Objective, o.Problem.BestName(),
		words.Figures(o.Solved.Optimum.Objective, 6))
	return preview(o.Setup) + lines(best, o.Solved.Optimum.Doubt, results.Noise(o.Setup)) + "\n" +
		scoreboard(o) + "\n" + remarks(o) + answer(o.Setup)
}

// preview says how the file was read, in the keys that would change it.
func preview(u *experiment.Setup) string {
	if u.File == nil {
		return ""
	}
	var plan []string
	for _, p := range u.Data.Settled {
		if p.Value != "" {
			plan = append(plan, p.Key+"="+p.Value)
		}
	}
	used := fmt.Sprintf("%s: %d series and %d rows used, as %s (problem=%s).",
		u.File.Name, u.Data.Columns, u.Data.Rows, u.Problem.File.Kind, u.Problem.Name)
	return lines(used, "Read with "+strings.Join(plan, " ")) + lines(u.Data.Notes...) + "\n"
}

func scoreboard(o experiment.Outcome) string {
	short, percent := words.Short, words.Percent
	rows := [][]string{{
		"rule", "gap", "steps", "median N", "descends", "on floor", "at cap", "to gap " + short(o.Race.Target), "× limit",
	}}
	for _, s := range o.Scores {
		gap, reached := short(s.Gap.Median), strings.Replace(short(s.ToTarget.Median), "∞", "never", 1)
		if len(s.Gaps) > 1 {
			gap += fmt.Sprintf(" (%s to %s)", short(s.Gap.Low), short(s.Gap.High))
		} else if s.Diverged > 0 {
			gap = string(race.Diverged)
		}
		rows = append(rows, []string{
			s.Name, gap, short(s.Steps), short(s.MedianN), percent(s.Descents.Rate()), percent(s.Floor), percent(s.Cap),
			reached, words.Figures(s.OverLimit, 2),
		})
	}
	return columns(rows)
}

func remarks(o experiment.Outcome) (text string) {
	if !o.Race.Over() {
		text = lines(fmt.Sprintf("%d of %d replications were finished.", o.Race.Finished, o.Race.Replications))
	}
	if o.Race.Finished > 0 {
		text += lines(results.Verdict(o))
	}
	text += lines(results.Failures(o)...) + lines(results.OnFloor(o))
	if remedy, stalls := results.Stall(o); stalls {
		var keys []string
		for _, p := range remedy.Changes {
			keys = append(keys, p.Key+"="+p.Value)
		}
		text += lines(remedy.Cause, remedy.Label+" with "+strings.Join(keys, " "))
	}
	if results.HasLimit(o) {
		text += lines(results.LimitMeaning)
	}
	return text
}

func answer(u *experiment.Setup) string {
	if u.File == nil {
		return ""
	}
	isSparse := u.Problem.File.Answer(u.Values).Nothing != ""
	rows := [][]string{{"name", strings.ToLower(u.Solved.Variable) + " at the optimum"}}
	for k, name := range u.Solved.Names {
		if best := u.Solved.Optimum.X[k]; !isSparse || best > 1e-6 {
			rows = append(rows, []string{name, words.Figures(best, 4)})
		}
	}
	return "\n" + columns(rows) + lines(results.Disclaimer)
}

func sweepReport(sweep *experiment.Sweep) string {
	header := []string{string(sweep.Swept)}
	if sweep.Swept == catalog.SweepMap {
		header[0] = catalog.Rate.Name
	}
	for _, value := range sweep.Values {
		header = append(header, words.Short(value))
	}
	rows := [][]string{header}
	for _, line := range sweep.Lines {
		row := []string{line.Name()}
		for j := range sweep.Values {
			if p := line.Points[min(j, len(line.Points)-1)]; p.Done {
				row = append(row, words.Short(p.Gap.Median))
			} else {
				row = append(row, "–")
			}
		}
		rows = append(rows, row)
	}
	return fmt.Sprintf("Median final gap of %d runs\n", sweep.Replications) + columns(rows)
}
