package font

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"image/color"
	"io"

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

func (f *face) hasColor() bool {
	t := f.tables
	return t["COLR"] != nil || t["CBDT"] != nil || t["sbix"] != nil || t["SVG "] != nil
}

// HasColor reports whether the font has colour glyphs of any kind.
func (f *Font) HasColor() bool { return f.face.hasColor() }

// Picture returns a COLR or bitmap glyph, in ems, or nil for any other glyph.
// Parts of it may take the foreground, which must be opaque. The caller must
// not draw on the result.
func (f *Font) Picture(glyph uint32, foreground color.NRGBA) (*scene.Scene, error) {
	if !f.face.hasColor() || glyph >= uint32(f.face.glyphCount) {
		return nil, nil
	}
	cached, ok := f.pictures.Load(pictureKey{glyph: glyph})
	if !ok {
		cached, ok = f.pictures.Load(pictureKey{glyph, foreground})
	}
	if !ok {
		key := pictureKey{glyph: glyph}
		p, tinted := f.paint(glyph, foreground)
		if tinted {
			key.foreground = foreground
		}
		cached, _ = f.pictures.LoadOrStore(key, p)
	}
	return cached.(*picture).scene, cached.(*picture).err
}

func (f *Font) paint(glyph uint32, foreground color.NRGBA) (p *picture, tinted bool) {
	table := f.face.tables["COLR"]
	store, indexMap := newStore(table.Follow(table.U32(30)), f.coords), table.Follow(table.U32(26))
	s, tinted, err := colr.Paint(colr.Font{
		COLR: table, CPAL: f.face.tables["CPAL"], UnitsPerEm: f.face.unitsPerEm, Outline: f.Outline,
		Delta: func(index int) float64 { return store.mapped(indexMap, index) },
	}, int(glyph), foreground)
	if s == nil && err == nil {
		s, err = f.face.bitmapPicture(int(glyph))
	}
	if err != nil {
		return &picture{err: fmt.Errorf("colour glyph %d of the font %s is damaged: %w", glyph, f.Name(), err)}, false
	}
	return &picture{scene: s}, tinted
}

// SVG returns the document that holds a glyph of an OpenType-SVG font, as the
// element with the id "glyph" and its number, or nil for any other glyph.
func (f *Font) SVG(glyph uint32) []byte {
	const maxSize = 64 << 20
	document := f.face.packedSVG(glyph)
	if r, err := gzip.NewReader(bytes.NewReader(document)); err == nil {
		if document, err = io.ReadAll(io.LimitReader(r, maxSize)); err != nil {
			return nil
		}
	}
	return document
}

// OnlySVG reports whether a glyph has colours, but none that Picture can give.
func (f *Font) OnlySVG(glyph uint32) bool {
	picture, _ := f.Picture(glyph, color.NRGBA{A: 0xff})
	return picture == nil && f.face.packedSVG(glyph) != nil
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
