package experiment

import "slices"

// Limits of an experiment.
const (
	MaxRules  = 12
	maxN      = 1_000_000
	maxSize   = 1000
	maxStocks = 500
	maxSeed   = 1<<53 - 1
)

// Groups of fields. Only those of PageGroup leave the results unchanged.
const (
	ProblemGroup = "Problem"
	RulesGroup   = "Rules"
	StepperGroup = "Stepper"
	RaceGroup    = "Race"
	PageGroup    = "Page"
)

// Fields lists every setting. A field's conditions name only fields before it.
var Fields = slices.Concat(
	group(RaceGroup, Field{
		Key: "preset", Label: "Preset", Help: "A ready-made experiment. Other keys override it.",
		Kind: Choice, Default: "none", Choices: presetOptions(), Hidden: true,
	}),
	group(ProblemGroup, problemFields...), group(RulesGroup, ruleFields...),
	group(StepperGroup, stepperFields...), group(RaceGroup, raceFields...), group(PageGroup, pageFields...),
)

func group(name string, fields ...Field) []Field {
	for i := range fields {
		fields[i].Group = name
	}
	return fields
}

// FieldOf returns the field with a key.
func FieldOf(key string) (Field, bool) {
	at := slices.IndexFunc(Fields, func(f Field) bool { return f.Key == key })
	if at < 0 {
		return Field{}, false
	}
	return Fields[at], true
}

const (
	shop      = "problem=newsvendor"
	drawnShop = "problem=newsvendor data="
	market    = "problem=options"
	drawnMkt  = "problem=options data="
	ownData   = "data=*"
)

var problemFields = []Field{
	{
		Key: "problem", Label: "Problem", Help: "What is being optimised.", Kind: Choice, Default: "newsvendor",
		Choices: []Option{{"newsvendor", "Newsvendor"}, {"options", "Options portfolio"}, {"bowl", "Noisy bowl"}},
	},
	{Key: "data", Label: "Data file", Help: "The name of the file that the experiment needs.", Kind: Text, Hidden: true},
	{Key: "datasum", Label: "Checksum", Help: "Tells that file from another of the same name.", Kind: Text, When: ownData, Hidden: true},
	{
		Key: "skip", Label: "Columns left out", Help: "Positions among the file's item columns, from 1, with ; between them.",
		Kind: Text, When: ownData, Hidden: true,
	},
	{
		Key: "decimal", Label: "Decimal mark", Help: "Needed only when the file's numbers could be read either way.",
		Kind: Choice, Default: "auto", When: ownData, Hidden: true,
		Choices: []Option{{"auto", "Detect"}, {"point", "Point: 1,234.5"}, {"comma", "Comma: 1.234,5"}},
	},
	{
		Key: "size", Label: "Products", Help: "How many. A stock brings two variables.",
		Kind: Whole, Default: "50", Min: 1, Max: maxSize, When: "data=",
		Cases: []Case{{When: market, Label: "Stocks", Min: 1, Max: maxStocks}, {When: "problem=bowl", Label: "Dimensions", Default: "2"}},
	},
	{
		Key: "lambda", Label: "Fear of bad days (λ)", Help: "Risk aversion. Larger values let rare losses decide.",
		Default: "0.02", Min: 1e-7, Max: 1, When: shop,
	},
	{
		Key: "noise", Label: "Noise", Help: "The standard deviation of one sampled gradient.",
		Default: "1", Max: 1e6, When: "problem=bowl",
	},
	{
		Key: "condition", Label: "Elongation", Help: "The steepest curvature over the flattest.",
		Default: "4", Min: 1, Max: 1e6, When: "problem=bowl",
	},
	{
		Key: "cap", Label: "Most wealth in options", Help: "The rest is lent. At 1, a run can be ruined.",
		Default: "0.99", Min: 0.01, Max: 1, When: market,
	},
	{
		Key: "start", Label: "Start", Help: "One number for all, or a list such as 4;-2.",
		Kind: Reals, Default: "0", Min: -1e12, Max: 1e12, Cases: []Case{{When: "problem=bowl", Default: "4"}},
	},
	{
		Key: "instance", Label: "Instance", Help: "The seed of the problem's own data.",
		Kind: Whole, Default: "1", Max: maxSeed, When: "problem=newsvendor|options", Rare: true,
	},
	{
		Key: "rho", Label: "Correlation (ρ)", Help: "How strongly the coordinates' noise moves together.",
		Default: "0.25", Max: 0.95, When: "problem=newsvendor|bowl data=", Rare: true, Cases: []Case{{When: "problem=bowl", Default: "0"}},
	},
	{
		Key: "price", Label: "Selling price", Help: "One number, a list, or random between the two bounds.",
		Kind: Reals, Default: "random", Word: "random", Min: 0.001, Max: 1e6, When: shop, Rare: true, Cases: []Case{{When: ownData, Default: "20"}},
	},
	{Key: "pricemin", Label: "Lowest random price", Help: "Prices are uniform from here.", Default: "15", Min: 0.001, Max: 1e6, When: shop + " price=random", Rare: true},
	{Key: "pricemax", Label: "Highest random price", Help: "Prices are uniform up to here.", Default: "30", Min: 0.001, Max: 1e6, When: shop + " price=random", Rare: true},
	{Key: "cost", Label: "Unit cost", Help: "What the shop pays: one number, or a list.", Kind: Reals, Default: "10", Min: 0.001, Max: 1e6, When: shop, Rare: true},
	{Key: "mu", Label: "Mean log demand (μ)", Help: "At 3, a typical day's demand is about 20.", Default: "3", Min: -5, Max: 12, When: drawnShop, Rare: true},
	{Key: "sigmamin", Label: "Least spread (σ)", Help: "Log demand's spread is uniform from here.", Default: "0.4724", Min: 0.1, Max: 2, When: drawnShop, Rare: true},
	{Key: "sigmamax", Label: "Most spread (σ)", Help: "Log demand's spread is uniform up to here.", Default: "1.2684", Min: 0.1, Max: 2, When: drawnShop, Rare: true},
	{Key: "interest", Label: "Interest (r)", Help: "Lending pays 1 + r over the period.", Default: "0.002", Min: -0.05, Max: 0.5, When: market, Rare: true},
	{Key: "horizon", Label: "Horizon in rows", Help: "How long the options run. 21 trading days are a month.", Kind: Whole, Default: "21", Min: 1, Max: 10000, When: market + " " + ownData},
	{Key: "markup", Label: "Volatility markup", Help: "Options are priced at this multiple of the true volatility.", Default: "1", Min: 0.1, Max: 10, When: market + " " + ownData},
	{
		Key: "drift", Label: "Mean returns scale with", Help: "Two readings of the paper's σᵢᵢ.", Kind: Choice, Default: "variance", When: drawnMkt, Rare: true,
		Choices: []Option{{"variance", "Variance"}, {"sd", "Standard deviation"}},
	},
	{Key: "driftmax", Label: "Largest mean return", Help: "As a multiple of that scale.", Default: "2", Max: 10, When: drawnMkt, Rare: true},
	{Key: "driftup", Label: "Chance a stock drifts up", Help: "The probability of a positive mean return.", Default: "0.75", Max: 1, When: drawnMkt, Rare: true},
	{Key: "covmean", Label: "Mean covariance", Help: "The target mean of the off-diagonal entries.", Default: "0.002", Max: 1, When: drawnMkt, Rare: true},
	{Key: "covvar", Label: "Variance of covariances", Help: "The target variance of the off-diagonal entries.", Default: "4e-6", Min: 1e-12, Max: 1, When: drawnMkt, Rare: true},
	{Key: "varmean", Label: "Mean variance", Help: "The target mean of the diagonal.", Default: "0.015", Min: 1e-6, Max: 1, When: drawnMkt, Rare: true},
	{Key: "varvar", Label: "Variance of variances", Help: "The target variance of the diagonal.", Default: "0.000225", Min: 1e-12, Max: 1, When: drawnMkt, Rare: true},
	{
		Key: "scenarios", Label: "Scenarios for the truth", Help: "auto is 100,000, or 10 million ÷ stocks if that is fewer.",
		Kind: Whole, Default: "auto", Word: "auto", Min: 1000, Max: 1e6, When: market, Rare: true,
	},
}

