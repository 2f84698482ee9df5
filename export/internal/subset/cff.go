package subset

import (
	"encoding/binary"
	"slices"
	"strconv"
	"strings"
)

// The keys of CFF dictionaries.
const (
	keyFontBBox      = 5
	keyEscape        = 12
	keyFontMatrix    = 7 // after keyEscape
	keyCharset       = 15
	keyEncoding      = 16
	keyCharStrings   = 17
	keyPrivate       = 18
	keyNominalWidthX = 21
)

// firstOwnString is the identifier of the first string that is not predefined.
const firstOwnString = 391

// CFF returns f in the Compact Font Format, for a PDF stream of the subtype
// Type1C. The font has its own encoding, so the PDF needs none.
func (f *Font) CFF() []byte {
	encoding, charset := []byte{0, byte(f.count)}, []byte{0}
	outlines := [][]byte{new(glyph).type2()} // .notdef
	var names [][]byte
	for code, name := range f.glyphNames() {
		encoding = append(encoding, code)
		charset = binary.BigEndian.AppendUint16(charset, uint16(firstOwnString+len(names)))
		names = append(names, []byte(name))
		outlines = append(outlines, f.glyphs[code].type2())
	}
	const major, minor, headerSize, offsetSize = 1, 0, 4, 4
	head := append([]byte{major, minor, headerSize, offsetSize}, index([]byte(f.Name()))...)
	stringsAndSubroutines := append(index(names...), index()...)
	charStrings := index(outlines...)
	private := append(appendType2(nil, 0), keyNominalWidthX)

	top := func(at int) []byte {
		b := f.geometryEntries()
		b = append(appendOffset(b, at), keyEncoding)
		b = append(appendOffset(b, at+len(encoding)), keyCharset)
		at += len(encoding) + len(charset)
		b = append(appendOffset(b, at), keyCharStrings)
		return index(append(appendOffset(appendType2(b, len(private)), at+len(charStrings)), keyPrivate))
	}
	tables := len(head) + len(top(0)) + len(stringsAndSubroutines)
	return slices.Concat(head, top(tables), stringsAndSubroutines, encoding, charset, charStrings, private)
}

func (f *Font) geometryEntries() []byte {
	box := f.gridBounds()
	b := append(appendType2(nil, box[:]...), keyFontBBox)
	for range 2 {
		b = appendType2(appendReal(b, f.scale(1)), 0, 0)
	}
	return append(b, keyEscape, keyFontMatrix)
}

// scale returns so many steps of the grid in ems, as a decimal number.
func (f *Font) scale(steps int) string {
	return strconv.FormatFloat(float64(steps)/float64(f.units), 'f', -1, 32)
}

// appendOffset uses the form of fixed length, so that a dictionary can be
// measured before the offsets in it are known.
func appendOffset(b []byte, offset int) []byte {
	return binary.BigEndian.AppendUint32(append(b, 29), uint32(offset))
}

// appendReal packs a positive decimal number at two characters a byte.
func appendReal(b []byte, decimal string) []byte {
	const nibbles = "0123456789.    $" // $ ends the number
	decimal += "$$"
	b = append(b, 30)
	for ; len(decimal) >= 2; decimal = decimal[2:] {
		b = append(b, byte(strings.IndexByte(nibbles, decimal[0])<<4|strings.IndexByte(nibbles, decimal[1])))
	}
	return b
}

// index returns a CFF INDEX: a count, the items' offsets from 1, and the items.
func index(items ...[]byte) []byte {
	b := binary.BigEndian.AppendUint16(nil, uint16(len(items)))
	if len(items) == 0 {
		return b
	}
	data := slices.Concat(items...)
	size := 1
	for (len(data)+1)>>(8*size) != 0 {
		size++
	}
	b = append(b, byte(size))
	offset := 1
	for i := 0; ; i++ {
		b = append(b, binary.BigEndian.AppendUint32(nil, uint32(offset))[4-size:]...)
		if i == len(items) {
			return append(b, data...)
		}
		offset += len(items[i])
	}
}
