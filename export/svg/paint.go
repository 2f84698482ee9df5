package svg

import (
	"slices"

	"github.com/casteljau/casteljau/export/internal/geometry"
	"github.com/casteljau/casteljau/export/internal/job"
	"github.com/casteljau/casteljau/export/internal/paint"
	"github.com/casteljau/casteljau/export/internal/syntax"
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/path"
)

// paint appends the attributes that give the paint of op to the fill or stroke
// of an element with the transform own. It reports false if SVG has no such paint.
func (c *canvas) paint(m *markup, property string, f geometry.Frame, op *display.Op, own path.Affine) bool {
	back, _ := own.Invert()
	switch p := op.Paint; {
	case p.Solid():
		m.color(property, property+"-opacity", c.tint.Color(p.Color))
	case p.Pattern != nil:
		t, ok := paint.NewTiling(c.Library, f, op)
		if !ok || t.Huge {
			return false
		}
		m.url(property, c.pattern(t, p.Pattern.Tile, back))
	case p.Gradient.Kind == display.Sweep:
		return false
	default:
		g, ok := paint.PlaceGradient(f, op, c.tint.Gradient(p.Gradient))
		if !ok {
			return false
		}
		g.Transform = g.Transform.Then(back)
		m.url(property, c.gradient(g, f))
	}
	return true
}

// paintThrough paints the area of op inside a clip path, with any paint.
func (c *canvas) paintThrough(clip id, f geometry.Frame, op *display.Op) {
	var fill markup
	if c.paint(&fill, "fill", f, op, path.Affine{}) {
		c.markup = append(*c.raw("<rect").rect(f.Within(op).Surround(), f.Decimals), fill...)
		c.url("clip-path", clip).raw("/>\n")
		return
	}
	if p := op.Paint.Pattern; p != nil {
		if t, ok := paint.NewTiling(c.Library, f, op); ok {
			c.clipped([]id{clip}, func() {
				for own := range t.Copies(f.Within(op)) {
					c.ops(own, paint.TileOps(p.Tile))
				}
			})
			return
		}
	} else if s, ok := paint.NewShading(f, op, c.tint.Gradient(op.Paint.Gradient)); ok {
		c.sweep(clip, f, op, s.Wedges)
		return
	}
	c.Rasterize(f, op, job.DelicatePaint, c.picture)
}

// sweep writes a sweep gradient, which SVG lacks, as a fan of wedges.
func (c *canvas) sweep(clip id, f geometry.Frame, op *display.Op, wedges []paint.Wedge) {
	fan := func(m *markup, ch paint.Channel) {
		for _, w := range wedges {
			m.raw("<path").data(w.Shape.Path, w.Shape.Decimals).color("fill", "", ch.Color(w.Color)).raw("/>\n")
		}
	}
	c.raw("<g").url("clip-path", clip)
	if alpha, uniform := paint.UniformAlpha(op.Paint.Gradient); !uniform {
		var mask markup
		fan(&mask, paint.Alpha)
		c.url("mask", c.mask(f, op, mask))
	} else if alpha != 0xff {
		c.end(syntax.AppendChannels(*c.open("opacity"), alpha))
	} else {
		c.attribute("style", "isolation:isolate") // or each wedge darkens the edge of the clip
	}
	c.inside(func() { fan(&c.markup, paint.RGB) })
}

func (c *canvas) gradient(g *display.Gradient, f geometry.Frame) id {
	var m markup
	m.attribute("gradientUnits", "userSpaceOnUse")
	name, decimals := "linearGradient", paint.GradientDecimals(f, g)
	if g.Kind == display.Linear {
		m.number("x1", g.From.X, decimals).number("y1", g.From.Y, decimals)
		m.number("x2", g.To.X, decimals).number("y2", g.To.Y, decimals)
	} else {
		name, g = "radialGradient", outward(g)
		m.circles(g, decimals)
	}
	m.transform("gradientTransform", g.Transform, geometry.Extent(path.Rect{Min: g.To, Max: g.To})+g.R1, decimals)
	if g.Spread != display.Pad {
		m.attribute("spreadMethod", [...]string{display.Repeat: "repeat", display.Reflect: "reflect"}[g.Spread])
	}
	m.raw(">")
	for _, s := range g.Stops {
		m.raw("<stop").number("offset", s.Offset, f.Decimals+3).color("stop-color", "stop-opacity", s.Color).raw("/>")
	}
	return c.define(name, *m.raw("</").raw(name).raw(">\n"))
}

func (m *markup) circles(g *display.Gradient, decimals int) {
	// A radius of zero would paint one colour.
	m.number("cx", g.To.X, decimals).number("cy", g.To.Y, decimals).number("r", max(g.R1, 1e-4), max(decimals, 4))
	if g.From != g.To {
		m.number("fx", g.From.X, decimals).number("fy", g.From.Y, decimals)
	}
	if g.R0 != 0 {
		m.number("fr", g.R0, decimals)
	}
}

// outward turns round a radial gradient that runs inward, as not every reader
// takes a focal circle that holds the other.
func outward(g *display.Gradient) *display.Gradient {
	if g.R0-g.R1 <= g.To.Sub(g.From).Length() {
		return g
	}
	out := *g
	out.From, out.To, out.R0, out.R1, out.Stops = g.To, g.From, g.R1, g.R0, nil
	for _, s := range slices.Backward(g.Stops) {
		out.Stops = append(out.Stops, display.Stop{Offset: 1 - s.Offset, Color: s.Color})
	}
	return &out
}

type tileKey struct {
	listKey
	cell path.Rect
}

// pattern defines the tile once, and a pattern that refers to it for each placing.
func (c *canvas) pattern(t paint.Tiling, tile *display.List, toUser path.Affine) id {
	key := tileKey{listKey{tile, c.tint}, t.Frame.Visible}
	if c.tiles[key] == 0 {
		content := c.nested()
		content.inside(func() { content.ops(t.Frame, tile.Ops) })
		c.tiles[key] = c.define("g", content.markup)
	}
	var m markup
	m.attribute("patternUnits", "userSpaceOnUse").rect(t.Frame.Visible, t.CellDecimals())
	m.transform("patternTransform", t.Transform.Then(toUser), t.Extent(), t.Frame.Decimals)
	return c.define("pattern", *m.raw(">").use(c.tiles[key]).raw("/></pattern>\n"))
}
