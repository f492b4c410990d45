package engine_test

import (
	"fmt"
	"log"

	"github.com/batchscope/batchscope/engine"
	"github.com/batchscope/batchscope/engine/vec"
)

// centre seeks the mean of a noisy point by minimising E ½‖x − point‖².
type centre []float64

func (c centre) Dim() int            { return len(c) }
func (c centre) Project(_ []float64) {} // no constraints

func (c centre) Sample(b *engine.Block, x []float64, rng *vec.Stream) error {
	for i := range b.Len() {
		gradient := b.Row(i)
		rng.Normals(gradient)
		for k := range gradient {
			gradient[k] += float32(x[k] - c[k])
		}
	}
	return nil
}

func Example() {
	run, err := engine.NewRun(engine.Config{
		Problem: centre{3, -2}, Rule: engine.PerDimension(0.05), Stepper: engine.Constant(0.3),
	})
	for err == nil && run.Samples() < 50000 {
		err = run.Step()
	}
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("x = %.1f, and N has grown: %t\n", run.X(), run.Last().N > 32)
	// Output: x = [3.0 -2.0], and N has grown: true
}