var ruleFields = []Field{
	{Key: "rules", Label: "Rules", Help: "The rules in the race. A number is a fixed sample size.", Kind: RuleList, Default: "pd,1d,32,256,512"},
	{Key: "alpha", Label: "Chance of a wrong step (α)", Help: "The rules aim to go downhill with probability 1 − α.", Default: "0.05", Max: 0.5, Open: true},
	{Key: "n0", Label: "First sample size", Help: "Where every dynamic rule starts.", Kind: Whole, Default: "32", Min: 2, Max: maxN, Rare: true},
	{Key: "nmin", Label: "Floor on N", Help: "No dynamic rule goes below it.", Kind: Whole, Default: "8", Min: 2, Max: maxN, Rare: true},
	{Key: "nmax", Label: "Cap on N", Help: "No dynamic rule goes above it.", Kind: Whole, Default: "8192", Min: 2, Max: maxN, Rare: true},
	{Key: "theta", Label: "Norm test's tolerance (θ)", Help: "The noise allowed, relative to the gradient.", Default: "0.5", Min: 0.001, Max: 10, When: "rules=norm"},
	{Key: "growth", Label: "Growth per step", Help: "The geometric schedule multiplies N by this.", Default: "1.01", Min: 1, Max: 10, When: "rules=geometric"},
}

