package lang

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	_ "github.com/batchscope/batchscope/internal/reference" // seeds the property tests
)

var plain = &Dialect{Inputs: []string{"x1", "x2", "z1"}, Aliases: map[string]string{"x": "x1", "y": "x2"}}

// prefix writes a tree with every operator first.
func prefix(n *Node) string {
	switch n.Kind {
	case Number:
		return fmt.Sprint(n.Value)
	case Apply:
		text := "(" + n.Name
		for _, arg := range n.Args {
			text += " " + prefix(arg)
		}
		return text + ")"
	}
	return n.Name
}

func TestFormulasAreReadAsPeopleTypeThem(t *testing.T) {
	for text, want := range map[string]string{
		"2x1":              "(* 2 x1)",
		"x1²":              "(^ x1 2)",
		"x₁⁻²":             "(^ x1 -2)",
		"X ** 2 × Y":       "(* (^ x1 2) x2)",
		"−x^2":             "(neg (^ x1 2))",
		"2^-x":             "(^ 2 (neg x1))",
		"2^3^x":            "(^ 2 (^ 3 x1))",
		"1 - x - y":        "(- (- 1 x1) x2)",
		"LN(x)":            "(log x1)",
		"3(x+1)(y-1)":      "(* (* 3 (+ x1 1)) (- x2 1))",
		"x1z1^2":           "(* x1 (^ z1 2))",
		"1e-3x":            "(* 0.001 x1)",
		"|x - |y||":        "(abs (- x1 (abs x2)))",
		"d = z1; max(d,x)": "(max d x1)",
		"y = z1\nx*y":      "(* x1 y)",
	} {
		f, err := plain.Parse(text)
		if err != nil {
			t.Errorf("%q: %v", text, err)
		} else if got := prefix(f.Value); got != want {
			t.Errorf("%q is read as %s, not %s", text, got, want)
		}
	}
}

func TestAMistakeIsMarkedWhereItIs(t *testing.T) {
	for _, c := range []struct{ text, marked, cause string }{
		{"x² + foo(z1)", "foo", "no function"},
		{"x + w", "w", "not known"},
		{"2*(x + 1", "(", "never closed"},
		{"x + 1)", ")", "closes nothing"},
		{"x * 0,5", ",", "decimals with a point"},
		{"x 2", "2", "operator"},
		{"x +", "", "ends"},
		{"x % 2", "%", "not part of the language"},
		{"1e999 + x", "1e999", "within range"},
		{"x1 = 2; x1", "x1", "already has a meaning"},
		{"min(x)", "min", "at least two"},
		{strings.Repeat("(", 101) + "x" + strings.Repeat(")", 101), "(", "more than 100 deep"},
		{strings.Repeat("x+", 1000) + "y", "y", "2,000 characters"},
	} {
		_, err := plain.Parse(c.text)
		m, isMistake := errors.AsType[*Mistake](err)
		if !isMistake || string([]rune(c.text)[m.From:m.To]) != c.marked || !strings.Contains(m.Cause, c.cause) {
			t.Errorf("%.30q gives %#v", c.text, err)
		}
	}
	if _, err := plain.Parse(strings.Repeat("(", 100) + "x" + strings.Repeat(")", 100)); err != nil {
		t.Error(err)
	}
}

func TestThePortableFunctionsAgreeWithPackageMath(t *testing.T) {
	standard := map[string]func(float64) float64{
		"exp": math.Exp, "log": math.Log, "sin": math.Sin, "cos": math.Cos, "tanh": math.Tanh,
	}
	rapid.Check(t, func(t *rapid.T) {
		a, b := rapid.Float64Range(-50, 50).Draw(t, "a"), float64(rapid.IntRange(-8, 8).Draw(t, "b"))/2
		agree := func(name string, want float64) {
			got := Function(name)(a, b)
			if got != want && math.IsNaN(got) != math.IsNaN(want) || math.Abs(got-want) > 1e-11*(1+math.Abs(want)) {
				t.Fatalf("%s(%g, %g) = %g, not %g", name, a, b, got, want)
			}
		}
		for name, f := range standard {
			agree(name, f(a))
		}
		agree("^", math.Pow(a, b))
	})
}

// A text is a formula that can be typeset, or a mistake that lies within it.
func FuzzParse(f *testing.F) {
	for _, text := range []string{"d = exp(z1); max(0.9*(d - x1), 0.1*(x1 - d))", "√|x|⁻¹", "2xy\n+1", "((", "a=;"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		formula, err := plain.Parse(text)
		if err == nil {
			line := formula.Typeset("f", nil)[len(formula.Definitions)]
			if strings.Count(line, "{") != strings.Count(line, "}") {
				t.Errorf("%q is typeset as %s", text, line)
			}
			return
		}
		m, isMistake := errors.AsType[*Mistake](err)
		if !isMistake || m.From < 0 || m.From > m.To || m.To > len([]rune(text)) {
			t.Errorf("%q gives %#v", text, err)
		}
	})
}
