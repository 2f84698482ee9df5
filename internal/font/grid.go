package font

import (
	"math"
	"slices"

	"github.com/casteljau/casteljau/internal/font/hint"
	"github.com/casteljau/casteljau/internal/font/memo"
	"github.com/casteljau/casteljau/path"
)

const fittedSlots = 4096

type fittedKey struct {
	glyph uint32
	size  float64
}

// Fitted implements display.GridFont.
func (f *Font) Fitted(glyph uint32, size float64) *path.Path {
	key, slot := fittedKey{glyph, size}, glyph+memo.Spread(math.Float64bits(size)>>32)
	if cached := f.fitted.Get(slot, key); cached != nil {
		return *cached
	}
	outline := f.Outline(glyph)
	if !f.face.onlyBitmaps {
		outline = hint.Fit(outline, size, f.zonesOf(glyph))
	}
	return *f.fitted.Put(slot, key, outline)
}

// zonesOf keeps the strokes of an ideograph out of the zones of its font's letters.
func (f *Font) zonesOf(glyph uint32) hint.Zones {
	const fullWidth = 0.9
	has := func(r rune) bool { return f.face.characters.Glyph(r) != 0 }
	if f.Advance(glyph) > fullWidth && slices.ContainsFunc([]rune("一の한"), has) {
		letter := func(r rune) bool { return f.face.characters.Glyph(r) == glyph }
		if !slices.ContainsFunc([]rune("MWmwÆŒæœ"), letter) {
			return hint.Zones{}
		}
	}
	return f.zones()
}

func (f *Font) measureZones() hint.Zones { return hint.Measure(f.letterBounds) }

// letterBounds returns the bounds of a character, which are empty if the font lacks it.
func (f *Font) letterBounds(r rune) path.Rect {
	if glyph := f.face.characters.Glyph(r); glyph != 0 {
		return f.Outline(glyph).Bounds()
	}
	return path.Rect{}
}

// StrikeSize implements display.GridFont.
func (f *Font) StrikeSize() int { return f.strike }

// AtSize returns the font to set text of a size in. That is f, unless its glyphs are
// only bitmaps. Those of that size are then used, if it has them, with their own advances.
func (f *Font) AtSize(size float64) *Font {
	if !f.face.onlyBitmaps {
		return f
	}
	v := variant{palette: f.palette, svg: f.svg}
	for _, s := range f.face.strikes {
		if s.depth > 0 && math.Abs(float64(s.ppemY)-size) < 1e-6 {
			v.strike = s.ppemY
		}
	}
	return f.face.instance(f.settings, v)
}
