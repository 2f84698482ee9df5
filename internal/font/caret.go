package font

import "github.com/go-text/typesetting/font/opentype/tables"

// Carets returns the places between the parts of a ligature that the font gives, in ems
// from the glyph's origin, from left to right. Most fonts give none.
func (f *Font) Carets(glyph uint32) (carets []float64) {
	const onPoint, varied = 2, 3
	gdef := f.face.tables["GDEF"]
	list := gdef.Follow(gdef.U16(8))
	coverage, _, err := tables.ParseCoverage(list.Follow(list.U16(0)))
	if err != nil {
		return nil
	}
	i, ok := coverage.Index(tables.GlyphID(glyph))
	if !ok || i >= list.U16(2) {
		return nil
	}
	ligature := list.Follow(list.U16(4 + 2*i))
	for i := range ligature.Count(2, ligature.U16(0), 2) {
		value := ligature.Follow(ligature.U16(2 + 2*i))
		x := float64(value.I16(2))
		if value.U16(0) == onPoint {
			return nil
		} else if device := value.Follow(value.U16(4)); value.U16(0) == varied && device.U16(4) == 0x8000 {
			x += f.positionStore().delta(device.U16(0), device.U16(2))
		}
		carets = append(carets, x/f.face.unitsPerEm)
	}
	return carets
}
