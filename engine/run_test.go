package engine

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/batchscope/batchscope/engine/vec"
)

// slope has the gradient x + 1 plus noise, and keeps x ≥ 0.
type slope int

func (d slope) Dim() int { return int(d) }

func (d slope) Project(x []float64) { x[0] = max(x[0], 0) }

func (d slope) Sample(b *Block, x []float64, rng *vec.Stream) error {
	for i := range b.Len() {
		rng.Normals(b.Row(i))
		for k := range x {
			b.Row(i)[k] += float32(x[k] + 1)
		}
	}
	return nil
}

func slopeRun(rule Rule) *Run {
	run, _ := NewRun(Config{Problem: slope(5), Rule: rule, Stepper: Adam(0.3, 0.9, 0.999, 1e-8), Max: 500})
	return run
}

func TestChunkingAndReplayChangeNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		i := rapid.IntRange(0, len(adaptive())-1).Draw(t, "rule")
		whole, parts := slopeRun(adaptive()[i]), slopeRun(adaptive()[i])
		for index := 1; index <= 12; index++ {
			if err := whole.Step(); err != nil || whole.Last().Index != index {
				t.Fatalf("step %d: %v", index, err)
			}
			for stepped := false; !stepped; {
				_, stepped, _ = parts.Advance(rapid.IntRange(1, 200).Draw(t, "chunk"))
				_, _ = parts.Replay(77, adaptive()[i], func(*Block) {})
			}
			rows := 0
			again, err := parts.Replay(whole.Last().N, adaptive()[i], func(b *Block) { rows += b.Len() })
			if !reflect.DeepEqual(whole.Last(), parts.Last()) || !reflect.DeepEqual(whole.Last(), again) || rows != again.N {
				t.Fatalf("whole %v\nin parts %v\nreplayed %v %v", whole.Last(), parts.Last(), again, err)
			}
		}
	})
}

func TestAStepAllocatesNothing(t *testing.T) {
	for _, rule := range append(adaptive(), Fixed(8), Geometric(32, 1.01)) {
		run := slopeRun(rule)
		if n := testing.AllocsPerRun(50, func() { _ = run.Step() }); n != 0 || run.Last().Index != 51 {
			t.Errorf("%T: %g allocations a step", rule, n)
		}
	}
}

func TestDirectionLeavesOutHeldCoordinates(t *testing.T) {
	run := slopeRun(Fixed(400))
	_ = run.Step()
	if s := run.Last(); s.Direction[0] != 0 || s.Mean[0] <= 0 || !slices.Equal(s.Direction[1:], s.Mean[1:]) {
		t.Errorf("direction %v for mean %v", s.Direction, s.Mean)
	}
}

func TestOverflowStopsAtTheLastGoodIterate(t *testing.T) {
	run, _ := NewRun(Config{Problem: slope(2), Rule: Fixed(1), Stepper: Constant(50)})
	var err error
	for i := 0; err == nil && i < 1000; i++ {
		err = run.Step()
	}
	if err == nil || !strings.Contains(err.Error(), "overflowed") || run.Step() == nil || !finite(run.X()[1]) {
		t.Errorf("error %v at %v", err, run.X())
	}
}

func TestBadConfigs(t *testing.T) {
	for want, change := range map[string]func(*Config){
		"needs a Rule":  func(c *Config) { c.Rule = nil },
		"at least 1":    func(c *Config) { c.Rule = Fixed(0) },
		"Min 9000":      func(c *Config) { c.Min = 9000 },
		"has 1 entries": func(c *Config) { c.Start = []float64{1} },
		"not finite":    func(c *Config) { c.Start = []float64{1, math.NaN()} },
	} {
		c := Config{Problem: slope(2), Rule: Single(0.05), Stepper: SGD(1)}
		change(&c)
		if _, err := NewRun(c); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
