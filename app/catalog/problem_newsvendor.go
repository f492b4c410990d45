package catalog

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/batchscope/batchscope/app/settings"
	"github.com/batchscope/batchscope/app/words"
	"github.com/batchscope/batchscope/engine/vec"
	"github.com/batchscope/batchscope/problems"
	"github.com/batchscope/batchscope/problems/newsvendor"
	"github.com/batchscope/batchscope/problems/table"
)

// OrdersPicture shows the orders against the sampled days' demand.
const OrdersPicture Picture = "orders"

var money = settings.List{Min: 0.001, Max: 1e6}

var (
	price = key[[]float64](field{
		Name: "price", Label: "Selling price", Help: "One number, a list, or random between the two bounds.",
		Kind: settings.OrWord{Kind: money, Word: "random", Means: []float64(nil)}, Default: "random", Rare: true,
	})
	cost = key[[]float64](field{
		Name: "cost", Label: "Unit cost", Help: "What the shop pays: one number, or a list.",
		Kind: money, Default: "10", Rare: true,
	})
)

var (
	lambda = key[float64](field{
		Name: "lambda", Label: "Fear of bad days (λ)", Help: "Risk aversion. Larger values let rare losses decide.",
		Kind: settings.Real{Min: 1e-7, Max: 1}, Default: "0.02",
	})
	priceMin = rare("pricemin", "Lowest random price", "Prices are uniform from here.", "15", 0.001, 1e6)
	priceMax = rare("pricemax", "Highest random price", "Prices are uniform up to here.", "30", 0.001, 1e6)
	mu       = rare("mu", "Mean log demand (μ)", "At 3, a typical day's demand is about 20.", "3", -5, 12)
	sigmaMin = rare("sigmamin", "Least spread (σ)", "Log demand's spread is uniform from here.", "0.4724", 0.1, 2)
	sigmaMax = rare("sigmamax", "Most spread (σ)", "Log demand's spread is uniform up to here.", "1.2684", 0.1, 2)

	randomPrices = settings.Condition{Words: "price=random", Test: func(v values) bool { return price.Of(v) == nil }}
)

var shop = &Problem{
	Name:  "newsvendor",
	Label: "Shop (newsvendor)",
	Story: story("A shop decides how much of each product to stock, before it knows the day's demand. " +
		"One sample is one possible day."),
	Method: "A shop orders $x_k$ of each product before it knows the demand $D_k$, " +
		"which is log-normal with one common factor. " +
		"It sells at $p_k$ and pays $c_k$. It fears bad days, so it minimises the expectation of" +
		"\n\n$$exp { (( − λ ∑_k [ p_k min ( x_k , D_k ) − c_k x_k ] )) }$$\n\n" +
		"The objective on the charts is the certainty equivalent: the sure profit that the shop would like as well. " +
		"*Wide* sampling draws the bad days on purpose, and weights each by how rare it is.",
	Uses: slices.Concat(
		[]Use{
			{Field: size.Field, When: noFile, Label: "Products", Help: "How many products the shop sells."},
			{Field: lambda.Field},
			{Field: Sampling.Field, When: noFile},
			{Field: Start.Field, Help: "The first orders: one number for all, or a list."},
			{Field: instance.Field},
			{Field: rho.Field, When: noFile, Help: "How strongly the products' demands move together."},
			{Field: price.Field, Cases: []settings.Case{{When: withFile, Default: "20"}}},
		},
		usesWhen(randomPrices, priceMin.Field, priceMax.Field),
		uses(cost.Field),
		usesWhen(noFile, mu.Field, sigmaMin.Field, sigmaMax.Field),
		seriesUses,
	),
	Suits: "size=10 lambda=0.005 stepper=adam rate=0.2",
	Check: func(v values) error {
		return cmp.Or(v.InOrder(priceMin.Field, priceMax.Field), v.InOrder(sigmaMin.Field, sigmaMax.Field))
	},
	Build:   buildShop,
	Picture: OrdersPicture,
	File: &FileUse{
		Roles:     roleChoices,
		Assign:    assignRole,
		Kind:      "demand",
		PerSeries: []settings.Key[[]float64]{price, cost},
		Label:     "Demand: a shop's orders",
		Claims:    func(_ values, numbers table.Numbers) bool { return numbers == table.Demands },
		Read:      readDemand,
		Suggest:   suggestForDemand,
		Answer: func(v values) Answer {
			return Answer{Lead: "At λ = " + v.Text(lambda.Field) + ", order this much of each product.", Format: inFigures}
		},
	},
	Utility: func(v values) float64 { return lambda.Of(v) / math.Ln10 },
	Stall: func(v values, limit float64) (Remedy, bool) {
		return Remedy{
			Cause: "These runs stall: the shop's loss is decided by rare bad days that plain sampling never draws, " +
				"and its gradient fades as the profit grows.",
			Label:   "Sample the bad days",
			Changes: append(settings.Split("stepper=adam rate=0.05 average=1"), Sampling.To(Wide)),
		}, v.Applies(Sampling.Field) && Sampling.Of(v) == Plain && math.IsNaN(limit)
	},
}

