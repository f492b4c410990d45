package catalog

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/batchscope/batchscope/app/settings"
	"github.com/batchscope/batchscope/app/words"
	"github.com/batchscope/batchscope/problems/table"
)

// An Entry is a rule in the race, with the settings that it has of its own.
type Entry struct {
	Rule *Rule
	Own  []settings.Pair // in the order of Overridable
}

// Name returns the entry as the key rules spells it.
func (e Entry) Name() string {
	if e.Own == nil {
		return e.Rule.Name
	}
	var parts []string
	for _, p := range e.Own {
		parts = append(parts, p.Key+"="+p.Value)
	}
	return e.Rule.Name + "(" + strings.Join(parts, ";") + ")"
}

// Label returns the entry's plain name.
func (e Entry) Label() string {
	label := e.Rule.Label
	for _, p := range e.Own {
		label += ", " + cmp.Or(plainSettings[p], p.Key+" "+p.Value)
	}
	return label
}

var plainSettings = map[pair]string{
	Average.To(true):   "averaged",
	Average.To(false):  "not averaged",
	Sampling.To(Plain): "plain sampling",
	Sampling.To(Wide):  "wide sampling",
}

// Title returns the plain name and, unless that shows it, the name in settings.
func (e Entry) Title() string {
	if e.Own != nil || e.Rule.IsFixed() || strings.EqualFold(e.Rule.Label, e.Rule.Name) {
		return e.Label()
	}
	return e.Rule.Label + " (" + e.Rule.Name + ")"
}

// Entries are the value of the key rules.
type Entries []Entry

func (all Entries) String() string {
	var names []string
	for _, e := range all {
		names = append(names, e.Name())
	}
	return strings.Join(names, ",")
}

// entryList is the kind of the key rules.
type entryList struct{}

func (entryList) Allowed() string {
	var names []string
	for _, r := range Rules {
		names = append(names, r.Name)
	}
	return fmt.Sprintf("1 to %d of %s, or fixed sizes from 1 to %d, with commas between them",
		MaxEntries, strings.Join(names, ", "), maxN)
}

var spaceBeforeBracket = strings.NewReplacer(" (", "(")

func (entryList) Read(raw string) (string, any, error) {
	var all Entries
	for _, text := range splitOutsideBrackets(spaceBeforeBracket.Replace(raw), ",; ") {
		if text == "" {
			continue
		}
		e, err := readEntry(text)
		if err != nil {
			return "", nil, err
		}
		if !slices.ContainsFunc(all, func(other Entry) bool { return other.Name() == e.Name() }) {
			all = append(all, e)
		}
		if len(all) > MaxEntries {
			break
		}
	}
	if len(all) == 0 || len(all) > MaxEntries {
		return "", nil, settings.Misfit("")
	}
	return all.String(), all, nil
}

func splitOutsideBrackets(text, separators string) (parts []string) {
	depth, from := 0, 0
	for at, r := range text {
		switch {
		case r == '(':
			depth++
		case r == ')':
			depth--
		case depth == 0 && strings.ContainsRune(separators, r):
			parts, from = append(parts, text[from:at]), at+1
		}
	}
	return append(parts, text[from:])
}

func readEntry(text string) (Entry, error) {
	name, inside, bracketed := strings.Cut(text, "(")
	rule, err := readRule(strings.ToLower(name))
	if err != nil || !bracketed {
		return Entry{Rule: rule}, err
	}
	inside, closed := strings.CutSuffix(inside, ")")
	if !closed || strings.Count(inside, "(") != strings.Count(inside, ")") {
		return Entry{}, fmt.Errorf("the brackets of “%s” are not closed, or not at its end", words.Clip(text))
	}
	own, err := readOwn(inside)
	if err != nil {
		return Entry{}, fmt.Errorf("in “%s”, %w", words.Clip(text), err)
	}
	return Entry{Rule: rule, Own: own}, nil
}

