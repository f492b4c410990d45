package classifier

import (
	"github.com/batchscope/batchscope/engine/vec"
	"github.com/batchscope/batchscope/problems"
)

// Simulate returns two round normal clouds of unit spread, whose centres lie a
// distance apart. The given share of the rows is positive.
func Simulate(rows int, distance, share float64, seed uint64) Data {
	d := Data{Features: []string{"Feature 1", "Feature 2"}}
	rng := vec.NewStream(seed, problems.DataLane)
	var z [4]float32
	for i := range rows {
		rng.Normals(z[:])
		isPositive := int(float64(i+1)*share) > int(float64(i)*share)
		shift := 0.0
		if isPositive {
			shift = distance
		}
		d.Values = append(d.Values, float64(z[0])+float64(0.8*shift), float64(z[1])+float64(0.6*shift))
		d.Positive = append(d.Positive, isPositive)
	}
	return d
}
