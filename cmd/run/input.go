package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/batchscope/batchscope/app/catalog"
	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/app/results"
	"github.com/batchscope/batchscope/app/settings"
	"github.com/batchscope/batchscope/internal/charset/tables"
	"github.com/batchscope/batchscope/internal/job"
)

// prepare reads the arguments and their files, and solves the instance.
func (c *command) prepare() (*experiment.Setup, error) {
	var paths []string
	keys := c.words
	if len(keys) > 0 && filepath.Ext(keys[0]) == ".json" && !isSetting(keys[0]) {
		paths, keys = append(paths, keys[0]), keys[1:]
	}
	if c.dataPath != "" {
		paths = append(paths, c.dataPath)
	}
	pairs, err := experiment.ParseArguments(keys)
	if err != nil {
		return nil, err
	}
	if swept, _ := settings.Lookup(pairs, catalog.SweptKey.Field); swept == string(catalog.SweepMap) {
		c.sweeps = true // the other values need the flag, since links that hold them have always given the race
	}
	var all results.Opened
	for _, path := range paths {
		opened, err := open(path)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
		all = results.Opened{Saved: append(all.Saved, opened.Saved...), File: opened.File}
	}
	setup, err := experiment.Prepare(experiment.Attach(append(all.Saved, pairs...), all.File, job.NoPause),
		nil, job.NoPause)
	if _, isSettings := errors.AsType[*settings.Error](err); err != nil && all.File != nil && !isSettings {
		err = fmt.Errorf("%s: %w", all.File.Name, err)
	}
	return setup, err
}

func isSetting(word string) bool {
	_, err := settings.ParseLink(word)
	return err == nil
}

func open(path string) (results.Opened, error) {
	f, err := os.Open(path)
	if err != nil {
		return results.Opened{}, errors.Unwrap(err)
	}
	defer func() { _ = f.Close() }()
	var raw []byte
	info, err := f.Stat()
	if err == nil {
		err = results.CheckSize(path, info.Size())
	}
	if err == nil { // a pipe has no size, so it is checked again
		raw, err = io.ReadAll(io.LimitReader(f, max(info.Size(), 32<<20)))
	}
	if err == nil {
		err = results.CheckSize(path, int64(len(raw)))
	}
	if err != nil {
		return results.Opened{}, err
	}
	return results.Open(filepath.Base(path), raw, tables.Decode, job.NoPause)
}
