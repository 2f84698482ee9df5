package font

import (
	"bytes"
	"cmp"
	"errors"
	"image"
	_ "image/jpeg" // the formats of colour bitmaps
	_ "image/png"
	"slices"

	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

const maxBitmapSide = 4096

// hasPlainBitmaps reports whether a face has bitmaps that are not colour images.
func (f *face) hasPlainBitmaps() bool {
	return slices.ContainsFunc(f.strikes, func(s strike) bool { return s.depth > 0 })
}

// bitmap returns a glyph from the strike of a size or else from the largest that has it.
// Its data is read in place.
func (f *face) bitmap(glyph, size int) (best bitmap) {
	largest := 0
	for _, s := range f.strikes {
		if s.ppemY <= largest && s.ppemY != size || s.ppemX == 0 || s.ppemY == 0 {
			continue
		}
		if b := s.glyph(glyph); len(b.data) > 0 || b.depth > 0 {
			b.toEms = path.Translate(float64(b.left), float64(-b.bottom)).Then(path.Scale(1/float64(s.ppemX), 1/float64(s.ppemY)))
			best, largest = b, s.ppemY
			if largest == size {
				break
			}
		}
	}
	return best
}

// strikeAdvance returns a glyph's advance in the font's strike, in font units, or else another.
func (f *Font) strikeAdvance(glyph, otherwise int) (advance int) {
	advance = otherwise
	_ = f.face.inPlace(func() error { // the glyph's outline reports a file that has changed
		if b := f.face.bitmap(glyph, f.strike); b.depth > 0 {
			scale, _, _, _, _, _ := b.toEms.Coefficients()
			advance = round(float64(float64(b.advance) * scale * f.face.unitsPerEm))
		}
		return nil
	})
	return advance
}

func (b bitmap) hasInk() bool {
	return b.depth > 0 && slices.ContainsFunc(b.data, func(bits byte) bool { return bits != 0 })
}

// outline turns a plain bitmap into rectangles, so that it takes any paint. A grey pixel
// counts if it is at least half dark.
func (b bitmap) outline() (*path.Path, error) {
	if b.composite {
		return nil, errors.New("its bitmap is composed of others, which is not supported")
	}
	p := new(path.Path)
	for y := range b.height {
		start := 0
		for x := 0; x <= b.width; x++ {
			if bit := y*b.stride + x*b.depth; x < b.width && b.data[bit/8]&(0x80>>(bit%8)) != 0 {
				continue
			}
			if x > start {
				p.Append(path.Rectangle(float64(start), float64(y-b.height), float64(x-start), 1))
			}
			start = x + 1
		}
	}
	return p.Transform(b.toEms), nil
}

// bitmapPicture returns a colour bitmap glyph, or nil if the glyph is not one.
func (f *face) bitmapPicture(glyph int) (*scene.Scene, error) {
	var b bitmap
	err := f.inPlace(func() error {
		b = f.bitmap(glyph, 0)
		b.data = bytes.Clone(b.data)
		return nil
	})
	if err != nil || len(b.data) == 0 || b.depth > 0 {
		return nil, err
	}
	config, _, err := image.DecodeConfig(bytes.NewReader(b.data))
	if err != nil {
		return nil, err
	}
	if max(config.Width, config.Height) > maxBitmapSide {
		return nil, errors.New("its bitmap is too large")
	}
	decoded, _, err := image.Decode(bytes.NewReader(b.data))
	if err != nil {
		return nil, err
	}
	img, err := scene.NewImage(decoded)
	if err != nil {
		return nil, err
	}
	width, height := float64(cmp.Or(b.width, config.Width)), float64(cmp.Or(b.height, config.Height))
	s := scene.New(0, 0)
	s.Image(img, path.Matrix(width/float64(config.Width), 0, 0, height/float64(config.Height), 0, -height).Then(b.toEms), scene.Smooth)
	return s, nil
}
