package canvas

import (
	"image/color"

	tdcanvas "github.com/tdewolff/canvas"

	"github.com/casteljau/casteljau/interop/internal/paint"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

// paint calls draw in the space that m maps to the page, with a colour or
// gradient that is right within some bounds of that space. In canvas a gradient
// lies on the page, whatever the transform of the path.
func (r *Renderer) paint(with tdcanvas.Paint, m path.Affine, bounds path.Rect, draw func(scene.Paint)) {
	fromPage, _ := m.Invert() // without an inverse, the scene draws nothing
	var ink scene.Paint
	switch g := with.Gradient.(type) {
	case nil:
		ink = paint.Color(with.Color)
	case *tdcanvas.LinearGradient:
		ink = scene.LinearGradient{From: path.Point(g.Start), To: path.Point(g.End), Stops: stops(g.Stops), Transform: fromPage}
	case *tdcanvas.RadialGradient:
		ink = scene.RadialGradient{
			Center: path.Point(g.C1), Radius: g.R1, FocusOffset: path.Point(g.C0).Sub(path.Point(g.C1)), FocusRadius: g.R0,
			Stops: stops(g.Stops), Transform: fromPage,
		}
	default:
		ink = r.sample(g, bounds.Transform(m), fromPage)
	}
	r.scene.Transform(m.Then(r.toScene), func() { draw(ink) })
}

func stops(from tdcanvas.Stops) []scene.Stop {
	if len(from) == 0 {
		return []scene.Stop{{Color: color.Transparent}}
	}
	to := make([]scene.Stop, len(from))
	for i, s := range from {
		to[i] = scene.Stop{Offset: s.Offset, Color: s.Color}
	}
	return paint.Premultiplied(to)
}

// sample returns a bitmap of a gradient of an unknown kind over an area of the page.
func (r *Renderer) sample(g tdcanvas.Gradient, area path.Rect, fromPage path.Affine) scene.Paint {
	const pitch300DPI, maxSide = 25.4 / 300, 4096
	area = area.Intersect(path.XYWH(0, 0, r.width, r.height))
	if area.Empty() {
		return color.Transparent
	}
	pitch := max(pitch300DPI, area.Dx()/maxSide, area.Dy()/maxSide)
	area = area.Outset(float64(2 * pitch)) // keeps the seams of the tile away from the ink
	toPage := path.Matrix(pitch, 0, 0, pitch, area.Min.X, area.Min.Y)
	pixels := paint.Pixels(path.XYWH(0, 0, area.Dx()/pitch, area.Dy()/pitch))
	copied, err := scene.NewImage(paint.Sample(pixels, func(x, y int) color.Color {
		p := toPage.Apply(path.Pt(float64(x)+0.5, float64(y)+0.5))
		return g.At(p.X, p.Y)
	}))
	if err != nil {
		r.scene.Fail("canvas.RenderPath", err)
		return color.Transparent
	}
	r.scene.Warn(scene.Warning{Kind: scene.Rasterized, Message: "a custom canvas.Gradient is a bitmap"})
	tile := scene.New(float64(pixels.Dx()), float64(pixels.Dy()))
	tile.Image(copied, path.Affine{}, scene.Smooth)
	return scene.Pattern{Tile: tile, Transform: toPage.Then(fromPage)}
}
