// Package cmap maps characters to glyphs. It searches a font's cmap table where it
// lies, so that asking hundreds of fonts for one character costs little, and it
// knows the regional Macintosh encodings, which go-text/typesetting does not.
package cmap

import (
	"errors"
	"sort"

	gotext "github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype/tables"

	"github.com/casteljau/casteljau/internal/font/sfnt"
)

// A Map returns the glyph for a character, or 0 if there is none.
type Map func(r rune) uint32

// An encoding is a platform and one of its encodings.
type encoding struct{ platform, id int }

const macintosh = 1

// Read returns the best map of a cmap table. The OS/2 table may be missing.
func Read(table, os2 sfnt.Data) (Map, error) {
	symbol := encoding{3, 0}
	// In order of preference. Any other ranks last.
	ranks := map[encoding]int{symbol: 11, {3, 10}: 10, {0, 6}: 9, {0, 4}: 8, {3, 1}: 7, {0, 3}: 6, {0, 2}: 5, {0, 1}: 4, {0, 0}: 3, {macintosh, 0}: 2}
	var best sfnt.Data
	var chosen encoding
	for i := range table.Count(4, table.U16(2), 8) {
		e, d := encoding{table.U16(4 + 8*i), table.U16(6 + 8*i)}, table.Follow(table.U32(8+8*i))
		if readable(d) && (best == nil || ranks[e] > ranks[chosen]) {
			best, chosen = d, e
		}
	}
	const simplifiedArabic, traditionalArabic = 0xb2, 0xb3
	switch page := os2.U8(62); {
	case best == nil:
		return nil, errors.New("it has no subtable that can be read")
	case chosen == symbol && os2.U16(0) == 0 && (page == simplifiedArabic || page == traditionalArabic):
		return legacyArabic(table, tables.FontPage(page<<8))
	case chosen == symbol: // which keeps its characters in the private use area
		return func(r rune) uint32 {
			glyph := search(best, r)
			if glyph == 0 && r <= 0xff {
				return search(best, 0xf000+r)
			}
			return glyph
		}, nil
	case chosen.platform == macintosh:
		code := macintoshCodes(chosen.id, best.U16(4))
		return func(r rune) uint32 { return search(best, code(r)) }, nil
	}
	return func(r rune) uint32 { return search(best, r) }, nil
}

// legacyArabic leaves the fonts of Arabic Windows 3.1 to the library, which has their tables.
func legacyArabic(table sfnt.Data, page tables.FontPage) (Map, error) {
	var parsed gotext.Cmap
	err := sfnt.Guard(func() error {
		records, _, err := tables.ParseCmap(table)
		if err == nil {
			parsed, _, err = gotext.ProcessCmap(records, page)
		}
		return err
	})
	return func(r rune) uint32 {
		glyph, _ := parsed.Lookup(r)
		return uint32(glyph)
	}, err
}

// readable reports whether a subtable maps characters, and has all its records.
func readable(d sfnt.Data) bool {
	switch d.U16(0) {
	case 0:
		return d.Has(6, 256) && d.U16(2) != 0
	case 4:
		return d.U16(6) > 0 && d.Has(16, 4*d.U16(6))
	case 6:
		return d.Has(10, 2*d.U16(8))
	case 10:
		return d.Has(0, 20) && d.Count(20, d.U32(16), 2) == d.U32(16)
	case 12, 13:
		return d.Has(0, 16) && d.Count(16, d.U32(12), 12) == d.U32(12)
	}
	return false
}

// search returns the glyph for a code in a readable subtable.
func search(d sfnt.Data, r rune) uint32 {
	code := int(r)
	array := func(at, first, count, size int) uint32 {
		if code < first || code-first >= count {
			return 0
		}
		return d.Uint(at+size*(code-first), size)
	}
	switch format := d.U16(0); format {
	case 0:
		return array(6, 0, 256, 1)
	case 4:
		return searchSegments(d, code)
	case 6:
		return array(10, d.U16(6), d.U16(8), 2)
	case 10:
		return array(20, d.U32(12), d.U32(16), 2)
	default:
		count := d.U32(12)
		i := sort.Search(count, func(i int) bool { return d.U32(20+12*i) >= code })
		group := d.From(16 + 12*i)
		if i == count || code < group.U32(0) {
			return 0
		} else if format == 13 {
			return group.Uint(8, 4)
		}
		return group.Uint(8, 4) + uint32(code-group.U32(0))
	}
}

// searchSegments searches format 4, whose segments have an end, a start, a delta and
// an offset, each kind in an array of its own.
func searchSegments(d sfnt.Data, code int) uint32 {
	size := d.U16(6) &^ 1
	at := 2 * sort.Search(size/2, func(i int) bool { return d.U16(14+2*i) >= code })
	start, delta, offset := d.U16(16+size+at), d.U16(16+2*size+at), d.U16(16+3*size+at)
	if at == size || code < start || start == 0xffff {
		return 0
	}
	if offset != 0 { // counted from where it stands
		code = d.U16(16 + 3*size + at + offset + 2*(code-start))
		if code == 0 {
			return 0
		}
	}
	return uint32(uint16(code + delta))
}
