package pdf

import (
	"fmt"
	"slices"

	"github.com/casteljau/casteljau/export/internal/syntax"
	"github.com/casteljau/casteljau/internal/display"
)

const producer = "casteljau"

func properties(m display.Metadata) []byte {
	dict := []byte("<</Producer(" + producer + ")")
	for _, p := range [...][2]string{{"/Title", m.Title}, {"/Author", m.Author}, {"/Subject", m.Description}} {
		if p[1] != "" {
			dict = appendText(append(dict, p[0]...), syntax.Shortened(p[1]))
		}
	}
	return append(dict, ">>"...)
}

// needTags reports whether the pages have alternative text. Its only place is in
// a structure tree, where each page is then one figure.
func needTags(pages []*display.List) bool {
	return slices.ContainsFunc(pages, func(l *display.List) bool { return l.Metadata.AltText != "" })
}

// The content of a tagged page stands between these.
const beginFigure, endFigure = "/Figure<</MCID 0>>BDC\n", "EMC\n"

// appendStructure appends to a catalog the structure of tagged pages, whose
// StructParents are their indices. The root must have a single child (ISO 32000-1, 14.8.4.2).
func (d *document) appendStructure(catalog []byte) []byte {
	root, whole := d.reserve(), d.reserve()
	var figures, parents []byte
	for i, page := range d.pages {
		dict := fmt.Appendf(nil, "<</Type/StructElem/S/Figure/P %v/Pg %v/K 0", whole, page)
		if alt := d.lists[i].Metadata.AltText; alt != "" {
			dict = appendText(append(dict, "/Alt"...), syntax.Shortened(alt))
		}
		figure := d.add(append(dict, ">>"...))
		figures, parents = fmt.Appendf(figures, "%v\n", figure), fmt.Appendf(parents, "%d[%v]\n", i, figure)
	}
	d.set(whole, fmt.Appendf(nil, "<</Type/StructElem/S/Document/P %v/K[%s]>>", root, figures))
	d.set(root, fmt.Appendf(nil, "<</Type/StructTreeRoot/K %v/ParentTree<</Nums[%s]>>/ParentTreeNextKey %d>>", whole, parents, len(d.pages)))
	return fmt.Appendf(catalog, "/MarkInfo<</Marked true>>/StructTreeRoot %v", root)
}
