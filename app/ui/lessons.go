package ui

import (
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/batchscope/batchscope/app/experiment"
)

// A lesson is some reading, a prediction, an experiment and its explanation.
// Its text is in the notation of prose, and claims_test.go checks what it says.
type lesson struct {
	title, text, question string
	answers               []string
	right                 int
	explanation           string
	tries                 []experiment.Option // changes to the experiment, and their labels
}

func lessons() g.Node {
	var list, articles g.Group
	texts := lessonTexts()
	for i, l := range experiment.LessonPresets {
		list = append(list, h.Li(h.A(h.ID("goto-"+l.Key), h.Href("#lesson="+l.Key), h.Title(texts[l.Key].title),
			g.Text(strconv.Itoa(i+1)), h.Span(h.Class("unseen"), g.Text(". "+texts[l.Key].title)))))
		next := h.A(h.Class("button"), h.Href("#view=method"), g.Text("On to the method"))
		if i+1 < len(experiment.LessonPresets) {
			next = h.A(h.Class("button"), h.Href("#lesson="+experiment.LessonPresets[i+1].Key), g.Text("Next lesson"))
		}
		articles = append(articles, texts[l.Key].Render(l.Key, next))
	}
	return h.Div(h.ID("lessons"), h.Nav(h.Aria("label", "Lessons"), h.Span(h.Aria("hidden", "true"), g.Text("Lesson")), h.Ol(list)), articles)
}

func (l lesson) Render(key string, next g.Node) g.Node {
	id := "lesson-" + key
	var answers, tries g.Group
	for i, text := range l.answers {
		class, verdict := "wrong", "Not this time."
		if i == l.right {
			class, verdict = "right", "This is what happens."
		}
		answers = append(answers, h.Label(h.Class("tick "+class), h.Input(h.Type("radio"), h.Name(id)), h.Span(inline(text), h.Small(g.Text(verdict)))))
	}
	for _, try := range l.tries {
		tries = append(tries, button("try", try.Value, g.Text(try.Label)))
	}
	return h.Article(h.ID(id), h.Class("lesson"), h.TabIndex("-1"), g.Attr("hidden"), h.H2(g.Text(l.title)), prose(l.text),
		h.FieldSet(h.Legend(h.B(g.Text("Predict. ")), inline(l.question)), answers),
		h.Div(h.Class("tools"), button("try", "", h.Class("primary"), g.Text("Run the experiment")), tries),
		h.Details(h.ID(id+"-why"), h.Summary(g.Text("The explanation")), prose(l.explanation)),
		h.Div(h.Class("tools"), button("lab", "lesson", g.Text("Open in the lab")), next))
}

func (a *App) patchLessons(f *Frame) {
	for _, l := range experiment.LessonPresets {
		current := a.settings.Get("lesson") == l.Key
		f.flag("lesson-"+l.Key, "hidden", !current)
		f.state("goto-"+l.Key, "aria-current", current)
		if current && a.State() == "done" {
			f.flag("lesson-"+l.Key+"-why", "open", true)
		}
	}
}
