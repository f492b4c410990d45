package catalog

import (
	"math"

	"github.com/batchscope/batchscope/app/settings"
)

// A Sampler is how a problem's samples are drawn.
type Sampler string

// The samplers.
const (
	Plain Sampler = "plain"
	Wide  Sampler = "wide"
)

// Keys that several rules, steppers or problems read.
var (
	Start = key[[]float64](field{
		Name: "start", Label: "Start", Help: "One number for all, or a list such as 4;-2.",
		Kind: settings.List{Min: -1e12, Max: 1e12}, Default: "0", Rare: true,
	})
	Sampling = key[Sampler](field{
		Name: "sampling", Label: "Sampling", Help: "Wide seeks out the rare bad days, and weights them by their rarity.",
		Kind: settings.Choice{settings.Named(Plain, "Plain"), settings.Named(Wide, "Wide")}, Default: "plain", Rare: true,
	})
	Alpha = key[float64](field{
		Name: "alpha", Label: "Chance of a wrong step (α)",
		Help: "The paper's rules aim to go downhill with probability 1 − α.",
		Kind: settings.Real{Max: 0.5, Open: true}, Default: "0.05", Rare: true,
	})
	FirstSize = sampleSize("n0", "First sample size", "Where every dynamic rule starts.", "32")
	Floor     = sampleSize("nmin", "Floor on N", "No dynamic rule goes below it.", "8")
	Cap       = sampleSize("nmax", "Cap on N", "No dynamic rule goes above it.", "8192")

	Rate = key[float64](field{
		Name: "rate", Label: "Learning rate", Help: "The size of a move.",
		Kind: settings.Real{Min: 1e-12, Max: 1e6}, Default: "1",
	})
	Average = key[bool](field{
		Name: "average", Label: "Average the iterates",
		Help: "Scores a weighted mean of the path, and leaves the path as it is.",
		Kind: settings.Switch, Default: "0",
	})
)

func sampleSize(name, label, help, standard string) settings.Key[int] {
	return key[int](field{
		Name: name, Label: label, Help: help, Kind: settings.Whole{Min: 2, Max: maxN}, Default: standard, Rare: true,
	})
}

func orAuto(kind settings.Kind, means any) settings.Kind {
	return settings.OrWord{Kind: kind, Word: "auto", Means: means}
}

// Keys of the race.
var (
	Timed = key[bool](field{
		Name: "clock", Label: "Clock", Help: "Cost is the same on every machine. Seconds are not.",
		Default: "cost", Rare: true,
		Kind: settings.Choice{{Value: "cost", Label: "Cost", Means: false},
			{Value: "time", Label: "Compute seconds", Means: true}},
	})
	Budget = key[float64](field{
		Name: "budget", Label: "Budget", Help: "What each rule may spend.",
		Kind: settings.Count{Min: 1, Max: 1e12}, Default: "500000",
	})
	Overhead = key[float64](field{
		Name: "overhead", Label: "Overhead per step", Help: "Cost = samples + overhead × steps.",
		Kind: settings.Count{Max: 1e6}, Default: "32",
	})
	Replications = key[int](field{
		Name: "replications", Label: "Replications", Help: "Repeats with new samples. Six or more can name a winner.",
		Kind: settings.Whole{Min: 1, Max: 100}, Default: "1",
	})
	Seed = key[float64](field{
		Name: "seed", Label: "Seed", Help: "Chooses the samples. All rules see the same ones.",
		Kind: settings.Count{Max: maxSeed}, Default: "1", Rare: true,
	})
	// Target is NaN for auto.
	Target = key[float64](field{
		Name: "target", Label: "Target gap", Help: "For the cost to reach it. auto is 1% of the first gap.",
		Kind: orAuto(settings.Real{Max: 1e12}, math.NaN()), Default: "auto", Rare: true,
	})
	Checks = key[int](field{
		Name: "checks", Label: "Descent checks", Help: "The most steps of a run to check against the true gradient.",
		Kind: orAuto(settings.Whole{Min: 2, Max: 2000}, 0), Default: "auto", Rare: true,
	})

	onSeconds = settings.Condition{Words: "clock=time", On: []*field{Timed.Field}, Test: Timed.Of}
)
