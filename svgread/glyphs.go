package svgread

import (
	"github.com/casteljau/casteljau/internal/textaccess"
	"github.com/casteljau/casteljau/svgread/internal/convert"
	"github.com/casteljau/casteljau/text"
)

// WithGlyphs returns a font whose OpenType-SVG glyphs package text can draw, as it does
// other colour glyphs. That is left to this function so that other programs do not link
// an SVG reader. Each glyph is read when it is first needed, within the default [Limits].
// A font that has no such glyphs is returned as it is.
func WithGlyphs(f *text.Font) *text.Font {
	inner := textaccess.Font(f)
	if inner == nil || inner.Table("SVG ") == nil {
		return f
	}
	limits := Limits{}.withDefaults()
	reader := &convert.GlyphReader{Limits: limits.amounts(), Explain: (&Options{Name: f.Name(), Limits: limits}).publish}
	return textaccess.Wrap(inner.WithSVG(reader))
}
