package subset

import (
	"fmt"
	"slices"
)

// Type1 returns PostScript, in short lines of ASCII, that defines f as a Type 1
// font under its Name. The names of its glyphs carry their text; a glyph with
// none would be copied as its code, so draw that with charpath.
func (f *Font) Type1() []byte {
	box, unit := f.gridBounds(), f.type1Unit()
	down := func(n int) int { return (n - n&(unit-1)) / unit }
	b := fmt.Appendf(nil, "12 dict begin\n/FontName/%s def/FontType 1 def/PaintType 0 def\n", f.Name())
	b = fmt.Appendf(b, "/FontMatrix[%s 0 0 %[1]s 0 0]def/FontBBox{%d %d %d %d}def\n",
		f.scale(unit), down(box[0]), down(box[1]), -down(-box[2]), -down(-box[3]))
	b = append(b, "/Private<</BlueValues[]/MinFeature{16 16}/password 5839>>def\n"...)

	b = append(b, "/Encoding 256 array def 0 1 255{Encoding exch/.notdef put}for\n"...)
	for code, name := range f.glyphNames() {
		b = fmt.Appendf(b, "Encoding %d/%s put\n", code, name)
	}

	b = append(b, "/CharStrings<<\n/.notdef"...)
	b = appendHex(b, encrypt(new(glyph).type1(unit)))
	for code, name := range f.glyphNames() {
		b = appendHex(fmt.Appendf(b, "/%s", name), encrypt(f.glyphs[code].type1(unit)))
	}
	return append(b, ">>def\nFontName currentdict end definefont pop\n"...)
}

// maxType1 is how far from the origin the Type 1 format lets a point lie.
const maxType1 = 2000

// type1Unit returns how many steps of the grid make a unit of the Type 1 font. A power
// of two divides without error in an interpreter's fixed point.
func (f *Font) type1Unit() int {
	box := f.gridBounds()
	reach := max(-box[0], -box[1], box[2], box[3])
	for _, g := range f.all() {
		reach = max(reach, g.advance, -g.advance)
	}
	unit := 1
	for reach > maxType1*unit {
		unit *= 2
	}
	return unit
}

// appendHex appends a hexadecimal string and ends the line.
func appendHex(b, data []byte) []byte {
	b = append(b, '<')
	separator := ""
	for line := range slices.Chunk(data, 64) {
		b, separator = fmt.Appendf(b, "%s%x", separator, line), "\n"
	}
	return append(b, ">\n"...)
}

// encrypt applies the charstring cipher of Type 1, after four bytes of padding.
func encrypt(plain []byte) []byte {
	b := append(make([]byte, 4, 4+len(plain)), plain...)
	key := uint16(4330)
	for i := range b {
		b[i] ^= byte(key >> 8)
		key = (uint16(b[i])+key)*52845 + 22719
	}
	return b
}
