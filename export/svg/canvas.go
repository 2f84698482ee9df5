package svg

import (
	"github.com/casteljau/casteljau/export/internal/geometry"
	"github.com/casteljau/casteljau/export/internal/paint"
	"github.com/casteljau/casteljau/export/internal/syntax"
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/path"
)

// A canvas is the content of the page or of a definition.
type canvas struct {
	*document
	markup
	tint  paint.Tint
	depth int          // of the elements that are open, those that lead here included
	pile  *syntax.Pile // is set for the page
}

// maxDepth keeps elements within the nesting that XML parsers accept, which is
// 256 levels for libxml2, with room for those of one operation.
const maxDepth = 200

// nested returns a canvas for the content of a definition that c uses.
func (c *canvas) nested() *canvas {
	return &canvas{document: c.document, tint: c.tint, depth: c.depth + 2}
}

// inside ends the start tag of a group, and writes its content and its end tag.
func (c *canvas) inside(content func()) {
	c.raw(">\n")
	c.depth++
	content()
	c.depth--
	c.raw("</g>\n")
}

// isolated keeps the blend modes of content, if it has any, from what is beneath.
func (c *canvas) isolated(blends bool, content func()) {
	if !blends {
		content()
		return
	}
	c.raw(`<g style="isolation:isolate"`)
	c.inside(content)
}

func (c *canvas) clipped(clips []id, content func()) {
	if len(clips) == 0 {
		content()
		return
	}
	c.raw("<g").url("clip-path", clips[0])
	c.inside(func() { c.clipped(clips[1:], content) })
}

func (c *canvas) ops(f geometry.Frame, ops []display.Op) { c.blending(f, ops, nil) }

// blending writes ops inside clips. A clip isolates its content in SVG but not
// in a scene, so it goes inside any layer that blends, not around it.
func (c *canvas) blending(f geometry.Frame, ops []display.Op, clips []id) {
	for len(ops) > 0 && c.Err == nil {
		plain := 0
		for len(clips) > 0 && plain < len(ops) && !ops[plain].Blends() {
			plain++
		}
		if plain > 0 {
			c.clipped(clips, func() { c.ops(f, ops[:plain]) })
		} else if c.Fail(c.Ctx.Err()); f.Shows(&ops[0]) {
			c.op(f, &ops[0], clips)
		}
		ops = ops[max(plain, 1):]
		if c.pile != nil {
			c.markup = c.pile.Take(c.markup)
		}
	}
}

// op writes one operation. It has clips only if it blends.
func (c *canvas) op(f geometry.Frame, op *display.Op, clips []id) {
	switch {
	case c.depth+len(clips) > maxDepth:
		c.clipped(clips, func() { c.Rasterize(f, op, "groups nest too deeply for SVG readers", c.picture) })
	case op.Kind == display.Picture:
		c.DrawImage(f, op, c.picture)
	case op.Kind == display.Clip:
		clip := c.clipPath(f.Fill(op.Path, op.Rule, f.Map(op)), op.Aliased)
		c.named(f.Within(op), op.Group.Content(), append(clips[:len(clips):len(clips)], clip))
	case op.Kind == display.Filtered:
		c.filtered(f, op)
	case op.Kind == display.Layer:
		c.layer(f, op, clips)
	case op.Kind == display.Place:
		c.place(f, op, op.List, clips)
	case op.Kind == display.Glyphs:
		c.run(f, op)
	default:
		c.shape(f, op)
	}
}

func (c *canvas) clipPath(s geometry.Shape, aliased bool) id {
	var m markup
	m.raw("><path").data(s.Path, s.Decimals).crisp(aliased)
	if s.Rule == path.EvenOdd {
		m.attribute("clip-rule", "evenodd")
	}
	return c.define("clipPath", *m.raw("/></clipPath>\n"))
}

func (m *markup) crisp(aliased bool) *markup {
	if aliased {
		m.attribute("shape-rendering", "crispEdges")
	}
	return m
}

type listKey struct {
	list *display.List
	tint paint.Tint
}

// place writes l, the list that op places or its mask.
func (c *canvas) place(f geometry.Frame, op *display.Op, l *display.List, clips []id) {
	aliased := op.Aliased && op.Kind == display.Place
	ops := l.Content()
	if op.Kind != display.Place { // a mask is no part of the picture
		ops.Names = nil
	}
	use, shared := c.Library.Share(f, op, l)
	switch {
	case shared && len(clips) == 0:
		key := listKey{l, c.tint}
		if c.lists[key] == 0 {
			content := c.nested()
			content.inside(func() { content.named(use.Frame, ops, nil) })
			c.lists[key] = c.define("g", content.markup)
		}
		c.use(c.lists[key]).placement(use.Transform, geometry.Extent(use.Frame.Visible), f.Decimals).crisp(aliased).raw("/>\n")
	case aliased:
		c.raw("<g").crisp(true)
		c.inside(func() { c.named(f.Inline(op), ops, clips) })
	default:
		c.named(f.Inline(op), ops, clips)
	}
}

func (c *canvas) layer(f geometry.Frame, op *display.Op, clips []id) {
	g := op.Group
	c.raw("<g")
	if g.Opacity < 1 {
		c.number("opacity", g.Opacity, 3)
	}
	if g.Mask != nil {
		content := c.nested()
		// Many readers lack mask-type, and take every mask for its luminance.
		if content.tint = paint.White; g.Luminance {
			content.tint = paint.Untinted
		}
		content.place(f, op, g.Mask, nil)
		c.url("mask", c.mask(f, op, content.markup))
	}
	if g.Blend != display.Normal && c.tint != paint.White { // no blend mode changes alpha
		c.attribute("style", "mix-blend-mode:"+blendName(g.Blend))
	} else if g.Blends {
		c.attribute("style", "isolation:isolate")
	}
	c.inside(func() { c.clipped(clips, func() { c.named(f.Within(op), g.Content(), nil) }) })
}

// mask defines a luminance mask for the area of op.
func (c *canvas) mask(f geometry.Frame, op *display.Op, content markup) id {
	var m markup
	area := f.Within(op).Surround()
	m.attribute("maskUnits", "userSpaceOnUse").number("x", area.Min.X, f.Decimals).number("y", area.Min.Y, f.Decimals)
	m.rect(path.XYWH(0, 0, area.Dx(), area.Dy()), f.Decimals).raw(">\n")
	return c.define("mask", append(append(m, content...), "</mask>\n"...))
}

func blendName(b display.Blend) string {
	return [...]string{"normal", "multiply", "screen", "overlay", "darken", "lighten", "color-dodge", "color-burn",
		"hard-light", "soft-light", "difference", "exclusion", "hue", "saturation", "color", "luminosity"}[b]
}
