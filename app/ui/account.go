package ui

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/batchscope/batchscope/app/charts"
	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/app/mathml"
	"github.com/batchscope/batchscope/app/watch"
	"github.com/batchscope/batchscope/app/words"
)

// An account tells the stages of a probed step, with their numbers.
type account struct {
	scene charts.Scene
	*watch.Probe
}

func (c account) render(stage charts.Stage) g.Node {
	switch {
	case c.Probe == nil:
		return paragraph("",
			"Press Step to draw the first batch. Each press then shows one more part: draw, estimate, move and resize.")
	case stage == charts.Draw:
		return c.draw()
	case stage == charts.Estimate:
		return c.estimate()
	case stage == charts.Move:
		return c.move()
	}
	return c.resize()
}

func (c account) entry() experiment.Entry { return c.scene.Entries[c.Entry] }

func (c account) point(x []float64) string {
	return "( " + words.Notation(x[c.Dims[0]]) + " , " + words.Notation(x[c.Dims[1]]) + " )"
}

func (c account) draw() g.Node {
	return g.Group{
		h.P(g.Textf("Step %s of “%s” draws %s gradients at one point. "+
			"Each is a dot in the cloud, and none is the true gradient.",
			words.Count(c.Index), c.entry().Label(), words.Count(c.N))),
		mathml.Block("x = " + c.point(c.From) + " , '~~ N = " + words.Count(c.N)),
	}
}

func (c account) estimate() g.Node {
	names := c.scene.Solved.Names
	out := g.Group{h.P(g.Textf("Their mean estimates the gradient in %s and %s. Four times the samples halve its error.",
		names[c.Dims[0]], names[c.Dims[1]]))}
	for _, k := range slices.Compact(slices.Clone(c.Dims[:])) {
		count, used := "N", ""
		if c.Counts != nil {
			count = fmt.Sprintf("N_%d", k+1)
			used = fmt.Sprintf(" , '~~ %s = %d", count, c.Count(k))
		}
		out = append(out, mathml.Block(fmt.Sprintf("ĝ_%d ± s_%[1]d / √ %s = %s ± %s%s",
			k+1, count, words.Notation(c.Mean[k]*c.Unit), words.Notation(c.StandardError(k)*c.Unit), used)))
	}
	return out
}

func (c account) move() g.Node {
	verdict := "does not point downhill: the noise misled it"
	if c.Descends {
		verdict = "points downhill"
	}
	return g.Group{
		h.P(g.Textf("The stepper moves against the mean, and stays feasible. By the true gradient, this mean %s.",
			verdict)),
		mathml.Block(c.point(c.From) + " → " + c.point(c.To)),
		g.If(c.N != c.RealN, h.P(g.Textf("That is the move which the run made, with N = %d.", c.RealN))),
	}
}

func (c account) resize() g.Node {
	e := c.entry().Rule.Explain(c.Working)
	outcome := cmp.Or(e.Outcome, "It asks for "+words.Short(c.Asked))
	switch next := float64(c.Next); {
	case c.entry().Rule.IsFixed():
	case math.Ceil(c.Asked) < next:
		outcome += ", below the floor"
	case c.Asked > next:
		outcome += ", above the cap"
	}
	return g.Group{
		h.P(mathml.Sentence(e.Lead)),
		g.Map(e.Formulas, mathml.Block),
		h.P(h.Class("outcome"), g.Text(outcome+", so "), h.B(g.Text("next N = "+words.Count(c.Next)))),
	}
}
