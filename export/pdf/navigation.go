package pdf

import (
	"fmt"

	"github.com/casteljau/casteljau/export/internal/geometry"
	"github.com/casteljau/casteljau/export/internal/job"
	"github.com/casteljau/casteljau/export/internal/syntax"
	"github.com/casteljau/casteljau/scene"
)

// appendLinks appends to the dictionary of a page its annotations.
func (d *document) appendLinks(dict []byte, index int) []byte {
	links, l := d.navigation.Links[index], d.lists[index]
	if len(links) == 0 {
		return dict
	}
	toPage, decimals := pageTransform(l), geometry.PageFrame(l).Decimals
	dict = append(dict, "/Annots["...)
	for _, link := range links {
		note := appendBox([]byte("<</Type/Annot/Subtype/Link/F 4/Border[0 0 0]/Rect"), link.Area.Transform(toPage), decimals)
		switch url := syntax.EscapeURL(link.URL); {
		case link.To != nil:
			note = d.appendDestination(note, *link.To)
		case d.archival && len(url) > maxString:
			d.Fail(d.Report.Warn(scene.Unsupported, "a link was left out, as its URL is too long for PDF/A"))
			continue
		default:
			note = append(appendString(append(note, "/A<</S/URI/URI"...), url), ">>"...)
		}
		dict = fmt.Appendf(dict, "%v\n", d.add(append(note, ">>"...)))
	}
	return append(dict, ']')
}

// appendDestination appends the entry that leads to a point, and keeps the viewer's zoom.
func (d *document) appendDestination(dict []byte, to job.Destination) []byte {
	at := pageTransform(d.lists[to.Page]).Apply(to.At)
	dict = fmt.Appendf(dict, "/Dest[%v/XYZ ", d.pageRef(to.Page))
	return append(syntax.AppendNumbers(dict, 2, at.X, at.Y), "null]"...)
}

// appendOutline appends to a catalog the bookmarks, and asks viewers to show them.
func (d *document) appendOutline(catalog []byte) []byte {
	if len(d.navigation.Bookmarks) == 0 {
		return catalog
	}
	root := d.reserve()
	d.outlineItem(root, []byte("<</Type/Outlines"), d.navigation.Bookmarks)
	return fmt.Appendf(catalog, "/Outlines %v/PageMode/UseOutlines", root)
}

// outlineItem writes an item whose dictionary has been started, and all below it as
// open items. It returns how many those are (ISO 32000-1, 12.3.3).
func (d *document) outlineItem(self ref, dict []byte, children []*job.Bookmark) (count int) {
	items := make([]ref, len(children))
	for i := range items {
		items[i] = d.reserve()
	}
	for i, b := range children {
		item := appendText(fmt.Appendf(nil, "<</Parent %v/Title", self), syntax.Shortened(b.Title))
		if i > 0 {
			item = fmt.Appendf(item, "/Prev %v", items[i-1])
		}
		if i+1 < len(items) {
			item = fmt.Appendf(item, "/Next %v", items[i+1])
		}
		count += 1 + d.outlineItem(items[i], d.appendDestination(item, b.To), b.Children)
	}
	if count > 0 {
		dict = fmt.Appendf(dict, "/First %v/Last %v/Count %d", items[0], items[len(items)-1], count)
	}
	d.set(self, append(dict, ">>"...))
	return count
}
