package catalog

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/batchscope/batchscope/app/plot"
	"github.com/batchscope/batchscope/app/settings"
)

// contrast is WCAG's ratio between two colours of the form 0xRRGGBB.
func contrast(a, b uint32) float64 {
	luminance := func(c uint32) float64 {
		sum := 0.05
		for i, weight := range []float64{0.0722, 0.7152, 0.2126} {
			v := float64(c>>(8*i)&0xff) / 255
			sum += weight * math.Pow((v+0.055)/1.055, 2.4)
		}
		return sum
	}
	return max(luminance(a)/luminance(b), luminance(b)/luminance(a))
}

func TestEveryRuleDescribesItself(t *testing.T) {
	for i, r := range Rules {
		if slices.Contains([]string{r.Name, r.Label, r.Help, r.Grows, string(r.Source)}, "") || r.Build == nil || r.Explain == nil {
			t.Errorf("%q lacks words, a builder or a formula", r.Name)
		}
		light, dark := uint32(plot.Light.Paper>>8), uint32(plot.Dark.Paper>>8)
		if contrast(r.Colour.Light, light) < 4.5 || contrast(r.Colour.Dark, dark) < 4.5 {
			t.Errorf("%s has no legible colour", r.Name)
		}
		for _, other := range Rules[:i] {
			if other.Name == r.Name || other.Label == r.Label || other.Colour == r.Colour {
				t.Errorf("%s cannot be told from %s", r.Name, other.Name)
			}
		}
	}
}

func TestEveryStepperAndProblemDescribesItself(t *testing.T) {
	for _, s := range Steppers {
		if slices.Contains([]string{s.Name, s.Label, s.Help, s.Formula}, "") || s.Build == nil {
			t.Errorf("%q lacks words, a builder or a formula", s.Name)
		}
	}
	for _, p := range Problems {
		v, err := Schema.Resolve(append(settings.Split(p.Suits), ProblemKey.To(p)), nil)
		if err != nil || p.Label == "" || p.Method == "" || p.Build == nil || !strings.Contains(p.Story(v), "sample") {
			t.Errorf("%q lacks words or a builder; %v", p.Name, err)
		}
	}
}

func TestEverySettingHasWordsAndOneName(t *testing.T) {
	for _, s := range Schema {
		first, _ := Schema.Find(s.Name)
		if s.Label == "" || !strings.HasSuffix(s.Help, ".") || first.Field != s.Field {
			t.Errorf("%+v", *s.Field)
		}
	}
}

func TestEntriesHaveOneSpellingAndTheirOwnNames(t *testing.T) {
	for raw, want := range map[string]string{
		"pd, PD(Alpha = 0,2) ,32 (average=1;rate=2e-2)": "pd,pd(alpha=0.2),32(rate=0.02;average=1)",
		"pd(alpha=0.2,nmin=16),pd()":                    "pd(alpha=0.2;nmin=16),pd",
		"mine(mine=a=2;max(n,a*i);nmin=4)":              "mine(nmin=4;mine=a=2;max(n,a*i))",
	} {
		text, typed, err := EntriesKey.Read(raw)
		if err != nil || text != want {
			t.Fatalf("%q gives %q, %v", raw, text, err)
		}
		if entries := typed.(Entries); len(entries) > 1 && entries[0].Label() == entries[1].Label() {
			t.Errorf("%q has one label twice", raw)
		}
	}
}
