// Package options is the paper's second problem. An investor splits a unit of
// wealth between lending and at-the-money calls and puts on some stocks, to
// maximise the expected logarithm of wealth. The variables are the calls'
// weights and then the puts'.
package options

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/batchscope/batchscope/engine"
	"github.com/batchscope/batchscope/engine/vec"
	"github.com/batchscope/batchscope/internal/job"
	"github.com/batchscope/batchscope/problems"
)

// A Market holds the stocks, which start at 1 and end at exp(μ − σ²/2 + W)
// with W normal of covariance Cov.
type Market struct {
	Names     []string
	Mu        []float64
	Cov       [][]float64
	MarketVol []float64   // the volatilities behind the options' prices
	factor    [][]float64 // F with FFᵀ = Cov, if one was known before any edit to Cov
	fault     error       // why FromHistory could not estimate it
}

// Terms are the rest of an instance.
type Terms struct {
	Interest  float64 // lending pays 1 + Interest
	Cap       float64 // the largest sum of weights
	Scenarios int     // the size of the set on which the truth is estimated
	Seed      uint64  // of that set
}

type portfolio struct {
	Market
	Terms
	call, put     []float64 // prices
	perCall       []float32 // −1/price: the rows hold minus the excess returns
	perPut        []float32
	log2Price     *vec.Affine
	z, ends, held []float32
	scenarios     [][]vec.Tile // S − 1, by tile and then stock
}

// New returns the portfolio problem and draws the truth's scenarios.
func New(m Market, t Terms, pause func()) (problems.Instance, error) {
	pause = job.OrNoPause(pause)
	if err := cmp.Or(m.check(), t.check()); err != nil {
		return nil, err
	}
	n := len(m.Mu)
	for k := len(m.Names); k < n; k++ {
		m.Names = append(m.Names, "Stock "+strconv.Itoa(k+1))
	}
	p := &portfolio{Market: m, Terms: t, perCall: make([]float32, vec.Pad(n)), perPut: make([]float32, vec.Pad(n))}
	factor, err := m.root(pause)
	if err != nil {
		return nil, err
	}
	mean, rows := make([]float64, n), make([][]float64, n)
	for k, vol := range m.MarketVol {
		if m.Cov[k][k] > 25 || math.Abs(m.Mu[k]) > 25 {
			return nil, fmt.Errorf("%s moves too wildly to model: its log return has mean %.3g and "+
				"standard deviation %.3g, and the limits are 25 and 5",
				m.Names[k], m.Mu[k], math.Sqrt(m.Cov[k][k]))
		}
		call, put := blackScholes(vol, t.Interest)
		if min(call, put) < 1e-9 {
			return nil, fmt.Errorf("an option on %s is worth nothing at volatility %.3g and interest %g; "+
				"lower the interest or raise the volatility",
				m.Names[k], vol, t.Interest)
		}
		p.call, p.put = append(p.call, call), append(p.put, put)
		p.perCall[k], p.perPut[k] = float32(-1/call), float32(-1/put)
		mean[k] = (m.Mu[k] - float64(m.Cov[k][k]/2)) * math.Log2E
		for _, f := range factor[k] {
			rows[k] = append(rows[k], f*math.Log2E)
		}
		pause()
	}
	p.log2Price = vec.NewAffine(mean, rows)
	p.makeScratch()
	p.drawScenarios(pause)
	return p, nil
}

// root returns F with FFᵀ = Cov. The generator's own serves if it is narrower
// than a triangle, and Cov has not been edited since.
func (m Market) root(pause func()) ([][]float64, error) {
	narrow := m.factor != nil && len(m.factor[0]) < len(m.Mu)
	if narrow && slices.EqualFunc(gram(m.factor, 1, pause), m.Cov, slices.Equal) {
		return m.factor, nil
	}
	return cholesky(m.Cov, pause)
}

func (p *portfolio) makeScratch() {
	p.z = make([]float32, engine.BlockRows*p.log2Price.Inputs())
	p.ends = make([]float32, engine.BlockRows*len(p.perCall))
	p.held = make([]float32, vec.Pad(p.Dim()))
}

func (p *portfolio) Fork() problems.Instance {
	fork := *p
	fork.makeScratch()
	return &fork
}

// blackScholes prices a call and a put with spot and strike 1, one period and
// the rate log(1 + interest).
func blackScholes(vol, interest float64) (call, put float64) {
	d1 := vec.Log64(1+interest)/vol + float64(vol/2)
	d2 := d1 - vol
	return vec.NormalCDF(d1) - vec.NormalCDF(d2)/(1+interest), vec.NormalCDF(-d2)/(1+interest) - vec.NormalCDF(-d1)
}

func (p *portfolio) Dim() int { return 2 * len(p.Mu) }

// drawEnds returns n rows of end prices.
func (p *portfolio) drawEnds(n int, rng *vec.Stream) []float32 {
	rng.Normals(p.z[:n*p.log2Price.Inputs()])
	p.log2Price.Apply(p.ends, p.z, n)
	ends := p.ends[:n*len(p.perCall)]
	vec.Exp2(ends)
	return ends
}

func (p *portfolio) Sample(b *engine.Block, x []float64, rng *vec.Stream) error {
	return p.gradients(b, x, p.drawEnds(b.Len(), rng))
}

// Reveal returns the wealth behind each gradient that Sample would draw.
func (p *portfolio) Reveal(b *engine.Block, x []float64, rng *vec.Stream) (wealth [][]float32) {
	if p.Sample(b, x, rng) != nil {
		return nil
	}
	for _, inverse := range b.Weight {
		wealth = append(wealth, []float32{1 / inverse})
	}
	return wealth
}

// ruin is the wealth below which float32 cannot tell it from nothing.
const ruin = 1e-6

var errRuined = errors.New("ruined: every option it held expired worthless, and nothing was lent")

// gradients fills b with −(payoff/price − (1 + r)) / wealth.
func (p *portfolio) gradients(b *engine.Block, x []float64, ends []float32) error {
	lend := float32(1 + p.Interest)
	vec.Hinges(b.Data[:cap(b.Data)], len(p.held), ends, len(p.Mu), p.perCall, p.perPut, lend)
	for k, v := range x {
		p.held[k] = float32(v)
	}
	vec.Dots(b.Weight, b.Data, p.held)
	for i, loss := range b.Weight {
		if lend-loss < ruin {
			return errRuined
		}
		b.Weight[i] = 1 / (lend - loss)
	}
	return nil
}

func (p *portfolio) About() problems.About {
	var names []string
	for _, kind := range []string{" call", " put"} {
		for _, name := range p.Names {
			names = append(names, name+kind)
		}
	}
	return problems.About{
		Names: names, Variable: "Share of wealth", Objective: "Expected log wealth", Maximise: true,
		Utility:     func(objective float64) float64 { return objective },
		NonNegative: true, Cap: p.Cap, TruthCost: float64(p.Scenarios) / 12, SampleCost: 1 + p.Dim()/100,
		Data: []problems.Datum{
			{Name: "mu", Value: p.Mu}, {Name: "cov", Value: p.Cov}, {Name: "marketVol", Value: p.MarketVol},
			{Name: "interest", Value: p.Interest}, {Name: "cap", Value: p.Cap},
			{Name: "callPrices", Value: p.call}, {Name: "putPrices", Value: p.put},
		},
	}
}
