package svg

import (
	"cmp"
	"slices"

	"github.com/casteljau/casteljau/export/internal/geometry"
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/path"
)

type glyphKey struct {
	font  display.Font
	glyph uint32
}

// run writes a run of glyphs.
func (c *canvas) run(f geometry.Frame, op *display.Op) {
	glyphs := slices.Collect(f.Glyphs(op))
	if len(glyphs) == 0 {
		return
	}
	far := slices.ContainsFunc(glyphs, func(g geometry.Glyph) bool { return g.Far })
	if c.liveText && !far && op.Run.Text != "" && c.live(f, op, glyphs) {
		return
	}
	c.raw("<g")
	if label := cmp.Or(op.Run.Text, op.Run.Label); label != "" {
		c.attribute("role", "img").attribute("aria-label", label)
	}
	if op.Paint.Solid() && op.Paint.Color.A == 0 {
		c.raw("/>\n")
		return
	}
	if !op.Paint.Solid() {
		// As a fill, the paint would move along with each glyph. The clip is one path, since
		// Chromium unites several wrongly if the outline of a letter touches itself.
		var clip markup
		clip.crisp(op.Aliased).raw(">\n<path").data(f.Joined(op).Path, f.Decimals).raw("/>\n")
		c.inside(func() { c.paintThrough(c.define("clipPath", *clip.raw("</clipPath>\n")), f, op) })
		return
	}
	c.paint(&c.markup, "fill", f, op, path.Affine{})
	var line path.Affine
	if !far {
		line = fromUnits(op.Run.Font).Then(glyphs[0].Transform)
		back, _ := line.Invert()
		c.transform("transform", line, geometry.Extent(op.Bounds.Transform(f.Transform.Then(back))), f.Decimals)
	}
	c.crisp(op.Aliased)
	c.inside(func() { c.outlines(f, op.Run.Font, glyphs, line) })
}

// fromUnits maps a font's own units, in which its outlines are short, to ems.
func fromUnits(font display.Font) path.Affine {
	scale := 1 / float64(max(cmp.Or(font.Info().UnitsPerEm, 1000), 100))
	return path.Scale(scale, scale)
}

// outlines writes glyphs inside the transform line.
func (c *canvas) outlines(f geometry.Frame, font display.Font, glyphs []geometry.Glyph, line path.Affine) {
	back, _ := line.Invert()
	units := fromUnits(font)
	toUnits, _ := units.Invert()
	decimals := f.DecimalsUnder(line)
	for _, g := range glyphs {
		outline, key := font.Outline(g.ID), glyphKey{font, g.ID}
		switch {
		case outline.Empty():
			continue
		case g.Far:
			s := f.Fill(outline, path.NonZero, g.Transform)
			c.raw("<path").data(s.Path, s.Decimals).raw("/>\n")
			continue
		case c.glyphs[key] == 0:
			var def markup
			c.glyphs[key] = c.define("path", *def.data(outline.Transform(toUnits), 2).raw("/>\n"))
		}
		c.use(c.glyphs[key]).placement(units.Then(g.Transform).Then(back), toUnits.MaxScale(), decimals).raw("/>\n")
	}
}
