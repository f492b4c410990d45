package catalog

import (
	"math"

	"github.com/batchscope/batchscope/app/settings"
)

type (
	// A View is what the page shows.
	View string
	// A Mode is how much of the page shows.
	Mode string
	// A Card is one panel of the page. Its value is its element's id.
	Card string
	// An Axis is what progress is plotted against.
	Axis string
	// A Measure is how the objective is shown.
	Measure string
	// A Swept is what a sweep varies.
	Swept string
)

// The views.
const (
	RaceView    View = "race"
	AnatomyView View = "anatomy"
	PromiseView View = "promise"
	SweepView   View = "sweep"
	DataView    View = "data"
	LessonsView View = "lessons"
	MethodView  View = "method"
)

// The modes.
const (
	Lab     Mode = "lab"
	Present Mode = "present"
	Embed   Mode = "embed"
)

// The cards.
const (
	ObjectiveCard   Card = "objective"
	SizeCard        Card = "size"
	PictureCard     Card = "picture"
	HeatCard        Card = "heat"
	BarsCard        Card = "bars"
	SolutionCard    Card = "solution"
	MapCard         Card = "map"
	CloudCard       Card = "cloud"
	FormulaCard     Card = "formula"
	FirstBellCard   Card = "bell1"
	SecondBellCard  Card = "bell2"
	DescentCard     Card = "descent"
	ClampsCard      Card = "clamps"
	CoordinatesCard Card = "coordinates"
	PromiseCard     Card = "promise"
	SweepCard       Card = "sweep"
	ScoreCard       Card = "score"
	AnswerCard      Card = "answer"
	UploadCard      Card = "upload"
	PreviewCard     Card = "preview"
	TypedCard       Card = "typed"
)

// The axes.
const (
	ByCost    Axis = "cost"
	BySamples Axis = "samples"
	BySteps   Axis = "steps"
	BySeconds Axis = "seconds"
	ByEpochs  Axis = "epochs"
)

// The measures.
const (
	Gap       Measure = "gap"
	Objective Measure = "objective"
	Utility   Measure = "utility"
)

// What can be swept.
const (
	SweepFixed    Swept = "fixed"
	SweepAlpha    Swept = "alpha"
	SweepOverhead Swept = "overhead"
	SweepRate     Swept = "rate"
	SweepMap      Swept = "map"
)

// Keys of the page. None changes a result.
var (
	// Speed is +Inf for max.
	Speed = key[float64](field{
		Name: "speed", Label: "Pace", Help: "At 1 a race lasts about ten seconds. max runs flat out.", Default: "1",
		Kind: settings.OrWord{Kind: settings.Real{Min: 0.001, Max: 1000}, Word: "max", Means: math.Inf(1)},
	})
	Paused = key[bool](field{Name: "paused", Label: "Start paused", Help: "1 waits for Run.",
		Kind: settings.Switch, Default: "0"})
	// Workers is −1 for auto.
	Workers = key[int](field{
		Name: "workers", Label: "Workers", Default: "auto", Kind: orAuto(settings.Whole{Max: 64}, -1), Rare: true,
		Help: "Threads for replications and sweeps. auto follows the cores and the memory. Results do not depend on it.",
	})
	ViewKey = choice[View]("view", "View", "What the page shows.",
		settings.Named(RaceView, "Race"),
		settings.Named(AnatomyView, "Anatomy"),
		settings.Named(PromiseView, "Promise"),
		settings.Named(SweepView, "Sweep"),
		settings.Named(DataView, "Your data"),
		settings.Named(LessonsView, "Lessons"),
		settings.Named(MethodView, "Method"))
	ModeKey = choice[Mode]("mode", "Mode", "present has large type and one chart. embed suits an iframe.",
		settings.Named(Lab, "Lab"),
		settings.Named(Present, "Present"),
		settings.Named(Embed, "Embed"))
	ChartKey = choice[Card]("chart", "Chart", "The one chart of those two modes.",
		settings.Named(ObjectiveCard, "Objective"),
		settings.Named(SizeCard, "Sample size"),
		settings.Named(PictureCard, "The problem"),
		settings.Named(HeatCard, "N per dimension"),
		settings.Named(BarsCard, "This step's N"),
		settings.Named(SolutionCard, "Solution"),
		settings.Named(MapCard, "Paths"),
		settings.Named(CloudCard, "Sampled gradients"),
		settings.Named(DescentCard, "Descent rate"),
		settings.Named(SweepCard, "Sweep"))
	AxisKey = choice[Axis]("x", "Horizontal axis", "What progress is plotted against. Epochs need a table of rows.",
		settings.Named(ByCost, "Cost"),
		settings.Named(BySamples, "Samples"),
		settings.Named(BySteps, "Steps"),
		settings.Named(BySeconds, "Seconds"),
		settings.Named(ByEpochs, "Epochs"))
	MeasureKey = choice[Measure]("y", "Vertical axis", "How the objective is shown.",
		settings.Named(Gap, "Gap"),
		settings.Named(Objective, "Objective"),
		settings.Named(Utility, "Utility"))
	SweptKey = choice[Swept]("sweep", "Setting to sweep", "The setting that a sweep varies. map varies two.",
		settings.Named(SweepFixed, "Fixed sample size"),
		settings.Named(SweepAlpha, "Chance of a wrong step (α)"),
		settings.Named(SweepOverhead, "Overhead per step"),
		settings.Named(SweepRate, "Learning rate"),
		settings.Named(SweepMap, "Batch size and learning rate"))
	Focus = key[string](field{
		Name: "focus", Label: "Rule in detail", Help: "The entry that is shown in detail. The first, if empty.",
		Kind: settings.Text{},
	})
	DimX = coordinate("dimx", "Across", "The anatomy's first coordinate.", "1")
	DimY = coordinate("dimy", "Up", "The anatomy's second coordinate.", "2")
)

// choice returns a key whose default is its first option.
func choice[T any](name, label, help string, options ...settings.Option) settings.Key[T] {
	return key[T](field{Name: name, Label: label, Help: help, Kind: settings.Choice(options), Default: options[0].Value})
}

func coordinate(name, label, help, standard string) settings.Key[int] {
	return key[int](field{Name: name, Label: label, Help: help,
		Kind: settings.Whole{Min: 1, Max: maxSize}, Default: standard})
}
