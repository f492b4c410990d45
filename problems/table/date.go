package table

import (
	"math"
	"strconv"
	"strings"
	"unicode"
)

// A date holds sortable keys for a cell read as day-month-year, month-day-year
// and year-month-day. An impossible reading is NaN.
type date [3]float64

var (
	// English, German, French and Spanish, by their first letters.
	months = [12]string{
		"jan ene", "feb fév", "mar mär mrz", "apr avr abr", "may mai", "jun juin",
		"jul juil", "aug aoû ago", "sep", "oct okt", "nov", "dec dez déc dic",
	}
	dateFillers = set("t z st nd rd th of de mon tue wed thu fri sat sun monday tuesday " +
		"wednesday thursday friday saturday sunday")
)

func monthOf(word string) float64 {
	for m, starts := range months {
		for start := range strings.FieldsSeq(starts) {
			if strings.HasPrefix(word, start) && len(word) <= 10 {
				return float64(m + 1)
			}
		}
	}
	return 0
}

// parseDate reads a date, with or without a time, or a month, week or quarter.
func parseDate(s string) (date, bool) {
	if len(s) > 48 {
		return date{}, false
	}
	s, clock := cutClock(strings.ToLower(s))
	var n []float64
	month, period := 0.0, false
	for s != "" {
		token := s[:len(s)-len(strings.TrimLeft(s, "0123456789"))]
		if token != "" {
			v, _ := strconv.ParseFloat(token, 64)
			n = append(n, v)
		} else if token = s[:len(s)-len(strings.TrimLeftFunc(s, unicode.IsLetter))]; token == "w" || token == "q" {
			period = true
		} else if token != "" && !dateFillers[token] {
			if month = monthOf(token); month == 0 {
				return date{}, false
			}
		}
		s = strings.TrimLeft(s[len(token):], " -/.,'")
		if token == "" && s != "" && !isDigit(s[0]) && strings.IndexFunc(s, unicode.IsLetter) != 0 {
			return date{}, false
		}
	}
	d := readings(n, month, period)
	for i := range d {
		d[i] += clock
	}
	return d, !math.IsNaN(d[0]) || !math.IsNaN(d[1]) || !math.IsNaN(d[2])
}

func readings(n []float64, month float64, period bool) date {
	same := func(key float64) date { return date{key, key, key} }
	switch {
	case len(n) == 3 && month == 0 && n[0] > 999:
		return same(day(n[0], n[1], n[2]))
	case len(n) == 3 && month == 0:
		return date{day(n[2], n[1], n[0]), day(n[2], n[0], n[1]), day(n[0], n[1], n[2])}
	case len(n) == 2 && month > 0 && n[0] > 999:
		return same(day(n[0], month, n[1]))
	case len(n) == 2 && month > 0:
		return same(day(n[1], month, n[0]))
	case len(n) == 1 && month > 0:
		return same(day(n[0], month, 1))
	case len(n) == 2 && period && min(n[0], n[1]) <= 53:
		return same(day(max(n[0], n[1]), 1, 1) + min(n[0], n[1]))
	case len(n) == 2 && max(n[0], n[1]) > 999:
		return same(day(max(n[0], n[1]), min(n[0], n[1]), 1))
	case len(n) == 1 && n[0] > 1e7 && n[0] < 1e8:
		v := int(n[0])
		return same(day(float64(v/10000), float64(v/100%100), float64(v%100)))
	}
	return same(math.NaN())
}

func day(y, m, d float64) float64 {
	if y < 50 {
		y += 2000
	} else if y < 100 {
		y += 1900
	}
	if y < 1600 || y > 2300 || m < 1 || m > 12 || d < 1 || d > 31 {
		return math.NaN()
	}
	months := float64(y*12) + m
	return float64(months*31) + d
}

// cutClock removes a time and its zone, and returns the time as a share of a day.
func cutClock(s string) (string, float64) {
	colon := strings.IndexByte(s, ':')
	if colon < 0 {
		return s, 0
	}
	rest := strings.TrimRight(s[:colon], "0123456789")
	seconds, unit := 0.0, 3600.0
	for i, part := range strings.SplitN(s[len(rest):], ":", 3) {
		number := part[:len(part)-len(strings.TrimLeft(part, "0123456789."))]
		v, _ := strconv.ParseFloat(number, 64)
		if pm := strings.Contains(s[colon:], "pm"); i == 0 && (pm || strings.Contains(s[colon:], "am")) {
			if v = math.Mod(v, 12); pm {
				v += 12
			}
		}
		seconds, unit = seconds+float64(v*unit), unit/60
		if number != part {
			break
		}
	}
	return rest, min(seconds/86400, 0.999999)
}
