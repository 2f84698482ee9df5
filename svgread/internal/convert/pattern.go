package convert

import (
	"image/color"

	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread/internal/document"
	"github.com/casteljau/casteljau/svgread/internal/dom"
	"github.com/casteljau/casteljau/svgread/internal/instance"
	"github.com/casteljau/casteljau/svgread/internal/style"
)

func (o *object) pattern(n *dom.Node, m path.Affine) scene.Paint {
	c := o.c
	p := c.TemplateOf(n, c.Drawable, "pattern")
	a := c.Merged(p, o.canvas.viewport)
	tile := a.Area("patternUnits", o.box, 0, 0)
	m = path.Translate(tile.Min.X, tile.Min.Y).Then(a.Transform("patternTransform", nil)).Then(m)
	if tile.Empty() || !document.Usable(m) || p.Content == nil {
		return nil
	}
	if !c.Enter(p.Content, dom.Drawing) {
		return color.Transparent
	}
	defer c.Leave(p.Content, dom.Drawing)

	what := instance.Content{Node: p.Content, Viewport: o.canvas.viewport, Box: path.Rect{Max: document.SizeOf(tile)}}
	if view := a.View(); view.HasBox {
		what.Transform, _ = view.In(what.Box)
	} else if a.Is("patternContentUnits", document.BoundingBox, document.UserSpace) {
		what.Transform = path.Scale(o.box(style.FillBox).Dx(), o.box(style.FillBox).Dy())
	}
	cv := canvas{viewport: what.Viewport, toPage: m.Then(o.canvas.toPage)}
	shared := c.instances.Get(what, nil, func() *scene.Scene {
		cv = cv.blank(tile.Dx(), tile.Dy())
		cv.transformed(what.Transform, func(cv canvas) { c.drawChildren(p.Content, c.StyleOf(p.Content), cv) })
		return cv.scene
	})
	return scene.Pattern{Tile: shared.Scene, Transform: m}
}
