package document

import (
	"cmp"
	"strings"

	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread/internal/dom"
)

// Metadata returns what an element says of itself, as a screen reader finds it.
func (set *Set) Metadata(n *dom.Node) scene.Metadata {
	return scene.Metadata{
		Title:       set.childText(n, "title"),
		Description: cmp.Or(referredText(n, "aria-describedby"), set.childText(n, "desc")),
		AltText:     cmp.Or(referredText(n, "aria-labelledby"), collapsed(n.Attr("aria-label"))),
	}
}

// childText returns the text of the child with a name that is in the reader's
// language, or else of the first.
func (set *Set) childText(n *dom.Node, name string) string {
	var first *dom.Node
	for child := range n.Elements() {
		if child.Name != name {
			continue
		}
		for _, tag := range set.Languages {
			if sameLanguage(tag, cmp.Or(child.Language(), n.Language())) {
				return collapsed(child.Content())
			}
		}
		first = cmp.Or(first, child)
	}
	if first == nil {
		return ""
	}
	return collapsed(first.Content())
}

// referredText returns the text of the first few elements whose ids an attribute lists.
func referredText(n *dom.Node, attribute string) string {
	const most = 8 // each could be the whole document
	var texts []string
	for id := range strings.FieldsSeq(n.Attr(attribute)) {
		if target := n.Doc.ByID(id); target != nil && len(texts) < most {
			texts = append(texts, collapsed(target.Content()))
		}
	}
	return collapsed(strings.Join(texts, " "))
}

// collapsed returns the first words of s, with one space between them.
func collapsed(s string) string {
	const longest = 1 << 15
	return strings.ToValidUTF8(strings.Join(strings.Fields(s[:min(len(s), longest)]), " "), "")
}
