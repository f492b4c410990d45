package engine

import (
	"math"

	"github.com/batchscope/batchscope/engine/vec"
)

// Steady returns Batchscope's own rule. With d = Step.Direction, and counting
// only the coordinates in which d is not zero, it keeps averages that forget
// half of their past at each step:
//
//	A of dᵀd − Σₖ s²ₖ/N, the squared gradient less the noise's share, and
//	B of Σₖ dₖ² s²ₖ, the noise along the step.
//
// It wants z²B/A² samples, with z = Z(alpha), or any number more if A ≤ 0. After
// step i it multiplies N by 1 + pace·u, where u is log(wanted/N) limited to
// [−0.1, 1], and pace is min(0.4, 22/(i·N^⅛)). The pace falls because a run that
// took long to reach its noise will also take long to profit from less of it,
// and because growth costs more the larger N is.
func Steady(alpha float64) Rule { return &steady{confidence: newConfidence(alpha)} }

const (
	steadyMemory  = 0.5
	steadyPace    = 0.4
	steadyHorizon = 22
	steadyShrink  = 0.1
)

type steadyState struct {
	a, b, weight float64 // the averages are a/weight and b/weight
	exp          int     // of the estimate whose units they are in
	n            float64 // before rounding
}

type steady struct {
	confidence
	now, before steadyState // Replay starts from before
}

func (r *steady) Rewind(own Rule) {
	if own, same := own.(*steady); same {
		r.now = own.before
	}
}

func (r *steady) Next(s *Step) float64 {
	r.before = r.now
	st, n := &r.now, float64(s.N)
	if math.Ceil(st.n) != n { // the first step, or the clamp has overruled it
		st.n = n
	}
	signal, variance, noise := 0.0, 0.0, 0.0
	for k, d := range s.Direction {
		if d != 0 {
			signal += float64(d * d)
			variance += s.Variance[k]
			noise += float64(d * d * s.Variance[k])
		}
	}
	unit := pow2(2 * min(max(st.exp-s.Exp, -100), 100))
	st.a = float64(steadyMemory*st.a*unit) + (signal - variance/n)
	st.b = min(float64(steadyMemory*st.b*unit*unit)+noise, 1e150)
	st.a = min(max(st.a, -1e75), 1e75)
	st.weight = float64(steadyMemory*st.weight) + 1
	st.exp = s.Exp

	u := 1.0
	if st.b == 0 {
		return 0 // there is no noise to average away
	} else if st.a > 0 {
		ratio := r.z * r.z * st.b * st.weight / (st.a * st.a * st.n)
		u = min(max(vec.Log64(min(max(ratio, 0.1), 10)), -steadyShrink), 1)
	}
	pace := min(steadyPace, steadyHorizon/(float64(s.Index)*math.Sqrt(math.Sqrt(math.Sqrt(n)))))
	st.n *= 1 + float64(pace*u)
	return math.Ceil(st.n)
}
