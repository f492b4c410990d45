package experiment

import (
	"errors"
	"maps"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/batchscope/batchscope/app/catalog"
	"github.com/batchscope/batchscope/app/settings"
	"github.com/batchscope/batchscope/app/words"
	"github.com/batchscope/batchscope/internal/job"
	_ "github.com/batchscope/batchscope/internal/reference" // seeds the property tests
)

func TestNumbersAreReadAsMeant(t *testing.T) {
	for _, c := range [][3]string{
		{"budget", "1e5", "100000"}, {"budget", " 1 000 000 ", "1000000"}, {"budget", "1,000,000", "1000000"},
		{"alpha", "0,05", "0.05"}, {"alpha", " .1", "0.1"}, {"rate", "0,001", "0.001"}, {"rate", "1.250", "1.25"}, {"start", "−2", "-2"},
		{"rules", " PD , 1d;32 32", "pd,1d,32"}, {"rules", "1e3", "1000"}, {"problem", "Bowl", "bowl"},
	} {
		if s, err := Resolve([]settings.Pair{{Key: c[0], Value: c[1]}}); err != nil || textOf(s, c[0]) != c[2] {
			t.Errorf("%s=%q gives %q, %v", c[0], c[1], textOf(s, c[0]), err)
		}
	}
}

func TestRefusalsNameTheKeyTheValueAndTheRange(t *testing.T) {
	for given, want := range map[string]string{
		"colour=red":                  "colour=red: there is no such setting; the keys are preset, problem",
		"alpha=NaN":                   "alpha=NaN: must be a number above 0 and below 0.5",
		"alpha=0.5":                   "alpha=0.5: must be a number above 0 and below 0.5",
		"rate=Inf":                    "rate=Inf: must be a number from",
		"rate=":                       "rate=: must be a number from",
		"size=1001":                   "size=1001: must be a whole number from 1 to 1000",
		"size=2.5":                    "size=2.5: must be a whole number",
		"problem=options size=501":    "size=501: must be a whole number from 1 to 500",
		"nmin=100 nmax=50":            "nmin=100: is above nmax=50, and must be at most that",
		"nmin=1":                      "nmin=1: must be a whole number from 2 to 1000000",
		"replications=101":            "from 1 to 100",
		"budget=1,000":                "budget=1,000: is ambiguous: write 1000 or 1",
		"budget=1.000":                "is ambiguous",
		"rate=1,000":                  "is ambiguous",
		"rules=1,000":                 "is ambiguous",
		"problem=bowl start=1,5":      "write 1.5 for one number, or 1;5 for two",
		"problem=bowl start=1;2;3":    "has 3 numbers, and must have 1 or 2",
		"rules=pd,fast":               "has “fast”, but must be 1 to 12 of pd, 1d",
		"rules=1000001":               "fixed sizes from 1 to 1000000",
		"stepper=newton":              "stepper=newton: must be one of sgd, adam, constant",
		"preset=figure-9":             "preset=figure-9: must be one of",
		"problem=options varvar=1e-9": "varvar=1e-9: does not fit the other moments",

		"rules=pd(size=3)":                    "in “pd(size=3)”, “size=3” is not key=value with one of an entry's keys",
		"rules=1d,pd(alpha=0.2":               "the brackets of “pd(alpha=0.2” are not closed",
		"rules=pd(alpha=5)":                   "in “pd(alpha=5)”, alpha=5: must be",
		"rules=pd(nmin=9000)":                 "in “pd(nmin=9000)”, nmin=9000: is above nmax",
		"problem=bowl rules=8(sampling=wide)": "no wide sampler",
		"problem=formula loss=z1":             "no variable",
		"problem=formula loss=1/x":            "not finite at the start",
		"problem=formula lower=2 upper=1":     "bound",
		"rules=mine mine=s2/g^2":              "reduce it with sum",

		"rules=1,2,3,4,5,6,7,8,9,10,11,12,13": "must be 1 to 12 of",
	} {
		if _, err := Prepare(Attach(settings.Split(given), nil, nil), nil, job.NoPause); !errors.As(err, new(*settings.Error)) || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v, want %q", given, err, want)
		}
	}
}

func textOf(s Settings, name string) string {
	setting, _ := catalog.Schema.Find(name)
	return s.Text(setting.Field)
}

func TestKeysOverrideThePresetInAnyOrder(t *testing.T) {
	s := Must("rate=0.5 preset=paper-options-adam")
	if textOf(s, "rate") != "0.5" || s.Problem.Name != "options" || textOf(s, "stepper") != "adam" || s.Preset() != nil {
		t.Error(s.Link())
	}
}

