// Package classifier is logistic regression. A sample is one row, drawn with
// replacement. The loss is the mean log loss plus ridge/2 times the squared
// weights. The variables are the weights of the standardised features, and then
// the intercept, which has no penalty.
package classifier

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/batchscope/batchscope/engine"
	"github.com/batchscope/batchscope/engine/vec"
	"github.com/batchscope/batchscope/internal/job"
	"github.com/batchscope/batchscope/problems"
)

// Data is a labelled table.
type Data struct {
	Features []string
	Values   []float64 // by row, then feature
	Positive []bool    // by row
}

type classifier struct {
	Data            // with the values standardised
	ridge           float64
	mean, deviation []float64
	optimum         problems.Optimum

	rows, weights, penalty []float32 // a row ends in 1, for the intercept
	picks                  [engine.BlockRows]int
	odds                   [engine.BlockRows]float32
}

// New standardises the features, with the divisor n, and solves the problem.
func New(d Data, ridge float64, pause func()) (problems.Instance, error) {
	pause = job.OrNoPause(pause)
	rows := len(d.Positive)
	switch {
	case len(d.Features) == 0 || len(d.Values) != rows*len(d.Features) || !(ridge >= 0):
		return nil, errors.New("classifier: it needs a feature, a value for each row " +
			"and feature, and a ridge of at least 0")
	case !slices.Contains(d.Positive, true) || !slices.Contains(d.Positive, false):
		return nil, errors.New("the label has one value in every row used, so there is nothing to learn")
	}
	c := &classifier{Data: d, ridge: ridge}
	c.Values = slices.Clone(d.Values)
	c.rows = make([]float32, rows*vec.Pad(c.Dim()))
	for k := range d.Features {
		if err := c.standardise(k); err != nil {
			return nil, err
		}
		pause()
	}
	for i := range rows {
		c.row(i)[len(d.Features)] = 1
	}
	c.makeScratch()
	if err := c.solve(pause); err != nil {
		return nil, err
	}
	return c, nil
}

// standardise adds in order, since a run depends on its every bit.
func (c *classifier) standardise(k int) error {
	n, rows := len(c.Features), float64(len(c.Positive))
	sum, squares, varies := 0.0, 0.0, false
	for i := k; i < len(c.Values); i += n {
		sum += c.Values[i]
		varies = varies || c.Values[i] != c.Values[k]
	}
	mean := sum / rows
	for i := k; i < len(c.Values); i += n {
		squares += float64((c.Values[i] - mean) * (c.Values[i] - mean))
	}
	deviation := math.Sqrt(squares / rows)
	switch {
	case !varies:
		return fmt.Errorf("the feature “%s” is constant at %g, so it says nothing; leave it out",
			c.Features[k], c.Values[k])
	case !(deviation > 0 && deviation <= math.MaxFloat64):
		return fmt.Errorf("the feature “%s” has values that are too large, too small or not numbers", c.Features[k])
	}
	for i := k; i < len(c.Values); i += n {
		c.Values[i] = (c.Values[i] - mean) / deviation
		c.row(i / n)[k] = float32(c.Values[i])
	}
	c.mean, c.deviation = append(c.mean, mean), append(c.deviation, deviation)
	return nil
}

func (c *classifier) makeScratch() {
	c.weights, c.penalty = make([]float32, vec.Pad(c.Dim())), make([]float32, vec.Pad(c.Dim()))
}

func (c *classifier) row(i int) []float32 { return c.rows[i*vec.Pad(c.Dim()):][:c.Dim()] }
func (c *classifier) Dim() int            { return len(c.Features) + 1 }
func (c *classifier) Project([]float64)   {}

func (c *classifier) Fork() problems.Instance {
	fork := *c
	fork.makeScratch()
	return &fork
}

// Sample gives (p − y)·row + ridge·weights, where p is the chance that the model gives the positive class.
func (c *classifier) Sample(b *engine.Block, x []float64, rng *vec.Stream) error {
	for k, v := range x {
		c.weights[k], c.penalty[k] = float32(-v*math.Log2E), float32(c.ridge*v)
	}
	c.penalty[len(x)-1] = 0
	picks := c.pick(b, rng)
	for i, pick := range picks {
		copy(b.Row(i), c.row(pick))
	}
	odds := c.odds[:vec.Pad(len(picks))] // against the positive class
	vec.Dots(odds[:len(picks)], b.Data, c.weights)
	vec.Clamp(odds, -60, 60)
	vec.Exp2(odds)
	for i, pick := range picks {
		miss := 1 / (1 + odds[i])
		if c.Positive[pick] {
			miss *= -odds[i]
		}
		row := b.Row(i)
		for k, v := range row {
			row[k] = float32(miss*v) + c.penalty[k]
		}
	}
	return nil
}

func (c *classifier) pick(b *engine.Block, rng *vec.Stream) []int {
	rng.Indices(c.picks[:b.Len()], len(c.Positive))
	return c.picks[:b.Len()]
}

// Reveal returns the row behind each gradient that Sample would draw, as Point gives it.
func (c *classifier) Reveal(b *engine.Block, _ []float64, rng *vec.Stream) (rows [][]float32) {
	for _, pick := range c.pick(b, rng) {
		rows = append(rows, c.Point(pick))
	}
	return rows
}

// Point returns a row's standardised features, and then 1 if it is positive or 0 if not.
func (c *classifier) Point(i int) []float32 {
	point := slices.Clone(c.row(i))
	if !c.Positive[i] {
		point[len(point)-1] = 0
	}
	return point
}

func (c *classifier) About() problems.About {
	rows := len(c.Positive)
	return problems.About{
		Names: append(slices.Clone(c.Features), "intercept"), Variable: "Weight", Objective: "Loss",
		TruthCost: float64(rows) / 4, Epoch: rows, Accuracy: c.accuracy,
		Data: []problems.Datum{
			{Name: "featureMean", Value: c.mean}, {Name: "featureDeviation", Value: c.deviation},
			{Name: "ridge", Value: c.ridge},
		},
	}
}
