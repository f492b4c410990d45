package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/batchscope/batchscope/internal/reference"
)

func TestTheSettingsPageIsCurrent(t *testing.T) {
	if page, _ := os.ReadFile(filepath.Join(reference.Root(), "docs", "settings.md")); strings.ReplaceAll(string(page), "\r", "") != settings() {
		t.Error("run: go run ./cmd/study settings > docs/settings.md")
	}
}

func TestThePapersFiguresAreDrawn(t *testing.T) {
	dir := t.TempDir()
	table, err := study([]string{"paper", "size=2", "budget=2000", "scenarios=1000"}, dir)
	if pictures, _ := os.ReadDir(dir); err != nil || len(pictures) != 4 || strings.Count(table, "| Figure") != 4 {
		t.Errorf("%v, %v\n%s", pictures, err, table)
	}
}

func TestSteadyMeetsItsTargets(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes minutes")
	}
	table, err := study([]string{"steady", "checks=100"}, "")
	if err != nil {
		t.Fatal(err)
	}
	ratio, _ := strconv.ParseFloat(regexp.MustCompile(`([\d.,]+) \| 1 \|\n`).FindStringSubmatch(table)[1], 64)
	if ratio == 0 || ratio > 2 || !regexp.MustCompile("beats `pd` on 6 of 6 and `1d` on [56]. It descends .* on [56]\\.").MatchString(table) {
		t.Error(table)
	}
}
