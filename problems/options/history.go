package options

import (
	"math"

	"github.com/batchscope/batchscope/engine/vec"
	"github.com/batchscope/batchscope/internal/job"
)

// FromHistory estimates a market from at least three rows of positive prices,
// oldest first, with a column for each name. Cov is the covariance of the log
// returns × horizon, Mu their mean × horizon + diag(Cov)/2, and the options are
// priced at markup times the same volatilities. If the history is unusable,
// New refuses the market with the cause.
func FromHistory(names []string, prices []float64, horizon, markup float64, pause func()) Market {
	if err := checkPrices(len(names), prices, horizon, markup); err != nil {
		return Market{Names: names, fault: err}
	}
	pause = job.OrNoPause(pause)
	n := len(names)
	count := len(prices)/n - 1
	m := Market{Names: names}
	centred := make([][]float64, n)
	for k := range centred {
		mean := vec.Log64(prices[count*n+k]/prices[k]) / float64(count)
		centred[k] = make([]float64, count)
		for i := range centred[k] {
			centred[k][i] = vec.Log64(prices[(i+1)*n+k]/prices[i*n+k]) - mean
			if i%512 == 0 {
				pause()
			}
		}
		m.Mu = append(m.Mu, float64(mean*horizon))
	}
	m.Cov = gram(centred, horizon/float64(count-1), pause)
	for k := range m.Mu {
		m.Mu[k] += float64(m.Cov[k][k] / 2)
		m.MarketVol = append(m.MarketVol, markup*math.Sqrt(m.Cov[k][k]))
	}
	return m
}
