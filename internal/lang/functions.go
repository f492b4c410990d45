package lang

import (
	"math"

	"github.com/batchscope/batchscope/engine/vec"
)

// Function returns an operator or a function of one or two numbers; one of one
// ignores its second. Each gives the same bits on every processor, which
// those of package math do not, since a run's sizes and iterates depend on them.
func Function(name string) func(a, b float64) float64 { return functions[name] }

var functions = map[string]func(a, b float64) float64{
	"+":     func(a, b float64) float64 { return a + b },
	"-":     func(a, b float64) float64 { return a - b },
	"*":     func(a, b float64) float64 { return a * b },
	"/":     func(a, b float64) float64 { return a / b },
	"^":     power,
	"min":   func(a, b float64) float64 { return min(a, b) },
	"max":   func(a, b float64) float64 { return max(a, b) },
	"neg":   func(a, _ float64) float64 { return -a },
	"exp":   func(a, _ float64) float64 { return vec.Exp64(a) },
	"log":   func(a, _ float64) float64 { return logarithm(a) },
	"sqrt":  func(a, _ float64) float64 { return math.Sqrt(a) },
	"abs":   func(a, _ float64) float64 { return math.Abs(a) },
	"sin":   func(a, _ float64) float64 { return sine(a, 0) },
	"cos":   func(a, _ float64) float64 { return sine(a, 1) },
	"tanh":  func(a, _ float64) float64 { return tanh(a) },
	"ceil":  func(a, _ float64) float64 { return math.Ceil(a) },
	"floor": func(a, _ float64) float64 { return math.Floor(a) },
}

func logarithm(a float64) float64 {
	if a > 0 && a <= math.MaxFloat64 {
		return vec.Log64(a)
	}
	return math.Log(a) // NaN or an infinity
}

func power(a, b float64) float64 {
	switch whole := b == math.Trunc(b); {
	case whole && b >= 0 && b <= 64:
		product := 1.0
		for range int(b) {
			product *= a
		}
		return product
	case whole && a < 0:
		return power(-a, b) * (1 - float64(2*math.Abs(math.Mod(b, 2))))
	}
	return vec.Exp64(float64(b * logarithm(a)))
}

func tanh(a float64) float64 {
	if math.Abs(a) < 1e-3 {
		return a - float64(a*a*a)/3
	}
	return 1 - 2/(vec.Exp64(2*a)+1)
}

// sine returns the sine of a plus some quarter turns.
func sine(a, quarters float64) float64 {
	const halfPiHigh, halfPiLow = 0x1.921fb54400000p0, math.Pi/2 - 0x1.921fb54400000p0
	if math.Abs(a) > 1e6 {
		a = math.Mod(a, 2*math.Pi)
	}
	turns := math.Round(a / (math.Pi / 2))
	r := a - float64(turns*halfPiHigh) - float64(turns*halfPiLow)
	quadrant := int64(turns+quarters) & 3
	sum := 1.0
	for k := float64(17 - quadrant&1); k > 1; k -= 2 {
		sum = 1 - float64(sum*r*r)/(k*(k-1))
	}
	if quadrant&1 == 0 {
		sum *= r
	}
	return sum * float64(1-quadrant&2)
}
