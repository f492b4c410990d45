// Command study prints the tables of the documentation, as Markdown.
package main

import (
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/app/settings"
	"github.com/batchscope/batchscope/internal/job"
)

const usage = `Usage: study [-figures DIR] STUDY [key=value ...]

  limit      every rule against the statistical limit, on six benchmarks
  unseen     settle against the limit, on problems that it was not tuned on
  paper      the paper's four figures; -figures also draws them as SVG
  steady     steady against the other rules on six benchmarks
  settings   the reference page of the settings

Keys, such as instance=2, change every experiment of a study.
`

func main() {
	figures := flag.String("figures", "", "")
	flag.Usage = func() { fmt.Fprint(os.Stderr, usage) }
	flag.Parse()
	text, err := study(flag.Args(), *figures)
	if err != nil {
		fmt.Fprintln(os.Stderr, "study:", err)
		os.Exit(2)
	}
	fmt.Print(text)
}

func study(args []string, figures string) (string, error) {
	if len(args) == 0 {
		return "", fmt.Errorf("name a study\n\n%s", usage)
	}
	changes, err := experiment.ParseArguments(args[1:])
	switch {
	case err != nil:
		return "", err
	case args[0] == "limit":
		return limit(changes)
	case args[0] == "unseen":
		return unseen(changes)
	case args[0] == "paper":
		return paper(changes, figures)
	case args[0] == "steady":
		return steady(changes)
	case args[0] == "settings":
		return settingsPage(), nil
	}
	return "", fmt.Errorf("there is no study %q\n\n%s", args[0], usage)
}

// completeAll runs some experiments. Their rules are fixed, since the tables have a place for each.
func completeAll(experiments []string, changes []settings.Pair, rules string) (all []experiment.Outcome, err error) {
	for _, text := range experiments {
		pairs := slices.Concat(settings.Split(text), changes, settings.Split("rules="+rules))
		o, err := experiment.Complete(experiment.Attach(pairs, nil, job.NoPause))
		if err != nil {
			return nil, err
		}
		all = append(all, o)
	}
	return all, nil
}

func row(cells ...string) string { return "| " + strings.Join(cells, " | ") + " |\n" }

func header(cells ...string) string {
	return row(cells...) + strings.Repeat("|---", len(cells)) + "|\n"
}
