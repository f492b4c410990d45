package catalog

import "github.com/batchscope/batchscope/app/settings"

// A Preset is a named experiment. Links rely on its values, so they never change.
type Preset struct {
	Name, Label string
	Shelf       string // empty for one that belongs to a lesson
	Values      string
}

// Pairs returns the preset's keys, its own name among them.
func (p *Preset) Pairs() []settings.Pair { return settings.Split("preset=" + p.Name + " " + p.Values) }

// Opening is the preset that the page opens on.
const Opening = "shop"

const (
	firstShelf  = "Start here"
	paperShelf  = "The paper's figures"
	labShelf    = "Open lab"
	steadyShelf = "Keeping the promise"
)

const (
	tenProducts = "problem=newsvendor size=10 lambda=0.005 stepper=adam rate=0.2 "
	bigShop     = "problem=newsvendor size=50 lambda=0.0005 stepper=adam rate=0.2 "
	longBowl    = "problem=bowl size=20 condition=10 stepper=constant rate=0.02 "
	withSteady  = "rules=pd,1d,steady,8,256 "
	withSettle  = "rules=pd,1d,settle,8,256 "
)

// Presets lists the ready-made experiments.
var Presets = []*Preset{
	{Opening, "A ten-product shop", firstShelf, tenProducts + withSettle + "budget=300000"},
	{"small-bowl", "A bowl you can see", firstShelf,
		"problem=bowl size=2 stepper=constant rate=0.05 " + withSettle + "budget=60000"},
	{"portfolio", "A portfolio of five stocks", firstShelf,
		"problem=options size=5 stepper=constant rate=0.01 " + withSettle + "budget=300000"},
	{"every-rule", "Every rule against the limit", firstShelf,
		"problem=bowl size=10 stepper=constant rate=0.1 " +
			"rules=pd,1d,settle,steady,pd-max,pd-each,1d-full,norm,inner,geometric,32 budget=200000"},

	{"paper-newsvendor-sgd", "Figure 1: newsvendor, SGD", paperShelf, "problem=newsvendor stepper=sgd"},
	{"paper-newsvendor-adam", "Figure 2: newsvendor, Adam", paperShelf, "problem=newsvendor stepper=adam"},
	{"paper-options-sgd", "Figure 3: options, SGD", paperShelf, "problem=options stepper=sgd"},
	{"paper-options-adam", "Figure 4: options, Adam", paperShelf, "problem=options stepper=adam"},
	{"newsvendor-solved", "The paper's newsvendor, solved", paperShelf,
		"problem=newsvendor stepper=adam rate=0.05 sampling=wide " +
			"rules=256(average=1),256,settle,256(sampling=plain),pd(sampling=plain)"},

	{"classifier", "Train a classifier", labShelf,
		"problem=classifier stepper=constant rate=0.5 " + withSettle + "budget=100000 x=epochs"},
	{"own-loss", "Type your own loss", labShelf,
		"problem=formula start=4 stepper=constant rate=0.1 " + withSettle + "budget=100000"},
	{"own-rule", "Type your own rule", labShelf,
		"problem=bowl size=10 stepper=constant rate=0.1 rules=mine,pd budget=100000 replications=9"},
	{"adapting", "Steady in the shop", steadyShelf, tenProducts + withSteady + "budget=300000"},
	{"bowl", "Steady in a bowl", steadyShelf,
		"problem=bowl size=2 stepper=constant rate=0.03 " + withSteady + "budget=60000"},
	{"wide-bowl", "A bowl in 50 dimensions", steadyShelf,
		"problem=bowl size=50 stepper=constant rate=0.03 " + withSteady + "budget=150000"},
	{"two-products", "A two-product shop", steadyShelf,
		"problem=newsvendor size=2 stepper=adam rate=0.2 " + withSteady + "budget=200000"},
	{"one-stock", "A call and a put on one stock", steadyShelf,
		"problem=options size=1 start=0.3 stepper=constant rate=0.01 " + withSteady + "budget=200000"},
	{"all-rules", "Eight rules at once", steadyShelf,
		"problem=bowl size=10 stepper=constant rate=0.03 rules=pd,1d,steady,pd-max,pd-each,1d-full,norm,geometric,32 " +
			"budget=200000"},

	{"noise", "Lesson: a gradient is noisy", "",
		"problem=bowl size=2 noise=4 stepper=constant rate=0.2 rules=8 budget=16000"},
	{"batches", "Lesson: small and large batches", "",
		"problem=bowl size=10 stepper=constant rate=0.1 rules=8,512 budget=100000"},
	{"per-dimension", "Lesson: the per-dimension rule", "", longBowl + "rules=pd budget=100000"},
	{"single", "Lesson: the single rule", "", longBowl + "rules=1d,pd budget=100000"},
	{"overhead", "Lesson: what a step costs", "",
		"problem=bowl size=10 stepper=constant rate=0.2 rules=8,128 overhead=0 budget=2000"},
	{"failure", "Lesson: where the rules fail", "", bigShop + "rules=pd,1d,256 budget=300000 nmax=65536"},
	{"mending", "Lesson: what mends them", "", bigShop + "rules=steady,pd,1d,256 budget=300000 nmax=65536"},
	{"limit", "Lesson: the limit", "", "problem=bowl size=10 stepper=constant rate=0.2 rules=settle,steady,pd,256 " +
		"budget=300000 nmax=65536 replications=9"},
	{"rate-or-batch", "Lesson: lower the rate or grow the batch", "",
		"problem=bowl size=10 stepper=constant rate=0.2 rules=settle,32(stepper=sgd;rate=4),32 " +
			"overhead=0 budget=100000 nmax=65536 replications=9"},
	{"bad-days", "Lesson: rare bad days", "",
		"problem=newsvendor stepper=adam rate=0.05 rules=256,256(sampling=wide) budget=300000"},
	{"rare-class", "Lesson: a rare class", "",
		"problem=classifier set=rare stepper=constant rate=0.5 rules=1d,256 budget=100000 replications=9"},
}

// A Lesson is the program's part of a lesson. Its text is a file in package lessons.
type Lesson struct {
	Name, Preset string
	Cards        []Card
}

// Lessons lists the lessons, in teaching order.
var Lessons = []*Lesson{
	{"noise", "noise", []Card{MapCard, CloudCard, ScoreCard}},
	{"batches", "batches", []Card{ObjectiveCard, ScoreCard}},
	{"per-dimension", "per-dimension", []Card{SizeCard, HeatCard, ScoreCard}},
	{"single", "single", raceCards},
	{"overhead", "overhead", []Card{ObjectiveCard, ScoreCard}},
	{"paper", "paper-newsvendor-adam", raceCards},
	{"failure", "failure", []Card{SizeCard, DescentCard, ScoreCard}},
	{"mending", "mending", raceCards},
	{"limit", "limit", raceCards},
	{"rate-or-batch", "rate-or-batch", raceCards},
	{"bad-days", "bad-days", []Card{ObjectiveCard, PictureCard, ScoreCard}},
	{"rare-class", "rare-class", []Card{PictureCard, SizeCard, ScoreCard}},
	{"exercise", "own-rule", []Card{TypedCard, ObjectiveCard, SizeCard, ScoreCard}},
}

var raceCards = []Card{ObjectiveCard, SizeCard, ScoreCard}

// LessonDefaults replace the settings' own when a lesson is named. It waits for the reader's prediction.
var LessonDefaults = []settings.Pair{ViewKey.To(LessonsView), Paused.To(true)}
