package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/batchscope/batchscope/app/catalog"
	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/app/settings"
)

func call(args ...string) (code int, out, errs string) {
	var o, e strings.Builder
	c := command{out: &o, errs: &e, interruptible: untilInterrupt}
	code = c.run(args)
	return code, o.String(), e.String()
}

func write(t *testing.T, name, content string) string {
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

type saved struct {
	Settings map[string]any
	Runs     []struct {
		Rule           string
		Steps, Samples float64
		X              []float64
	}
}

func resultsOf(t *testing.T, args ...string) (r saved) {
	t.Helper()
	if _, out, errs := call(append(args, "-json")...); json.Unmarshal([]byte(out), &r) != nil {
		t.Fatalf("%v: %s", args, errs)
	}
	return r
}

func TestKeysAndLinksGiveTheSameResults(t *testing.T) {
	want := resultsOf(t, "preset=bowl", "rules=pd,32", "budget=1e4")
	for _, args := range [][]string{
		{"https://example.org/x/#" + experiment.Must("preset=bowl rules=pd,32 budget=10000").Link()},
		{"#v=1&preset=bowl&rules=pd,32&view=anatomy", "budget=10000"},
	} {
		if got := resultsOf(t, args...); !reflect.DeepEqual(got, want) {
			t.Errorf("%v gives %+v", args, got)
		}
	}
	if got := resultsOf(t, "https://example.org/#speed=max", "budget=100"); got.Settings["preset"] != catalog.Opening {
		t.Errorf("a link with no experiment gives %v", got.Settings)
	}
}

// The files were saved in format 1. They must open, and run the same, in every release.
func TestSavedResultsRunAgainToTheBit(t *testing.T) {
	for _, name := range []string{"newsvendor", "options", "own-data"} {
		path := filepath.Join("testdata", "v1-"+name+".json")
		var want saved
		raw, _ := os.ReadFile(path)
		if err := json.Unmarshal(raw, &want); err != nil {
			t.Fatal(err)
		}
		for _, args := range [][]string{{path}, {"-data", path}} {
			if got := resultsOf(t, args...); !reflect.DeepEqual(got.Runs, want.Runs) {
				t.Errorf("%v gives %+v", args, got.Runs)
			}
		}
	}
}

func TestTheReportOnAFile(t *testing.T) {
	code, out, _ := call("-data", write(t, "shop.csv", "tea\x1b[2J,buns\n1,2\n3,\n5,6\n7,8\n"), "budget=500")
	for _, want := range []string{"2 series and 3 rows used, as demand", "1 left out", "median N", "buns", "teaching model"} {
		if code != 0 || !strings.Contains(out, want) || strings.Contains(out, "\x1b") {
			t.Errorf("no %q in\n%s", want, out)
		}
	}
}

func TestBadInputExitsWithTwo(t *testing.T) {
	for want, args := range map[string][]string{
		"alpha=2: must be a number above 0 and below 0.5": {"alpha=2"},
		"no such setting":                 {"colour=red"},
		"key=value":                       {"bowl"},
		"-help lists":                     {"-fast"},
		"cut short":                       {"#v=1&link=full&size=3"},
		"absent.csv":                      {"-data", "absent.csv"},
		"“shop.csv”; pass it with -data":  {"#data=shop.csv&datasum=1234"},
		"a.csv: row 3, column “a”":        {"-data", write(t, "a.csv", "a\n1\n-2\n3\n")},
		"was made with other data":        {"-data", write(t, "a.csv", "a\n1\n2\n3\n"), "#data=a.csv&datasum=1234"},
		"limit of 20 MB":                  {"-data", write(t, "a.csv", strings.Repeat("1\n", 11<<20))},
		"version=7: comes from a newer B": {write(t, "r.json", `{"version": 7}`)},
	} {
		if code, out, errs := call(args...); code != 2 || out != "" || !strings.Contains(errs, want) {
			t.Errorf("%v: exit %d, %q; want %q", args, code, errs, want)
		}
	}
}

func TestHelpListsEveryKeyOfAnExperiment(t *testing.T) {
	code, out, _ := call("-help")
	for _, f := range catalog.Schema {
		if code != 0 || f.Group != settings.Page && !strings.Contains(out, f.Name) {
			t.Errorf("%s is missing", f.Name)
		}
	}
}
