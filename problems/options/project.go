package options

// Project moves x to the nearest point with x ≥ 0 and Σx ≤ cap.
func (p *portfolio) Project(x []float64) { project(x, p.Cap) }

// project is exact. If clipping at zero is not enough, the answer is
// max(x − τ, 0) with the τ that makes the sum equal the limit. Michelot's
// iteration raises τ to that value in a few passes, without sorting.
func project(x []float64, limit float64) {
	top, sum, positive := 0.0, 0.0, 0.0
	for _, v := range x {
		if v > 0 {
			sum += v
			positive++
			if v > top {
				top = v
			}
		}
	}
	if sum <= limit {
		top = 0
	}
	// Measuring from the largest entry keeps the limit from being lost in rounding.
	tau := max(-top, -limit)
	if top <= limit && sum > limit {
		tau = (sum-limit)/positive - top // the first pass's answer
	}
	for settled := sum <= limit; !settled; {
		total, count, least := 0.0, 0.0, 0.0
		for _, v := range x {
			v -= top
			if v > tau {
				total += v
				count++
				if v < least {
					least = v
				}
			}
		}
		tau = max(tau, (total-limit)/count)
		settled = !(least <= tau)
	}
	for k, v := range x {
		x[k] = v - top - tau
		if x[k] < 0 {
			x[k] = 0
		}
	}
}
