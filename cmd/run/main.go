// Command run does an experiment without a browser, and prints the same
// results as the page.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"

	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/app/results"
	"github.com/batchscope/batchscope/app/words"
	"github.com/batchscope/batchscope/internal/job"
	"github.com/batchscope/batchscope/race"
)

// Exit codes.
const (
	unwritten   = 1
	badInput    = 2
	interrupted = 130
)

func main() {
	c := command{out: os.Stdout, errs: os.Stderr, interruptible: untilInterrupt}
	if info, err := os.Stderr.Stat(); err == nil && info.Mode()&os.ModeCharDevice != 0 {
		c.terminal = os.Stderr
	}
	os.Exit(c.run(os.Args[1:]))
}

func untilInterrupt() (context.Context, context.CancelFunc) {
	return signal.NotifyContext(context.Background(), os.Interrupt)
}

type command struct {
	out, errs io.Writer
	terminal  io.Writer // for progress; nil if there is none
	// interruptible is called once there is something to print on an interrupt.
	interruptible func() (context.Context, context.CancelFunc)

	asJSON, sweeps bool
	dataPath       string
	words          []string
}

// run returns the exit code.
func (c *command) run(args []string) int {
	err := c.parse(args)
	if errors.Is(err, flag.ErrHelp) {
		_, _ = io.WriteString(c.out, help())
		return 0
	} else if err != nil {
		return c.fail(badInput, fmt.Errorf("%w; -help lists the flags and keys", err))
	}
	setup, err := c.prepare()
	if err != nil {
		return c.fail(badInput, err)
	}
	races, write, err := c.plan(setup)
	if err != nil {
		return c.fail(badInput, err)
	}
	stopped := c.finish(races, setup.Workers)
	err = write()
	switch {
	case err != nil:
		return c.fail(unwritten, err)
	case stopped != nil:
		return c.fail(interrupted,
			fmt.Errorf("interrupted at %s; these are the results so far", words.Percent(races.Progress())))
	}
	return 0
}

func (c *command) parse(args []string) error {
	flags := flag.NewFlagSet("run", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.BoolVar(&c.asJSON, "json", false, "")
	flags.BoolVar(&c.sweeps, "sweep", false, "")
	flags.StringVar(&c.dataPath, "data", "", "")
	for {
		err := flags.Parse(args)
		if err != nil || flags.NArg() == 0 {
			return err
		}
		c.words, args = append(c.words, flags.Arg(0)), flags.Args()[1:] // flags may follow the keys
	}
}

func (c *command) fail(code int, err error) int {
	if errors.Is(err, experiment.ErrNeedsFile) {
		err = fmt.Errorf("%w; pass it with -data FILE", err)
	}
	_, _ = fmt.Fprintln(c.errs, "run:", words.Printable(err.Error()))
	return code
}

// plan returns the races to run, and how to print them.
func (c *command) plan(u *experiment.Setup) (races race.Sweep, write func() error, err error) {
	if c.sweeps {
		sweep, err := u.NewSweep(u.Swept, job.NoPause)
		if err != nil {
			return nil, nil, err
		}
		return sweep.Races, func() error { return c.printSweep(u, sweep) }, nil
	}
	r, err := u.NewRace(job.NoPause)
	return race.Sweep{r}, func() error { return c.printRace(u.OutcomeOf(r)) }, err
}

func (c *command) finish(races race.Sweep, workers int) error {
	ctx, stop := c.interruptible()
	defer stop()
	if workers == 0 { // the key's auto is negative, and its 0 means no thread but the main one
		workers = 1
	}
	if c.terminal == nil {
		return races.Finish(ctx, workers, nil)
	}
	const bar = 30
	defer func() { _, _ = fmt.Fprintf(c.terminal, "\r%*s\r", bar+8, "") }()
	return races.Finish(ctx, workers, func(share float64) {
		_, _ = fmt.Fprintf(c.terminal, "\r[%-*s] %4s", bar, strings.Repeat("#", int(share*bar)), words.Percent(share))
	})
}

func (c *command) printRace(o experiment.Outcome) error {
	if c.asJSON {
		return results.WriteJSON(c.out, o, job.NoPause)
	}
	_, err := io.WriteString(c.out, report(o))
	return err
}

func (c *command) printSweep(u *experiment.Setup, sweep *experiment.Sweep) error {
	sweep.Gather()
	if c.asJSON {
		return results.WriteSweep(c.out, u, sweep, job.NoPause)
	}
	_, err := io.WriteString(c.out, preview(u)+sweepReport(sweep))
	return err
}
