package experiment

import (
	"io"
	"strconv"
	"strings"
)

// WriteJSON writes the results, which docs/results.md describes. A race that
// is not over gives its runs as they stand.
func (r *Race) WriteJSON(out io.Writer, pause func()) error {
	w := newJSONWriter(out, pause)
	w.object(func() {
		w.field("version", float64(Version))
		w.field("settings", func() {
			for _, p := range r.Settings.Pairs(false) {
				f, _ := FieldOf(p.Key)
				if v, err := strconv.ParseFloat(p.Value, 64); err == nil && f.Kind <= Reals {
					w.field(p.Key, v)
				} else {
					w.field(p.Key, p.Value)
				}
			}
		})
		w.field("instance", func() {
			w.field("names", r.Names)
			for _, d := range r.About.Data {
				w.field(d.Name, d.Value)
			}
			if r.History != nil {
				w.field("rows", float64(r.History.Rows))
			}
		})
		w.field("optimum", func() {
			w.field("x", r.Optimum.X)
			w.field("objective", r.Optimum.Objective)
			w.field("noise", r.Optimum.Noise)
		})
		w.field("target", r.Target)
		if winner, _ := r.Winner(r.Scores()); winner != "" {
			w.field("winner", winner)
		} else {
			w.field("winner", nil)
		}
		var runs []func()
		for _, run := range r.Runs {
			runs = append(runs, func() { run.writeJSON(w) })
		}
		w.field("runs", runs)
		if r.Setup.Data != nil {
			w.field("data", func() {
				w.field("name", r.Setup.Data.Name)
				w.field("text", r.Setup.Data.Text)
			})
		}
	})
	return w.close()
}

// traceColumns are the quantities of a trace, in the JSON and in the CSV.
var traceColumns = []struct {
	name string
	of   func(Point) float64
}{
	{"steps", func(p Point) float64 { return p.Steps }},
	{"samples", func(p Point) float64 { return p.Samples }},
	{"cost", func(p Point) float64 { return p.Cost }},
	{"seconds", func(p Point) float64 { return p.Seconds }},
	{"objective", func(p Point) float64 { return p.Objective }},
	{"gap", func(p Point) float64 { return p.Gap }},
	{"n", func(p Point) float64 { return p.N }},
}

func (run *Run) writeJSON(w *jsonWriter) {
	w.field("rule", run.Rule)
	w.field("replication", float64(run.Replication))
	w.field("status", run.Status)
	if run.Reason != "" {
		w.field("reason", run.Reason)
	}
	for _, c := range traceColumns[:6] {
		w.field(c.name, c.of(run.Point))
	}
	w.field("x", run.X())
	floor, ceiling := run.Clamped()
	tally := run.Descents()
	var rates []float64
	for _, c := range tally.Coordinates {
		rates = append(rates, c.Rate())
	}
	w.field("medianN", run.MedianN())
	w.field("floorShare", floor)
	w.field("capShare", ceiling)
	w.field("toTarget", run.ToTarget())
	w.field("descentRate", tally.Rate())
	w.field("descentChecks", tally.Of)
	w.field("coordinateRates", rates)
	w.field("trace", func() {
		curve := run.Curve(false)
		for _, c := range traceColumns {
			column := make([]float64, len(curve))
			for i, p := range curve {
				column[i] = c.of(p)
			}
			w.field(c.name, column)
		}
	})
}

// WriteTraces writes every run's checkpoints as CSV.
func (r *Race) WriteTraces(out io.Writer, pause func()) error {
	w, header := newCSV(out), []string{"rule", "replication"}
	for _, c := range traceColumns {
		header = append(header, c.name)
	}
	w.row(header...)
	for _, run := range r.Runs {
		for _, p := range run.Curve(false) {
			cells := []string{run.Rule, strconv.Itoa(run.Replication)}
			for _, c := range traceColumns {
				cells = append(cells, numberCell(c.of(p)))
			}
			w.row(cells...)
		}
		pause()
	}
	return w.close()
}

// WriteSolution writes the optimum, and each rule's iterate in the first
// replication, as CSV with a row for each variable.
func (r *Race) WriteSolution(out io.Writer, pause func()) error {
	w := newCSV(out)
	w.row(append([]string{"name", "optimum"}, strings.Split(r.Settings.Get("rules"), ",")...)...)
	for k, name := range r.Names {
		cells := []string{textCell(name), numberCell(r.Optimum.X[k])}
		for _, run := range r.Watched() {
			cells = append(cells, numberCell(run.X()[k]))
		}
		w.row(cells...)
		pause()
	}
	return w.close()
}
