package font

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"fmt"
	"image/color"
	"io"

	"github.com/casteljau/casteljau/internal/font/memo"

	"github.com/casteljau/casteljau/internal/font/colr"
	"github.com/casteljau/casteljau/scene"
)

type pictureKey struct {
	glyph      uint32
	foreground color.NRGBA // zero for a picture that does not use it
}

type picture struct {
	scene *scene.Scene
	err   error
}

// pictureSlots is the most pictures that a font keeps, and again of those that take the foreground.
const pictureSlots = 4096

// HasColor reports whether the font has colour glyphs of any kind.
func (f *Font) HasColor() bool { return f.face.colored }

// Palettes returns the number of colour palettes.
func (f *Font) Palettes() int { return f.face.tables["CPAL"].U16(4) }

// These stand for the first palette that is marked as made for such a background.
const (
	LightPalette = -1
	DarkPalette  = -2
)

// WithPalette returns the font with another of its palettes, or with the first if it has no such one.
func (f *Font) WithPalette(palette int) *Font {
	if palette < 0 {
		palette = f.markedPalette(-palette)
	} else if palette > 0 && palette >= f.Palettes() {
		palette = 0
	}
	if palette == f.palette {
		return f
	}
	return f.face.instance(f.settings, variant{palette, f.strike, f.svg})
}

// markedPalette returns the first palette whose type has a bit set, and otherwise 0.
func (f *Font) markedPalette(mark int) int {
	if cpal := f.face.tables["CPAL"]; cpal.U16(0) > 0 {
		marks := cpal.Follow(cpal.U32(12 + 2*f.Palettes()))
		for i := range f.Palettes() {
			if marks.U16(4*i+2)&mark != 0 {
				return i
			}
		}
	}
	return 0
}

// Colors returns the colours of the font's palette.
func (f *Font) Colors() (colors []color.NRGBA) {
	cpal := f.face.tables["CPAL"]
	records := cpal.Follow(cpal.U32(8)).From(4 * cpal.U16(12+2*f.palette))
	for i := range records.Count(0, cpal.U16(2), 4) {
		colors = append(colors, color.NRGBA{B: records[4*i], G: records[4*i+1], R: records[4*i+2], A: records[4*i+3]})
	}
	return colors
}

// An SVGReader draws OpenType-SVG glyphs, as [Font.Picture] does others.
type SVGReader interface {
	Glyph(f *Font, glyph uint32, foreground color.NRGBA) (*scene.Scene, error)
}

// WithSVG returns the font with a way to draw its SVG glyphs.
func (f *Font) WithSVG(r SVGReader) *Font {
	return f.face.instance(f.settings, variant{f.palette, f.strike, r})
}

// Picture returns a COLR, bitmap or, with an [SVGReader], SVG glyph, in ems, or nil for any other.
// Parts of it may take the foreground, which must be opaque. The caller must
// not draw on the result.
func (f *Font) Picture(glyph uint32, foreground color.NRGBA) (*scene.Scene, error) {
	if !f.face.colored || glyph >= uint32(f.face.glyphCount) {
		return nil, nil
	}
	plain, tinted := pictureKey{glyph: glyph}, pictureKey{glyph, foreground}
	slot := glyph + memo.Spread(uint64(foreground.R)<<16|uint64(foreground.G)<<8|uint64(foreground.B))
	cached := cmp.Or(f.pictures.Get(glyph, plain), f.tinted.Get(slot, tinted))
	if cached == nil {
		if p, takesForeground := f.paint(glyph, foreground); takesForeground {
			cached = f.tinted.Put(slot, tinted, p)
		} else {
			cached = f.pictures.Put(glyph, plain, p)
		}
	}
	return cached.scene, cached.err
}

func (f *Font) paint(glyph uint32, foreground color.NRGBA) (p picture, tinted bool) {
	table := f.face.tables["COLR"]
	store, indexMap := newStore(table.Follow(table.U32(30)), f.coords), table.Follow(table.U32(26))
	s, tinted, err := colr.Paint(colr.Font{
		COLR: table, CPAL: f.face.tables["CPAL"], Palette: f.palette, UnitsPerEm: f.face.unitsPerEm, Outline: f.Outline,
		Delta: func(index int) float64 { return store.mapped(indexMap, index) },
	}, int(glyph), foreground)
	if s == nil && err == nil {
		s, err = f.face.bitmapPicture(int(glyph))
	}
	if s == nil && err == nil && f.svg != nil && f.face.packedSVG(glyph) != nil {
		s, err = f.svg.Glyph(f, glyph, foreground)
		tinted = true
	}
	if err != nil {
		return picture{err: fmt.Errorf("colour glyph %d of the font %s is damaged: %w", glyph, f.Name(), err)}, false
	}
	return picture{scene: s}, tinted
}

// SVG returns the document that holds a glyph of an OpenType-SVG font, as the
// element with the id "glyph" and its number, or nil for any other glyph.
func (f *Font) SVG(glyph uint32) []byte {
	const maxSize = 64 << 20
	document := f.face.packedSVG(glyph)
	if r, err := gzip.NewReader(bytes.NewReader(document)); err == nil {
		document, err = io.ReadAll(io.LimitReader(r, maxSize))
		if err != nil {
			return nil
		}
	}
	return document
}

// An SVGKey tells apart the documents that [Font.SVG] returns, and the palettes that they
// are seen in. It does not hold the font, or an [SVGReader] that kept one would keep that alive.
type SVGKey struct {
	document *byte
	palette  int
}

// SVGKey returns the key of a glyph's document, and whether there is one.
func (f *Font) SVGKey(glyph uint32) (SVGKey, bool) {
	document := f.face.packedSVG(glyph)
	if len(document) == 0 {
		return SVGKey{}, false
	}
	return SVGKey{&document[0], f.palette}, true
}

// OnlySVG reports whether a glyph has colours, but none that Picture can give.
func (f *Font) OnlySVG(glyph uint32) bool {
	picture, _ := f.Picture(glyph, color.NRGBA{A: 0xff})
	return picture == nil && f.svg == nil && f.face.packedSVG(glyph) != nil
}

func (f *face) packedSVG(glyph uint32) []byte {
	table := f.tables["SVG "]
	list := table.Follow(table.U32(2))
	for i := range list.Count(2, list.U16(0), 12) {
		if record := list.From(2 + 12*i); glyph >= record.Uint(0, 2) && glyph <= record.Uint(2, 2) {
			return list.Slice(record.U32(4), record.U32(8))
		}
	}
	return nil
}
