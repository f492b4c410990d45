package experiment

import "strings"

// A Preset is a named experiment. Links rely on its values, so they never change.
type Preset struct{ Name, Label, Shelf, Values string }

// Opening is the preset that the page opens on.
const Opening = "adapting"

// Presets lists the ready-made experiments. Those without a shelf belong to a lesson.
var Presets = []Preset{
	{Opening, "A ten-product shop", watch, "problem=newsvendor size=10 lambda=0.005 stepper=adam rate=0.2 rules=pd,1d,steady,8,256 budget=300000"},
	{"bowl", "A bowl you can see", watch, "problem=bowl size=2 stepper=constant rate=0.03 rules=pd,1d,steady,8,256 budget=60000"},
	{"wide-bowl", "A bowl in 50 dimensions", watch, "problem=bowl size=50 stepper=constant rate=0.03 rules=pd,1d,steady,8,256 budget=150000"},
	{"two-products", "A two-product shop", watch, "problem=newsvendor size=2 stepper=adam rate=0.2 rules=pd,1d,steady,8,256 budget=200000"},
	{"one-stock", "A call and a put on one stock", watch, "problem=options size=1 start=0.3 stepper=constant rate=0.01 rules=pd,1d,steady,8,256 budget=200000"},
	{"all-rules", "Every rule at once", watch, "problem=bowl size=10 stepper=constant rate=0.03 rules=pd,1d,steady,pd-max,pd-each,1d-full,norm,geometric,32 budget=200000"},
	{"paper-newsvendor-sgd", "Figure 1: newsvendor, SGD", paper, "problem=newsvendor stepper=sgd"},
	{"paper-newsvendor-adam", "Figure 2: newsvendor, Adam", paper, "problem=newsvendor stepper=adam"},
	{"paper-options-sgd", "Figure 3: options, SGD", paper, "problem=options stepper=sgd"},
	{"paper-options-adam", "Figure 4: options, Adam", paper, "problem=options stepper=adam"},
	{"noise", "Lesson: a gradient is noisy", "", "problem=bowl size=2 noise=4 stepper=constant rate=0.2 rules=8 budget=16000"},
	{"batches", "Lesson: small and large batches", "", "problem=bowl size=10 stepper=constant rate=0.1 rules=8,512 budget=100000"},
	{"per-dimension", "Lesson: the per-dimension rule", "", "problem=bowl size=20 condition=10 stepper=constant rate=0.02 rules=pd budget=100000"},
	{"single", "Lesson: the single rule", "", "problem=bowl size=20 condition=10 stepper=constant rate=0.02 rules=1d,pd budget=100000"},
	{"overhead", "Lesson: what a step costs", "", "problem=bowl size=10 stepper=constant rate=0.2 rules=8,128 overhead=0 budget=2000"},
	{"failure", "Lesson: where the rules fail", "", "problem=newsvendor size=50 lambda=0.0005 stepper=adam rate=0.2 rules=pd,1d,256 budget=300000 nmax=65536"},
	{"mending", "Lesson: what mends them", "", "problem=newsvendor size=50 lambda=0.0005 stepper=adam rate=0.2 rules=steady,pd,1d,256 budget=300000 nmax=65536"},
}

const (
	watch = "Watch N adapt"
	paper = "The paper's figures"
)

// LessonPresets pairs each lesson's name with its experiment, in teaching order.
var LessonPresets = []Pair{
	{"noise", "noise"}, {"batches", "batches"}, {"per-dimension", "per-dimension"}, {"single", "single"},
	{"overhead", "overhead"}, {"paper", "paper-newsvendor-adam"}, {"failure", "failure"}, {"mending", "mending"},
}

// lessonDefaults replace the fields' own when a lesson is named. It waits for the reader's prediction.
var lessonDefaults = []Pair{{"view", "lessons"}, {"paused", "1"}}

func presetOptions() []Option {
	options := []Option{{"none", "None"}}
	for _, p := range Presets {
		options = append(options, Option{p.Name, p.Label})
	}
	return options
}

func lessonOptions() []Option {
	options := choices("none")
	for _, l := range LessonPresets {
		options = append(options, choices(l.Key)...)
	}
	return options
}

func lessonPreset(lesson string) string {
	for _, l := range LessonPresets {
		if strings.EqualFold(l.Key, strings.TrimSpace(lesson)) {
			return l.Value
		}
	}
	return ""
}

func presetValues(name string) map[string]string {
	values := map[string]string{}
	for _, p := range Presets {
		if p.Name == name {
			for _, pair := range Split("preset=" + name + " " + p.Values) {
				values[pair.Key] = pair.Value
			}
		}
	}
	return values
}

// Split returns the pairs in the program's own text, such as "size=2 rate=0.1".
func Split(text string) (pairs []Pair) {
	for term := range strings.FieldsSeq(text) {
		key, value, _ := strings.Cut(term, "=")
		pairs = append(pairs, Pair{key, value})
	}
	return pairs
}

// Must returns the settings in the program's own text, and panics if they are wrong.
func Must(text string) Settings {
	s, err := Resolve(Split(text))
	if err != nil {
		panic(err)
	}
	return s
}

// IsPreset reports whether the settings are those of their preset, unchanged.
func (s Settings) IsPreset() bool {
	return s.Get("preset") != "none" && s.SameResults(Must("preset="+s.Get("preset")))
}
