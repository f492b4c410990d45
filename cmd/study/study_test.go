package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/batchscope/batchscope/internal/reference"
)

func TestTheSettingsPageIsCurrent(t *testing.T) {
	if page, _ := os.ReadFile(filepath.Join(reference.Root(), "docs", "settings.md")); strings.ReplaceAll(string(page), "\r", "") != settingsPage() {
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

func TestAnUnknownLimitIsNotScored(t *testing.T) {
	table, err := study([]string{"limit", "size=2", "budget=1000", "replications=1", "scenarios=1000", "noise=0"}, "")
	if err != nil || !regexp.MustCompile("`settle` \\| – \\| – \\| [\\d,.]+ .* – \\|\n").MatchString(table) {
		t.Error(table, err)
	}
}
