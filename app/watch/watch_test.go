package watch

import (
	"regexp"
	"slices"
	"testing"

	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/engine"
	"github.com/batchscope/batchscope/internal/job"
	"github.com/batchscope/batchscope/internal/reference"
	"github.com/batchscope/batchscope/race"
	"gonum.org/v1/gonum/stat"
)

func begin(t *testing.T, text string) *Watch {
	t.Helper()
	u, err := experiment.Prepare(experiment.Draft{Settings: experiment.Must(text)}, nil, job.NoPause)
	if err != nil {
		t.Fatal(err)
	}
	w, err := New(u, job.NoPause)
	if err != nil {
		t.Fatal(err)
	}
	return w
}

func TestHistoriesAreBoundedAndKeepSpikes(t *testing.T) {
	const steps = 100_000
	h := newHistory(steps, 1)
	s := &engine.Step{Estimate: engine.Estimate{Mean: []float64{1}, Variance: []float64{1}}, To: []float64{0}}
	for i := 1.0; i <= steps; i++ {
		at := race.Point{Steps: i, N: 8}
		if i == 12_345 {
			at.N = 999
		}
		h.record(i, &at, s)
	}
	d := h.detail(s)
	hasSpike := slices.ContainsFunc(d.Sizes, func(span Span) bool { return span.High == 999 && span.Low == 8 })
	if len(d.Sizes) > 200 || len(d.Needs) > 128 || len(d.Path) > 256 || !hasSpike {
		t.Error(len(d.Sizes), len(d.Needs), len(d.Path), hasSpike)
	}
}

func TestAProbeShowsTheRealBatch(t *testing.T) {
	for _, text := range []string{"problem=bowl rules=pd", "problem=newsvendor size=3 start=9 sampling=wide rules=100"} {
		w := begin(t, text)
		w.Step(job.NoPause)
		p, err := w.Probe(WhatIf{Dims: [2]int{0, 1}}, job.NoPause)
		if last := w.Engine(0).Last(); err != nil || !slices.Equal(p.Mean, last.Mean) || p.Next != last.Next {
			t.Fatal(text, p, err)
		}
		reference.Near(t, text+": the cloud's mean", stat.Mean(p.Cloud[1], nil), p.Mean[1], 1e-3)
		reference.Near(t, text+": its variance", stat.Variance(p.Cloud[1], nil), p.Variance[1], 1e-3)
	}
}

// At (0.1, 0.1) on a round bowl with noise 1, each coordinate needs 1.645² / 0.1² samples, and the whole step half of that.
func TestIdealsUseTheTrueGradient(t *testing.T) {
	w := begin(t, "problem=bowl condition=1 start=0.1 stepper=constant rate=1e-12 rules=pd,1d,1d-full nmax=64 budget=9000")
	for w.Live() {
		w.Creep(w.Budget(), job.NoPause)
	}
	for entry, want := range []float64{271, 136, 136} {
		w.FindIdeals(entry, job.NoPause)
		var sizes []float64
		for _, ideal := range w.Snapshot().Details[entry].Ideals {
			sizes = append(sizes, ideal.N)
		}
		reference.Near(t, w.Setup.Entries[entry].Name(), race.Median(sizes), want, 0.05)
	}
}

func TestTheCaptionFollowsTheRun(t *testing.T) {
	w := begin(t, "preset=per-dimension")
	var said string
	for w.Live() {
		said += w.Snapshot().Caption(0) + "\n"
		w.Creep(w.Budget(), job.NoPause)
	}
	if !regexp.MustCompile(`(?s)same point.*draws only 8 samples.*fading, so “Per dimension” asks for more`).MatchString(said) {
		t.Error(said)
	}
}
