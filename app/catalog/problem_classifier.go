package catalog

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/batchscope/batchscope/app/settings"
	"github.com/batchscope/batchscope/app/words"
	"github.com/batchscope/batchscope/problems"
	"github.com/batchscope/batchscope/problems/classifier"
	"github.com/batchscope/batchscope/problems/table"
)

// PointsPicture shows the rows, each entry's boundary and this step's batch.
const PointsPicture Picture = "points"

// A cloudPair is two simulated classes.
type cloudPair struct{ distance, share float64 }

var (
	classes = choice[cloudPair]("set", "Classes", "Two simulated clouds of points.",
		settings.Option{Value: "overlap", Label: "Overlapping", Means: cloudPair{2, 0.5}},
		settings.Option{Value: "apart", Label: "Well apart", Means: cloudPair{7, 0.5}},
		settings.Option{Value: "rare", Label: "One is rare (2%)", Means: cloudPair{2, 0.02}})
	points = key[int](field{
		Name: "points", Label: "Points", Help: "How many rows are simulated.",
		Kind: settings.Whole{Min: 100, Max: 100_000}, Default: "1000", Rare: true,
	})
	ridge = key[float64](field{
		Name: "ridge", Label: "Ridge", Help: "The penalty on the squared weights.",
		Kind: settings.Real{Max: 1000}, Default: "0.001",
	})
	label    = fileText("label", "Label", "The column to predict.")
	positive = fileText("positive", "Positive class", "The label's value that counts as 1.")
	features = fileText("features", "Features",
		"The columns to use, by name, with ; between them. All measurements, if empty.")
)

var logistic = &Problem{
	Name:  "classifier",
	Label: "Classifier",
	Story: story("A classifier learns where to draw the line between two classes of points. " +
		"One sample is one point, picked at random."),
	Method: "Logistic regression gives a row with the standardised features $a$ the chance $p$ of being positive, " +
		"and is scored against its label $y$, which is 0 or 1. The truth is the exact mean over the rows." +
		"\n\n$$p = 1 / { 1 + exp ( − w^T a − b ) } , '~~~ " +
		"'loss = − y log ( p ) − ( 1 − y ) log ( 1 − p ) + 'ridge / 2 w^T w$$\n\n" +
		"An *epoch* is as many samples as there are rows.",
	Uses: slices.Concat(
		usesWhen(noFile, classes.Field, points.Field, instance.Field),
		[]Use{{Field: ridge.Field}, {Field: Start.Field, Help: "The first weights, and then the intercept."}},
		usesWhen(withFile, label.Field, positive.Field, features.Field),
	),
	Suits: "stepper=constant rate=0.5",
	Build: func(v values, d *Data, pause func()) (problems.Instance, error) {
		if d != nil {
			return classifier.New(d.Content.(classifier.Data), ridge.Of(v), pause)
		}
		clouds := classes.Of(v)
		simulated := classifier.Simulate(points.Of(v), clouds.distance, clouds.share, uint64(instance.Of(v)))
		return classifier.New(simulated, ridge.Of(v), pause)
	},
	Picture: PointsPicture,
	File: &FileUse{
		Kind:     "labelled rows",
		Label:    "Labelled rows: a classifier",
		Claims:   func(v values, _ table.Numbers) bool { return label.Of(v) != "" },
		IsChosen: true,
		Read:     readLabelled,
		Roles: settings.Choice{{Value: asLabel, Label: "Label"}, {Value: asFeature, Label: "Feature"},
			{Value: asIgnored, Label: "Ignored"}},
		Assign: assignColumn,
		Suggest: func(values, *Data) ([]pair, string) {
			return settings.Split("stepper=constant rate=0.5"), "The stepper and its rate"
		},
		Answer: func(v values) Answer {
			lead := fmt.Sprintf("These weights of the standardised features predict %s = %s.", label.Of(v), positive.Of(v))
			return Answer{Lead: lead, Format: inFigures}
		},
	},
}

// A column's roles.
const (
	asLabel   = "label"
	asFeature = "feature"
	asIgnored = "ignored"
)

const mostFeatures = 200

func readLabelled(v values, from Sheet, pause func()) (*Data, error) {
	names := from.Columns()
	d := &Data{Sheet: from.Sheet, Roles: slices.Repeat([]string{asIgnored}, len(names))}
	target, labelErr := labelColumn(v, from, d, pause)
	used, err := featureColumns(v, from, target)
	for _, k := range used {
		d.Roles[k] = asFeature
	}
	err = cmp.Or(labelErr, err)
	if err != nil {
		return d, err
	}
	h, labels, err := from.Labelled(target, used, Decimal.Of(v), pause)
	if question, asks := errors.AsType[*table.Question](err); asks {
		return d, Ask(question)
	} else if err != nil {
		return d, err
	}
	class, err := positiveClass(v, names[target], labels, d)
	if err != nil {
		return d, err
	}
	rows := classifier.Data{Features: h.Names, Values: h.Values}
	for _, own := range labels {
		rows.Positive = append(rows.Positive, own == class)
	}
	d.Content = rows
	d.use(h)
	d.Settled = []pair{label.To(names[target]), positive.To(class), features.To(strings.Join(h.Names, ";"))}
	return d, nil
}

