package font

import (
	"bytes"
	"errors"
	"image"

	gotext "github.com/go-text/typesetting/font"

	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

const maxBitmapSide = 4096

func (f *face) loadBitmaps() *gotext.Font {
	t := f.tables
	if t["CBDT"] == nil && t["sbix"] == nil && t["EBDT"] == nil {
		return nil
	}
	parsed, err := parseTables(t.Pick("head", "maxp", "cmap", "hhea", "hmtx", "CBLC", "CBDT", "EBLC", "EBDT", "sbix"))
	if err != nil || guard(func() error { _ = parsed.BitmapSizes()[0]; return nil }) != nil {
		return nil
	}
	return parsed
}

// bitmap returns a glyph from the largest strike, and the map from its pixels
// to ems.
func (f *face) bitmap(glyph int) (b gotext.GlyphBitmap, m path.Affine, found bool) {
	if f.bitmaps() == nil {
		return b, m, false
	}
	_ = guard(func() error { // a damaged glyph is not found
		face := gotext.NewFace(f.bitmaps())
		box, _ := face.GlyphExtents(gotext.GID(glyph))
		var ok bool
		if b, ok = face.GlyphDataBitmap(gotext.GID(glyph)); ok && b.Width > 0 && b.Height > 0 {
			corner, size := f.toEms(float64(box.XBearing), float64(box.YBearing)), f.toEms(float64(box.Width), float64(box.Height))
			m, found = path.Matrix(size.X/float64(b.Width), 0, 0, size.Y/float64(b.Height), corner.X, corner.Y), true
		}
		return nil
	})
	return b, m, found
}

func monochrome(b gotext.GlyphBitmap) bool {
	return b.Format == gotext.BlackAndWhite || b.Format == gotext.BlackAndWhiteByteAligned
}

// bitmapOutline serves a font without outlines: a one-bit glyph becomes
// rectangles, and so takes any paint.
func (f *face) bitmapOutline(glyph int, _ coords) (*path.Path, error) {
	p := new(path.Path)
	b, m, found := f.bitmap(glyph)
	if !found || !monochrome(b) {
		return p, nil
	}
	stride := b.Width
	if b.Format == gotext.BlackAndWhiteByteAligned {
		stride = (stride + 7) &^ 7
	}
	for y := range b.Height {
		start := 0
		for x := 0; x <= b.Width; x++ {
			if bit := y*stride + x; x < b.Width && b.Data[bit/8]&(0x80>>(bit%8)) != 0 {
				continue
			}
			if x > start {
				p.Append(path.Rectangle(float64(start), float64(y), float64(x-start), 1))
			}
			start = x + 1
		}
	}
	return p.Transform(m), nil
}

// bitmapPicture returns a colour bitmap glyph, or nil if the glyph is not one.
func (f *face) bitmapPicture(glyph int) (*scene.Scene, error) {
	if f.tables["CBDT"] == nil && f.tables["sbix"] == nil {
		return nil, nil
	}
	b, m, found := f.bitmap(glyph)
	if !found || monochrome(b) {
		return nil, nil
	}
	// The parsing library has registered the three formats that fonts use.
	config, _, err := image.DecodeConfig(bytes.NewReader(b.Data))
	if err != nil {
		return nil, err
	}
	if max(config.Width, config.Height) > maxBitmapSide {
		return nil, errors.New("its bitmap is too large")
	}
	decoded, _, err := image.Decode(bytes.NewReader(b.Data))
	if err != nil {
		return nil, err
	}
	img, err := scene.NewImage(decoded)
	if err != nil {
		return nil, err
	}
	s := scene.New(0, 0)
	s.Image(img, path.Scale(float64(b.Width)/float64(config.Width), float64(b.Height)/float64(config.Height)).Then(m), scene.Smooth)
	return s, nil
}
