package main

import (
	"os"
	"path/filepath"
	"strings"

	"github.com/batchscope/batchscope/app/charts"
	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/app/plot"
)

// paper gives the median final gaps of the paper's presets, with a fixed 8 as a control.
func paper(changes []experiment.Pair, dir string) (string, error) {
	var presets []experiment.Preset
	var experiments []string
	for _, p := range experiment.Presets {
		if strings.HasPrefix(p.Name, "paper-") {
			presets, experiments = append(presets, p), append(experiments, "preset="+p.Name+" replications=9")
		}
	}
	races, err := completeAll(experiments, changes, "pd,1d,8,32,256,512")
	if err != nil {
		return "", err
	}
	text := header("", "`pd`", "`1d`", "fixed 8", "32", "256", "512", "winner")
	for i, r := range races {
		scores, cells := r.Scores(), []string{presets[i].Label}
		for _, s := range scores {
			cells = append(cells, experiment.Figures(s.Gap.Median, 2))
		}
		if winner, _ := r.Winner(scores); winner == "" {
			text += row(append(cells, "none")...)
		} else {
			text += row(append(cells, experiment.RuleTitle(winner))...)
		}
		if dir == "" {
			continue
		}
		c := charts.Traces(charts.Scene{Race: r, View: r.Settings, Theme: plot.Light})
		c.Title = presets[i].Label
		picture := c.SVG(plot.View{Width: 640, Height: 400, Theme: plot.Light, Text: 13})
		if err := os.WriteFile(filepath.Join(dir, presets[i].Name+".svg"), []byte(picture), 0o644); err != nil {
			return "", err
		}
	}
	return text, nil
}
