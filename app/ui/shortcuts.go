package ui

import "strings"

// Key handles a key pressed outside any field, and reports whether it was a shortcut.
func (a *App) Key(key string) bool {
	e := a.shortcut(key)
	a.Handle(e)
	return e.Action != ""
}

func (a *App) shortcut(key string) Event {
	s, mode := a.settings, func(to string) Event { return Event{Action: "set", Key: "mode", Value: to} }
	presenting := s.Meets("mode=present")
	switch key = strings.ToLower(key); {
	case presenting && (key == "escape" || key == "p" && !a.noKeys):
		return mode("lab")
	case presenting && key == "pagedown": // a lecturer's clicker
		return Event{Action: "step"}
	case a.noKeys, s.Meets("mode=lab view=method"), key == " " && s.Meets("mode=lab view=lessons|data"): // there it scrolls
		return Event{}
	case key == "p" && s.Meets("mode=lab"):
		return mode("present")
	}
	return Event{Action: map[string]string{" ": "run", "k": "run", "s": "step", "r": "reset"}[key]}
}