// findName prefers the same spelling to the same letters, and returns −1 for neither.
func findName(names []string, name string) int {
	if at := slices.Index(names, name); at >= 0 {
		return at
	}
	return slices.IndexFunc(names, func(other string) bool { return strings.EqualFold(other, strings.TrimSpace(name)) })
}

func labelColumn(v values, from Sheet, d *Data, pause func()) (int, error) {
	names := from.Columns()
	target := findName(names, label.Of(v))
	if label.Of(v) != "" && target < 0 {
		return -1, v.Refuse(label.Field, "the file has no such column; it has %s", someNames(names))
	}
	if target < 0 {
		question, twoValued := &Question{Text: "Which column is the label to predict"}, []int{}
		for k, name := range names {
			levels := len(from.Levels(k, 6))
			if levels == 2 {
				twoValued = append(twoValued, k)
			}
			if levels > 1 && levels < 6 && len(question.Answers) < 8 {
				question.Answers = append(question.Answers, Reply{name, []pair{label.To(name)}})
			}
			pause()
		}
		if question.Answers == nil {
			return -1, errors.New("no column looks like a label, which has a few values; " +
				"choose one, or name it with the key label")
		} else if len(twoValued) != 1 {
			return -1, question
		}
		target = twoValued[0]
		d.Notes = append(d.Notes, fmt.Sprintf("“%s” is taken for the label, since it alone has two values.", names[target]))
	}
	d.Roles[target] = asLabel
	return target, nil
}

func featureColumns(v values, from Sheet, target int) (used []int, err error) {
	names := from.Columns()
	if features.Of(v) == "" {
		used = slices.DeleteFunc(from.Measurements(), func(k int) bool { return k == target })
	}
	for _, name := range strings.FieldsFunc(features.Of(v), func(r rune) bool { return r == ';' }) {
		switch k := findName(names, name); {
		case k < 0:
			return used, v.Refuse(features.Field, "the file has no column “%s”; it has %s",
				words.Clip(name), someNames(names))
		case k == target:
			return used, v.Refuse(features.Field, "“%s” is the label, and cannot also be a feature", name)
		case !slices.Contains(used, k):
			used = append(used, k)
		}
	}
	if len(used) == 0 || len(used) > mostFeatures {
		return used, fmt.Errorf("there are %d features, and a classifier needs 1 to %d columns of numbers",
			len(used), mostFeatures)
	}
	return used, nil
}

func positiveClass(v values, column string, labels []string, d *Data) (string, error) {
	counts := map[string]int{}
	for _, own := range labels {
		counts[own]++
	}
	levels := slices.Sorted(maps.Keys(counts))
	if len(levels) == 1 {
		return "", fmt.Errorf("the label “%s” has the one value “%s” in every row used, so there is nothing to learn",
			column, words.Clip(levels[0]))
	}
	at := findName(levels, positive.Of(v))
	if positive.Of(v) != "" && at < 0 {
		return "", v.Refuse(positive.Field, "the label has no such value; it has %s", someNames(levels))
	}
	pick := Pick{Field: positive.Field}
	question := &Question{Text: fmt.Sprintf("The label “%s” has %d values, and one of them must count as positive",
		column, len(levels))}
	for i, level := range levels {
		if i < 8 || i == at {
			pick.Options = append(pick.Options, settings.Option{Value: level, Label: level})
			question.Answers = append(question.Answers, Reply{level, []pair{positive.To(level)}})
		}
	}
	if at < 0 && len(levels) > 2 {
		return "", question
	}
	pick.Chosen = levels[max(at, 0)]
	if at < 0 {
		pick.Chosen = levels[1] // as 1 follows 0, true false, and yes no
	}
	d.Picks = append(d.Picks, pick)
	d.Notes = append(d.Notes, fmt.Sprintf("“%s” counts as positive, in %d rows, and any other value as negative.",
		words.Clip(pick.Chosen), counts[pick.Chosen]))
	return pick.Chosen, nil
}

func assignColumn(v values, d *Data, column int, role string) []pair {
	names := d.Sheet.Columns()
	var used []string
	for k, own := range d.Roles {
		if k == column && role == asFeature || k != column && own == asFeature {
			used = append(used, names[k])
		}
	}
	changes := []pair{features.To(strings.Join(used, ";"))}
	if role == asLabel {
		return append(changes, label.To(names[column]), positive.Reset())
	} else if names[column] == label.Of(v) {
		return append(changes, label.Reset(), positive.Reset())
	}
	return changes
}
