package race

import (
	"errors"
	"math"

	"github.com/batchscope/batchscope/engine"
	"github.com/batchscope/batchscope/internal/job"
	"github.com/batchscope/batchscope/problems"
)

// Solved is a problem with its optimum. Any number of races can share it.
type Solved struct {
	problems.Instance
	problems.About
	Optimum problems.Optimum

	wide  *Solved
	limit *float64
}

// ErrOverflow says that a problem's optimum has no finite objective.
var ErrOverflow = errors.New("the optimum of this problem overflows; choose less extreme settings")

// Solve finds a problem's optimum.
func Solve(p problems.Instance, pause func()) (*Solved, error) {
	if p == nil {
		return nil, errors.New("race: the problem is nil")
	}
	if checker, checks := p.(engine.Checker); checks && checker.Check() != nil {
		return nil, checker.Check()
	}
	optimum := p.Solve(job.OrNoPause(pause))
	if !finite(optimum.Objective) {
		return nil, ErrOverflow
	}
	return &Solved{Instance: p, About: p.About(), Optimum: optimum}, nil
}

// Gap returns how far an objective is from the optimum's.
func (s *Solved) Gap(objective float64) float64 {
	switch {
	case !finite(objective):
		return math.Inf(1)
	case s.Maximise:
		return max(s.Optimum.Objective-objective, 0)
	}
	return max(objective-s.Optimum.Objective, 0)
}

// Limit returns the statistical limit, or NaN if it is unknown; see problems.Limiter.
func (s *Solved) Limit(pause func()) float64 {
	limiter, known := s.Instance.(problems.Limiter)
	if !known {
		return math.NaN()
	}
	if s.limit == nil {
		s.limit = new(limiter.Limit(s.Optimum.X, job.OrNoPause(pause)))
	}
	return *s.limit
}

// Sampled returns the problem with its wide sampler, or with its own. It is nil
// if the problem has no such sampler.
func (s *Solved) Sampled(wide bool) *Solved {
	if !wide {
		return s
	}
	if widener, widens := s.Instance.(problems.Widener); widens && s.wide == nil {
		s.wide = &Solved{Instance: widener.Wide(), About: s.About, Optimum: s.Optimum}
	}
	return s.wide
}

func (s *Solved) forks() bool {
	_, forks := s.Instance.(problems.Forker)
	return forks
}

// fork returns the problem for another goroutine, or itself if it cannot be forked.
func (s *Solved) fork() *Solved {
	if !s.forks() {
		return s
	}
	return &Solved{Instance: s.Instance.(problems.Forker).Fork(), About: s.About, Optimum: s.Optimum}
}

func finite(v float64) bool { return math.Abs(v) <= math.MaxFloat64 }
