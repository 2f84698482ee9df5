// Package glyphs serves a scene with the fonts of other libraries.
package glyphs

import (
	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"

	"github.com/casteljau/casteljau/interop/sfntpath"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

// FromSFNT returns a font of golang.org/x/image/font/sfnt as a scene takes it.
func FromSFNT(f *sfnt.Font) scene.Font {
	var buffer sfnt.Buffer
	em := fixed.Int26_6(f.UnitsPerEm()) // at this size, 1/64 pixel is a font unit
	// What a font leaves out of its description stays zero.
	name, _ := f.Name(&buffer, sfnt.NameIDPostScript)
	family, _ := f.Name(&buffer, sfnt.NameIDFamily)
	style, _ := f.Name(&buffer, sfnt.NameIDSubfamily)
	metrics, _ := f.Metrics(&buffer, em, font.HintingNone)
	info := scene.FontInfo{
		Name: name, Family: family, Weight: 400, UnitsPerEm: int(em),
		Italic:    style == "Italic" || style == "Bold Italic",
		Ascent:    float64(metrics.Ascent) / float64(em),
		Descent:   float64(metrics.Descent) / float64(em),
		CapHeight: float64(max(metrics.CapHeight, -metrics.CapHeight)) / float64(em),
	}
	if style == "Bold" || style == "Bold Italic" {
		info.Weight = 700
	}
	return InFontUnits(info, func(glyph uint32) (*path.Path, float64, error) {
		advance, err := f.GlyphAdvance(&buffer, sfnt.GlyphIndex(glyph), em, font.HintingNone)
		if err != nil {
			return nil, 0, err
		}
		segments, err := f.LoadGlyph(&buffer, sfnt.GlyphIndex(glyph), em, nil)
		return sfntpath.FromSegments(segments).Transform(path.Scale(64, 64)), float64(advance), err
	})
}

// InFontUnits is scene.NewFont for glyphs that are loaded in the font's own units.
func InFontUnits(info scene.FontInfo, load func(glyph uint32) (*path.Path, float64, error)) scene.Font {
	em := float64(info.UnitsPerEm)
	return scene.NewFont(info, func(glyph uint32) (*path.Path, float64, error) {
		outline, advance, err := load(glyph)
		return outline.Transform(path.Scale(1/em, 1/em)), advance / em, err
	})
}