func TestAPresetGivesEachOfItsKeys(t *testing.T) {
	for _, p := range catalog.Presets {
		s := Must("preset=" + p.Name)
		for _, pair := range p.Pairs() {
			setting, _ := catalog.Schema.Find(pair.Key)
			if want, _, _ := setting.Read(pair.Value); textOf(s, pair.Key) != want || !s.Applies(setting.Field) {
				t.Errorf("%s: %s is %s, or has no effect", p.Name, pair.Key, textOf(s, pair.Key))
			}
		}
	}
}

func anyValue(t *rapid.T, f *settings.Field) string {
	switch kind := f.Kind.(type) {
	case settings.Choice:
		return rapid.SampledFrom(kind).Draw(t, f.Name).Value
	case catalog.Typed:
		return rapid.SampledFrom(kind.Examples()).Draw(t, f.Name).Text
	case settings.Text:
		return rapid.String().Draw(t, f.Name)
	case settings.Real:
		return words.Exact(rapid.Float64Range(kind.Min, kind.Max).Draw(t, f.Name))
	}
	return rapid.SampledFrom([]string{"2", "17", "1e3", "3;4", "norm,pd(alpha=0.2),mine(mine=a=2;a+i)"}).Draw(t, f.Name)
}

func survivesALink(t interface{ Errorf(string, ...any) }, s Settings) {
	back, err := FromLink("https://example.org/course/#" + s.Link())
	if err != nil || !back.SameResults(s) || !slices.Equal(back.Viewing(), s.Viewing()) {
		t.Errorf("%s\ncame back as\n%s\n%v", s.Link(), back.Link(), err)
	}
}

func TestSettingsSurviveALink(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := Must("preset=" + rapid.SampledFrom(catalog.Presets).Draw(t, "preset").Name)
		for range 12 {
			f := rapid.SampledFrom(catalog.Schema[1:]).Draw(t, "field").In(s.Values)
			if changed, err := s.With(settings.Pair{Key: f.Name, Value: anyValue(t, f)}); err == nil {
				s = changed
			}
			survivesALink(t, s)
		}
	})
}

func TestAFormulaSurvivesALinkWithItsSigns(t *testing.T) {
	const loss = "d = z1 + 1; (x1 − d)² + 1e+2"
	s, err := Resolve([]settings.Pair{{Key: "problem", Value: "formula"}, {Key: "loss", Value: loss}, catalog.Focus.To("5%&a=b+c")})
	if err != nil {
		t.Fatal(err)
	}
	survivesALink(t, s)
	if byHand, err := FromLink("#problem=formula&loss=d=z1+1;x+d"); err != nil || textOf(byHand, "loss") != "d=z1+1;x+d" {
		t.Error(textOf(byHand, "loss"), err)
	}
}

func TestALinkDoesNotDependOnDefaults(t *testing.T) {
	for _, p := range catalog.Presets {
		s, given := Must("preset="+p.Name), map[string]bool{}
		pairs, _ := settings.ParseLink(s.Link())
		for _, pair := range pairs {
			given[pair.Key] = true
		}
		for _, f := range catalog.Schema {
			if f.Group != settings.Page && s.Text(f.Field) != "" && s.Applies(f.Field) && !given[f.Name] {
				t.Errorf("%s: the link has %v, and not %s", p.Name, slices.Sorted(maps.Keys(given)), f.Name)
			}
		}
	}
}

func TestALinkCutAnywhereIsRefusedOrHoldsNothing(t *testing.T) {
	link := Must("preset=paper-options-adam").Link()
	for n := range len(link) {
		if pairs, err := settings.ParseLink("#" + link[:n]); err == nil && len(pairs) > 0 {
			t.Errorf("%q was taken for a whole link", link[:n])
		}
	}
	for link, want := range map[string]string{"#v=2&size=3": "newer Batchscope", "#size=3&alp": "cut short", "#data=a%2": "cut short"} {
		if _, err := settings.ParseLink(link); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v", link, err)
		}
	}
}

// A link is refused, or gives settings whose own link opens the same.
func FuzzLink(f *testing.F) {
	for _, link := range []string{
		Must("preset=bowl").Link(), Must("problem=options data=a.csv skip=1;2").Link(),
		"#lesson=noise&view=race", "#v=1&problem=options&rules=pd,32", "#problem=bowl&start=4;-2&focus=%3Cb%3E", "#clock=time&budget=0,5",
	} {
		f.Add(link)
	}
	f.Fuzz(func(t *testing.T, link string) {
		if s, err := FromLink(link); err == nil {
			survivesALink(t, s)
		}
	})
}
