package convert

import (
	"strings"
	"unicode/utf8"

	"github.com/casteljau/casteljau/svgread/internal/budget"
	"github.com/casteljau/casteljau/svgread/internal/document"
	"github.com/casteljau/casteljau/svgread/internal/dom"
	"github.com/casteljau/casteljau/svgread/internal/html"
)

// expandedSize counts the elements and characters in n with each use replaced by
// what it refers to. It lets a bomb be refused before any of it is drawn.
func (c *converter) expandedSize(n *dom.Node, known map[*dom.Node]int64) int64 {
	if !c.Budget.Enter() {
		return 0
	}
	defer c.Budget.Leave()
	size := int64(1)
	switch n.Name {
	case "use":
		id, local := strings.CutPrefix(n.Href(), "#")
		if target := n.Doc.ByID(id); local && target != nil && !document.IsShape(target) {
			if _, seen := known[target]; !seen {
				known[target] = 0 // ends a cycle
				known[target] = c.expandedSize(target, known)
			}
			size += known[target]
		}
	case "text", "flowRoot", "foreignObject":
		n.Walk(func(inner *dom.Node) {
			if inner.HTML {
				size += html.BoxNodes / 2
			}
			size += budget.CharacterNodes * int64(utf8.RuneCountInString(strings.TrimSpace(inner.Text)))
		})
	case "switch":
		for child := range n.Elements() {
			if c.Applies(child) {
				return size + c.expandedSize(child, known)
			}
		}
	case "svg", "g", "a", "symbol":
		for child := range n.Elements() {
			if child.Name != "symbol" && c.Budget.Afford(budget.DrawnNodes, size) {
				size += c.expandedSize(child, known)
			}
		}
	}
	return size
}
