package engine

import (
	"errors"
	"slices"
)

// Replay draws the last step's batch again, with n samples, and returns the
// estimate and the answer that rule would have given. To is where the real
// step went. The run is not changed, provided rule is not its own. Replay
// passes each block to visit, and does not mind if the run advances meanwhile.
func (r *Run) Replay(n int, rule Rule, visit func(*Block)) (*Step, error) {
	if r.last.Index == 0 || n < 1 {
		return nil, errors.New("engine: Replay needs a finished step and at least one sample")
	}
	s := &Step{
		Index: r.last.Index, From: slices.Clone(r.last.From), To: slices.Clone(r.last.To),
		Direction: make([]float64, len(r.x)),
	}
	if fresh, ok := rule.(*steady); ok {
		if own, ok := r.config.Rule.(*steady); ok {
			fresh.now = own.before
		}
	}
	b := newBatch(r.config.Problem, r.lastStart)
	if b.begin(n, nil); n == r.last.N {
		b.limit = slices.Clone(r.lastLimit)
	}
	_, wantAlong := rule.(singleFull)
	for done := false; !done; {
		again := b.replaying
		var err error
		if _, done, err = b.draw(s.From, wantAlong); err != nil {
			return nil, err
		}
		if !again {
			visit(&b.block)
		}
	}
	s.Estimate = b.pending
	r.resize(s, rule)
	return s, nil
}
