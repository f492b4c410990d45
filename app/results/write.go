// Package results puts a race into JSON, CSV and sentences, and opens saved
// results. docs/results.md describes the formats.
package results

import (
	"encoding/base64"
	"io"
	"math"
	"slices"
	"strconv"

	"github.com/batchscope/batchscope/app/catalog"
	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/app/settings"
	"github.com/batchscope/batchscope/problems"
	"github.com/batchscope/batchscope/race"
)

func finite(v float64) bool { return math.Abs(v) <= math.MaxFloat64 }

// WriteJSON writes the results. A race that is not over gives its runs as they stand.
func WriteJSON(out io.Writer, o experiment.Outcome, pause func()) error {
	w := newJSONWriter(out, pause)
	w.object(func() {
		w.experiment(o.Setup)
		w.field("target", o.Race.Target)
		if winner, _ := o.Race.Winner(); winner != "" {
			w.field("winner", winner)
		} else {
			w.field("winner", nil)
		}
		var runs []func()
		for i := range o.Race.Runs {
			runs = append(runs, func() { w.run(o, &o.Race.Runs[i]) })
		}
		w.field("runs", runs)
		w.file(o.Setup)
	})
	return w.close()
}

// WriteSweep writes a sweep's finished points as JSON.
func WriteSweep(out io.Writer, u *experiment.Setup, sweep *experiment.Sweep, pause func()) error {
	w := newJSONWriter(out, pause)
	var points []func()
	for _, line := range sweep.Lines {
		for _, p := range line.Points {
			if p.Done {
				points = append(points, func() { w.point(line, p) })
			}
		}
	}
	w.object(func() {
		w.experiment(u)
		w.field("sweep", func() {
			w.field("key", string(sweep.Swept))
			w.field("replications", float64(sweep.Replications))
			w.field("points", points)
		})
		w.file(u)
	})
	return w.close()
}

func (w *jsonWriter) point(line experiment.Line, p experiment.Point) {
	if line.Flat {
		p.Value = math.NaN()
	}
	w.field("rule", line.Name())
	w.field("value", p.Value)
	w.field("gap", p.Gap.Median)
	w.field("low", p.Gap.Low)
	w.field("high", p.Gap.High)
	w.field("medianN", p.MedianN)
}

func (w *jsonWriter) experiment(u *experiment.Setup) {
	w.field("version", float64(settings.Version))
	w.field("settings", func() {
		for _, p := range u.Results() {
			setting, _ := catalog.Schema.Find(p.Key)
			if v, err := strconv.ParseFloat(p.Value, 64); err == nil && settings.IsNumeric(setting.Kind) {
				w.field(p.Key, v)
			} else {
				w.field(p.Key, p.Value)
			}
		}
	})
	w.field("instance", func() {
		w.field("names", u.Solved.Names)
		facts := u.Solved.About.Data
		if u.Data != nil {
			facts = slices.Concat(facts, u.Data.Facts, []problems.Datum{{Name: "rows", Value: float64(u.Data.Rows)}})
		}
		for _, d := range facts {
			w.field(d.Name, d.Value)
		}
	})
	w.field("optimum", func() {
		best := u.Solved.Optimum
		w.field("x", best.X)
		w.field("objective", best.Objective)
		w.field("noise", best.Noise)
		w.field("limit", u.Solved.Sampled(experiment.Entry{Values: u.Values}.IsWide()).Limit(w.pause))
		if u.Solved.Accuracy != nil {
			w.field("accuracy", u.Solved.Accuracy(best.X))
		}
		if best.Doubt != "" {
			w.field("doubt", best.Doubt)
		}
	})
}

func (w *jsonWriter) file(u *experiment.Setup) {
	if u.File == nil {
		return
	}
	w.field("data", func() {
		w.field("name", u.File.Name)
		w.field("notes", u.Data.Notes)
		w.field("text", u.File.Text(u.Settings, w.pause))
		if u.File.Legacy != nil {
			w.field("bytes", base64.StdEncoding.EncodeToString(u.File.Legacy))
		}
	})
}

// traceColumns are the quantities of a trace, in the JSON and in the CSV.
var traceColumns = []struct {
	name string
	of   func(race.Point) float64
}{
	{"steps", func(p race.Point) float64 { return p.Steps }},
	{"samples", func(p race.Point) float64 { return p.Samples }},
	{"cost", func(p race.Point) float64 { return p.Cost }},
	{"seconds", func(p race.Point) float64 { return p.Seconds }},
	{"objective", func(p race.Point) float64 { return p.Objective }},
	{"gap", func(p race.Point) float64 { return p.Gap }},
	{"n", func(p race.Point) float64 { return p.N }},
}

func (w *jsonWriter) run(o experiment.Outcome, run *race.Run) {
	w.field("rule", o.Race.Entries[run.Entry])
	w.field("replication", float64(run.Replication))
	w.field("status", string(run.Status))
	if run.Reason != "" {
		w.field("reason", run.Reason)
	}
	for _, c := range traceColumns[:6] {
		w.field(c.name, c.of(run.Point))
	}
	w.field("x", run.X)
	w.field("limit", o.Race.Limits[run.Entry])
	if o.Solved.Accuracy != nil {
		w.field("accuracy", o.Solved.Accuracy(run.X))
	}
	if o.Solved.Epoch > 0 {
		w.field("epochs", run.Samples/float64(o.Solved.Epoch))
	}
	w.field("medianN", run.MedianN)
	w.field("floorShare", run.Floor)
	w.field("capShare", run.Cap)
	w.field("toTarget", run.ToTarget)
	w.field("descentRate", run.Descents.Rate())
	w.field("descentChecks", run.Descents.Of)
	var rates []float64
	for _, c := range run.Descents.Coordinates {
		rates = append(rates, c.Rate())
	}
	w.field("coordinateRates", rates)
	w.field("trace", func() {
		curve := run.Curve()
		for _, c := range traceColumns {
			column := make([]float64, len(curve))
			for i, p := range curve {
				column[i] = c.of(p)
			}
			w.field(c.name, column)
		}
	})
}
