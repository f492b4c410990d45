package ui

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/batchscope/batchscope/app/charts"
	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/engine"
)

var (
	short      = experiment.Short
	stageNames = []string{"Draw", "Estimate", "Move", "Resize"}
)

// formulaCard holds the stages of a step, its account and the two sliders.
func formulaCard() g.Node {
	var stages g.Group
	for i, name := range stageNames {
		stages = append(stages, button("stage", strconv.Itoa(i), h.ID("stage-"+strconv.Itoa(i)), g.Textf("%d %s", i+1, name)))
	}
	slider := func(key, label, low, high, step string) g.Node {
		return h.Div(h.Class("slider"), h.Label(h.For("whatif-"+key), g.Text(label), h.B(h.ID("whatif-"+key+"-value"))),
			h.Input(h.ID("whatif-"+key), h.Type("range"), h.Min(low), h.Max(high), h.Step(step), action("whatif", h.Data("key", key))))
	}
	return card("formula", "One step, in four parts", h.Div(h.Class("segments"), h.Role("group"), h.Aria("label", "Part of the step"), stages),
		scroller("This part of the step", h.Div(h.ID("formula-body"))),
		h.Div(h.Class("sliders"), slider("n", "Try N = ", "1", "14", "0.25"), slider("alpha", "Try α = ", "-3", "-0.35", "0.05"),
			button("whatif", "", h.ID("whatif-undo"), g.Text("As it ran"))))
}

func (a *App) patchFormula(f *Frame) {
	an := &a.anatomy
	for i := range stageNames {
		f.state("stage-"+strconv.Itoa(i), "aria-pressed", charts.Stage(i) == an.stage)
	}
	f.region("formula-body", formula{a.scene(), an.probe, an.stage})
	n, alpha := float64(an.n), cmp.Or(an.alpha, a.settings.Float("alpha"))
	if an.n == 0 {
		last := a.race.Watched()[a.scene().Focus()].Engine.Last()
		n = float64(cmp.Or(last.N, last.Next))
	}
	for key, slider := range map[string]struct {
		value, place float64
		tried        bool
	}{"n": {n, math.Log2(n), an.n != 0}, "alpha": {alpha, math.Log10(alpha), an.alpha != 0}} {
		f.set("whatif-"+key+"-value", Text, short(slider.value))
		f.set("whatif-"+key, "aria-valuetext", short(slider.value))
		f.flag("whatif-"+key, "disabled", an.asked.step == 0)
		if !slider.tried { // rounding must not push the slider back under the user's hand
			f.set("whatif-"+key, Value, strconv.FormatFloat(slider.place, 'f', 2, 64))
		}
	}
	f.state("whatif-undo", "aria-disabled", an.n == 0 && an.alpha == 0)
}

// formula tells one stage of a step, with its numbers.
type formula struct {
	scene charts.Scene
	*experiment.Probe
	stage charts.Stage
}

func (c formula) Render() g.Node {
	if c.Probe == nil {
		return prose("Press *Step* to draw the first batch. Each press then shows one more part: draw, estimate, move and resize.")
	}
	name := func(j int) string { return c.scene.Names[c.Dims[j]] }
	point := func(v []float64) string { return "( " + tex(v[c.Dims[0]]) + " , " + tex(v[c.Dims[1]]) + " )" }
	say := func(format string, args ...any) g.Node { return h.P(g.Textf(format, args...)) }
	switch c.stage {
	case charts.Draw:
		return g.Group{
			say("Step %s of %s draws %s gradients at one point. Each is a dot in the cloud, and none is the true gradient.", short(float64(c.Index)), experiment.RuleTitle(c.Rule), short(float64(c.N))),
			formulaOf("x = "+point(c.From)+" , '~~ N = "+tex(float64(c.N)), true),
		}
	case charts.Estimate:
		out := g.Group{say("Their mean estimates the gradient in %s and %s. Four times the samples halve its error.", name(0), name(1))}
		for _, k := range c.Dims {
			out = append(out, formulaOf(fmt.Sprintf("ĝ_%d ± s_%[1]d / √ N = %s ± %s", k+1, c.real(c.Mean[k], 1), c.real(math.Sqrt(c.Variance[k]/float64(c.N)), 1)), true))
		}
		return out
	case charts.Move:
		verdict := map[bool]string{true: "points downhill", false: "does not point downhill: the noise misled it"}[c.Descends]
		return g.Group{
			say("The stepper moves against the mean, and stays feasible. By the true gradient, this mean %s.", verdict),
			formulaOf(point(c.From)+" → "+point(c.To), true), g.If(c.N != c.RealN, say("That is the move which the run made, with N = %d.", c.RealN)),
		}
	}
	lead, lines := c.working()
	out := g.Group{h.P(inline(lead))}
	for _, line := range lines {
		out = append(out, formulaOf(line, true))
	}
	return append(out, h.P(h.Class("outcome"), g.Text(c.outcome()), h.B(g.Text("next N = "+short(float64(c.Next))))))
}

