package plot

import (
	"math"
	"strconv"
	"strings"
)

// An Axis maps data to a side of the chart. Min may exceed Max.
type Axis struct {
	Title    string
	Min, Max float64
	Log      bool
	Names    []string             // for categories, which lie at 0, 1, 2…
	Format   func(float64) string // replaces the usual labels
	Whole    bool                 // ticks only at whole numbers
	Turned   bool                 // every category is named, upright if need be
	Bare     bool                 // no ticks
}

// Categories returns an axis with a place for each name.
func Categories(names []string, downwards bool) Axis {
	a := Axis{Names: names, Min: -0.5, Max: float64(len(names)) - 0.5}
	if downwards {
		a.Min, a.Max = a.Max, a.Min
	}
	return a
}

// Nearest returns the category nearest to a value.
func (a Axis) Nearest(v float64) int { return min(max(int(math.Round(v)), 0), len(a.Names)-1) }

// Cover sets the range to hold low and high, with a margin.
func (a Axis) Cover(low, high float64) Axis {
	if !(low <= high) || math.IsInf(high-low, 0) {
		low, high = 1, 10
	}
	if a.Log {
		low = max(low, 1e-300)
		margin := max(math.Pow(high, 0.04)/math.Pow(low, 0.04), 1.02)
		if high < low*1.02 {
			margin = 1.5
		}
		a.Min, a.Max = low/margin, max(high, low)*margin
		return a
	}
	margin := (high - low) * 0.05
	if margin <= math.Abs(high)*1e-12 {
		margin = max(math.Abs(high)*0.1, 1e-3)
	}
	a.Min, a.Max = low-margin, high+margin
	return a
}

// share returns how far along the axis a value lies.
func (a *Axis) share(v float64) float64 {
	if a.Log {
		return (math.Log(max(v, 1e-305)) - math.Log(a.Min)) / (math.Log(a.Max) - math.Log(a.Min))
	}
	return (v - a.Min) / (a.Max - a.Min)
}

func (a *Axis) value(share float64) float64 {
	if a.Log {
		return math.Exp(math.Log(a.Min)*(1-share) + math.Log(a.Max)*share)
	}
	return a.Min + share*(a.Max-a.Min)
}

type tick struct {
	at    float64
	label string
}

// ticks returns round values, at most about the given number.
func (a *Axis) ticks(most int) (ticks []tick) {
	low, high := min(a.Min, a.Max), max(a.Min, a.Max)
	most = max(most, 2)
	switch {
	case a.Bare || !(high > low) || math.IsInf(high-low, 0):
		return nil
	case a.Names != nil:
		for k := 0; k < len(a.Names); k += (len(a.Names) + most - 1) / most {
			ticks = append(ticks, tick{float64(k), a.Names[k]})
		}
		return ticks
	case a.Log && high > 4*low:
		ticks = logTicks(low, high, most)
	}
	if len(ticks) < 2 {
		ticks = linearTicks(low, high, most, a.Whole)
	}
	for i := 0; a.Format != nil && i < len(ticks); i++ {
		ticks[i].label = a.Format(ticks[i].at)
	}
	return ticks
}

func linearTicks(low, high float64, most int, whole bool) (ticks []tick) {
	rough := (high - low) / float64(most)
	step := math.Pow(10, math.Floor(math.Log10(rough)))
	for _, m := range []float64{1, 2, 5, 10} {
		if step*m >= rough*0.999 {
			step *= m
			break
		}
	}
	if whole {
		step = max(step, 1)
	}
	first := math.Ceil(low/step - 1e-9)
	for i := 0.0; i <= float64(most) && (first+i)*step <= high+step*1e-9; i++ {
		ticks = append(ticks, tick{(first + i) * step, label((first+i)*step, step, max(high, -low))})
	}
	return ticks
}

func logTicks(low, high float64, most int) (ticks []tick) {
	decades := math.Log10(high) - math.Log10(low)
	multiples, stride := []float64{1}, math.Ceil(decades/float64(most))
	if decades*3 <= float64(most) && decades < 2.5 {
		multiples = []float64{1, 2, 5}
	} else if decades < 2.2 {
		multiples = []float64{1, 3}
	}
	for e := math.Floor(math.Log10(low)/stride) * stride; e <= math.Log10(high); e += stride {
		for _, m := range multiples {
			if v := m * math.Pow(10, e); v >= low && v <= high {
				ticks = append(ticks, tick{v, label(v, v, v)})
			}
		}
	}
	return ticks
}

// label writes a tick's value with just the digits that the step needs, in the
// style that suits the axis's largest value.
func label(v, step, largest float64) string {
	digits := func(unit float64) int { return max(0, int(math.Ceil(math.Log10(unit/step)-1e-9))) }
	var text string
	switch a := math.Abs(v); {
	case a < step/2:
		return "0"
	case largest >= 1e9 || largest < 1e-3*0.999:
		power := math.Floor(math.Log10(a) + 1e-9)
		unit := math.Pow(10, power)
		text = strconv.FormatFloat(a/unit, 'f', min(digits(unit), 14), 64) + "×"
		if text == "1×" {
			text = ""
		}
		text += Power(int(power))
	case largest >= 1e6 && step >= 1e5:
		text = strconv.FormatFloat(a/1e6, 'f', digits(1e6), 64) + "M"
	case largest >= 1e4 && step >= 1e3:
		text = strconv.FormatFloat(a/1e3, 'f', 0, 64) + "k"
	default:
		text = strconv.FormatFloat(a, 'f', digits(1), 64)
	}
	if v < 0 {
		return "−" + text
	}
	return text
}

var superscripts = strings.NewReplacer("-", "⁻", "0", "⁰", "1", "¹", "2", "²", "3", "³",
	"4", "⁴", "5", "⁵", "6", "⁶", "7", "⁷", "8", "⁸", "9", "⁹")

// Power writes ten to a power.
func Power(exponent int) string { return "10" + superscripts.Replace(strconv.Itoa(exponent)) }
