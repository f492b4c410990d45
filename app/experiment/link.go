package experiment

import (
	"slices"
	"strings"

	"github.com/batchscope/batchscope/app/catalog"
	"github.com/batchscope/batchscope/app/settings"
)

// Link returns the fragment, without #, that holds the experiment and the view.
func (s Settings) Link() string {
	pairs := append(s.Results(), s.Viewing()...)
	for _, p := range catalog.LessonDefaults { // Viewing leaves out a default, which a lesson would replace
		setting, _ := catalog.Schema.Find(p.Key)
		if s.Lesson != nil && s.Text(setting.Field) == setting.Default {
			pairs = append(pairs, setting.Reset())
		}
	}
	return settings.Link(pairs)
}

// FromLink returns a link's settings. One that names no experiment opens the page's first.
func FromLink(link string) (Settings, error) {
	pairs, err := settings.ParseLink(link)
	if err != nil {
		return Settings{}, err
	}
	return Resolve(orOpening(pairs))
}

func orOpening(pairs []settings.Pair) []settings.Pair {
	namesExperiment := slices.ContainsFunc(pairs, func(p settings.Pair) bool {
		setting, _ := catalog.Schema.Find(p.Key)
		return setting.Group != settings.Page || setting.Field == catalog.LessonKey.Field
	})
	if namesExperiment {
		return pairs
	}
	return append([]settings.Pair{{Key: catalog.PresetKey.Name, Value: catalog.Opening}}, pairs...)
}

// ParseArguments returns the pairs in a command's key=value arguments and links.
func ParseArguments(args []string) (pairs []settings.Pair, err error) {
	for _, arg := range args {
		key, value, found := strings.Cut(arg, "=")
		key = strings.ToLower(strings.TrimSpace(key))
		if _, known := catalog.Schema.Find(key); found && known && !joinsPairs(value) {
			pairs = append(pairs, settings.Pair{Key: key, Value: value})
			continue
		}
		more, err := settings.ParseLink(arg)
		if err != nil {
			return nil, err
		}
		if strings.Contains(arg, "://") || strings.Contains(arg, "#") {
			more = orOpening(more)
		}
		pairs = append(pairs, more...)
	}
	return pairs, nil
}

// joinsPairs tells "bowl&size=3" from a value such as "Salt & Vinegar".
func joinsPairs(value string) bool {
	_, rest, joined := strings.Cut(value, "&")
	return joined && (rest == "" || strings.Contains(rest, "="))
}