func readRule(name string) (*Rule, error) {
	if at := slices.IndexFunc(Rules, func(r *Rule) bool { return r.Name == name }); at >= 0 {
		return Rules[at], nil
	}
	_, n, err := settings.Whole{Min: 1, Max: maxN}.Read(name)
	if _, isNumber := table.Number(name, table.Point); isNumber && len(name) == 3 && name[0] == '0' {
		return nil, settings.Misfit("is ambiguous: write a size without separators, as in 1000. It")
	} else if err != nil {
		return nil, settings.Misfit("has “" + words.Clip(name) + "”, but")
	}
	return Fixed(n.(int)), nil
}

// readOwn reads "rate=0.02;average=1". A comma or a semicolon starts a new
// setting only before a key, since values may hold both.
func readOwn(text string) (own []pair, err error) {
	var given []pair
	at := 0
	for _, part := range splitOutsideBrackets(text, ",;") {
		name, value, assigns := strings.Cut(part, "=")
		name = strings.ToLower(strings.TrimSpace(name))
		last := len(given) - 1
		switch {
		case assigns && slices.ContainsFunc(Overridable, func(f *field) bool { return f.Name == name }):
			given = append(given, pair{Key: name, Value: value})
		case strings.TrimSpace(part) == "":
		case last >= 0 && (!assigns || isTyped(given[last].Key)):
			given[last].Value += text[at-1:at] + part
		default:
			return nil, fmt.Errorf("“%s” is not key=value with one of an entry's keys, which are %s",
				words.Clip(part), ownKeys())
		}
		at += len(part) + 1
	}
	return checkOwn(given)
}

// checkOwn puts an entry's settings in their order and their one spelling.
func checkOwn(given []pair) (own []pair, err error) {
	for _, f := range Overridable {
		if raw, found := settings.Lookup(given, f); found {
			value, _, err := f.Read(raw)
			if err != nil {
				return nil, err
			}
			own = append(own, pair{Key: f.Name, Value: value})
		}
	}
	return own, nil
}

func isTyped(name string) bool {
	return slices.ContainsFunc(Overridable, func(f *field) bool {
		_, typed := f.Kind.(Typed)
		return f.Name == name && typed
	})
}

func ownKeys() string {
	var names []string
	for _, f := range Overridable {
		names = append(names, f.Name)
	}
	return words.And(names)
}

// Typed is the kind of a setting that is a formula. It has an editor of its own.
type Typed interface {
	settings.Kind
	// Typeset returns a value as it was understood, in the notation of package mathml.
	Typeset(text string) []string
	Examples() []Example
	// Guide says in a sentence or two what may be typed.
	Guide() string
}

// An Example is a formula to start from, with the settings that suit it.
type Example struct{ Label, Text, With string }

// Heeds reports whether an overridable setting has any effect on an entry with these values.
func (e Entry) Heeds(f *settings.Field, v settings.Values) bool {
	switch f {
	case StepperKey.Field, Rate.Field, Average.Field:
		return true
	case Sampling.Field:
		return v.Applies(f)
	}
	return e.Rule.Reads(f) || slices.ContainsFunc(StepperKey.Of(v).Uses, func(u Use) bool { return u.Field == f })
}

// With returns the entry with one of its own settings changed. An empty value removes it.
func (e Entry) With(change settings.Pair) (Entry, error) {
	given := append(slices.Clone(e.Own), change)
	if strings.TrimSpace(change.Value) == "" {
		given = slices.DeleteFunc(given, func(p pair) bool { return p.Key == change.Key })
	}
	own, err := checkOwn(given)
	return Entry{e.Rule, own}, err
}

// Resized returns the entry with a fixed size in place of its rule.
func (e Entry) Resized(size string) (Entry, error) {
	_, n, err := (&field{Name: "size", Kind: settings.Whole{Min: 1, Max: maxN}}).Read(size)
	if err != nil {
		return e, err
	}
	return Entry{Fixed(n.(int)), e.Own}, nil
}
