package words

import (
	"math"
	"strconv"
	"strings"
)

// Short writes a number to about three figures, for reading.
func Short(v float64) string { return Figures(v, 3) }

// Figures writes a number to some significant figures, but keeps every digit
// before the point up to a billion.
func Figures(v float64, figures int) string {
	var s string
	switch a := math.Abs(v); {
	case math.IsNaN(v):
		return "–"
	case math.IsInf(v, 0):
		s = "∞"
	case a != 0 && (a < 1e-3 || a >= 1e9):
		mantissa, power, _ := strings.Cut(strconv.FormatFloat(a, 'e', figures-1, 64), "e")
		exponent, _ := strconv.Atoi(power)
		s = trimZeros(mantissa) + "e" + strconv.Itoa(exponent)
	default:
		decimals := 0
		if a > 0 {
			decimals = max(0, figures-1-int(math.Floor(math.Log10(a))))
		}
		s = trimZeros(strconv.FormatFloat(a, 'f', decimals, 64))
		for at := strings.Index(s+".", ".") - 3; at > 0; at -= 3 {
			s = s[:at] + "," + s[at:]
		}
	}
	if v < 0 {
		return "−" + s
	}
	return s
}

func trimZeros(s string) string {
	if strings.Contains(s, ".") {
		return strings.TrimSuffix(strings.TrimRight(s, "0"), ".")
	}
	return s
}

// Percent writes a share as a whole percentage.
func Percent(share float64) string {
	if math.IsNaN(share) {
		return "–"
	}
	return strconv.Itoa(int(math.Round(100*share))) + "%"
}

// Count writes a whole number, for reading.
func Count(n int) string { return Short(float64(n)) }

// Exact writes the shortest text that reads back as v.
func Exact(v float64) string {
	if a := math.Abs(v); a == 0 || a >= 1e-4 && a < 1e15 {
		return strconv.FormatFloat(v, 'f', -1, 64)
	}
	return tidyExponent.Replace(strconv.FormatFloat(v, 'e', -1, 64))
}

var tidyExponent = strings.NewReplacer("e-0", "e-", "e+", "e")

// Notation is Short in the notation of package mathml.
func Notation(v float64) string {
	mantissa, power, scientific := strings.Cut(Short(v), "e")
	if scientific {
		return mantissa + " × 10^" + strings.Replace(power, "-", "−", 1)
	}
	return mantissa
}
