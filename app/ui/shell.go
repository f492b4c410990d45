package ui

import (
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"
)

// Assets names the site's files, relative to the page.
type Assets struct {
	Style, Script, Icon, TouchIcon, Manifest string
	// Vector is empty if only the scalar program was built.
	Vector, Scalar Program
}

// A Program is one build of the WebAssembly.
type Program struct {
	Wasm  string
	Bytes int
}

const policy = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; object-src 'none'; base-uri 'none'; form-action 'none'"

// Shell returns index.html.
func Shell(assets Assets) string {
	program := func(name string, p Program) g.Node {
		return g.If(p.Wasm != "", h.Meta(h.Name("batchscope-"+name), h.Content(p.Wasm), h.Data("bytes", strconv.Itoa(p.Bytes))))
	}
	return render(h.Doctype(h.HTML(h.Lang("en"), h.Data("state", "loading"), h.Data("view", "race"), h.Data("mode", "lab"),
		h.Head(h.Meta(h.Charset("utf-8")), h.Meta(g.Attr("http-equiv", "Content-Security-Policy"), h.Content(policy)),
			h.Meta(h.Name("viewport"), h.Content("width=device-width, initial-scale=1")), h.Meta(h.Name("color-scheme"), h.Content("light dark")),
			h.TitleEl(g.Text("Batchscope: how many samples does a gradient step need?")),
			h.Meta(h.Name("description"), h.Content("Race dynamic against fixed sample sizes for stochastic gradient descent, live in your browser.")),
			program("vector", assets.Vector), program("scalar", assets.Scalar),
			h.Link(h.Rel("stylesheet"), h.Href(assets.Style)), h.Link(h.Rel("icon"), h.Href(assets.Icon)),
			h.Link(h.Rel("apple-touch-icon"), h.Href(assets.TouchIcon)), h.Link(h.Rel("manifest"), h.Href(assets.Manifest)),
			h.Script(h.Src(assets.Script), h.Defer())),
		h.Body(button("skip", "", h.Class("skip"), g.Text("Skip to the content")), masthead(), toolbar(),
			h.Main(messages(), h.Div(h.ID("layout"), lessons(), h.Div(h.ID("main"), h.TabIndex("-1"), viewBar(), cardGrid(), method()), new(form).Render())),
			footer()))))
}

// messages holds the notice, and what the loader says when the program cannot.
func messages() g.Node {
	return g.Group{
		h.NoScript(h.P(h.Class("notice"), g.Text("Batchscope needs JavaScript and WebAssembly. Switch them on for this page."))),
		h.Div(h.ID("fatal"), h.Class("notice"), h.Role("alert"), g.Attr("hidden"), h.P(h.ID("fatal-text")),
			h.Button(h.ID("restart"), h.Type("button"), h.Class("primary"), g.Text("Restart")),
			h.Button(h.ID("afresh"), h.Type("button"), g.Text("Restart without this link"))),
		h.Div(h.ID("update"), h.Class("notice calm"), h.Role("status"), g.Attr("hidden"), h.P(g.Text("A newer Batchscope is ready. It opens when you reload.")),
			h.Button(h.ID("reload"), h.Type("button"), g.Text("Reload"))),
		h.Div(h.ID("notice"), h.Role("alert")), h.Div(h.ID("spoken"), h.Class("unseen"), h.Role("status")),
	}
}

func cardGrid() g.Node {
	note := func(id string) g.Node { return h.P(h.ID(id+"-note"), h.Class("help")) }
	cards := map[string]g.Node{
		"score": scoreCard(), "formula": formulaCard(), "upload": uploadCard(), "preview": previewCard(),
		"answer":  card("answer", "The answer for your data", nil, scroller("The answer", h.Div(h.ID("answer-body")))),
		"promise": card("promise", "Is the promise kept?", nil, h.Div(h.ID("promise-body"))),
	}
	for _, f := range figures {
		switch f.id {
		case "objective":
			cards[f.id] = f.Render(h.Span(h.Class("tools"), picker("y"), picker("x")))
		case "map":
			cards[f.id] = f.Render(dimPickers(), note(f.id))
		case "cloud":
			cards[f.id] = f.Render(button("zoom", "", h.ID("zoom"), h.Title("Zoom in on the mean and its ellipse"), g.Text("Zoom")))
		case "sweep":
			cards[f.id] = f.Render(sweepTools(), note(f.id))
		default:
			cards[f.id] = f.Render(nil)
		}
	}
	return h.Div(h.ID("cards"), h.TabIndex("-1"), g.Map(allCards, func(id string) g.Node { return cards[id] }))
}

func footer() g.Node {
	key := func(k, does string) g.Node { return g.Group{h.Kbd(g.Text(k)), g.Text(" " + does + " ")} }
	return h.Footer(
		h.P(g.Text("The rules are from M. R. Metel, “Mini-batch stochastic gradient descent with dynamic sample sizes”. Everything is computed in your browser.")),
		h.Label(h.Class("tick"), h.Input(h.Type("checkbox"), h.Checked(), action("shortcuts")),
			h.Span(g.Text("Shortcuts: "), key("K", "run"), key("S", "step"), key("R", "reset"), key("P", "present"))))
}
