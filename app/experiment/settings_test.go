package experiment

import (
	"errors"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	_ "github.com/batchscope/batchscope/internal/reference" // seeds the property tests
)

func resolveLink(link string) (Settings, error) {
	pairs, err := ParseLink(link)
	if err != nil {
		return Settings{}, err
	}
	return Resolve(pairs)
}

func TestNumbersAreReadAsMeant(t *testing.T) {
	for _, c := range [][3]string{
		{"budget", "1e5", "100000"}, {"budget", " 1 000 000 ", "1000000"}, {"budget", "1,000,000", "1000000"},
		{"alpha", "0,05", "0.05"}, {"alpha", " .1", "0.1"}, {"rate", "0,001", "0.001"}, {"rate", "1.250", "1.25"}, {"start", "−2", "-2"},
		{"rules", " PD , 1d;32 32", "pd,1d,32"}, {"rules", "1e3", "1000"}, {"problem", "Bowl", "bowl"},
	} {
		if s, err := Resolve([]Pair{{c[0], c[1]}}); err != nil || s.Get(c[0]) != c[2] {
			t.Errorf("%s=%q gives %q, %v", c[0], c[1], s.Get(c[0]), err)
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
		"nmin=100 nmax=50":            "nmin=100: is above nmax=50, and must be from 2 to 50",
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

		"rules=1,2,3,4,5,6,7,8,9,10,11,12,13": "must be 1 to 12 of",
	} {
		if _, err := Resolve(Split(given)); !errors.As(err, new(*FieldError)) || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v, want %q", given, err, want)
		}
	}
}

func TestKeysOverrideThePresetInAnyOrder(t *testing.T) {
	if s := Must("rate=0.5 preset=paper-options-adam"); !s.Meets("rate=0.5 problem=options stepper=adam size=50 rules=512") || s.IsPreset() {
		t.Error(s.Link())
	}
	for _, p := range Presets {
		if !Must("preset=" + p.Name).IsPreset() {
			t.Errorf("%s differs from itself", p.Name)
		}
	}
}

func anyValue(t *rapid.T, f Field) string {
	switch f.Kind {
	case Choice:
		return rapid.SampledFrom(f.Choices).Draw(t, f.Key).Value
	case RuleList:
		return strings.Join(rapid.SliceOfN(rapid.SampledFrom(strings.Fields("pd 1d-full steady norm geometric 1 512")), 1, 5).Draw(t, f.Key), ",")
	case Text:
		return rapid.String().Draw(t, f.Key)
	case Whole:
		return exact(math.Floor(rapid.Float64Range(f.Min, f.Max).Draw(t, f.Key)))
	}
	return exact(rapid.Float64Range(f.Min, f.Max).Draw(t, f.Key))
}

func survivesALink(t interface{ Errorf(string, ...any) }, s Settings) {
	back, err := resolveLink("https://example.org/course/#" + s.Link())
	if err != nil || !back.SameResults(s) || !slices.Equal(back.Pairs(true), s.Pairs(true)) {
		t.Errorf("%s\ncame back as\n%s\n%v", s.Link(), back.Link(), err)
	}
}

func TestSettingsSurviveALink(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := Must("preset=" + rapid.SampledFrom(Presets).Draw(t, "preset").Name)
		for range 12 {
			f := rapid.SampledFrom(Fields[1:]).Draw(t, "field").In(s)
			if changed, err := s.With(Pair{f.Key, anyValue(t, f)}); err == nil {
				s = changed
			}
			survivesALink(t, s)
		}
	})
}

func TestALinkDoesNotDependOnDefaults(t *testing.T) {
	for _, p := range Presets {
		s, given := Must("preset="+p.Name), map[string]bool{}
		pairs, _ := ParseLink(s.Link())
		for _, pair := range pairs {
			given[pair.Key] = true
		}
		for _, f := range Fields {
			if f.Group != PageGroup && f.Key != "data" && s.Meets(f.When) && !given[f.Key] {
				t.Errorf("%s: the link has %v, and not %s", p.Name, slices.Sorted(maps.Keys(given)), f.Key)
			}
		}
	}
}

func TestALinkCutAnywhereIsRefusedOrHoldsNothing(t *testing.T) {
	link := Must("preset=paper-options-adam").Link()
	for n := range len(link) {
		if pairs, err := ParseLink("#" + link[:n]); err == nil && len(pairs) > 0 {
			t.Errorf("%q was taken for a whole link", link[:n])
		}
	}
	for link, want := range map[string]string{"#v=2&size=3": "newer Batchscope", "#size=3&alp": "cut short", "#data=a%2": "cut short"} {
		if _, err := ParseLink(link); err == nil || !strings.Contains(err.Error(), want) {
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
		if s, err := resolveLink(link); err == nil {
			survivesALink(t, s)
		}
	})
}