var stepperFields = []Field{
	{
		Key: "stepper", Label: "Stepper", Help: "How a gradient becomes a move.", Kind: Choice, Default: "sgd",
		Choices: []Option{{"sgd", "SGD: rate ÷ step"}, {"adam", "Adam"}, {"constant", "Constant rate"}},
	},
	{
		Key: "rate", Label: "Learning rate", Help: "The size of a move.", Default: "1", Min: 1e-12, Max: 1e6,
		Cases: []Case{{When: "stepper=adam", Default: "0.001"}, {When: "stepper=constant", Default: "0.1"}},
	},
	{Key: "beta1", Label: "Momentum (β₁)", Help: "How long Adam remembers gradients.", Default: "0.9", Max: 0.999999, When: "stepper=adam", Rare: true},
	{Key: "beta2", Label: "Scale memory (β₂)", Help: "How long Adam remembers their squares.", Default: "0.999", Max: 0.999999, When: "stepper=adam", Rare: true},
	{Key: "epsilon", Label: "Guard (ε)", Help: "Keeps Adam from dividing by zero.", Default: "1e-8", Min: 1e-300, Max: 1, When: "stepper=adam", Rare: true},
}

var raceFields = []Field{
	{
		Key: "clock", Label: "Clock", Help: "Cost is the same on every machine. Seconds are not.", Kind: Choice, Default: "cost",
		Choices: []Option{{"cost", "Cost"}, {"time", "Compute seconds"}},
	},
	{
		Key: "budget", Label: "Budget", Help: "What each rule may spend, on that clock.", Kind: Whole, Default: "500000", Min: 1, Max: 1e12,
		Cases: []Case{{When: "clock=time", Label: "Budget in seconds", Default: "1", Min: 0.001, Max: 3600, Real: true}},
	},
	{Key: "overhead", Label: "Overhead per step", Help: "Cost = samples + overhead × steps.", Kind: Whole, Default: "32", Max: 1e6},
	{Key: "replications", Label: "Replications", Help: "Repeats with new samples. Six or more can name a winner.", Kind: Whole, Default: "1", Min: 1, Max: 100},
	{Key: "seed", Label: "Seed", Help: "Chooses the samples. All rules see the same ones.", Kind: Whole, Default: "1", Max: maxSeed, Rare: true},
	{Key: "target", Label: "Target gap", Help: "For the cost to reach it. auto is 1% of the first gap.", Default: "auto", Word: "auto", Max: 1e12, Rare: true},
	{
		Key: "checks", Label: "Descent checks", Help: "The most steps of a run to check against the true gradient.",
		Kind: Whole, Default: "auto", Word: "auto", Min: 2, Max: 2000, Rare: true,
	},
}

func choices(values ...string) (options []Option) {
	for _, v := range values {
		options = append(options, Option{v, v})
	}
	return options
}

var pageFields = []Field{
	{Key: "speed", Label: "Pace", Help: "At 1 a race lasts about ten seconds. max runs flat out.", Default: "1", Word: "max", Min: 0.001, Max: 1000},
	{Key: "paused", Label: "Start paused", Help: "1 waits for Run.", Kind: Choice, Default: "0", Choices: choices("0", "1")},
	{
		Key: "view", Label: "View", Help: "What the page shows.", Kind: Choice, Default: "race",
		Choices: choices("race", "anatomy", "promise", "sweep", "data", "lessons", "method"),
	},
	{Key: "lesson", Label: "Lesson", Help: "Opens a lesson and its experiment.", Kind: Choice, Default: "none", Choices: lessonOptions()},
	{
		Key: "mode", Label: "Mode", Help: "present has large type and one chart. embed suits an iframe.",
		Kind: Choice, Default: "lab", Choices: choices("lab", "present", "embed"),
	},
	{
		Key: "chart", Label: "Chart", Help: "The one chart of those two modes.", Kind: Choice, Default: "objective",
		Choices: []Option{
			{"objective", "Objective"}, {"size", "Sample size"}, {"heat", "N per dimension"}, {"bars", "This step's N"}, {"solution", "Solution"},
			{"map", "Paths"}, {"cloud", "Sampled gradients"}, {"descent", "Descent rate"}, {"sweep", "Sweep"},
		},
	},
	{
		Key: "x", Label: "Horizontal axis", Help: "What progress is plotted against.", Kind: Choice, Default: "cost",
		Choices: []Option{{"cost", "Cost"}, {"samples", "Samples"}, {"steps", "Steps"}, {"seconds", "Seconds"}},
		Cases:   []Case{{When: "clock=time", Default: "seconds"}},
	},
	{
		Key: "y", Label: "Vertical axis", Help: "How the objective is shown.", Kind: Choice, Default: "gap",
		Choices: []Option{{"gap", "Gap to optimum"}, {"objective", "Objective"}, {"utility", "Expected utility"}},
	},
	{Key: "focus", Label: "Rule in detail", Help: "The rule shown per dimension and in the anatomy. The first, if empty.", Kind: Text},
	{Key: "dimx", Label: "Across", Help: "The anatomy's first coordinate.", Kind: Whole, Default: "1", Min: 1, Max: maxSize},
	{Key: "dimy", Label: "Up", Help: "The anatomy's second coordinate.", Kind: Whole, Default: "2", Min: 1, Max: maxSize},
	{
		Key: "sweep", Label: "Setting to sweep", Help: "The setting that the Sweep view varies.", Kind: Choice, Default: "fixed",
		Choices: []Option{{"fixed", "Fixed sample size"}, {"alpha", "Chance of a wrong step (α)"}, {"overhead", "Overhead per step"}, {"rate", "Learning rate"}},
	},
}
