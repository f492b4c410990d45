package catalog

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"github.com/batchscope/batchscope/app/settings"
	"github.com/batchscope/batchscope/app/words"
	"github.com/batchscope/batchscope/problems"
	"github.com/batchscope/batchscope/problems/options"
	"github.com/batchscope/batchscope/problems/table"
)

// WealthPicture shows the holdings and the sampled wealth.
const WealthPicture Picture = "wealth"

const (
	maxStocks        = 500
	maxScenarioCells = 50_000_000 // scenarios × stocks, which is 200 MB
)

var (
	wealthCap = key[float64](field{
		Name: "cap", Label: "Most wealth in options", Help: "The rest is lent. At 1, a run can be ruined.",
		Kind: settings.Real{Min: 0.01, Max: 1}, Default: "0.99",
	})
	horizon = key[float64](field{
		Name: "horizon", Label: "Horizon in rows", Help: "How long the options run. 21 trading days are a month.",
		Kind: settings.Count{Min: 1, Max: 10000}, Default: "21",
	})
	markup = key[float64](field{
		Name: "markup", Label: "Volatility markup", Help: "Options are priced at this multiple of the true volatility.",
		Kind: settings.Real{Min: 0.1, Max: 10}, Default: "1",
	})
	driftBySD = key[bool](field{
		Name: "drift", Label: "Mean returns scale with", Help: "Two readings of the paper's σᵢᵢ.",
		Default: "variance", Rare: true,
		Kind: settings.Choice{
			{Value: "variance", Label: "Variance", Means: false},
			{Value: "sd", Label: "Standard deviation", Means: true},
		},
	})
	scenarios = key[int](field{
		Name: "scenarios", Label: "Scenarios for the truth",
		Help: "auto is 100,000, or 10 million ÷ stocks if that is fewer.",
		Kind: orAuto(settings.Whole{Min: 1000, Max: 1e6}, 0), Default: "auto", Rare: true,
	})
	interest = rare("interest", "Interest (r)", "Lending pays 1 + r over the period.", "0.002", -0.05, 0.5)
	driftMax = rare("driftmax", "Largest mean return", "As a multiple of that scale.", "2", 0, 10)
	driftUp  = rare("driftup", "Chance a stock drifts up", "The probability of a positive mean return.", "0.75", 0, 1)
	covMean  = rare("covmean", "Mean covariance", "The target mean of the off-diagonal entries.", "0.002", 0, 1)
	covVar   = rare("covvar", "Variance of covariances",
		"The target variance of the off-diagonal entries.", "4e-6", 1e-12, 1)
	varMean = rare("varmean", "Mean variance", "The target mean of the diagonal.", "0.015", 1e-6, 1)
	varVar  = rare("varvar", "Variance of variances", "The target variance of the diagonal.", "0.000225", 1e-12, 1)
)

var portfolio = &Problem{
	Name:  "options",
	Label: "Options portfolio",
	Story: story("An investor decides how much wealth to put in options on each stock, and lends the rest. " +
		"One sample is one way that the market could move."),
	Method: "An investor holds at-the-money calls and puts on each stock, priced by Black and Scholes, " +
		"and lends the rest at the interest $r$. With weights $x_k$ and each option's payoff over its price $R_k$, " +
		"the aim is the largest expectation of" +
		"\n\n$$log { (( 1 + r + ∑_k x_k ( R_k − 1 − r ) )) }$$\n\n" +
		"The weights are not negative and their sum has a cap, so most of them end at zero.",
	Uses: slices.Concat(
		[]Use{
			{
				Field: size.Field, When: noFile, Kind: settings.Whole{Min: 1, Max: maxStocks},
				Label: "Stocks", Help: "Each brings two variables: a call and a put.",
			},
			{Field: Start.Field, Help: "The first shares of wealth: one number for all, or a list."},
		},
		uses(wealthCap.Field, instance.Field, interest.Field),
		usesWhen(withFile, horizon.Field, markup.Field),
		usesWhen(noFile, driftBySD.Field, driftMax.Field, driftUp.Field, covMean.Field,
			covVar.Field, varMean.Field, varVar.Field),
		uses(scenarios.Field),
		seriesUses,
	),
	Suits:   "size=10 stepper=constant rate=0.01",
	Check:   checkMoments,
	Build:   buildPortfolio,
	Picture: WealthPicture,
	File: &FileUse{
		Roles:  roleChoices,
		Kind:   "prices",
		Assign: assignRole,
		Label:  "Prices or returns: an options portfolio",
		Claims: func(_ values, numbers table.Numbers) bool { return numbers != table.Demands },
		Read: func(v values, from Sheet, pause func()) (*Data, error) {
			return readSeries(v, from, table.Market, maxStocks, pause)
		},
		Suggest: func(_ values, d *Data) ([]pair, string) {
			rows := 21.0
			if d.Reading.DaysApart > 4 {
				rows = max(1, math.Round(30/d.Reading.DaysApart))
			}
			changes := append(settings.Split("stepper=constant rate=0.01"), horizon.To(rows))
			return changes, "The stepper, its rate and the horizon"
		},
		Answer: func(values) Answer {
			return Answer{
				Lead:    "Hold these options, as shares of wealth, and lend the rest.",
				Format:  func(v float64) string { return words.Short(100*v) + "%" },
				Nothing: "Hold no options, and lend everything.",
			}
		},
	},
}

func moments(v values) options.Moments {
	return options.Moments{OffMean: covMean.Of(v), OffVariance: covVar.Of(v),
		DiagMean: varMean.Of(v), DiagVariance: varVar.Of(v)}
}

func checkMoments(v values) error {
	err := moments(v).Check()
	if err == nil || withFile.Holds(v) {
		return nil
	}
	culprit := covVar
	if _, diagonal := errors.AsType[*options.DiagVarianceError](err); diagonal {
		culprit = varVar
	}
	return v.Refuse(culprit.Field, "does not fit the other moments: %w", err)
}

func buildPortfolio(v values, d *Data, pause func()) (problems.Instance, error) {
	m, err := market(v, d, pause)
	if err != nil {
		return nil, err
	}
	stocks := len(m.Names)
	if most := maxScenarioCells / stocks; scenarios.Of(v) > most {
		return nil, v.Refuse(scenarios.Field, "with %d stocks, must be from 1000 to %d, or auto", stocks, most)
	}
	return options.New(m, options.Terms{
		Interest:  interest.Of(v),
		Cap:       wealthCap.Of(v),
		Scenarios: cmp.Or(scenarios.Of(v), min(100_000, 10_000_000/stocks)),
		Seed:      uint64(instance.Of(v)),
	}, pause)
}

func market(v values, d *Data, pause func()) (options.Market, error) {
	if d != nil {
		return options.FromHistory(d.History.Names, d.History.Values, horizon.Of(v), markup.Of(v), pause), nil
	}
	drift := options.Drift{Max: driftMax.Of(v), Up: driftUp.Of(v), BySD: driftBySD.Of(v)}
	return options.Generate(words.Numbered("Stock ", size.Of(v)), moments(v), drift, uint64(instance.Of(v)), pause)
}
