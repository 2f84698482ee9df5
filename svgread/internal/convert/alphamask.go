package convert

import (
	"slices"
	"strings"

	"github.com/casteljau/casteljau/internal/svgvalue"
	"github.com/casteljau/casteljau/svgread/internal/dom"
)

// spellsAlphaMask reports whether a mask element holds only a group that a filter
// turns white. That is how SVG 1.1 says mask-type="alpha", and how cairo writes
// every translucent group. Unfiltered, its black content would hide everything.
func (c *converter) spellsAlphaMask(n *dom.Node) bool {
	if n == nil || n.Name != "mask" {
		return false
	}
	is, known := c.alphaMasks[n]
	if !known {
		group := onlyChild(n, "g")
		is = group != nil && c.turnsWhite(group)
		c.alphaMasks[n] = is
	}
	return is
}

func (c *converter) turnsWhite(group *dom.Node) bool {
	address, _, _ := svgvalue.CutURL(group.Attr("filter"))
	id, local := strings.CutPrefix(address, "#")
	filter := group.Doc.ByID(id)
	if !local || filter == nil || filter.Name != "filter" {
		return false
	}
	// A filter further in turns luminance into alpha, and the two then cancel.
	for child := range group.Elements() {
		if child.Attr("filter") != "" {
			return false
		}
	}
	matrix := onlyChild(filter, "feColorMatrix")
	if matrix == nil || !c.visit(matrix) || !c.Budget.Parse(matrix.Attr("values")) {
		return false
	}
	values, _ := svgvalue.Numbers(matrix.Attr("values"))
	return slices.Equal(values, []float64{0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 1, 0})
}

// onlyChild returns the element inside n, if there is nothing else and it has that name.
func onlyChild(n *dom.Node, name string) *dom.Node {
	if child := n.FirstChild; child != nil && child.Next == nil && child.Name == name {
		return child
	}
	return nil
}
