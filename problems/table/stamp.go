package table

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"
)

// A stamp is a row's place in time: days since 1970, or a period's number. It is NaN if the row has no date.
type stamp = float64

// otherMonths has the first letters of months in the languages that parseDate lacks.
var otherMonths = [12]vocabulary{
	words("gen sty led янв січ oca"), words("fev lut uno фев лют sub"),
	words("mrt maa bre мар бер"), words("kwi dub апр кві nis"),
	words("mag maj mei kve мая май тра"), words("giu cze июн чер haz"),
	words("lug lip июл лип tem"), words("sie srp авг сер agu"),
	words("set wrz zar сен вер eyl"), words("ott out paz rij окт жов eki"),
	words("lis ноя лис kas"), words("gru pro дек гру ara"),
}

var (
	dateSigns = strings.NewReplacer(
		"年", "-", "月", "-", "日", " ", "년", "-", "월", "-", "일", " ", "時", ":", "时", ":", "分", "", " г.", "", " r.", "",
	)
	englishMonths = strings.Fields("jan feb mar apr may jun jul aug sep oct nov dec")
)

// readDate is parseDate for more scripts and languages.
func readDate(s string) (date, bool) {
	d, ok := parseDate(s)
	if ok || len(s) > 48 || !strings.ContainsAny(s, "0123456789") {
		return d, ok
	}
	s, _, _ = strings.Cut(dateSigns.Replace(s), "(") // a weekday in brackets
	s = strings.Map(plainLetter, s)
	for _, word := range strings.FieldsFunc(s, func(r rune) bool { return !unicode.IsLetter(r) }) {
		if m := otherMonth(word); m >= 0 {
			s = strings.Replace(s, word, englishMonths[m], 1)
		}
	}
	return parseDate(strings.TrimSpace(s))
}

// otherMonth returns a month from 0, or −1.
func otherMonth(word string) int {
	return slices.IndexFunc(otherMonths[:], func(starts vocabulary) bool {
		return slices.ContainsFunc(starts, func(start string) bool {
			return strings.HasPrefix(word, start) && !strings.HasPrefix(word, "prod")
		})
	})
}

// monthIn returns the month that a word names, from 1, or 0.
func monthIn(word string) float64 {
	word = strings.Map(plainLetter, word)
	if !strings.ContainsFunc(word, unicode.IsDigit) && utf8.RuneCountInString(word) <= 12 {
		return cmp.Or(monthOf(word), float64(otherMonth(word)+1))
	}
	return 0
}

// isWrittenDate leaves out numbers such as 2014.5, but not 20140919.
func isWrittenDate(s string) bool {
	if c, _ := classify(s); c != word && (len(s) != 8 || !digits(s)) {
		return false
	}
	_, ok := readDate(s)
	return ok
}

func isClock(s string) bool {
	rest, _ := cutClock(strings.ToLower(s))
	return rest == "" && strings.Contains(s, ":") && isDigit(s[0])
}

// daysOf turns one of a date's keys into a stamp.
func daysOf(key float64) stamp {
	if math.IsNaN(key) {
		return key
	}
	whole := int(key) - 1
	months := whole/31 - 1
	day := time.Date(months/12, time.Month(months%12+1), whole%31+1, 0, 0, 0, 0, time.UTC)
	return float64(day.Unix()/86400) + (key - math.Floor(key))
}

func timeOf(s stamp) time.Time { return time.Unix(int64(math.Floor(s))*86400, 0).UTC() }

// A numberedDate is one way to write a date as a single number.
type numberedDate struct {
	low, high float64
	stamp     func(v int) stamp
}

func civil(y, m, d int) stamp { return daysOf(day(float64(y), float64(m), float64(d))) }

var (
	epochSeconds = numberedDate{3e8, 4.2e9, func(v int) stamp { return float64(v) / 86400 }}
	epochMillis  = numberedDate{3e11, 4.2e12, func(v int) stamp { return float64(v) / 86400e3 }}
	yyyymmdd     = numberedDate{1e7, 1e8, func(v int) stamp { return civil(v/10000, v/100%100, v%100) }}
	yyyymm       = numberedDate{180001, 220012, func(v int) stamp { return civil(v/100, v%100, 1) }}
	yymmdd       = numberedDate{10101, 991231, func(v int) stamp { return civil(v/10000, v/100%100, v%100) }}
	spreadsheet  = numberedDate{25569, 60000, func(v int) stamp { return float64(v - 25569) }}
)

// numbering returns how a column of numbers gives dates, or nil.
func (p *profile) numbering() *numberedDate {
	for _, form := range []*numberedDate{&epochSeconds, &epochMillis, &yyyymmdd, &yyyymm, &yymmdd, &spreadsheet} {
		if p.between(form.low, form.high) && p.every(func(v float64) bool { return !math.IsNaN(form.stamp(int(v))) }) {
			return form
		}
	}
	return nil
}
