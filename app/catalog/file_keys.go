package catalog

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/batchscope/batchscope/app/settings"
	"github.com/batchscope/batchscope/app/words"
	"github.com/batchscope/batchscope/internal/charset"
	"github.com/batchscope/batchscope/problems/table"
)

// Keys that name a user's file, and say how its text is read.
var (
	FileName = fileText("data", "Data file", "The name of the file that the experiment needs.")
	FileSum  = fileText("datasum", "Checksum", "Tells that file from another of the same name.")
	Encoding = planChoice[string]("encoding", "Encoding", "Of a file that is not in UTF-8 or UTF-16.", encodings()...)
	Decimal  = planChoice[table.Mark]("decimal", "Decimal mark",
		"Needed only when the file's numbers could be read either way.",
		settings.Option{Value: "point", Label: "Point: 1,234.5", Means: table.Point},
		settings.Option{Value: "comma", Label: "Comma: 1.234,5", Means: table.Comma})

	withFile = FileName.Given("a data file")
	noFile   = withFile.Not("no data file")
)

// Keys of the plan by which a table becomes series.
var (
	Layout = planChoice[table.Layout]("layout", "Layout", "Where the file's items are.",
		settings.Named(table.Wide, "A column for each item"),
		settings.Named(table.Long, "Each row names an item"),
		settings.Named(table.Across, "A row for each item"))
	Numbers = planChoice[table.Numbers]("numbers", "The numbers are", "What the file's numbers are.",
		settings.Named(table.Demands, "Demand"),
		settings.Named(table.Quotes, "Prices"),
		settings.Named(table.Returns, "Returns: 0.01 is 1%"),
		settings.Named(table.Percent, "Returns in per cent"),
		settings.Named(table.Gross, "Gross returns: 1.01 is 1%"))
	Period = planChoice[table.Period]("period", "Period", "Demand is summed over it, and a price is its last.",
		settings.Named(table.AsWritten, "As written"),
		settings.Named(table.Day, "Day"),
		settings.Named(table.Week, "Week"),
		settings.Named(table.Month, "Month"))
	Dates = planChoice[table.DateOrder]("dates", "Dates", "How 01/02/03 is read.",
		settings.Named(table.DayFirst, "Day first"),
		settings.Named(table.MonthFirst, "Month first"),
		settings.Named(table.YearFirst, "Year first"))
	Roles = key[RoleList](field{
		Name: "roles", Label: "Roles", Help: "What each column is used for. Guessed, if empty.",
		Kind: RoleList(nil), Hidden: true, Resizes: settings.Always,
	})
	Top = key[int](field{
		Name: "top", Label: "Best sellers", Help: "Keeps only this many items, those with the largest totals.",
		Default: "all",
		Kind:    settings.OrWord{Kind: settings.Whole{Min: 1, Max: table.MaxItems}, Word: "all", Means: 0},
		Hidden:  true, Resizes: settings.Always,
	})
	Skip = key[Positions](field{
		Name: "skip", Label: "Series left out", Help: "Positions among the file's series.",
		Kind: Positions(nil), Hidden: true, Resizes: settings.Always,
	})

	seriesUses = usesWhen(withFile, Layout.Field, Roles.Field, Numbers.Field,
		Period.Field, Dates.Field, Top.Field, Skip.Field)
)

// roleChoices are the roles that a column can have.
var roleChoices = settings.Choice{
	settings.Named(table.Date, "Date"),
	settings.Named(table.Time, "Time"),
	settings.Named(table.Item, "Item"),
	settings.Named(table.Amount, "Amount"),
	settings.Named(table.Series, "Series"),
	settings.Named(table.Ignored, "Ignored"),
}

func fileText(name, label, help string) settings.Key[string] {
	return key[string](field{Name: name, Label: label, Help: help, Kind: settings.Text{},
		Hidden: true, Resizes: settings.Always})
}

// planChoice returns a key whose default, auto, is its type's zero value.
func planChoice[T any](name, label, help string, options ...settings.Option) settings.Key[T] {
	var guessed T
	auto := settings.Option{Value: "auto", Label: "Detect", Means: guessed}
	return hidden(choice[T](name, label, help, append([]settings.Option{auto}, options...)...))
}

func encodings() (options []settings.Option) {
	for _, e := range charset.All {
		options = append(options, settings.Named(e.Name, e.Label))
	}
	return options
}

func listParts(raw string) []string {
	return strings.FieldsFunc(raw, func(r rune) bool { return r == ';' || r == ',' || r == ' ' })
}

// Positions count from 0, and are written from 1. The type is its own kind.
type Positions []int

func (p Positions) String() string {
	var parts []string
	for _, k := range p {
		parts = append(parts, strconv.Itoa(k+1))
	}
	return strings.Join(parts, ";")
}

// Read implements settings.Kind.
func (Positions) Read(raw string) (string, any, error) {
	var p Positions
	for _, part := range listParts(raw) {
		k, err := strconv.Atoi(part)
		if err != nil || k < 1 {
			return "", nil, settings.Misfit("")
		}
		p = append(p, k-1)
	}
	slices.Sort(p)
	p = slices.Compact(p)
	return p.String(), p, nil
}

// Allowed implements settings.Kind.
func (Positions) Allowed() string { return "positions of columns, from 1, with ; between them" }

// Has reports whether a position is among them.
func (p Positions) Has(k int) bool {
	_, found := slices.BinarySearch(p, k)
	return found
}

// A RoleList has a role for each column. The type is its own kind.
type RoleList []table.Role

// String writes a role that repeats as "series.20".
func (list RoleList) String() string {
	var parts []string
	for from := 0; from < len(list); {
		to := from + 1
		for to < len(list) && list[to] == list[from] {
			to++
		}
		if to-from > 1 {
			parts = append(parts, fmt.Sprintf("%s.%d", list[from], to-from))
		} else {
			parts = append(parts, string(list[from]))
		}
		from = to
	}
	return strings.Join(parts, ";")
}

// Read implements settings.Kind.
func (RoleList) Read(raw string) (string, any, error) {
	const mostColumns = 3000
	var list RoleList
	for _, part := range listParts(raw) {
		name, times, repeated := strings.Cut(part, ".")
		if !repeated {
			times = "1"
		}
		_, role, err := roleChoices.Read(name)
		count, _ := strconv.Atoi(times)
		if err != nil || count < 1 || count > mostColumns-len(list) {
			return "", nil, settings.Misfit("has “" + words.Clip(part) + "”, but")
		}
		list = append(list, slices.Repeat(RoleList{role.(table.Role)}, count)...)
	}
	return list.String(), list, nil
}

// Allowed implements settings.Kind.
func (RoleList) Allowed() string {
	return roleChoices.Allowed() + " for each column, with ; between them; series.20 is twenty in a row"
}
