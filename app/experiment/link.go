package experiment

import (
	"errors"
	"slices"
	"strconv"
	"strings"
)

// Version is the format of links and results.
const Version = 1

var errCutShort = errors.New("the link is cut short: its end is missing, so copy the whole of it again")

// Link returns the fragment, without #, that holds the experiment and the view.
// It opens with link=full and closes with end=1, so that a cut shows.
func (s Settings) Link() string {
	parts := []string{"v=" + strconv.Itoa(Version), "link=full"}
	pairs := s.Pairs(true)
	for _, p := range lessonDefaults { // Pairs leaves out a field's default, which a lesson would replace
		if f, _ := FieldOf(p.Key); s.Get("lesson") != "none" && s.Get(p.Key) == f.Default {
			pairs = append(pairs, Pair{p.Key, f.Default})
		}
	}
	for _, p := range pairs {
		parts = append(parts, p.Key+"="+escape(p.Value))
	}
	return strings.Join(append(parts, "end=1"), "&")
}

// ParseLink returns the pairs in a link, or in its fragment.
func ParseLink(link string) ([]Pair, error) {
	if _, fragment, found := strings.Cut(link, "#"); found {
		link = fragment
	} else if strings.Contains(link, "://") {
		link = ""
	}
	parts := strings.Split(strings.TrimSpace(link), "&")
	if slices.Contains(parts, "link=full") && !slices.Contains(parts, "end=1") {
		return nil, errCutShort
	}
	var pairs []Pair
	for _, part := range parts {
		if strings.TrimSpace(part) == "" || part == "link=full" || part == "end=1" {
			continue
		}
		rawKey, rawValue, found := strings.Cut(part, "=")
		key, keyErr := unescape(rawKey)
		value, valueErr := unescape(rawValue)
		switch key = strings.ToLower(strings.TrimSpace(key)); {
		case keyErr != nil || valueErr != nil:
			return nil, &FieldError{rawKey, rawValue, "has a broken % escape; the link may be cut short"}
		case !found || key == "link":
			return nil, &FieldError{key, value, "is not of the form key=value; the link may be cut short"}
		case key == "v":
			if err := checkVersion("v", strings.TrimSpace(value)); err != nil {
				return nil, err
			}
		default:
			pairs = append(pairs, Pair{key, value})
		}
	}
	return pairs, nil
}

// OrOpening gives a link that names no experiment the one that the page opens on.
func OrOpening(pairs []Pair) []Pair {
	if slices.ContainsFunc(pairs, func(p Pair) bool {
		f, _ := FieldOf(p.Key)
		return f.Group != PageGroup || p.Key == "lesson"
	}) {
		return pairs
	}
	return append([]Pair{{"preset", Opening}}, pairs...)
}

func checkVersion(key, value string) error {
	switch v, err := strconv.ParseFloat(value, 64); {
	case err == nil && v == Version:
		return nil
	case err == nil && v > Version:
		return &FieldError{key, value, "comes from a newer Batchscope; this one reads version 1, so update it or reload the page"}
	}
	return &FieldError{key, value, "must be 1"}
}

// ParseArguments returns the pairs in a command's key=value arguments and links.
func ParseArguments(args []string) (pairs []Pair, err error) {
	for _, arg := range args {
		key, value, found := strings.Cut(arg, "=")
		key = strings.ToLower(strings.TrimSpace(key))
		if _, known := FieldOf(key); found && known && !strings.Contains(value, "&") {
			pairs = append(pairs, Pair{key, value})
			continue
		}
		more, err := ParseLink(arg)
		if err != nil {
			return nil, err
		}
		if strings.Contains(arg, "://") || strings.Contains(arg, "#") {
			more = OrOpening(more)
		}
		pairs = append(pairs, more...)
	}
	return pairs, nil
}
