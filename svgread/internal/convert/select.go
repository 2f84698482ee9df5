package convert

import (
	"fmt"

	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

// Select limits the drawing to the element with an id.
func (d *Drawing) Select(id string) error {
	n := d.root.Node.Doc.ByID(id)
	if n == nil {
		return fmt.Errorf("no element has the id %q", id)
	}
	if n != d.root.Node {
		d.selected = n
	}
	return nil
}

// draw returns a page that shows the document, or the selected element, mapped by m.
// That element inherits its style, but no transform, clip or opacity, and the
// document's viewport does not cut it off.
func (d *Drawing) draw(page path.Point, m path.Affine) *scene.Scene {
	c, n := d.c, d.selected
	if n == nil {
		return c.drawRoot(d.root, page, m)
	}
	_, viewport := d.root.View.In(path.Rect{Max: d.root.Size})
	cv := canvas{viewport: viewport}.blank(page.X, page.Y)
	if o := c.newObject(n, c.StyleOf(n.Parent), cv, nil); o != nil {
		cv.scene.Transform(m, o.draw)
	}
	return cv.scene
}
