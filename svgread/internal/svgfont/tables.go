package svgfont

import (
	"cmp"
	"encoding/binary"
	"errors"
	"maps"
	"math"
	"slices"
	"unicode/utf16"

	"github.com/casteljau/casteljau/internal/font/sfnt"
	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/path"
)

// words appends 16-bit numbers.
func words(table []byte, values ...int) []byte {
	for _, v := range values {
		table = binary.BigEndian.AppendUint16(table, uint16(v))
	}
	return table
}

// longs appends 32-bit numbers.
func longs(table []byte, values ...int) []byte {
	for _, v := range values {
		table = binary.BigEndian.AppendUint32(table, uint32(v))
	}
	return table
}

func whole(v float64) int { return fp.Int(math.Round(fp.Clamp(v, math.MinInt16, math.MaxInt16))) }

// sparse returns a table of some length that is zero but for the words at some offsets.
func sparse(length int, at map[int]int) []byte {
	table := make([]byte, length)
	for offset, v := range at {
		binary.BigEndian.PutUint16(table[offset:], uint16(v))
	}
	return table
}

func (d *design) tables() (sfnt.Tables, error) {
	const version, normalWidth = 0, 5
	var italic int
	if d.italic {
		italic = 1
	}
	t := sfnt.Tables{
		"head": sparse(54, map[int]int{version: 1, 18: unitsPerEm}),
		"maxp": words(nil, 0, 0x5000, len(d.glyphs)),
		"hhea": sparse(36, map[int]int{version: 1, 4: whole(d.ascent), 6: -whole(d.descent), 34: len(d.glyphs)}),
		"OS/2": sparse(96, map[int]int{version: 2, 4: d.weight, 6: normalWidth, 62: italic, 86: whole(d.xHeight)}),
		"name": d.names(), "cmap": d.characterMap(), "CFF2": d.outlines(),
	}
	for _, g := range d.glyphs {
		t["hmtx"] = words(t["hmtx"], max(whole(g.advance), 0), 0)
	}
	if len(d.kerning) > 0 {
		t["kern"] = d.kerningTable()
	}
	if len(d.substitutions) > 0 {
		if t["GSUB"] = d.substitutionTable(); len(t["GSUB"]) > math.MaxUint16 {
			return nil, errors.New("it has too many ligatures")
		}
	}
	return t, nil
}

func (d *design) names() []byte {
	const windows, unicode, english, familyName, longest = 3, 1, 0x409, 1, 100
	name := utf16.Encode([]rune(d.family))
	name = name[:min(len(name), longest)]
	table := words(nil, 0, 1, 18, windows, unicode, english, familyName, 2*len(name), 0)
	for _, unit := range name {
		table = words(table, int(unit))
	}
	return table
}

func (d *design) characterMap() []byte {
	const windows, allOfUnicode, format = 3, 10, 12
	table := longs(words(nil, 0, 1, windows, allOfUnicode), 12)
	table = longs(words(table, format, 0), 16+12*len(d.characters), 0, len(d.characters))
	for _, r := range slices.Sorted(maps.Keys(d.characters)) {
		table = longs(table, int(r), int(r), d.characters[r])
	}
	return table
}

// kerningTable has as many subtables as it takes, since each counts its bytes in 16 bits.
func (d *design) kerningTable() []byte {
	const pairsInEach, horizontal = 10000, 1
	pairs := slices.SortedFunc(maps.Keys(d.kerning), func(a, b [2]int) int { return slices.Compare(a[:], b[:]) })
	table := words(nil, 0, (len(pairs)+pairsInEach-1)/pairsInEach)
	for part := range slices.Chunk(pairs, pairsInEach) {
		table = words(table, 0, 14+6*len(part), horizontal, len(part), 0, 0, 0)
		for _, pair := range part {
			table = words(table, pair[0], pair[1], whole(d.kerning[pair]))
		}
	}
	return table
}

// withOffsets appends to the start of a table a count, an offset to each of some
// parts, and those.
func withOffsets(table []byte, parts [][]byte) []byte {
	table = words(table, len(parts))
	offset := len(table) + 2*len(parts)
	for _, part := range parts {
		table, offset = words(table, offset), offset+len(part)
	}
	return append(table, slices.Concat(parts...)...)
}

