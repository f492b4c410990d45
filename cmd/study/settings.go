package main

import (
	"strings"

	"github.com/batchscope/batchscope/app/catalog"
	"github.com/batchscope/batchscope/app/settings"
	"github.com/batchscope/batchscope/app/words"
)

const settingsIntro = `# Settings

` + "`go run ./cmd/study settings`" + ` writes this page from the catalog in ` + "`app/catalog`" + `.

One list of ` + "`key=value`" + ` pairs serves the form, the link, ` + "`cmd/run`" + ` and saved results.
Keys override the preset, and the preset overrides the defaults. [Links and results](results.md) gives the formats.

Numbers may be written ` + "`1e5`, `0,05` or `1 000 000`. `1,000`" + ` could mean one or a thousand, so it is refused.
A refused value leaves the last good experiment in place.
`

func settingsPage() string {
	text := settingsIntro
	var group settings.Group
	for _, s := range catalog.Schema[1:] { // the presets have a table of their own
		if s.Group != group {
			group = s.Group
			text += "\n## " + string(group) + "\n\n" + header("key", "meaning", "allowed", "default", "only with")
		}
		text += row(code(s.Name), "**"+s.Label+".** "+s.Help, s.Kind.Allowed(), literal.Replace(s.Defaults()), s.When.Words)
	}
	var own []string
	for _, f := range catalog.Overridable {
		own = append(own, code(f.Name))
	}
	text += "\n## An entry's own settings\n\n" +
		"`rules=pd,pd(alpha=0.2),32(rate=0.02;average=1)` races three entries. In its brackets an entry may set " +
		words.And(own) + ".\nOne that sets `stepper` and no `rate` gets that stepper's default rate.\n"
	text += "\n## Presets\n\n" + header("`preset`", "experiment", "keys")
	for _, p := range catalog.Presets {
		text += row(code(p.Name), p.Label, code(p.Values))
	}
	return text
}

// literal keeps Markdown from taking a product for emphasis.
var literal = strings.NewReplacer("*", `\*`)

func code(text string) string { return "`" + text + "`" }
