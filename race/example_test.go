package race_test

import (
	"context"
	"fmt"
	"log"
	"math/rand/v2"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/batchscope/batchscope/engine"
	"github.com/batchscope/batchscope/race"
)

// creeping is a rule of our own: one more sample at every step.
type creeping struct{}

func (creeping) Next(s *engine.Step) float64 { return float64(s.N + 1) }

func Example() {
	// Which point is nearest, on average, to a waiting time with the mean 3?
	problem, err := race.Solve(race.Function{
		Variables: 1,
		Loss: func(x []float64, rng *rand.Rand) float64 {
			miss := x[0] - distuv.Gamma{Alpha: 3, Beta: 1, Src: rng}.Rand()
			return miss * miss
		},
	}.Instance(), nil)
	if err != nil {
		log.Fatal(err)
	}
	results, err := race.Complete(context.Background(), race.Config{
		Problem: problem,
		Entries: []race.Entry{
			{Name: "creeping", Rule: func() engine.Rule { return creeping{} }},
			{Name: "1d", Rule: func() engine.Rule { return engine.Single(0.05) }, Max: 16},
			{Name: "fixed 2", Rule: func() engine.Rule { return engine.Fixed(2) }},
		},
		Stepper: func() engine.Stepper { return engine.Constant(0.1) },
		Budget:  30_000, Overhead: 32, Replications: 25,
	})
	if err != nil {
		log.Fatal(err)
	}
	winner, _ := results.Winner()
	best := race.Ranked(results.Scores())[0]
	fmt.Printf("x = %.1f; %s wins, with a gap under 0.01: %t\n", problem.Optimum.X, winner, best.Gap.Median < 0.01)
	// Output: x = [3.0]; creeping wins, with a gap under 0.01: true
}
