package convert

import (
	"strings"

	"github.com/casteljau/casteljau/internal/svgvalue"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread/internal/dom"
	"github.com/casteljau/casteljau/svgread/internal/style"
)

// A root is the outermost svg element of a document that is drawn as a whole.
type root struct {
	attributes
	view view
	size path.Point
}

func (c *converter) rootOf(doc *document) *root {
	s := c.styleOf(doc.Root)
	doc.cascade.Units.RootFontSize = s.Text.Size
	r := c.newRoot(doc.Root, s, (*root).reach)
	doc.cascade.Units.Page = r.size
	return r
}

// newRoot finds the size of a document. What width and height leave open comes
// from the viewBox, or else from reach.
func (c *converter) newRoot(n *dom.Node, s *style.Style, reach func(r *root, known path.Point) path.Point) *root {
	r := &root{attributes: c.attributesOf(n, s, path.Rect{})}
	r.view = r.attributes.view()
	width, hasWidth := r.side("width")
	height, hasHeight := r.side("height")
	natural := sizeOf(r.view.box)
	switch {
	case hasWidth && hasHeight:
	case r.view.box.Empty():
		r.view.hasBox = false
		natural = reach(r, path.Pt(width, height))
	case hasWidth:
		natural.Y = limited(width * natural.Y / natural.X)
	case hasHeight:
		natural.X = limited(height * natural.X / natural.Y)
	}
	if r.size = natural; hasWidth {
		r.size.X = width
	}
	if hasHeight {
		r.size.Y = height
	}
	return r
}

// side returns the width or height, unless it depends on a surrounding page.
func (r *root) side(name string) (float64, bool) {
	for _, styled := range []bool{true, false} {
		a := r.attributes
		a.styled = styled
		l, _ := a.units().Length(a.text(name))
		if v, ok := a.size(name); ok && l.Percent == 0 && !strings.Contains(a.text(name), "v") { // vw, vh and so on
			return v, true
		}
	}
	return 0, false
}

// reach returns the far corner of the content, or the size that CSS gives an
// image without one.
func (r *root) reach(known path.Point) path.Point {
	var e extent
	r.c.drawChildren(r.node, r.style, canvas{extent: &e, viewport: path.Rect{Max: known}})
	if far := e.stroke.Max; far.X > 0 && far.Y > 0 {
		return path.Pt(limited(far.X), limited(far.Y))
	}
	return path.Pt(300, 150)
}

// drawRoot returns a page that shows the document mapped by m.
func (c *converter) drawRoot(r *root, page path.Point, m path.Affine) *scene.Scene {
	port := path.Rect{Max: r.size}
	cv := canvas{viewport: port}.blank(page.X, page.Y)
	if r.style.NotDisplayed || !c.applies(r.node) {
		return cv.scene
	}
	o := &object{attributes: r.attributes, canvas: cv, root: r}
	o.whole = r.size
	if o.transform = o.attributes.transform("transform", nil); r.style.Transform.Origin == nil {
		o.transform = svgvalue.About(o.transform, r.size.Mul(0.5)) // as for any box of CSS
	}
	o.clip = c.clipOf(o, r.style.ClipPath, path.Affine{})
	cv.scene.Transform(m, o.draw)
	return trimmed(cv.scene, port.Transform(m))
}

func (r *root) drawContent(cv canvas) {
	port := path.Rect{Max: r.size}
	if cv.scene != nil && r.style.Background != (style.Color{}) {
		cv.scene.Fill(port.Path(), r.style.Background.In(r.style))
	}
	var m path.Affine
	m, cv.viewport = r.view.in(port)
	cv.transformed(m, func(cv canvas) { r.c.drawChildren(r.node, r.style, cv) })
}
