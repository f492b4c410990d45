package experiment

import (
	"strconv"
	"strings"
)

// maxScenarioCells bounds the truth's scenarios × stocks, which is 200 MB.
const maxScenarioCells = 50_000_000

// check refuses values that are each in range but do not go together.
func (s Settings) check(given map[string]string) error {
	for _, pair := range [][2]string{{"nmin", "nmax"}, {"pricemin", "pricemax"}, {"sigmamin", "sigmamax"}} {
		if low, high := pair[0], pair[1]; s.Float(low) > s.Float(high) {
			f, _ := FieldOf(low)
			return s.refuse(low, "is above %s=%s, and must be from %s to %s", high, s.Get(high), exact(f.Min), s.Get(high))
		}
	}
	if s.Meets(ownData) {
		if s.Meets("problem=bowl") {
			return s.refuse("problem", "takes no data file; with one, it must be newsvendor or options")
		}
		_, err := s.Skipped()
		return err
	}
	if s.Meets(market) {
		if err := s.moments().Check(); err != nil {
			key := "covvar"
			if strings.HasPrefix(err.Error(), "varvar") {
				key = "varvar"
			}
			return s.refuse(key, "does not fit the other moments: %v", err)
		}
	}
	return s.checkSize(s.Int("size"), given)
}

// checkSize refuses what does not fit a number of products, stocks or dimensions.
func (s Settings) checkSize(size int, given map[string]string) error {
	dim := size
	if s.Meets(market) {
		if dim *= 2; s.Int("scenarios") > maxScenarioCells/size {
			return s.refuse("scenarios", "with %d stocks, must be from 1000 to %d, or auto", size, maxScenarioCells/size)
		}
	}
	for _, f := range Fields {
		if f.Kind != Reals || !s.Meets(f.When) {
			continue
		}
		if raw := strings.TrimSpace(given[f.Key]); dim == 2 && strings.Contains(raw, ",") && !strings.Contains(s.Get(f.Key), ";") && !strings.HasPrefix(raw, "0,") {
			return &FieldError{f.Key, raw, "is ambiguous: write " + s.Get(f.Key) + " for one number, or " + strings.ReplaceAll(raw, ",", ";") + " for two"}
		}
		if _, err := s.List(f.Key, dim); err != nil {
			return err
		}
	}
	return nil
}

// Skipped returns the positions, from 0, of the data's columns that are left out.
func (s Settings) Skipped() (map[int]bool, error) {
	skipped := map[int]bool{}
	for _, part := range strings.FieldsFunc(s.Get("skip"), func(r rune) bool { return r == ';' || r == ',' || r == ' ' }) {
		k, err := strconv.Atoi(part)
		if err != nil || k < 1 {
			return nil, s.refuse("skip", "must be positions of columns, from 1, with ; between them")
		}
		skipped[k-1] = true
	}
	return skipped, nil
}
