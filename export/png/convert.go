package png

import (
	"fmt"
	"image"
	"image/color"
	"image/draw"

	"github.com/casteljau/casteljau/internal/images/imagecheck"
)

const (
	// maxWidth keeps the size of a strip, in bits, within a 32-bit int.
	maxWidth = 1 << 24
	// maxHeight is the format's limit.
	maxHeight = 1<<31 - 1
	// maxCopied limits the pixels of an image that must be converted first, so
	// that an unbounded one, such as an image.Uniform, cannot exhaust memory.
	maxCopied = 1<<28 - 1
)

// toBitmap returns the pixels of m, which it copies only if it must.
func toBitmap(m image.Image) (bitmap, error) {
	if err := imagecheck.Readable(m); err != nil {
		return bitmap{}, err
	}
	r := m.Bounds()
	size := r.Size()
	if size.X < 1 || size.X > maxWidth || size.Y < 1 || size.Y > maxHeight {
		return bitmap{}, fmt.Errorf("the image is %d by %d pixels; it must be 1 to %d wide and 1 to %d high",
			size.X, size.Y, maxWidth, maxHeight)
	}
	var b bitmap
	switch m := m.(type) {
	case *image.RGBA:
		b = fromRGBA(m)
	case *image.NRGBA:
		b = bitmap{m.Pix, m.Stride, size, straight}
	case *image.NRGBA64:
		b = bitmap{m.Pix, m.Stride, size, deep}
	default:
		if area(size) > maxCopied {
			return b, fmt.Errorf("the %T is %d by %d pixels; the most that can be converted is %d", m, size.X, size.Y, maxCopied)
		}
		converted, err := convert(m)
		if err != nil {
			return b, err
		}
		return toBitmap(converted)
	}
	return b, b.checkPremultiplied(r.Min)
}

func (b bitmap) checkPremultiplied(corner image.Point) error {
	for y := 0; y < b.size.Y && b.layout == premultiplied; y++ {
		row := b.row(y)
		if survey(row).opaque {
			continue
		}
		for x := range b.size.X {
			if p := row[4*x : 4*x+4]; p[0] > p[3] || p[1] > p[3] || p[2] > p[3] {
				return aboveAlpha(corner.Add(image.Pt(x, y)), color.RGBA{p[0], p[1], p[2], p[3]})
			}
		}
	}
	return nil
}

func aboveAlpha(at image.Point, c color.Color) error {
	return fmt.Errorf("the pixel at %v is %T%[2]v, with a channel above its alpha: "+
		"its values are premultiplied, so use an image.NRGBA for straight alpha", at, c)
}

// convert copies m to a type that a bitmap can describe.
func convert(m image.Image) (image.Image, error) {
	r := m.Bounds()
	switch m.ColorModel() {
	case color.RGBAModel, color.GrayModel, color.AlphaModel, color.YCbCrModel, color.CMYKModel:
		dst := image.NewRGBA(r)
		draw.Draw(dst, r, m, r.Min, draw.Src)
		return dst, nil
	case color.RGBA64Model, color.NRGBA64Model, color.Gray16Model, color.Alpha16Model:
		dst := image.NewNRGBA64(r)
		return dst, eachStraight(m, dst.SetNRGBA64)
	}
	dst := image.NewNRGBA(r)
	narrow := func(v uint16) uint8 { return uint8((uint32(v) + 0x80) / 0x101) }
	return dst, eachStraight(m, func(x, y int, c color.NRGBA64) {
		dst.SetNRGBA(x, y, color.NRGBA{narrow(c.R), narrow(c.G), narrow(c.B), narrow(c.A)})
	})
}

// eachStraight visits the pixels of m, with straight alpha.
func eachStraight(m image.Image, visit func(x, y int, c color.NRGBA64)) error {
	r := m.Bounds()
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for x := r.Min.X; x < r.Max.X; x++ {
			c, ok := straight16(m.At(x, y))
			if !ok {
				return aboveAlpha(image.Pt(x, y), m.At(x, y))
			}
			visit(x, y, c)
		}
	}
	return nil
}

// straight16 is color.NRGBA64Model, but rounds to nearest, keeps a colour that
// has straight alpha already, and reports whether c is valid.
func straight16(c color.Color) (_ color.NRGBA64, ok bool) {
	switch c := c.(type) {
	case color.NRGBA64:
		return c, true
	case color.NRGBA:
		return color.NRGBA64{uint16(c.R) * 0x101, uint16(c.G) * 0x101, uint16(c.B) * 0x101, uint16(c.A) * 0x101}, true
	}
	r, g, b, a := c.RGBA()
	divide := func(v uint32) uint16 { return uint16((v*0xffff + a/2) / max(a, 1)) }
	return color.NRGBA64{divide(r), divide(g), divide(b), uint16(a)}, max(r, g, b) <= a
}
