package font

import "slices"

// IsPlain reports whether a character is a cluster of its own that runs from left to right,
// and that a shaper leaves alone unless the font says otherwise. Those are most of Latin,
// Greek and Cyrillic, with their punctuation, arrows and operators.
func IsPlain(r rune) bool {
	return r < 0x2b0 && r != '\u00ad' || r >= 0x370 && r < 0x483 || r >= 0x2010 && r < 0x2028 || r >= 0x2190 && r < 0x2300
}

// appendPlain shapes plain characters in a font that has no layout tables, as the built-in
// ones do not, and reports whether it could. Such a font then never needs a shaper.
func (f *Font) appendPlain(glyphs []Shaped, item Item) ([]Shaped, bool) {
	if l := f.face.layout(); item.Upright || item.RightToLeft || f.Kerns() || l.GSUB.Lookups != nil || l.Morx != nil || l.GDEF.GlyphClassDef != nil {
		return nil, false
	}
	first, advance := len(glyphs), f.advance()
	glyphs = slices.Grow(glyphs, item.End-item.Start)[:first+item.End-item.Start]
	for i, r := range item.Text[item.Start:item.End] {
		id := f.face.characters.Glyph(r)
		if id == 0 || id >= uint32(f.face.glyphCount) || !IsPlain(r) {
			return nil, false
		}
		glyphs[first+i] = Shaped{ID: id, Cluster: item.Start + i, Advance: f.ems(advance(int(id)))}
	}
	return glyphs, true
}
