package main

import (
	"cmp"
	"errors"
	"os"
	"path/filepath"
	"strings"

	"github.com/batchscope/batchscope/app/catalog"
	"github.com/batchscope/batchscope/app/charts"
	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/app/plot"
	"github.com/batchscope/batchscope/app/settings"
	"github.com/batchscope/batchscope/app/watch"
	"github.com/batchscope/batchscope/app/words"
)

// paper gives the median final gaps of the paper's presets, with a fixed 8 as a control.
func paper(changes []settings.Pair, dir string) (string, error) {
	var presets []*catalog.Preset
	var experiments []string
	for _, p := range catalog.Presets {
		if strings.HasPrefix(p.Name, "paper-") {
			presets, experiments = append(presets, p), append(experiments, "preset="+p.Name+" replications=9")
		}
	}
	races, err := completeAll(experiments, changes, "pd,1d,8,32,256,512")
	if err != nil {
		return "", err
	}
	text := header("", "`pd`", "`1d`", "fixed 8", "32", "256", "512", "winner")
	for i, o := range races {
		cells := []string{presets[i].Label}
		for _, s := range o.Scores {
			cells = append(cells, words.Figures(s.Gap.Median, 2))
		}
		winner, _ := o.Race.Winner()
		text += row(append(cells, cmp.Or(winner, "none"))...)
		if dir != "" {
			err = errors.Join(err, draw(o, presets[i], dir))
		}
	}
	return text, err
}

func draw(o experiment.Outcome, p *catalog.Preset, dir string) error {
	snapshot := &watch.Snapshot{Outcome: o, Progress: 1, Details: make([]watch.Detail, len(o.Entries))}
	c := charts.Traces(charts.NewScene(snapshot, o.Settings, plot.Light))
	c.Title = p.Label
	picture := c.SVG(plot.View{Width: 640, Height: 400, Theme: plot.Light, Text: 13, Alone: true})
	return os.WriteFile(filepath.Join(dir, p.Name+".svg"), []byte(picture), 0o644)
}
