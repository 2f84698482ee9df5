package ps

import (
	"fmt"

	"github.com/casteljau/casteljau/export/internal/geometry"
	"github.com/casteljau/casteljau/export/internal/job"
	"github.com/casteljau/casteljau/export/internal/syntax"
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/scene"
)

// Links and bookmarks are written as pdfmarks, which printers ignore and converters to PDF keep.

// findLinks gives an EPS file only those that leave it: its pages would be another document's.
func (d *document) findLinks(lists []*display.List) (err error) {
	d.lists = lists
	if !d.encapsulated {
		d.links, err = d.Navigate(lists)
		return err
	}
	links, err := d.Report.Links(geometry.PageFrame(lists[0]), lists[0].Links, false)
	d.links.Links = make([][]job.Link, 1)
	for _, link := range links {
		d.links.Links[0] = append(d.links.Links[0], job.Link{Link: link})
	}
	return err
}

// navigation writes the links of a page, and on the last page the bookmarks.
func (c *canvas) navigation(f geometry.Frame, index int) {
	for _, link := range c.links.Links[index] {
		a := link.Area
		c.printf("[/Subtype/Link/Rect[%s]/Border[0 0 0]", syntax.Trim(syntax.AppendNumbers(nil, f.Decimals, a.Min.X, a.Min.Y, a.Max.X, a.Max.Y)))
		if link.To != nil {
			c.printf("%s/ANN pdfmark\n", c.destination(*link.To))
		} else {
			c.printf("/Action<</Subtype/URI/URI\n%s>>/ANN pdfmark\n", appendString(nil, syntax.EscapeURL(link.URL)))
		}
	}
	if index == len(c.lists)-1 {
		c.bookmarks(c.links.Bookmarks)
	}
}

func (c *canvas) bookmarks(bookmarks []*job.Bookmark) {
	for _, b := range bookmarks {
		c.printf("[/Count %d%s/Title\n%s/OUT pdfmark\n", len(b.Children), c.destination(b.To),
			appendString(nil, syntax.TextString(syntax.Shortened(b.Title))))
		c.bookmarks(b.Children)
	}
}

// destination is in points from the bottom left, whatever the transform.
func (d *document) destination(to job.Destination) string {
	x, y := to.At.X/scene.Point, (d.lists[to.Page].Height-to.At.Y)/scene.Point
	return fmt.Sprintf("/Page %d/View[/XYZ %snull]", to.Page+1, syntax.AppendNumbers(nil, 2, x, y))
}
