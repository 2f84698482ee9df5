package convert

import (
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread/internal/budget"
	"github.com/casteljau/casteljau/svgread/internal/dom"
	"github.com/casteljau/casteljau/svgread/internal/style"
)

// A mask is ready to be applied in an object's user space.
type mask struct {
	scene     *scene.Scene
	luminance bool
	next      *mask // that of the mask element itself
}

// masked calls draw behind the object's mask, if it has one.
func (o *object) masked(draw func()) { o.maskFor(o.style).apply(o.canvas.scene, draw) }

func (m *mask) apply(s *scene.Scene, draw func()) {
	switch {
	case m == nil:
		draw()
	case m.luminance:
		s.MaskLuminance(m.scene, func() { m.next.apply(s, draw) })
	default:
		s.Mask(m.scene, func() { m.next.apply(s, draw) })
	}
}

// maskFor returns the mask that a style names, fitted to the object, or nil.
func (o *object) maskFor(masked *style.Style) *mask {
	if masked.Mask.URL == "" {
		return nil
	}
	c := o.c
	n := c.find(o.node, masked.Mask.Reference, "mask")
	if n == nil || !c.visit(n) || !c.enter(n) {
		return nil
	}
	defer c.leave(n)
	s := c.styleOf(n)
	luminance := masked.Mask.Mode == "luminance" || masked.Mask.Mode == "" && !s.AlphaMask
	if s.LinearRGB && luminance {
		c.warn(n, scene.Unsupported, "color-interpolation on a mask is not supported: luminance is taken in sRGB")
	}
	return &mask{o.maskContent(n, s), luminance, o.maskFor(s)}
}

func (o *object) maskContent(n *dom.Node, s *style.Style) *scene.Scene {
	c := o.c
	a := c.attributesOf(n, s, o.canvas.viewport)
	what := content{node: n, viewport: o.canvas.viewport, box: o.area(a, !a.is("maskUnits", userSpace, boundingBox), -10, 120)}
	if a.is("maskContentUnits", boundingBox, userSpace) {
		what.transform = fromUnit(o.box(style.FillBox))
	}
	cv := canvas{viewport: what.viewport, toPage: o.canvas.toPage}
	shared := c.reuse(what, cv, func() *scene.Scene {
		cv = cv.blank(0, 0)
		cv.transformed(what.transform, func(cv canvas) { c.drawChildren(n, s, cv) })
		return trimmed(cv.scene, what.box)
	})
	c.Budget.Spend(budget.DrawnNodes, shared.nodes)
	return shared.scene
}
