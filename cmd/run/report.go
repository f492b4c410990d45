package main

import (
	"fmt"
	"strings"
	"text/tabwriter"

	"github.com/batchscope/batchscope/app/experiment"
)

// columns aligns rows whose cells are separated by tabs.
func columns(rows []string) string {
	var text strings.Builder
	w := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	_, _ = fmt.Fprintln(w, strings.Join(rows, "\n"))
	_ = w.Flush()
	return text.String()
}

func report(r *experiment.Race) string {
	var parts []string
	if r.History != nil {
		parts = append(parts, preview(r))
	}
	optimum := fmt.Sprintf("%s at the optimum: %s\n", r.Objective, experiment.Figures(r.Optimum.Objective, 6))
	if r.Optimum.Noise > 0 {
		optimum += fmt.Sprintf("The truth is an estimate, and gaps below %s are noise.\n", experiment.Figures(r.Optimum.Noise, 2))
	}
	scores := r.Scores()
	parts = append(parts, optimum, scoreboard(r, scores), remarks(r, scores))
	if r.History != nil {
		parts = append(parts, answer(r))
	}
	return strings.Join(parts, "\n")
}

func preview(r *experiment.Race) string {
	text := fmt.Sprintf("%s: %d columns and %d rows used, as %s.\n", r.Setup.Data.Name, len(r.History.Names), r.History.Rows,
		map[bool]string{true: "prices (problem=options)", false: "demand (problem=newsvendor)"}[r.Cap > 0])
	for _, o := range r.History.LeftOut {
		text += o.String() + "\n"
	}
	for _, note := range r.History.Notes {
		text += experiment.Printable(note) + "\n"
	}
	return text
}

func scoreboard(r *experiment.Race, scores []experiment.Score) string {
	short, percent := experiment.Short, experiment.Percent
	rows := []string{"rule\tgap\tsteps\tmedian N\tdescends\ton floor\tat cap\tto gap " + short(r.Target)}
	for _, s := range scores {
		gap, reached := short(s.Gap.Median), strings.Replace(short(s.ToTarget.Median), "∞", "never", 1)
		if s.Runs > 1 {
			gap += fmt.Sprintf(" (%s to %s)", short(s.Gap.Low), short(s.Gap.High))
		} else if s.Diverged > 0 {
			gap = experiment.Diverged
		}
		rows = append(rows, strings.Join([]string{
			s.Rule, gap, short(s.Steps), short(s.MedianN), percent(s.Descents.Rate()), percent(s.Floor), percent(s.Cap), reached,
		}, "\t"))
	}
	return columns(rows)
}

func remarks(r *experiment.Race, scores []experiment.Score) string {
	text := r.Verdict(scores) + "\n"
	for _, failure := range experiment.Failures(scores) {
		text += failure + "\n"
	}
	if rules := experiment.OnFloor(scores); rules != nil {
		text += fmt.Sprintf("%s sat on the floor; compare with a fixed %s.\n", experiment.And(rules), r.Settings.Get("nmin"))
	}
	return text
}

func answer(r *experiment.Race) string {
	rows := []string{"name\t" + strings.ToLower(r.Variable) + " at the optimum"}
	for k, name := range r.Names {
		if r.Cap == 0 || r.Optimum.X[k] > 1e-6 {
			rows = append(rows, experiment.Printable(name)+"\t"+experiment.Figures(r.Optimum.X[k], 4))
		}
	}
	return columns(rows) + "This is a teaching model, not business or investment advice.\n"
}

func help() string {
	text := `Usage: run [-json] [-data FILE] [RESULTS.json] [key=value ... | LINK]

  -json        print the results as the page's "Download JSON" saves them
  -data FILE   use a demand or price history, or open saved results

Keys override a preset, a link and saved results.
`
	group := ""
	for _, f := range experiment.Fields[1:] {
		if f.Group == experiment.PageGroup {
			break
		}
		if f.Group != group {
			group, text = f.Group, text+"\n"+f.Group+"\n"
		}
		text += fmt.Sprintf("  %-13s %s\n%16s%s. Default: %s.\n", f.Key, f.Help, "", f.Allowed(), f.Defaults())
	}
	text += "\nPresets (preset=NAME)\n"
	for _, p := range experiment.Presets {
		text += fmt.Sprintf("  %-22s %s\n", p.Name, p.Label)
	}
	return text
}