// tex writes a number in the notation of formulaOf.
func tex(v float64) string {
	mantissa, power, scientific := strings.Cut(short(v), "e")
	if scientific {
		return mantissa + " × 10^" + strings.Replace(power, "-", "−", 1)
	}
	return mantissa
}

// real writes a probe's number, which holds a gradient to some power, in the cloud's units.
func (c formula) real(v float64, power float64) string {
	unit, _ := c.Unit()
	return tex(v * math.Pow(unit, power))
}

// working returns the rule in words, and its formula with the step's numbers.
func (c formula) working() (lead string, lines []string) {
	z := engine.Z(c.Alpha)
	zz, norm := short(z)+"^2", c.SquaredNorm()
	var along, noise, signal, steadyNoise float64
	for k, v := range c.Variance {
		along, noise = along+c.Mean[k]*c.Mean[k]*v, noise+v
		if d := c.Direction[k]; d != 0 {
			signal, steadyNoise = signal+d*d-v/float64(c.N), steadyNoise+d*d*v
		}
	}
	ceiling := func(symbols, top, bottom string) []string {
		return []string{fmt.Sprintf("{ ⌈ %s ⌉ } = { ⌈ { %s } / { %s } ⌉ } = %s", symbols, top, bottom, tex(c.Asked))}
	}
	switch s := c.scene.Settings; c.Rule {
	case "pd", "pd-max", "pd-each":
		for _, k := range c.Dims {
			lines = append(lines, fmt.Sprintf("N_%d = { ⌈ { z^2 s_%[1]d^2 } / ĝ_%[1]d^2 ⌉ } = { ⌈ { %s × %s } / { %s } ⌉ } = %s",
				k+1, zz, c.real(c.Variance[k], 2), c.real(c.Mean[k]*c.Mean[k], 2), tex(c.Need(k, z))))
		}
		return "Each coordinate asks for enough samples to trust its sign.", lines
	case "1d":
		return "The rule asks for enough samples to trust the direction as a whole.",
			ceiling("{ z^2 ∑_k ĝ_k^2 s_k^2 } / { { ( ĝ^T ĝ ) } ^ 2 }", zz+" × "+c.real(along, 4), c.real(norm*norm, 4))
	case "1d-full":
		return "The rule asks for enough samples to trust the direction as a whole.",
			ceiling("{ z^2 ĝ^T S ĝ } / { { ( ĝ^T ĝ ) } ^ 2 }", zz+" × "+c.real(c.Along, 4), c.real(norm*norm, 4))
	case "norm":
		return "The noise must be small beside the gradient, and $N$ never shrinks.", []string{fmt.Sprintf(
			"max { (( N , { ⌈ { ∑_k s_k^2 } / { θ^2 ĝ^T ĝ } ⌉ } )) } = max { (( %d , { ⌈ { %s } / { %s^2 × %s } ⌉ } )) } = %s",
			c.N, c.real(noise, 2), s.Get("theta"), c.real(norm, 2), tex(c.Asked))}
	case "geometric":
		return "The schedule ignores the samples.", []string{fmt.Sprintf("{ ⌈ n_0 ⋅ growth^i ⌉ } = { ⌈ %s ⋅ %s^%d ⌉ } = %s", s.Get("n0"), s.Get("growth"), c.Index, tex(c.Asked))}
	case "steady":
		return "This step's signal $a$ and noise $b$ join the averages $A$ and $B$. Then $N$ moves part of the way towards $z^2 B ∕ A^2$.", []string{
			"a = d^T d − { ∑_k s_k^2 } / N = " + c.real(signal, 2) + " , '~~ b = ∑_k d_k^2 s_k^2 = " + c.real(steadyNoise, 4),
		}
	}
	return "A fixed size learns nothing from its samples. Pick a coloured rule above to see one that does.", nil
}

func (c formula) outcome() string {
	asked := "It asks for " + short(c.Asked)
	switch {
	case experiment.IsFixed(c.Rule):
		return ""
	case c.Rule == "pd" && len(c.Mean) <= 2:
		asked = "Their median is " + short(c.Asked)
	case strings.HasPrefix(c.Rule, "pd-") && len(c.Mean) <= 2:
		asked = "The larger is " + short(c.Asked)
	case c.Rule == "pd":
		asked = fmt.Sprintf("The median of all %d is %s", len(c.Mean), short(c.Asked))
	case strings.HasPrefix(c.Rule, "pd-"):
		asked = fmt.Sprintf("The largest of all %d is %s", len(c.Mean), short(c.Asked))
	}
	if c.Asked < float64(c.Next) {
		asked += ", below the floor"
	} else if c.Asked > float64(c.Next) {
		asked += ", above the cap"
	}
	return asked + ", so "
}
