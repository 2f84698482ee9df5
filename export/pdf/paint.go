package pdf

import (
	"fmt"

	"github.com/casteljau/casteljau/export/internal/geometry"
	"github.com/casteljau/casteljau/export/internal/job"
	"github.com/casteljau/casteljau/export/internal/paint"
	"github.com/casteljau/casteljau/export/internal/syntax"
	"github.com/casteljau/casteljau/internal/display"
)

// paint sets the paint of op for a role. It reports false, and sets nothing, if
// the paint can only be flooded through a clip.
func (c *canvas) paint(r role, f geometry.Frame, op *display.Op) bool {
	switch p := op.Paint; {
	case p.Solid():
		c.solid(r, p)
	case p.Pattern != nil:
		t, ok := paint.NewTiling(c.Library, f, op)
		if !ok || t.Huge || r == stroking { // Evince would stroke in one colour
			return false
		}
		// Within a tile, MuPDF and PDFium can put a pattern in the wrong place.
		if c.inTile && c.repeat(t.Columns*t.Rows, p.Pattern.Tile) {
			return false
		}
		c.setAlpha(0xff)
		c.pattern(r, c.tiling(t, p.Pattern.Tile))
	default:
		// MuPDF lets a translucent shading pattern erase what is beneath it.
		if !p.Gradient.Opaque() || p.Gradient.Kind == display.Sweep {
			return false
		}
		s, _ := paint.NewShading(f, op, c.tint.Gradient(p.Gradient))
		if len(s.Bands) != 1 {
			return false
		}
		dict := fmt.Appendf(nil, "<</PatternType 2/Shading %v", c.share(s.Bands[0].AppendDict(nil, paint.RGB.Palette(p.Gradient, c.colors(c.tint)))))
		dict = appendMatrixEntry(dict, s.Transform.Then(c.base), s.Extent, f.Decimals+1)
		c.setAlpha(0xff)
		c.pattern(r, c.share(append(dict, ">>"...)))
	}
	return true
}

// If a tile's box is its step, poppler rounds that to whole pixels, and the pattern
// drifts. Otherwise it draws each copy, which is quick enough for this many.
const maxExactTiles = 1 << 16

// tiling stores the tile once, and a pattern that refers to it for each placing.
func (c *canvas) tiling(t paint.Tiling, tile *display.List) ref {
	cell := t.Frame.Visible
	key := formKey{tile, c.tint, cell}
	if c.forms[key] == 0 {
		c.forms[key] = c.form(t.Frame, "", func(inner *canvas) {
			inner.inTile = true
			inner.ops(t.Frame, paint.TileOps(tile))
		})
	}
	inner := c.nested()
	inner.use(objectResource, c.forms[key], "Do")
	box := cell
	if t.Columns*t.Rows <= maxExactTiles {
		box.Max = box.Max.Mul(1.001)
	}
	dict := appendBox([]byte("/PatternType 1/PaintType 1/TilingType 2/BBox"), box, t.CellDecimals())
	dict = syntax.AppendNumber(append(dict, "/XStep "...), cell.Dx(), t.CellDecimals())
	dict = syntax.AppendNumber(append(dict, "/YStep "...), cell.Dy(), t.CellDecimals())
	dict = appendMatrixEntry(dict, t.Transform.Then(c.base), t.Extent(), t.Frame.Decimals+1)
	return c.share(inner.finish(inner.appendResources(dict)))
}

// flood paints the whole area of op with its gradient or pattern.
func (c *canvas) flood(f geometry.Frame, op *display.Op) {
	if p := op.Paint.Pattern; p != nil {
		if t, ok := paint.NewTiling(c.Library, f, op); ok {
			for own := range t.Copies(f.Within(op)) {
				c.ops(own, paint.TileOps(p.Tile))
			}
			return
		}
	} else if s, ok := paint.NewShading(f, op, c.tint.Gradient(op.Paint.Gradient)); ok {
		c.gradient(f.Within(op), op.Paint.Gradient, s)
		return
	}
	c.Rasterize(f, op, job.DelicatePaint, c.picture)
}

func (c *canvas) gradient(f geometry.Frame, g *display.Gradient, s paint.Shading) {
	colors := func(inner *canvas) { inner.shading(f, s, paint.RGB.Palette(g, c.colors(c.tint))) }
	switch alpha, uniform := paint.UniformAlpha(g); {
	case !uniform:
		c.group(f, c.appendMask(nil, f, func(inner *canvas) { inner.shading(f, s, paint.Alpha.Palette(g, nil)) }), colors)
	case alpha != 0xff:
		c.group(f, appendAlpha(nil, syntax.Trim(syntax.AppendChannels(nil, alpha))), colors)
	case len(s.Wedges) > 1 || g.Kind == display.Radial && len(s.Bands) > 1: // each would darken the edge of the clip
		c.group(f, nil, colors)
	default:
		c.setAlpha(0xff)
		colors(c)
	}
}

// shading paints the parts of s. It changes the transform.
func (c *canvas) shading(f geometry.Frame, s paint.Shading, colors paint.Palette) {
	for _, w := range s.Wedges {
		c.setAlpha(0xff)
		c.setInk(filling, colors.Wedge(w), colors.Channels)
		c.path(w.Shape, "f")
	}
	c.concat(s.Transform, s.Extent, f.Decimals)
	for _, band := range s.Bands {
		if disc, ok := band.Disc(); ok {
			c.path(disc, "W n")
		}
		c.use(shadingResource, c.share(band.AppendDict(nil, colors)), "sh\n")
	}
}
