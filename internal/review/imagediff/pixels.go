package imagediff

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"io"

	"github.com/casteljau/casteljau/internal/images/imagecheck"
)

// maxPixels keeps an unbounded image, such as an image.Uniform, or a lying
// header from exhausting time and memory.
const maxPixels = 1 << 28

// A picture gives an image's pixels as a PNG file holds them: with straight
// alpha, and counted from the top left corner.
type picture struct {
	image.Image
	corner, size image.Point
	alpha        convention
}

func newPicture(m image.Image) (picture, error) {
	if err := imagecheck.Readable(m); err != nil {
		return picture{}, err
	}
	b := m.Bounds()
	if err := checkSize(b.Dx(), b.Dy()); err != nil {
		return picture{}, err
	}
	return picture{m, b.Min, b.Size(), rounding}, checkPremultiplied(m)
}

func checkSize(width, height int) error {
	if width <= 0 || height <= 0 || width > maxPixels/height {
		return fmt.Errorf("the image is %d by %d pixels; it must have between 1 and %d", width, height, maxPixels)
	}
	return nil
}

// checkPremultiplied refuses a pixel that no PNG file can hold. Clamping it would
// let different images pass as equal.
func checkPremultiplied(m image.Image) error {
	if o, ok := m.(interface{ Opaque() bool }); m.ColorModel() == color.NRGBAModel || ok && o.Opaque() {
		return nil
	}
	at := func(x, y int) color.RGBA64 { return color.RGBA64Model.Convert(m.At(x, y)).(color.RGBA64) }
	if fast, ok := m.(image.RGBA64Image); ok {
		at = fast.RGBA64At
	}
	b := m.Bounds()
	for y := b.Min.Y; y < b.Max.Y; y++ {
		for x := b.Min.X; x < b.Max.X; x++ {
			if c := at(x, y); c.A != 0 && max(c.R, c.G, c.B) > c.A {
				return fmt.Errorf("the pixel at (%d,%d) is the premultiplied %T%[3]v, with a channel above its alpha; "+
					"straight alpha belongs in a color.NRGBA", x, y, m.At(x, y))
			}
		}
	}
	return nil
}

// at returns a pixel. All transparent pixels are the zero value.
func (p picture) at(x, y int) color.NRGBA64 {
	x, y = x+p.corner.X, y+p.corner.Y
	switch m := p.Image.(type) { // the usual two, without an allocation
	case *image.NRGBA:
		return widen(m.NRGBAAt(x, y))
	case *image.RGBA:
		return widen(p.alpha.divide(m.RGBAAt(x, y)))
	}
	c := p.At(x, y)
	if c, ok := c.(color.RGBA); ok {
		return widen(p.alpha.divide(c))
	}
	if _, straight := c.(color.NRGBA); straight || isConverted(c) {
		return widen(color.NRGBAModel.Convert(c).(color.NRGBA))
	}
	if wide := color.NRGBA64Model.Convert(c).(color.NRGBA64); wide.A != 0 {
		return wide
	}
	return color.NRGBA64{}
}

// isConverted reports whether c has 8 bits a channel in a form that PNG lacks.
func isConverted(c color.Color) bool {
	switch c.(type) {
	case color.RGBA, color.YCbCr, color.NYCbCrA, color.CMYK:
		return true
	}
	return false
}

// savesAs reports whether a pixel becomes c in a 16-bit file, where a converted
// colour is rounded more finely than by at, and where this module divides a premultiplied
// one by its alpha with rounding, while at truncates as image/png does.
func (p picture) savesAs(x, y int, c color.NRGBA64) bool {
	own := p.At(x+p.corner.X, y+p.corner.Y)
	if deep, ok := own.(color.RGBA64); ok && deep.A != 0 {
		round := func(v uint16) uint16 { return uint16((uint32(v)*0xffff + uint32(deep.A)/2) / uint32(deep.A)) }
		return c == color.NRGBA64{R: round(deep.R), G: round(deep.G), B: round(deep.B), A: deep.A}
	}
	return isConverted(own) && color.NRGBA64Model.Convert(own) == c
}

func widen(c color.NRGBA) color.NRGBA64 {
	if c.A == 0 {
		return color.NRGBA64{}
	}
	return color.NRGBA64{R: uint16(c.R) * 0x101, G: uint16(c.G) * 0x101, B: uint16(c.B) * 0x101, A: uint16(c.A) * 0x101}
}

// narrow returns c with 8 bits a channel, and whether that loses nothing.
func narrow(c color.NRGBA64) (_ color.NRGBA, exact bool) {
	n := color.NRGBA{R: uint8(c.R >> 8), G: uint8(c.G >> 8), B: uint8(c.B >> 8), A: uint8(c.A >> 8)}
	return n, widen(n) == c
}

// Encode returns a PNG file that compares equal to m. It has 16 bits a channel
// only if it needs them.
func Encode(m image.Image) ([]byte, error) {
	p, err := newPicture(m)
	if err != nil {
		return nil, err
	}
	var file bytes.Buffer
	err = png.Encode(&file, p.copy())
	return file.Bytes(), err
}

func (p picture) copy() image.Image {
	m := image.NewNRGBA(image.Rectangle{Max: p.size})
	for y := range p.size.Y {
		for x := range p.size.X {
			c, exact := narrow(p.at(x, y))
			if !exact {
				return p.copyWide()
			}
			m.SetNRGBA(x, y, c)
		}
	}
	return m
}

func (p picture) copyWide() image.Image {
	m := image.NewNRGBA64(image.Rectangle{Max: p.size})
	for y := range p.size.Y {
		for x := range p.size.X {
			m.SetNRGBA64(x, y, p.at(x, y))
		}
	}
	return m
}

// Decode reads a PNG file.
func Decode(file []byte) (image.Image, error) {
	if bytes.HasPrefix(file, []byte("version https://git-lfs")) {
		return nil, errors.New("the file is a Git LFS pointer; fetch the image with git lfs pull")
	}
	return DecodeAs("PNG", file, png.DecodeConfig, png.Decode)
}

// DecodeAs reads a file of the named format, unless its header claims too many pixels.
func DecodeAs(format string, file []byte, header func(io.Reader) (image.Config, error), body func(io.Reader) (image.Image, error)) (image.Image, error) {
	config, err := header(bytes.NewReader(file))
	if err == nil {
		err = checkSize(config.Width, config.Height)
	}
	var m image.Image
	if err == nil {
		m, err = body(bytes.NewReader(file))
	}
	if err != nil {
		return nil, fmt.Errorf("not a readable %s file: %w", format, err)
	}
	return m, nil
}
