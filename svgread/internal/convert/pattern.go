package convert

import (
	"image/color"

	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread/internal/dom"
	"github.com/casteljau/casteljau/svgread/internal/style"
)

func (o *object) pattern(n *dom.Node, m path.Affine) scene.Paint {
	c := o.c
	p := c.serverOf(n, "pattern")
	a := o.serverAttributes(n, p)
	tile := o.area(a, !a.is("patternUnits", userSpace, boundingBox), 0, 0)
	m = path.Translate(tile.Min.X, tile.Min.Y).Then(a.transform("patternTransform", nil)).Then(m)
	if tile.Empty() || !usable(m) || p.content == nil {
		return nil
	}
	if !c.enter(p.content) {
		return color.Transparent
	}
	defer c.leave(p.content)

	what := content{node: p.content, viewport: o.canvas.viewport, box: path.Rect{Max: sizeOf(tile)}}
	if view := a.view(); view.hasBox {
		what.transform, _ = view.in(what.box)
	} else if a.is("patternContentUnits", boundingBox, userSpace) {
		what.transform = path.Scale(o.box(style.FillBox).Dx(), o.box(style.FillBox).Dy())
	}
	cv := canvas{viewport: what.viewport, toPage: m.Then(o.canvas.toPage)}
	shared := c.reuse(what, cv, func() *scene.Scene {
		cv = cv.blank(tile.Dx(), tile.Dy())
		cv.transformed(what.transform, func(cv canvas) { c.drawChildren(p.content, c.styleOf(p.content), cv) })
		return cv.scene
	})
	return scene.Pattern{Tile: shared.scene, Transform: m}
}

// area returns the rectangle that x, y, width and height give in the user space
// of o. Their defaults are the percentages start and size.
func (o *object) area(a attributes, inBox bool, start, size float64) path.Rect {
	var m path.Affine
	if inBox {
		a.whole, m = path.Pt(1, 1), fromUnit(o.box(style.FillBox))
	}
	return path.XYWH(a.length("x", start), a.length("y", start),
		max(a.length("width", size), 0), max(a.length("height", size), 0)).Transform(m)
}
