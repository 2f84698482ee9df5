package document

import (
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/svgread/internal/dom"
)

// A Template is a gradient, a pattern or a filter with what it takes over through href.
type Template struct {
	Content *dom.Node // the element whose children count, or nil

	own, merged *dom.Node // the element, and a copy of it with all the attributes
}

// TemplateOf follows the chain of references from n, through elements of the given kinds.
// The first of them that has a child for which isContent holds gives the content.
func (set *Set) TemplateOf(n *dom.Node, isContent func(*dom.Node) bool, kinds ...string) *Template {
	if t := set.templates[n]; t != nil {
		return t
	}
	t := &Template{own: n, merged: new(*n)}
	t.merged.Attrs = nil
	seen := map[*dom.Node]bool{}
	for from := n; from != nil && !seen[from] && set.Visit(from); from = set.Find(from, Href(from), kinds...) {
		seen[from] = true
		for _, name := range templateAttributes(n.Name, from.Name) {
			if v, ok := from.Lookup(name); ok && t.merged.Attr(name) == "" {
				t.merged.Attrs = append(t.merged.Attrs, dom.Attr{Name: name, Value: v})
			}
		}
		if t.Content == nil && set.hasChild(from, isContent) {
			t.Content = from
		}
		if from.Href() == "" {
			break
		}
	}
	set.templates[n] = t
	return t
}

// Merged returns the element with all the attributes of a template, inside a viewport.
func (set *Set) Merged(t *Template, viewport path.Rect) Element {
	set.SpendOnAttributes(t.merged)
	return set.Element(t.merged, set.StyleOf(t.own), viewport)
}

func (set *Set) hasChild(n *dom.Node, matches func(*dom.Node) bool) bool {
	for child := range n.Elements() {
		if matches(child) {
			return true
		}
		set.Visit(child)
	}
	return false
}

// templateAttributes returns what a kind of element can take from a template.
func templateAttributes(kind, template string) []string {
	common := []string{"gradientUnits", "gradientTransform", "spreadMethod"}
	switch {
	case kind == "pattern":
		return []string{"patternUnits", "patternContentUnits", "patternTransform", "viewBox", "preserveAspectRatio",
			"x", "y", "width", "height"}
	case kind == "filter":
		return []string{"filterUnits", "primitiveUnits", "x", "y", "width", "height"}
	case kind != template:
		return common
	case kind == "linearGradient":
		return append(common, "x1", "y1", "x2", "y2")
	}
	return append(common, "cx", "cy", "r", "fx", "fy", "fr")
}
