package settings

import (
	"errors"
	"slices"
	"strconv"
	"strings"
)

// Version is the format of links and results.
const Version = 1

var errCutShort = errors.New("the link is cut short: its end is missing, so copy the whole of it again")

// Link returns the fragment, without #, that holds some pairs. It opens with
// link=full and closes with end=1, so that a cut shows.
func Link(pairs []Pair) string {
	parts := []string{"v=" + strconv.Itoa(Version), "link=full"}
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
		p, err := parsePair(part)
		if err == nil && p.Key == "v" {
			err = CheckVersion(p)
		} else {
			pairs = append(pairs, p)
		}
		if err != nil {
			return nil, err
		}
	}
	return pairs, nil
}

func parsePair(part string) (Pair, error) {
	rawKey, rawValue, found := strings.Cut(part, "=")
	key, keyErr := unescape(rawKey)
	value, valueErr := unescape(rawValue)
	p := Pair{strings.ToLower(strings.TrimSpace(key)), value}
	switch {
	case keyErr != nil || valueErr != nil:
		return p, &Error{Pair{rawKey, rawValue}, errors.New("has a broken % escape; the link may be cut short")}
	case !found || p.Key == "link":
		return p, &Error{p, errors.New("is not of the form key=value; the link may be cut short")}
	}
	return p, nil
}

// CheckVersion refuses a link or a file of another format.
func CheckVersion(p Pair) error {
	switch v, err := strconv.ParseFloat(strings.TrimSpace(p.Value), 64); {
	case err == nil && v == Version:
		return nil
	case err == nil && v > Version:
		return &Error{p,
			errors.New("comes from a newer Batchscope; this one reads version 1, so update it or reload the page")}
	}
	return &Error{p, errors.New("must be 1")}
}
