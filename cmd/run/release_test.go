package main

import (
	"encoding/json"
	"fmt"
	"hash/crc32"
	"os"
	"strings"
	"testing"

	"github.com/batchscope/batchscope/internal/reference"
)

// fingerprint returns the optimum's objective, and a checksum of all that must agree to the bit.
func fingerprint(t *testing.T, link string) (objective float64, sum string) {
	var got struct {
		Optimum struct{ Objective float64 }
		Runs    []struct {
			Rule, Status                                                 string
			Steps, Samples, MedianN, FloorShare, CapShare, DescentChecks float64
			X                                                            []float64
			Trace                                                        struct{ N, Steps, Cost []float64 }
		}
	}
	if _, out, errs := call("-json", link); json.Unmarshal([]byte(out), &got) != nil {
		t.Fatalf("%s: %s", link, errs)
	}
	runs, _ := json.Marshal(got.Runs)
	return got.Optimum.Objective, fmt.Sprintf("%08x", crc32.ChecksumIEEE(runs))
}

// Each line of the file holds what release bf85e96 gave for a link.
func TestReleasedLinksGiveWhatTheyGave(t *testing.T) {
	lines, err := os.ReadFile("testdata/v1-links.txt")
	if err != nil || len(lines) == 0 {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(lines)) {
		var link, want string
		var objective float64
		if _, err := fmt.Sscan(line, &want, &objective, &link); err != nil {
			t.Fatal(err)
		}
		got, sum := fingerprint(t, link)
		if reference.Near(t, link, got, objective, 1e-8); sum != want {
			t.Errorf("%s gives other sizes or iterates", link)
		}
	}
}
