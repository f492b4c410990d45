package problems_test

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/batchscope/batchscope/engine"
	"github.com/batchscope/batchscope/problems"
	"github.com/batchscope/batchscope/problems/bowl"
	"github.com/batchscope/batchscope/problems/newsvendor"
	"github.com/batchscope/batchscope/problems/options"
	"github.com/batchscope/batchscope/problems/table"
)

func shop() (newsvendor.Shop, newsvendor.Demand) {
	return newsvendor.Shop{Price: []float64{20, 25}, Cost: []float64{10, 10}, Lambda: 0.01},
		newsvendor.Demand{Mu: []float64{3, 3}, Sigma: []float64{0.5, 1}, Rho: 0.2}
}

var (
	terms   = options.Terms{Cap: 0.9, Scenarios: 2000}
	moments = options.Moments{OffMean: 0.002, OffVariance: 4e-6, DiagMean: 0.015, DiagVariance: 0.000225}
)

func market(stocks int) options.Market {
	m, _ := options.Generate(make([]string, stocks), moments, options.Drift{Max: 2, Up: 0.75}, 1, nil)
	return m
}

func must(p problems.Instance, err error) problems.Instance {
	if err != nil {
		panic(err)
	}
	return p
}

func everyKind() []problems.Instance {
	s, d := shop()
	drawn := must(newsvendor.New(s, d, nil))
	return []problems.Instance{
		bowl.New(2, 4, 1, 0), drawn, drawn.(problems.Widener).Wide(), newsvendor.FromHistory(s, []float64{1, 2, 3, 4}),
		must(options.New(market(3), terms, nil)),
		must(options.New(options.FromHistory([]string{"a"}, []float64{1, 1.1, 1, 1.2}, 1, 1, nil), terms, nil)),
	}
}

func TestANilPauseWorks(t *testing.T) {
	for _, p := range everyKind() {
		best := p.Solve(nil)
		if objective, _ := p.Truth(best.X, make([]float64, p.Dim()), nil); objective != best.Objective {
			t.Errorf("%T: %g and %g", p, objective, best.Objective)
		}
	}
	text, _ := table.Decode([]byte("a\n1\n2\n3\n4\n"), nil)
	read, _ := table.Read("", text, table.Auto, nil)
	for _, history := range []func(func(int) bool, func()) (*table.History, error){read.Demand, read.Prices} {
		if h, err := history(nil, nil); err != nil || h.Rows != 4 {
			t.Error(h, err)
		}
	}
}

func meanAt(p engine.Problem) ([]float64, error) {
	run, err := engine.NewRun(engine.Config{Problem: p, Rule: engine.Fixed(100), Stepper: engine.Constant(1e-3), Start: []float64{0.1, 0.1, 0.1, 0.1, 0.1, 0.1}[:min(p.Dim(), 6)]})
	for i := 0; i < 3 && err == nil; i++ {
		err = run.Step()
	}
	if err != nil {
		return nil, err
	}
	return run.Last().Mean, nil
}

func TestAForkIsTheSameProblem(t *testing.T) {
	for _, p := range everyKind() {
		fork := p.(problems.Forker).Fork()
		var got []float64
		var done sync.WaitGroup
		done.Go(func() { got, _ = meanAt(fork) })
		want, err := meanAt(p)
		done.Wait()
		if err != nil || !slices.Equal(got, want) || fork.Solve(nil).Objective != p.Solve(nil).Objective {
			t.Errorf("%T: %v and %v, %v", p, got, want, err)
		}
	}
}

func TestSenselessInstancesAreRefused(t *testing.T) {
	drawn := func(change func(*newsvendor.Shop, *newsvendor.Demand)) error {
		s, d := shop()
		change(&s, &d)
		_, err := newsvendor.New(s, d, nil)
		return err
	}
	traded := func(m options.Market, t options.Terms) error {
		_, err := options.New(m, t, nil)
		return err
	}
	withCov := func(cov ...[]float64) options.Market {
		m := market(len(cov))
		m.Cov = cov
		return m
	}
	run := func(p problems.Instance) error {
		_, err := meanAt(p)
		return err
	}
	s, _ := shop()
	for _, c := range []struct {
		err  error
		want string
	}{
		{drawn(func(s *newsvendor.Shop, _ *newsvendor.Demand) { s.Cost = s.Cost[:1] }), "Cost has 1"},
		{drawn(func(s *newsvendor.Shop, _ *newsvendor.Demand) { s.Lambda = 0 }), "Lambda"},
		{drawn(func(_ *newsvendor.Shop, d *newsvendor.Demand) { d.Rho = 1 }), "Rho"},
		{drawn(func(_ *newsvendor.Shop, d *newsvendor.Demand) { d.Sigma = nil }), "Sigma"},
		{run(newsvendor.FromHistory(s, nil)), "history is empty"},
		{run(newsvendor.FromHistory(s, []float64{1, 2, 3})), "whole rows"},
		{run(bowl.New(0, 1, 1, 0)), "size"},
		{run(bowl.New(2, 0, 1, 0)), "condition"},
		{run(bowl.New(2, 1, 1, 2)), "rho"},
		{traded(market(2), options.Terms{}), "Cap"},
		{traded(market(2), options.Terms{Cap: 1}), "Scenarios"},
		{traded(options.Market{}, terms), "no stocks"},
		{traded(options.FromHistory([]string{"a"}, nil, 1, 1, nil), terms), "three or more rows"},
		{traded(withCov([]float64{1, 2}, []float64{2, 1}), terms), "not positive semidefinite"},
		{traded(withCov([]float64{1, 1, 1}, []float64{1, 1, -1}, []float64{1, -1, 1}), terms), "not positive semidefinite"},
		{traded(withCov([]float64{1, 0.5}, []float64{0.2, 1}), terms), "not symmetric"},
	} {
		if !strings.Contains(fmt.Sprint(c.err), c.want) {
			t.Errorf("got %v, want %q", c.err, c.want)
		}
	}
}

func TestAnEditedCovarianceCountsAtAnySize(t *testing.T) {
	for _, stocks := range []int{5, 60} {
		edited := market(stocks)
		edited.Cov[0][0] *= 9
		rebuilt := options.Market{Names: edited.Names, Mu: edited.Mu, Cov: edited.Cov, MarketVol: edited.MarketVol}
		x := make([]float64, 2*stocks)
		x[0] = 0.1
		got, _ := must(options.New(edited, terms, nil)).Truth(x, nil, nil)
		want, _ := must(options.New(rebuilt, terms, nil)).Truth(x, nil, nil)
		if got != want {
			t.Errorf("%d stocks: %g, want %g", stocks, got, want)
		}
	}
}
