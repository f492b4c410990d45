package engine

import (
	"cmp"
	"errors"
	"math"
)

// requests holds what a rule asks for, beyond its answer, while it is consulted.
type requests struct {
	step      *Step
	batch     *batch    // the one that made the step
	each      []float64 // by coordinate; +Inf where nothing was asked
	separate  bool      // each is in use
	wantAlong bool
	err       error
}

func needsAlong(rule Rule) bool {
	r, declares := rule.(AlongRule)
	return declares && r.NeedsAlong()
}

var errNaN = errors.New("the rule's answer is not a number")

// consult sets s.Asked to the rule's answer.
func (q *requests) consult(rule Rule, s *Step, b *batch) error {
	q.step, q.batch, q.separate = s, b, false
	s.requests = q
	s.Asked = rule.Next(s)
	s.requests = nil
	if q.err == nil && math.IsNaN(s.Asked) {
		return errNaN
	}
	return q.err
}

func (q *requests) askEach(k int, n float64) {
	if math.IsNaN(n) {
		q.err = errNaN
	}
	if !q.separate {
		q.separate = true
		q.each = q.each[:0]
		for range q.step.Mean {
			q.each = append(q.each, math.Inf(1))
		}
	}
	q.each[k] = n
}

// along draws the batch again, unless Along was measured with it. Later
// batches measure it as they are drawn.
func (q *requests) along() float64 {
	if q.wantAlong {
		return q.step.Along
	}
	q.wantAlong = true
	again := newBatch(q.batch.problem, q.batch.start)
	again.begin(q.step.N, q.step.Counts)
	q.err = cmp.Or(q.err, again.drawAll(q.step.From, true, nil))
	q.step.Along = again.pending.Along
	return q.step.Along
}
