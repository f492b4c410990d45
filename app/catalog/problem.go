package catalog

import (
	"github.com/batchscope/batchscope/app/settings"
	"github.com/batchscope/batchscope/app/words"
	"github.com/batchscope/batchscope/problems"
	"github.com/batchscope/batchscope/problems/table"
)

// A Problem describes one thing to optimise.
type Problem struct {
	Name, Label string
	// Story says in two plain sentences what is being decided and what a sample is.
	Story func(settings.Values) string
	// Method describes the problem for the Method view, in the prose of package mathml.
	Method string
	Uses   []Use
	// Suits are settings under which the problem makes a good race, for a user who switches to it.
	Suits string
	// Check refuses values that are each in range but do not go together. It may be nil.
	Check func(settings.Values) error
	// Build makes the instance. The data is nil without a file.
	Build func(v settings.Values, d *Data, pause func()) (problems.Instance, error)

	// The rest may be left out.

	// SolvesFromStart says that the optimum is only the best that searches found, the start's among them.
	SolvesFromStart bool
	// Picture names the chart that shows the problem and its samples. Without one, its contours do.
	Picture Picture

	File *FileUse
	// Utility returns the decades of disutility that one unit of the objective is
	// worth, if the paper's expected utility is −10^(−decades × objective).
	Utility func(settings.Values) (decades float64)
	// Stall explains a race that ends far from the optimum, if the problem has a cause of its own.
	Stall func(v settings.Values, limit float64) (Remedy, bool)
}

// BestName returns what the problem's optimum is called.
func (p *Problem) BestName() string {
	if p.SolvesFromStart {
		return "best point found"
	}
	return "optimum"
}

// A Picture names a drawing in package charts.
type Picture string

// A Remedy is a cause in a sentence, and a way out.
type Remedy struct {
	Cause, Label string
	Changes      []settings.Pair
}

// A FileUse says how a problem is made from a user's file.
type FileUse struct {
	Kind, Label string // what it takes the file for, in a word and for a menu
	// Claims reports whether a file is for this problem, if the user has not said.
	Claims func(v settings.Values, numbers table.Numbers) bool
	// IsChosen says that a user who is on this problem means it for the next file too, whatever that looks like.
	IsChosen bool
	// Read makes sense of the sheet. With an error, the data still has what the preview can show.
	Read func(v settings.Values, from Sheet, pause func()) (*Data, error)
	// Roles are what a column can be, and Assign returns the changes that give one a role.
	Roles  settings.Choice
	Assign func(v settings.Values, d *Data, column int, role string) []settings.Pair
	// PerSeries are lists with a number for each series in use, which the preview edits.
	PerSeries []settings.Key[[]float64]
	// Suggest returns a method that suits the size of the data's numbers, and names what it chose.
	Suggest func(settings.Values, *Data) (changes []settings.Pair, chosen string)
	// Answer says how to read the optimum.
	Answer func(settings.Values) Answer
}

// An Answer is how an optimum is put into words.
type Answer struct {
	Lead   string
	Format func(float64) string
	// If Nothing is set, variables at about zero are left out, and it stands in if all are.
	Nothing string
}

func inFigures(v float64) string { return words.Figures(v, 4) }

func story(text string) func(values) string { return func(values) string { return text } }

// Settings that several problems share.
var (
	size = key[int](field{
		Name: "size", Label: "Size", Help: "How many products, stocks or dimensions.",
		Kind: settings.Whole{Min: 1, Max: maxSize}, Default: "50", Resizes: settings.Always,
	})
	instance = key[float64](field{
		Name: "instance", Label: "Instance", Help: "The seed of the problem's own data.",
		Kind: settings.Count{Max: maxSeed}, Default: "1", Rare: true,
	})
	rho = key[float64](field{
		Name: "rho", Label: "Correlation (ρ)", Help: "How strongly the coordinates' noise moves together.",
		Kind: settings.Real{Max: 0.95}, Default: "0.25", Rare: true,
	})
)

// rare returns a key of a real number that the form folds away.
func rare(name, label, help, standard string, low, high float64) settings.Key[float64] {
	return key[float64](field{
		Name: name, Label: label, Help: help, Kind: settings.Real{Min: low, Max: high}, Default: standard, Rare: true,
	})
}

// OneOf reads one number of a list in FileUse.PerSeries.
func OneOf(list settings.Key[[]float64], raw string) (float64, error) {
	kind := list.Kind
	if orWord, hasWord := kind.(settings.OrWord); hasWord {
		kind = orWord.Kind
	}
	_, v, err := (&field{Name: list.Name, Kind: settings.Real(kind.(settings.List))}).Read(raw)
	if err != nil {
		return 0, err
	}
	return v.(float64), nil
}