// substitutionTable gives each feature one lookup, for all scripts.
func (d *design) substitutionTable() []byte {
	const ligatures, none = 4, 0xffff
	tags := slices.Sorted(maps.Keys(d.substitutions))
	scripts := words(append(words(nil, 1), "DFLT"...), 8, 4, 0, 0, none, len(tags))
	features := words(nil, len(tags))
	var lookups [][]byte
	for i, tag := range tags {
		scripts, features = words(scripts, i), words(append(features, tag...), 2+6*len(tags)+6*i)
		lookups = append(lookups, withOffsets(words(nil, ligatures, 0), [][]byte{ligatureTable(d.substitutions[tag])}))
	}
	for i := range tags {
		features = words(features, 0, 1, i)
	}
	const header = 10
	return slices.Concat(words(nil, 1, 0, header, header+len(scripts), header+len(scripts)+len(features)),
		scripts, features, withOffsets(nil, lookups))
}

// ligatureTable serves for single glyphs too, as ligatures of one.
func ligatureTable(all []substitution) []byte {
	byFirst := map[int][][]byte{}
	for _, s := range all {
		byFirst[s.from[0]] = append(byFirst[s.from[0]], words(words(nil, s.to, len(s.from)), s.from[1:]...))
	}
	firsts := slices.Sorted(maps.Keys(byFirst))
	var sets [][]byte
	for _, first := range firsts {
		sets = append(sets, withOffsets(nil, byFirst[first]))
	}
	table := withOffsets(words(nil, 1, 0), sets)
	binary.BigEndian.PutUint16(table[2:], uint16(len(table))) // where the list of firsts is
	return words(words(table, 1, len(firsts)), firsts...)
}

// index returns a list in the form of CFF2.
func index(items ...[]byte) []byte {
	const offsetSize = 4
	table, offset := longs(append(longs(nil, len(items)), offsetSize), 1), 1
	for _, item := range items {
		offset += len(item)
		table = longs(table, offset)
	}
	return append(table, slices.Concat(items...)...)
}

// outlines returns a CFF2 table, whose curves are cubic and whose coordinates have fractions.
func (d *design) outlines() []byte {
	const integer, charStrings, escape, fontDicts, private = 29, 17, 12, 36, 18
	const topLength, headerLength, noSubroutines = 13, 5, 0
	programs := make([][]byte, len(d.glyphs))
	for i, g := range d.glyphs {
		programs[i] = charString(cmp.Or(g.outline, new(path.Path)))
	}
	fonts := index(append(longs(append(longs([]byte{integer}, 0), integer), 0), private))
	fontsAt := headerLength + topLength + 4
	table := words([]byte{2, 0, headerLength}, topLength)
	table = append(longs(append(table, integer), fontsAt+len(fonts)), charStrings)
	table = append(longs(append(table, integer), fontsAt), escape, fontDicts)
	return slices.Concat(longs(table, noSubroutines), fonts, index(programs...))
}

// maxCoordinate keeps the step between any two points within 16.16 bits.
const maxCoordinate = 4 * unitsPerEm

func charString(p *path.Path) (program []byte) {
	const fixed, moveBy, lineBy, curveBy = 255, 21, 5, 8
	var x, y int
	step := func(operator byte, points ...path.Point) {
		for _, to := range points {
			toFixed := func(v float64) int { return fp.Int(math.Round(fp.Clamp(v, -maxCoordinate, maxCoordinate) * 0x10000)) }
			program = longs(append(longs(append(program, fixed), toFixed(to.X)-x), fixed), toFixed(to.Y)-y)
			x, y = toFixed(to.X), toFixed(to.Y)
		}
		program = append(program, operator)
	}
	for s := range p.Segments() {
		switch at := s.Points; s.Verb {
		case path.Move:
			step(moveBy, at[0])
		case path.Line:
			step(lineBy, at[1])
		case path.Quad:
			step(curveBy, at[0].Lerp(at[1], 2.0/3), at[2].Lerp(at[1], 2.0/3), at[2])
		case path.Cubic:
			step(curveBy, at[1:]...)
		case path.Close: // which the next move implies
		}
	}
	return program
}
