package experiment

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/batchscope/batchscope/engine/vec"
)

// Example returns a simulated file of "demand" or of "prices".
func Example(kind string) (name, text string) {
	names, typical, rows := []string{"Bread", "Croissants", "Soup", "Salad", "Cake"}, []float64{42, 60, 18, 25, 9}, 365
	if kind == "prices" {
		names = []string{"Simulated A", "Simulated B", "Simulated C", "Simulated D"}
		typical, rows = []float64{50, 120, 35, 80}, 750
	}
	var out strings.Builder
	out.WriteString("Simulated " + kind + " from Batchscope: not real data\ndate," + strings.Join(names, ",") + "\n")
	rng, z := vec.NewStream(1, 0), make([]float32, len(names)+1)
	for i := range rows {
		year, month, day := time.Date(2024, 1, 1+i, 0, 0, 0, 0, time.UTC).Date()
		fmt.Fprintf(&out, "%d-%02d-%02d", year, int(month), day)
		rng.Normals(z)
		for k := range typical {
			shock, decimals := float64(float64(z[len(names)])/2)+float64(z[k]), 0
			v := math.Round(typical[k] * vec.Exp64(shock*(0.2+float64(0.06*float64(k)))))
			if kind == "prices" {
				typical[k] *= vec.Exp64(shock * (0.01 + float64(0.003*float64(k))))
				v, decimals = typical[k], 2
			}
			out.WriteString("," + strconv.FormatFloat(v, 'f', decimals, 64))
		}
		out.WriteString("\n")
	}
	return "simulated-" + kind + ".csv", out.String()
}
