package experiment

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strconv"

	"github.com/batchscope/batchscope/engine/vec"
	"github.com/batchscope/batchscope/problems"
	"github.com/batchscope/batchscope/problems/bowl"
	"github.com/batchscope/batchscope/problems/newsvendor"
	"github.com/batchscope/batchscope/problems/options"
	"github.com/batchscope/batchscope/problems/table"
)

// A Setup is an instance with its optimum. Any number of races can share it.
type Setup struct {
	problems.Instance
	problems.About
	Optimum problems.Optimum
	Data    *Data          // nil without a file
	History *table.History // likewise
}

// A builder makes an instance of size items; h is nil without a file.
type builder func(s Settings, size int, h *table.History, pause func()) (problems.Instance, error)

var builders = map[string]builder{"newsvendor": buildNewsvendor, "options": buildOptions, "bowl": buildBowl}

// Prepare builds the settings' instance and solves it.
func Prepare(s Settings, d *Data, pause func()) (*Setup, error) {
	u, size := &Setup{}, s.Int("size")
	var err error
	if s.Meets(ownData) {
		if !d.Fits(s) {
			return nil, fmt.Errorf("%w “%s”", ErrNeedsData, shorten(s.Get("data")))
		}
		if u.History, err = d.History(s, pause); err != nil {
			return nil, err
		}
		u.Data, size = d, len(u.History.Names)
		if err := s.checkSize(size, nil); err != nil {
			return nil, err
		}
	}
	if u.Instance, err = builders[s.Get("problem")](s, size, u.History, pause); err != nil {
		return nil, err
	}
	u.About, u.Optimum = u.Instance.About(), u.Solve(pause)
	if !finite(u.Optimum.Objective) {
		return nil, errors.New("the optimum of this problem overflows; choose less extreme settings")
	}
	return u, nil
}

// Gap returns how far an objective is from the optimum's.
func (u *Setup) Gap(objective float64) float64 {
	if !finite(objective) {
		return math.Inf(1)
	}
	if u.Maximise {
		return max(u.Optimum.Objective-objective, 0)
	}
	return max(objective-u.Optimum.Objective, 0)
}

func finite(v float64) bool { return math.Abs(v) <= math.MaxFloat64 }

func numbered(prefix string, n int) (names []string) {
	for k := range n {
		names = append(names, prefix+strconv.Itoa(k+1))
	}
	return names
}

func buildBowl(s Settings, size int, _ *table.History, _ func()) (problems.Instance, error) {
	return bowl.New(size, s.Float("condition"), s.Float("noise"), s.Float("rho")), nil
}

func buildNewsvendor(s Settings, size int, h *table.History, pause func()) (problems.Instance, error) {
	shop := newsvendor.Shop{Names: numbered("Product ", size), Lambda: s.Float("lambda")}
	shop.Price, _ = s.List("price", size) // checkSize has passed the lengths
	shop.Cost, _ = s.List("cost", size)
	demand := newsvendor.Demand{Rho: s.Float("rho")}
	rng := vec.NewStream(uint64(s.Int("instance")), problems.DataLane)
	uniform := func(key string) float64 {
		return s.Float(key+"min") + float64(rng.Uniform()*(s.Float(key+"max")-s.Float(key+"min")))
	}
	for k := range size {
		shop.Price[k] = cmp.Or(shop.Price[k], uniform("price"))
		demand.Mu, demand.Sigma = append(demand.Mu, s.Float("mu")), append(demand.Sigma, uniform("sigma"))
	}
	if h != nil {
		shop.Names = h.Names
		return newsvendor.FromHistory(shop, h.Values), nil
	}
	p, err := newsvendor.New(shop, demand, pause)
	if err != nil {
		return nil, s.refuse("lambda", "%v", err)
	}
	return p, nil
}

func (s Settings) moments() options.Moments {
	return options.Moments{OffMean: s.Float("covmean"), OffVariance: s.Float("covvar"), DiagMean: s.Float("varmean"), DiagVariance: s.Float("varvar")}
}

func buildOptions(s Settings, size int, h *table.History, pause func()) (_ problems.Instance, err error) {
	var m options.Market
	seed := uint64(s.Int("instance"))
	if h != nil {
		m = options.FromHistory(h.Names, h.Values, s.Float("horizon"), s.Float("markup"), pause)
	} else {
		drift := options.Drift{Max: s.Float("driftmax"), Up: s.Float("driftup"), BySD: s.Meets("drift=sd")}
		if m, err = options.Generate(numbered("Stock ", size), s.moments(), drift, seed, pause); err != nil {
			return nil, err
		}
	}
	scenarios := cmp.Or(s.Int("scenarios"), min(100_000, 10_000_000/size))
	return options.New(m, options.Terms{Interest: s.Float("interest"), Cap: s.Float("cap"), Scenarios: scenarios, Seed: seed}, pause)
}
