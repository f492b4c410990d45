// Package lang reads the small language in which users type a loss or a rule.
// A formula is data: it becomes a tree, and nothing here runs it.
package lang

import "fmt"

// Limits of a formula.
const (
	MaxLength = 2000
	MaxDepth  = 100
)

// A Kind is what a node does.
type Kind int

// The kinds of nodes.
const (
	Number  Kind = iota
	Input        // a name that the dialect provides
	Defined      // a name that the formula defines; its one argument is the definition
	Apply        // an operator or a function
)

// A Node is part of a formula. Every use of a definition shares its nodes.
type Node struct {
	Kind  Kind
	Name  string // of an Apply: + - * / ^, neg, or a function
	Value float64
	Args  []*Node
	Span
}

// A Span is a stretch of the text, in characters from 0.
type Span struct{ From, To int }

// A Formula is some definitions, and then its value.
type Formula struct {
	Definitions []*Node // of the kind Defined
	Value       *Node
}

// A Dialect says which names a formula may use.
type Dialect struct {
	Inputs  []string
	Aliases map[string]string // other names of inputs, which a definition may take over
	Hints   map[string]string // what to say of some names that are not allowed
	Offer   string            // the inputs, in words
	Reduces bool              // it has sum, mean, median, and min and max of one argument
}

// A Mistake is a place in a formula, and what is wrong there.
type Mistake struct {
	Span
	Cause string
}

func (m *Mistake) Error() string { return fmt.Sprintf("at character %d, %s", m.From+1, m.Cause) }

// Mistakef returns a mistake at the span.
func (s Span) Mistakef(format string, args ...any) *Mistake {
	return &Mistake{s, fmt.Sprintf(format, args...)}
}
