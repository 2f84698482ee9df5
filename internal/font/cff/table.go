// Package cff reads glyph outlines from CFF and CFF2 tables. It touches only the
// glyphs that it is asked for, and bounds the work that one can take.
package cff

import (
	"errors"

	"github.com/casteljau/casteljau/path"

	"github.com/casteljau/casteljau/internal/font/sfnt"
)

// A Table is a CFF or CFF2 table. It is safe for concurrent use.
type Table struct {
	Variations sfnt.Data // the item variation store of CFF2

	version2           bool
	charstrings, subrs index
	privates           []private
	selector, charset  sfnt.Data
}

// private is what outlines need from a Private DICT.
type private struct {
	subrs          index
	variationIndex int
	matrix         path.Affine // from the units of charstrings to those of the font
}

// Keys of DICT data. One of two bytes is 1200 plus its second.
const (
	keyCharset        = 15
	keyCharstrings    = 17
	keyPrivate        = 18
	keySubrs          = 19
	keyVariationIndex = 22
	keyVariations     = 24
	keyMatrix         = 1207
	keyFontDicts      = 1236
	keySelector       = 1237
)

// Parse reads the structure of a table, in a font with so many units to the em.
func Parse(d sfnt.Data, unitsPerEm float64) (*Table, error) {
	t := &Table{version2: d.U8(0) == 2}
	var top dict
	switch rest := d.From(d.U8(2)); d.U8(0) {
	case 1:
		tops := t.index(t.index(rest).after())
		top, t.subrs = readDict(tops.at(0)), t.index(t.index(tops.after()).after())
	case 2:
		top, t.subrs = readDict(rest.Slice(0, d.U16(3))), t.index(rest.From(d.U16(3)))
		t.Variations = d.Follow(top.integer(keyVariations, 0)).From(2)
	default:
		return nil, errors.New("its version is unknown")
	}
	t.charstrings = t.index(d.Follow(top.integer(keyCharstrings, 0)))
	if t.charstrings.count == 0 {
		return nil, errors.New("its glyphs cannot be found")
	}
	const lastPredefinedCharset, maxFontDicts = 2, 1024
	if offset := top.integer(keyCharset, 0); offset > lastPredefinedCharset {
		t.charset = d.From(offset)
	}
	t.selector = d.Follow(top.integer(keySelector, 0))
	fonts := t.index(d.Follow(top.integer(keyFontDicts, 0)))
	for i := range min(fonts.count, maxFontDicts) {
		font := readDict(fonts.at(i))
		t.privates = append(t.privates, t.readPrivate(d, font, fontMatrix(unitsPerEm, font, top)))
	}
	if fonts.count == 0 {
		t.privates = []private{t.readPrivate(d, top, fontMatrix(unitsPerEm, top))}
	}
	return t, nil
}

func (t *Table) readPrivate(d sfnt.Data, font dict, matrix path.Affine) private {
	start := d.Follow(font.integer(keyPrivate, 0))
	values := readDict(start.Slice(0, font.integer(keyPrivate, 1)))
	return private{t.index(start.Follow(values.integer(keySubrs, 0))), values.integer(keyVariationIndex, 0), matrix}
}

// GlyphCount returns the number of glyphs.
func (t *Table) GlyphCount() int { return t.charstrings.count }

// privateIndex returns the number of the Private DICT that a glyph uses.
func (t *Table) privateIndex(glyph int) int {
	s := t.selector
	if s.U8(0) == 0 {
		return s.U8(1 + glyph)
	}
	glyphSize, valueSize := 2, 1
	if s.U8(0) == 4 {
		glyphSize, valueSize = 4, 2
	}
	size, value := glyphSize+valueSize, 0
	for i := range s.Count(1+glyphSize, s.Int(1, glyphSize)&0xffff, size) {
		at := 1 + glyphSize + i*size
		if s.Uint(at, glyphSize) > uint32(glyph) {
			break
		}
		value = int(s.Uint(at+glyphSize, valueSize))
	}
	return value
}

// standardGlyph returns the glyph for a code of Adobe's standard encoding, or 0.
func (t *Table) standardGlyph(code int) int {
	// The string ids of the encoded characters count up from 1.
	id, found := 1, false
	for _, codes := range [...][2]int{{32, 126}, {161, 175}, {177, 180}, {182, 189}, {191, 191}, {193, 200},
		{202, 203}, {205, 208}, {225, 225}, {227, 227}, {232, 235}, {241, 241}, {245, 245}, {248, 251}} {
		found = code >= codes[0] && code <= codes[1]
		if found {
			id += code - codes[0]
			break
		}
		id += codes[1] - codes[0] + 1
	}
	if !found {
		return 0
	}
	if t.charset == nil {
		return id
	}
	c := &sfnt.Cursor{Data: t.charset}
	countSize := min(c.Byte(), 2) // of the ids that follow the first of a range
	for glyph := 1; glyph < t.GlyphCount() && !c.Short; {
		first := c.Word()
		more := int(c.Next(countSize).Uint(0, countSize))
		if id >= first && id <= first+more {
			return glyph + id - first
		}
		glyph += more + 1
	}
	return 0
}

// An index is an array of byte strings.
type index struct {
	count, offsetSize int
	offsets, data     sfnt.Data
}

// index reads an INDEX, which is empty if it is damaged.
func (t *Table) index(d sfnt.Data) index {
	count, rest := d.U16(0), d.From(2)
	if t.version2 {
		count, rest = d.U32(0), d.From(4)
	}
	if count == 0 {
		return index{data: rest}
	}
	size := rest.U8(0)
	if size > 4 || rest.Count(1, count+1, size) <= count {
		return index{}
	}
	return index{count, size, rest.From(1), rest.From(1 + (count+1)*size)}
}

func (x index) offset(i int) int {
	return int(min(x.offsets.Uint(i*x.offsetSize, x.offsetSize), sfnt.MaxSize)) - 1
}

// at returns a string, or nil if there is none.
func (x index) at(i int) sfnt.Data {
	if i < 0 || i >= x.count {
		return nil
	}
	return x.data.Slice(x.offset(i), x.offset(i+1)-x.offset(i))
}

func (x index) after() sfnt.Data {
	if x.count == 0 {
		return x.data
	}
	return x.data.From(x.offset(x.count))
}
