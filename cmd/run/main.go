// Command run does an experiment without a browser, and prints the same
// results as the page.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/batchscope/batchscope/app/experiment"
)

func main() { os.Exit(run(os.Args[1:], os.Stdout, os.Stderr)) }

// run returns the exit code: 2 for bad input, 1 if the output cannot be written.
func run(args []string, out, errs io.Writer) int {
	flags := flag.NewFlagSet("run", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	asJSON := flags.Bool("json", false, "")
	file := flags.String("data", "", "")
	var words []string
	err := flags.Parse(args)
	for ; err == nil && flags.NArg() > 0; err = flags.Parse(flags.Args()[1:]) { // flags may follow the keys
		words = append(words, flags.Arg(0))
	}
	var race *experiment.Race
	switch {
	case errors.Is(err, flag.ErrHelp):
		_, _ = io.WriteString(out, help())
		return 0
	case err != nil:
		err = fmt.Errorf("%w; -help lists the flags and keys", err)
	default:
		race, err = complete(words, *file)
	}
	code := 2
	if err == nil {
		if code = 1; *asJSON {
			err = race.WriteJSON(out, experiment.NoPause)
		} else {
			_, err = io.WriteString(out, report(race))
		}
	}
	if err == nil {
		return 0
	}
	if errors.Is(err, experiment.ErrNeedsData) {
		err = fmt.Errorf("%w; pass it with -data FILE", err)
	}
	_, _ = fmt.Fprintln(errs, "run:", experiment.Printable(err.Error()))
	return code
}

func complete(words []string, path string) (*experiment.Race, error) {
	var saved experiment.File
	if len(words) > 0 && filepath.Ext(words[0]) == ".json" && !isSetting(words[0]) {
		var err error
		if saved, err = open(words[0]); err != nil {
			return nil, err
		}
		words = words[1:]
	}
	pairs, err := experiment.ParseArguments(words)
	if err != nil {
		return nil, err
	}
	if path != "" {
		file, err := open(path)
		if err != nil {
			return nil, err
		}
		saved = experiment.File{Saved: append(saved.Saved, file.Saved...), Data: file.Data}
	}
	s, err := saved.Settings(pairs, experiment.NoPause)
	var race *experiment.Race
	if err == nil {
		race, err = experiment.Complete(s, saved.Data)
	}
	if field := new(experiment.FieldError); err != nil && saved.Data != nil && !errors.As(err, &field) {
		err = fmt.Errorf("%s: %w", saved.Data.Name, err)
	}
	return race, err
}

func isSetting(word string) bool {
	_, err := experiment.ParseLink(word)
	return err == nil
}

func open(path string) (file experiment.File, err error) {
	f, err := os.Open(path)
	if err != nil {
		return file, err
	}
	defer func() { _ = f.Close() }()
	var raw []byte
	info, err := f.Stat()
	if err == nil {
		err = experiment.CheckSize(path, info.Size())
	}
	if err == nil { // a pipe has no size, so it is checked again
		raw, err = io.ReadAll(io.LimitReader(f, max(info.Size(), 32<<20)))
	}
	if err == nil {
		err = experiment.CheckSize(path, int64(len(raw)))
	}
	if err == nil {
		file, err = experiment.Open(filepath.Base(path), raw, experiment.NoPause)
	}
	if err != nil {
		return file, fmt.Errorf("%s: %w", path, err)
	}
	return file, nil
}
