package font

import (
	"bytes"
	"cmp"
	"errors"
	"image"
	_ "image/jpeg" // the formats of colour bitmaps
	_ "image/png"
	"runtime"

	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

const maxBitmapSide = 4096

// bitmap returns a glyph from the largest strike that has it, and the map to ems
// from its pixels, counted from its bottom left corner.
func (f *face) bitmap(glyph int) (best bitmap, m path.Affine) {
	defer runtime.KeepAlive(f)
	largest := 0
	for _, s := range f.strikes {
		if s.ppemY <= largest || s.ppemX == 0 {
			continue
		}
		if b := s.glyph(glyph); len(b.data) > 0 {
			best, largest = b, s.ppemY
			m = path.Translate(float64(b.left), float64(-b.bottom)).Then(path.Scale(1/float64(s.ppemX), 1/float64(s.ppemY)))
		}
	}
	best.data = bytes.Clone(best.data)
	return best, m
}

// bitmapOutline serves a font without outlines: a one-bit glyph becomes
// rectangles, and so takes any paint.
func (f *face) bitmapOutline(glyph int, _ coords) (*path.Path, error) {
	p := new(path.Path)
	b, m := f.bitmap(glyph)
	if b.stride == 0 {
		return p, nil
	}
	for y := range b.height {
		start := 0
		for x := 0; x <= b.width; x++ {
			if bit := y*b.stride + x; x < b.width && b.data[bit/8]&(0x80>>(bit%8)) != 0 {
				continue
			}
			if x > start {
				p.Append(path.Rectangle(float64(start), float64(y-b.height), float64(x-start), 1))
			}
			start = x + 1
		}
	}
	return p.Transform(m), nil
}

// bitmapPicture returns a colour bitmap glyph, or nil if the glyph is not one.
func (f *face) bitmapPicture(glyph int) (*scene.Scene, error) {
	b, m := f.bitmap(glyph)
	if len(b.data) == 0 || b.stride > 0 {
		return nil, nil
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
	s.Image(img, path.Matrix(width/float64(config.Width), 0, 0, height/float64(config.Height), 0, -height).Then(m), scene.Smooth)
	return s, nil
}
