package ui

import (
	"errors"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/batchscope/batchscope/app/catalog"
	"github.com/batchscope/batchscope/app/mathml"
	"github.com/batchscope/batchscope/app/settings"
	"github.com/batchscope/batchscope/app/words"
	"github.com/batchscope/batchscope/internal/lang"
)

// formulas is the card in which a loss or a rule is typed.
type formulas struct {
	lab     *lab
	refused refusal
}

// typedFields are the settings that are formulas.
var typedFields = func() (fields []*settings.Field) {
	for _, s := range catalog.Schema {
		if _, isTyped := s.Kind.(catalog.Typed); isTyped {
			fields = append(fields, s.Field)
		}
	}
	return fields
}()

// Render returns the card, with an editor for each.
func (*formulas) Render() g.Node {
	return card(catalog.TypedCard, "Type a formula, and press Enter", nil,
		g.Map(typedFields, func(f *settings.Field) g.Node {
			id, kind := controlID(f), f.Kind.(catalog.Typed)
			var examples g.Group
			for i, e := range kind.Examples() {
				examples = append(examples, button("example-formula", strconv.Itoa(i), h.Data("key", f.Name), g.Text(e.Label)))
			}
			return h.Div(h.ID("field-"+f.Name), h.Class("editor"),
				h.Label(h.For(id), h.B(g.Text(f.Label+". ")), g.Text(f.Help)),
				textInput(h.ID(id), h.Name(f.Name), action("type", f.Name), h.Aria("describedby", id+"-error "+id+"-help")),
				h.Div(h.ID(id+"-error"), h.Class("error"), h.Role("alert")),
				scroller(f.Label+", as it was understood", h.Div(h.ID(id+"-read"), h.Class("typeset"))),
				h.Div(h.Class("tools examples"), h.Span(g.Text("Start from")), examples),
				h.P(h.ID(id+"-help"), h.Class("help"), mathml.Sentence(kind.Guide())))
		}))
}

func (c *formulas) actions() actions {
	return actions{"type": c.typed, "example-formula": c.example}
}

func (c *formulas) typed(e Event) {
	text := strings.TrimSpace(e.Value)
	c.lab.edit(c.refused.of("set-"+e.Key, text), settings.Pair{Key: e.Key, Value: text})
}

func (c *formulas) example(e Event) {
	setting, _ := catalog.Schema.Find(e.Key)
	example := setting.Kind.(catalog.Typed).Examples()[index(e.Value)]
	changes := append(settings.Split(example.With), settings.Pair{Key: e.Key, Value: example.Text})
	c.lab.edit(c.refused.of("set-"+e.Key, example.Text), changes...)
}

func (c *formulas) leave() {
	old := c.lab.setup()
	if old == nil || !old.SameResults(c.lab.settings) {
		c.refused = refusal{}
	}
}

func (c *formulas) patch(f *Frame) {
	s := c.lab.settings
	for _, field := range typedFields {
		id := controlID(field)
		f.visible("field-"+field.Name, s.Applies(field))
		if !s.Applies(field) {
			continue
		}
		c.refused.patchInput(f, id, s.Text(field))
		f.region(id+"-error", c.complaint(id))
		f.region(id+"-read", g.Map(field.Kind.(catalog.Typed).Typeset(s.Text(field)), mathml.Block))
	}
}

// complaint shows what was typed with the mistake marked, and its cause.
func (c *formulas) complaint(control string) g.Node {
	if c.refused.control != control {
		return nil
	}
	const kept = " The last good formula is still in use."
	mistake, isMarked := errors.AsType[*lang.Mistake](c.refused.err)
	if !isMarked {
		return paragraph("", c.refused.message(control)+kept)
	}
	text := []rune(c.refused.typed + " ") // the mistake may be that the text ends
	from := min(mistake.From, len(text)-1)
	to := min(max(mistake.To, from+1), len(text))
	return g.Group{
		h.Code(g.Text(string(text[:from])), h.Mark(g.Text(string(text[from:to]))), g.Text(string(text[to:]))),
		paragraph("", words.Capital(mistake.Error())+"."+kept),
	}
}
