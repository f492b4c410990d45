package main

import (
	"fmt"

	"github.com/batchscope/batchscope/app/catalog"
	"github.com/batchscope/batchscope/app/settings"
)

const usage = `Usage: run [-json] [-sweep] [-data FILE] [RESULTS.json] [key=value ... | LINK]

  -json       print the results as the page's "Download JSON" saves them
  -sweep      run the sweep that the key sweep names, and not the race
  -data FILE  use a table of your own, or open saved results

Keys override a preset, a link and saved results. Ctrl+C prints the results so far.
`

func help() string {
	text := usage
	var group settings.Group
	for _, s := range catalog.Schema[1:] { // the presets have a list of their own
		if s.Group == settings.Page && s.Field != catalog.Workers.Field && s.Field != catalog.SweptKey.Field {
			continue
		}
		if s.Group != group && s.Group != settings.Page {
			group = s.Group
			text += "\n" + string(group) + "\n"
		}
		text += fmt.Sprintf("  %-13s %s\n%16s%s. Default: %s.\n", s.Name, s.Help, "", s.Kind.Allowed(), s.Defaults())
	}
	text += "\nPresets (preset=NAME)\n"
	for _, p := range catalog.Presets {
		text += fmt.Sprintf("  %-22s %s\n", p.Name, p.Label)
	}
	return text
}
