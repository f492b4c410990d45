package newsvendor

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

func isPositive(v float64) bool { return v > 0 && !math.IsInf(v, 1) }

func isUnusable(v float64) bool { return v != 0 && !isPositive(v) }

func (s Shop) check() error {
	n := len(s.Price)
	switch {
	case n == 0:
		return errors.New("newsvendor: Price is empty, so the shop has no products")
	case len(s.Cost) != n:
		return fmt.Errorf("newsvendor: Cost has %d entries, and Price %d", len(s.Cost), n)
	case s.Names != nil && len(s.Names) != n:
		return fmt.Errorf("newsvendor: Names has %d entries, and Price %d", len(s.Names), n)
	case slices.ContainsFunc(s.Price, isUnusable) || slices.ContainsFunc(s.Cost, isUnusable):
		return errors.New("newsvendor: every Price and Cost must be finite, and not negative")
	case !isPositive(s.Lambda):
		return fmt.Errorf("newsvendor: Lambda must be above 0, not %g", s.Lambda)
	}
	return nil
}

func (d Demand) check(products int) error {
	switch {
	case len(d.Mu) != products || len(d.Sigma) != products:
		return fmt.Errorf("newsvendor: Mu has %d entries and Sigma %d, for %d products", len(d.Mu), len(d.Sigma), products)
	case slices.ContainsFunc(d.Mu, func(v float64) bool { return !(math.Abs(v) < 80) }):
		return errors.New("newsvendor: every Mu must lie between −80 and 80")
	case slices.ContainsFunc(d.Sigma, func(v float64) bool { return !isPositive(v) }):
		return errors.New("newsvendor: every Sigma must be above 0")
	case !(d.Rho >= 0 && d.Rho < 1):
		return fmt.Errorf("newsvendor: Rho must be at least 0 and below 1, not %g", d.Rho)
	}
	return nil
}

func checkHistory(demand []float64, products int) error {
	switch {
	case len(demand) == 0:
		return errors.New("newsvendor: the history is empty")
	case products > 0 && len(demand)%products != 0:
		return fmt.Errorf("newsvendor: %d demands do not make whole rows of %d products", len(demand), products)
	case slices.ContainsFunc(demand, isUnusable):
		return errors.New("newsvendor: every demand must be finite, and not negative")
	}
	return nil
}
