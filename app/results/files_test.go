package results

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/app/settings"
	"github.com/batchscope/batchscope/internal/job"
	"github.com/batchscope/batchscope/internal/reference"
)

type reading struct {
	Names []string
	Rows  int
	Mean  []float64
}

// The plan's keys, the notes and the means travel in saved results, and give the same reading again.
func TestEveryShapeOfFileSurvivesSavedResults(t *testing.T) {
	for name, want := range reference.Load[map[string]reading](t, "files/expected.json") {
		d := draftOf(name, testFile(t, name), "budget=100 scenarios=1000")
		if d.Err != nil {
			t.Errorf("%s: %v", name, d.Err)
			continue
		}
		saved := asJSON(complete(t, d))
		var got struct {
			Instance reading
			Data     struct{ Notes []string }
		}
		if err := json.Unmarshal(saved, &got); err != nil || got.Instance.Rows != want.Rows || !slices.Equal(got.Data.Notes, d.Data.Notes) {
			t.Errorf("%s: %+v, %v", name, got, err)
		}
		for k, mean := range want.Mean {
			reference.Near(t, name, got.Instance.Mean[slices.Index(got.Instance.Names, want.Names[k])], mean, 1e-12)
		}
		again := draftOf("saved.json", saved, "")
		if again.Err != nil || again.Link() != d.Link() || !slices.Equal(again.Data.History.Values, d.Data.History.Values) || again.Data.Changed != "" {
			t.Errorf("%s came back as %s, %v", d.Link(), again.Link(), again.Err)
		}
	}
}

// savedByFormat1 returns results as they were saved before a file had a plan.
func savedByFormat1(text, keys string) []byte {
	values := map[string]string{"data": "old.csv", "datasum": experiment.FileOfText("", text, job.NoPause).Sum, "problem": "newsvendor"}
	for _, p := range settings.Split(keys) {
		values[p.Key] = p.Value
	}
	raw, _ := json.Marshal(map[string]any{"version": 1, "settings": values, "data": map[string]string{"name": "old.csv", "text": text}})
	return raw
}

func testFile(t *testing.T, name string) []byte {
	raw, err := os.ReadFile(filepath.Join(reference.Root(), "testdata", "files", name))
	if err != nil {
		t.Fatal(err)
	}
	return raw
}

// Format 1 took this file's columns for rye, bagel and Hour.
func TestAnOldSkipMeansTheSameColumns(t *testing.T) {
	for skip, want := range map[string]string{"3": "rye bagel", "1;3": "bagel", "2;3": "rye"} {
		d := draftOf("old.json", savedByFormat1(string(testFile(t, "calendar_columns.csv")), "skip="+skip), "")
		if d.Err != nil || strings.Join(d.Data.History.Names, " ") != want || d.Data.Changed != "" {
			t.Errorf("skip=%s: %+v, %v", skip, d.Data, d.Err)
		}
	}
}

func TestAnOldMisreadingIsMendedAndAnnounced(t *testing.T) {
	for _, name := range []string{"long_zero_days_absent.csv", "calendar_columns.csv"} {
		d := draftOf("old.json", savedByFormat1(string(testFile(t, name)), ""), "")
		want := reference.Load[map[string]reading](t, "files/expected.json")[name]
		if d.Err != nil || d.Data.Rows != want.Rows || d.Data.Columns != len(want.Names) || !strings.Contains(d.Data.Changed, "has changed") {
			t.Errorf("%s: %+v, %v", name, d.Data, d.Err)
		}
	}
}
