package engine

import (
	"errors"
	"slices"
)

// Replay draws the last step's batch again, with n samples, and returns the
// estimate and the answer that rule would have given. To is where the real
// step went. The run is not changed, provided rule is not its own. Replay
// passes each block to visit, unless that is nil, and does not mind if the run
// advances meanwhile.
func (r *Run) Replay(n int, rule Rule, visit func(*Block)) (*Step, error) {
	if r.last.Index == 0 || n < 1 || rule == nil {
		return nil, errors.New("engine: Replay needs a finished step, a rule and at least one sample")
	}
	err := check(rule)
	if err != nil {
		return nil, err
	}
	s := &Step{
		Index:     r.last.Index,
		From:      slices.Clone(r.last.From),
		To:        slices.Clone(r.last.To),
		Direction: make([]float64, len(r.x)),
	}
	if rule, keepsState := rule.(Rewinder); keepsState {
		rule.Rewind(r.config.Rule)
	}
	var limit []int
	if n == r.last.N {
		limit = slices.Clone(r.last.Counts)
	}
	b := newBatch(r.config.Problem, r.lastStart)
	b.begin(n, limit)
	q := requests{wantAlong: needsAlong(rule)}
	err = b.drawAll(s.From, q.wantAlong, visit)
	if err != nil {
		return nil, err
	}
	s.Estimate = b.pending
	r.direct(s)
	err = q.consult(rule, s, &b)
	if err != nil {
		return nil, err
	}
	s.Next = r.clamp(s.Asked)
	return s, nil
}
