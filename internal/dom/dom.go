// Package dom applies the page's frames to its HTML without a browser. The
// build fills in the shell with it, and tests read the page through it.
package dom

import (
	"fmt"
	"slices"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/batchscope/batchscope/app/ui"
)

// A Document is a parsed page.
type Document struct {
	root *html.Node
	byID map[string]*html.Node // "" is the html element
}

// Parse reads a page, and refuses one in which two elements have the same id.
func Parse(text string) (*Document, error) {
	root, err := html.Parse(strings.NewReader(text))
	if err != nil {
		return nil, err
	}
	d := &Document{root: root, byID: map[string]*html.Node{"": root.LastChild}}
	for node := range root.Descendants() {
		id, hasID := attribute(node, "id")
		if hasID && d.byID[id] != nil {
			return nil, fmt.Errorf("two elements have the id %q", id)
		} else if hasID {
			d.byID[id] = node
		}
	}
	return d, nil
}

// Apply makes a frame's changes. What a browser keeps in a control's properties goes into attributes.
func (d *Document) Apply(f ui.Frame) error {
	for _, p := range f.Patches {
		node := d.byID[p.ID]
		switch {
		case node == nil:
			return fmt.Errorf("no element has the id %q", p.ID)
		case p.Name == ui.HTML:
			children, err := html.ParseFragment(strings.NewReader(p.Value), node)
			if err != nil {
				return err
			}
			replaceChildren(node, children...)
		case p.Name == ui.Text && p.Value == "":
			replaceChildren(node)
		case p.Name == ui.Text:
			replaceChildren(node, &html.Node{Type: html.TextNode, Data: p.Value})
		case p.Name == ui.Value && node.DataAtom == atom.Select:
			choose(node, p.Value)
		default:
			setAttribute(node, p.Name, p.Value, !p.Absent)
		}
	}
	return nil
}

func (d *Document) String() string {
	var text strings.Builder
	_ = html.Render(&text, d.root) // a Builder cannot fail
	return text.String()
}

// Attribute returns an attribute of the element with an id.
func (d *Document) Attribute(id, name string) string {
	value, _ := attribute(d.byID[id], name)
	return value
}

// Text returns the text of the element with an id, without the parts that are hidden.
func (d *Document) Text(id string) string { return shownText(d.byID[id]) }

func shownText(node *html.Node) (text string) {
	if node.Type == html.TextNode {
		return node.Data
	}
	if _, isHidden := attribute(node, "hidden"); isHidden {
		return ""
	}
	for child := range node.ChildNodes() {
		text += shownText(child)
	}
	return text
}

func attribute(node *html.Node, name string) (value string, found bool) {
	at := slices.IndexFunc(node.Attr, func(a html.Attribute) bool { return a.Key == name })
	if at < 0 {
		return "", false
	}
	return node.Attr[at].Val, true
}

func setAttribute(node *html.Node, name, value string, present bool) {
	node.Attr = slices.DeleteFunc(node.Attr, func(a html.Attribute) bool { return a.Key == name })
	if present {
		node.Attr = append(node.Attr, html.Attribute{Key: name, Val: value})
	}
}

func replaceChildren(node *html.Node, children ...*html.Node) {
	for node.FirstChild != nil {
		node.RemoveChild(node.FirstChild)
	}
	for _, child := range children {
		node.AppendChild(child)
	}
}

func choose(menu *html.Node, value string) {
	for option := range menu.Descendants() {
		if option.DataAtom == atom.Option {
			own, hasValue := attribute(option, "value")
			setAttribute(option, "selected", "", hasValue && own == value)
		}
	}
}
