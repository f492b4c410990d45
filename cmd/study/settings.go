package main

import (
	"cmp"
	"strings"

	"github.com/batchscope/batchscope/app/experiment"
)

const settingsIntro = `# Settings

` + "`go run ./cmd/study settings`" + ` writes this page from the table in ` + "`app/experiment/fields.go`" + `.

One list of ` + "`key=value`" + ` pairs serves the form, the link, ` + "`cmd/run`" + ` and saved results.
Keys override the preset, and the preset overrides the defaults. [Links and results](results.md) gives the formats.

Numbers may be written ` + "`1e5`, `0,05` or `1 000 000`. `1,000`" + ` could mean one or a thousand, so it is refused.
A refused value leaves the last good experiment in place.
`

func settings() string {
	text, group := settingsIntro, ""
	plain := strings.NewReplacer("|", " or ", "data=*", "a data file", " data=", ", no data file", "data=", "no data file")
	for _, f := range experiment.Fields[1:] { // the presets have a table of their own
		if f.Group != group {
			group, text = f.Group, text+"\n## "+f.Group+"\n\n"+header("key", "meaning", "allowed", "default", "only with")
		}
		text += row("`"+f.Key+"`", "**"+f.Label+".** "+f.Help, f.Allowed(), f.Defaults(), plain.Replace(f.When))
	}
	text += "\n## Presets\n\n" + header("`preset`", "experiment", "keys")
	for _, p := range experiment.Presets {
		text += row("`"+p.Name+"`", cmp.Or(p.Label, p.Name), "`"+p.Values+"`")
	}
	return text
}
