package lessons

import (
	_ "embed"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/yuin/goldmark"
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/batchscope/batchscope/app/catalog"
	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/app/mathml"
)

// All returns the lessons' part of the page.
func All() (g.Node, error) {
	var list, articles g.Group
	for i, entry := range catalog.Lessons {
		l, err := Load(entry.Name)
		if err != nil {
			return nil, err
		}
		list = append(list, h.Li(h.A(h.ID("goto-"+l.Name), h.Href("#lesson="+l.Name), h.Title(l.Title),
			g.Text(strconv.Itoa(i+1)), h.Span(h.Class("unseen"), g.Text(". "+l.Title)))))
		next := h.A(h.Class("button"), h.Href("#view=method"), g.Text("On to the method"))
		if i+1 < len(catalog.Lessons) {
			next = h.A(h.Class("button"), h.Href("#lesson="+catalog.Lessons[i+1].Name), g.Text("Next lesson"))
		}
		articles = append(articles, l.render(next))
	}
	return h.Div(h.ID("lessons"), h.Nav(h.Aria("label", "Lessons"), h.Ol(list)), articles), nil
}

func (l Lesson) render(next g.Node) g.Node {
	id := "lesson-" + l.Name
	var answers g.Group
	for i, text := range l.Answers {
		class, verdict := "wrong", "Not this time."
		if i == l.Right {
			class, verdict = "right", "This is what happens."
		}
		answers = append(answers, h.Label(h.Class("tick "+class),
			h.Input(h.Type("radio"), h.Name(id)), h.Span(mathml.Sentence(text), h.Small(g.Text(verdict)))))
	}
	button := func(action, label string, more ...g.Node) g.Node {
		return h.Button(h.Type("button"), h.Data("action", action), g.Group(more), g.Text(label))
	}
	tries := g.Map(l.Tries, func(t Try) g.Node { return button("try", t.Label, h.Value(t.Changes)) })
	return h.Article(h.ID(id), h.Class("lesson"), h.TabIndex("-1"), g.Attr("hidden"),
		h.H2(g.Text(l.Title)),
		prose(l.Text),
		h.FieldSet(h.Legend(h.B(g.Text("Predict. ")), mathml.Sentence(l.Question)), answers),
		h.Div(h.Class("tools"), button("try", "Run the experiment", h.Class("primary")), tries),
		h.Details(h.ID(id+"-why"), h.Summary(g.Text("The explanation")), prose(l.Explanation)),
		h.Div(h.Class("tools"), button("lab", "Open in the lab", h.Value("lesson")), next))
}

//go:embed method.md
var method string

// Method returns the Method view. The catalog fills in its problems, rules and steppers.
func Method() g.Node {
	var stories, rules, steppers strings.Builder
	for _, p := range catalog.Problems {
		story := p.Story(experiment.Must("problem=" + p.Name).Values)
		fmt.Fprintf(&stories, "#### %s\n\n%s\n\n%s\n\n", p.Label, story, p.Method)
	}
	for _, r := range catalog.Rules {
		fmt.Fprintf(&rules, "- **%s** (`%s`). %s\n", r.Label, r.Name, r.Help)
	}
	for _, s := range catalog.Steppers {
		fmt.Fprintf(&steppers, "**%s.** %s\n\n$$%s$$\n\n", s.Label, s.Help, s.Formula)
	}
	fill := strings.NewReplacer("{{problems}}", stories.String(), "{{rules}}", rules.String(),
		"{{steppers}}", steppers.String())
	return h.Article(h.ID("method"), prose(fill.Replace(method)))
}

var formula = regexp.MustCompile(`\$\$[^$]+\$\$|\$[^$\n]+\$`)

// prose renders Markdown with $formulas$ and $$displayed ones$$, which Markdown must not see.
func prose(text string) g.Node {
	var swaps []string
	text = formula.ReplaceAllStringFunc(text, func(marked string) string {
		token, notation := fmt.Sprintf("⟦%d⟧", len(swaps)), strings.Trim(marked, "$")
		if strings.HasPrefix(marked, "$$") {
			block := h.Div(h.Class("scroller"), h.Role("group"), h.Aria("label", "Formula"),
				h.TabIndex("0"), mathml.Block(notation))
			swaps = append(swaps, "<p>"+token+"</p>", fmt.Sprint(block))
		}
		swaps = append(swaps, token, fmt.Sprint(mathml.Inline(notation)))
		return token
	})
	var html strings.Builder
	_ = goldmark.Convert([]byte(text), &html) // a Builder cannot fail
	return g.Raw(strings.NewReplacer(swaps...).Replace(html.String()))
}
