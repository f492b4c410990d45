package options

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

func isFinite(v float64) bool { return math.Abs(v) <= math.MaxFloat64 }

func (m Market) check() error {
	n := len(m.Mu)
	switch {
	case m.fault != nil:
		return m.fault
	case n == 0:
		return errors.New("options: Mu is empty, so the market has no stocks")
	case len(m.Cov) != n || len(m.MarketVol) != n:
		return fmt.Errorf("options: Cov has %d rows and MarketVol %d entries, for %d stocks",
			len(m.Cov), len(m.MarketVol), n)
	case m.Names != nil && len(m.Names) != n:
		return fmt.Errorf("options: Names has %d entries, for %d stocks", len(m.Names), n)
	}
	for i, row := range m.Cov {
		if len(row) <= i {
			return fmt.Errorf("options: row %d of Cov has only %d entries", i, len(row))
		}
		if !isFinite(m.Mu[i]+m.MarketVol[i]+floats.Sum(row)) || m.MarketVol[i] <= 0 {
			return fmt.Errorf("options: stock %d needs a finite Mu and Cov, and a MarketVol above 0", i)
		}
	}
	return checkSymmetry(m.Cov)
}

// checkSymmetry lets the upper triangle be absent or zero.
func checkSymmetry(cov [][]float64) error {
	for i, row := range cov {
		for j := i + 1; j < min(len(row), len(cov)); j++ {
			if row[j] != 0 && math.Abs(row[j]-cov[j][i]) > 1e-9*math.Sqrt(cov[i][i]*cov[j][j]) {
				return fmt.Errorf("options: Cov is not symmetric at row %d, column %d", i, j)
			}
		}
	}
	return nil
}

func (t Terms) check() error {
	switch {
	case !(t.Interest > -1) || !isFinite(t.Interest):
		return fmt.Errorf("options: Interest must be above −1, not %g", t.Interest)
	case !(t.Cap > 0):
		return fmt.Errorf("options: Cap must be above 0, not %g", t.Cap)
	case t.Scenarios < 1:
		return fmt.Errorf("options: Scenarios must be at least 1, not %d", t.Scenarios)
	}
	return nil
}

func checkPrices(stocks int, prices []float64, horizon, markup float64) error {
	switch {
	case stocks == 0 || len(prices)%stocks != 0 || len(prices) < 3*stocks:
		return fmt.Errorf("options: %d prices do not make a history of three or more rows of %d stocks",
			len(prices), stocks)
	case slices.ContainsFunc(prices, func(v float64) bool { return !(v > 0) || !isFinite(v) }):
		return errors.New("options: every price in the history must be above 0")
	case !(horizon > 0 && markup > 0):
		return fmt.Errorf("options: horizon and markup must be above 0, not %g and %g", horizon, markup)
	}
	return nil
}