func buildShop(v values, d *Data, pause func()) (problems.Instance, error) {
	s := newsvendor.Shop{Names: words.Numbered("Product ", size.Of(v)), Lambda: lambda.Of(v)}
	if d != nil {
		s.Names = d.History.Names
	}
	prices, priceErr := v.Each(price, len(s.Names))
	costs, costErr := v.Each(cost, len(s.Names))
	if err := cmp.Or(priceErr, costErr); err != nil {
		return nil, err
	}
	rng := vec.NewStream(uint64(instance.Of(v)), problems.DataLane)
	uniform := func(low, high settings.Key[float64]) float64 {
		return low.Of(v) + float64(rng.Uniform()*(high.Of(v)-low.Of(v)))
	}
	demand := newsvendor.Demand{Rho: rho.Of(v)}
	for range s.Names {
		s.Price = append(s.Price, uniform(priceMin, priceMax))
		demand.Mu = append(demand.Mu, mu.Of(v))
		demand.Sigma = append(demand.Sigma, uniform(sigmaMin, sigmaMax))
	}
	copy(s.Price, prices)
	s.Cost = costs
	if d != nil {
		return newsvendor.FromHistory(s, d.History.Values), nil
	}
	p, err := newsvendor.New(s, demand, pause)
	if err != nil {
		return nil, v.Refuse(lambda.Field, "%w", err)
	}
	return p, nil
}

func readDemand(v values, from Sheet, pause func()) (*Data, error) {
	d, err := readSeries(v, from, table.Demands, maxSize, pause)
	if err != nil {
		return d, err
	}
	means := make([]float64, len(d.History.Names))
	for row := range slices.Chunk(d.History.Values, len(means)) {
		floats.Add(means, row)
	}
	for k := range means {
		means[k] /= float64(d.Rows)
	}
	d.Facts = []problems.Datum{{Name: "mean", Value: means}}
	return d, nil
}

// suggestForDemand has Adam move about one rate a step, and sets λ against a typical day's spread in revenue.
func suggestForDemand(v values, d *Data) ([]pair, string) {
	h, products := d.History, len(d.History.Names)
	recent := h.Values[len(h.Values)-min(h.Rows, 1+50_000/products)*products:]
	var totals []float64
	for row := range slices.Chunk(recent, products) {
		totals = append(totals, floats.Sum(row))
	}
	mean, spread := stat.MeanStdDev(totals, nil)
	dearest := slices.Max(append([]float64{1}, price.Of(v)...))
	return append(settings.Split("stepper=adam"),
		Rate.To(oneFigure(mean/float64(products)/200, 1e-9, 1e6)),
		lambda.To(oneFigure(1/(dearest*spread), 1e-7, 0.02)),
	), "The stepper, its rate and the fear of bad days (λ)"
}

func oneFigure(v, low, high float64) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(min(max(v, low), high), 'e', 0, 64), 64)
	return rounded
}
