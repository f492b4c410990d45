// Command study prints the tables of the documentation, as Markdown.
package main

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"sync"

	"github.com/batchscope/batchscope/app/experiment"
)

const usage = `Usage: study [-figures DIR] STUDY [key=value ...]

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
	case args[0] == "paper":
		return paper(changes, figures)
	case args[0] == "steady":
		return steady(changes)
	case args[0] == "settings":
		return settings(), nil
	}
	return "", fmt.Errorf("there is no study %q\n\n%s", args[0], usage)
}

// completeAll runs experiments side by side. Their rules are fixed, since the tables have a column for each.
func completeAll(experiments []string, changes []experiment.Pair, rules string) ([]*experiment.Race, error) {
	races, errs := make([]*experiment.Race, len(experiments)), make([]error, len(experiments))
	var all sync.WaitGroup
	for i, text := range experiments {
		all.Go(func() {
			s, err := experiment.Resolve(append(append(experiment.Split(text), changes...), experiment.Pair{Key: "rules", Value: rules}))
			if errs[i] = err; err == nil {
				races[i], errs[i] = experiment.Complete(s, nil)
			}
		})
	}
	all.Wait()
	for _, err := range errs {
		if err != nil {
			return nil, err
		}
	}
	return races, nil
}

func row(cells ...string) string { return "| " + strings.Join(cells, " | ") + " |\n" }

func header(cells ...string) string {
	return row(cells...) + strings.Repeat("|---", len(cells)) + "|\n"
}
