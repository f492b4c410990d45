package results

import (
	"bufio"
	"encoding/csv"
	"io"
	"strconv"
	"strings"

	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/app/words"
)

// csvWriter keeps its first error for close.
type csvWriter struct{ *csv.Writer }

// newCSV begins with a byte order mark, without which Excel takes UTF-8 for a legacy encoding.
func newCSV(out io.Writer) csvWriter {
	buffered := bufio.NewWriter(out) // the CSV writer adopts it, and so its error
	_, _ = buffered.WriteString("\ufeff")
	return csvWriter{csv.NewWriter(buffered)}
}

func (w csvWriter) row(cells ...string) { _ = w.Write(cells) }

func (w csvWriter) close() error {
	w.Flush()
	return w.Error()
}

// textCell keeps a spreadsheet from running a name as a formula, even one that
// splits the row at semicolons.
func textCell(s string) string {
	parts := strings.Split(s, ";")
	for i, part := range parts {
		if start := strings.TrimLeft(part, " \""); start != "" && strings.ContainsRune("=+-@\t\r＝＋－＠", []rune(start)[0]) {
			parts[i] = "'" + part
		}
	}
	return strings.Join(parts, ";")
}

func numberCell(v float64) string {
	if !finite(v) {
		return ""
	}
	return words.Exact(v)
}

// WriteTraces writes every run's checkpoints as CSV.
func WriteTraces(out io.Writer, o experiment.Outcome, pause func()) error {
	w, header := newCSV(out), []string{"rule", "replication"}
	for _, c := range traceColumns {
		header = append(header, c.name)
	}
	w.row(header...)
	for _, run := range o.Race.Runs {
		for _, p := range run.Curve() {
			cells := []string{textCell(o.Race.Entries[run.Entry]), strconv.Itoa(run.Replication)}
			for _, c := range traceColumns {
				cells = append(cells, numberCell(c.of(p)))
			}
			w.row(cells...)
		}
		pause()
	}
	return w.close()
}

// WriteSolution writes the optimum, and each entry's iterate in the first
// replication, as CSV with a row for each variable.
func WriteSolution(out io.Writer, o experiment.Outcome, pause func()) error {
	w, header := newCSV(out), []string{"name", "optimum"}
	for _, name := range o.Race.Entries {
		header = append(header, textCell(name))
	}
	w.row(header...)
	for k, name := range o.Solved.Names {
		cells := []string{textCell(name), numberCell(o.Solved.Optimum.X[k])}
		for _, run := range o.Race.First() {
			cells = append(cells, numberCell(run.X[k]))
		}
		w.row(cells...)
		pause()
	}
	return w.close()
}
