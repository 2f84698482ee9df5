package icc

import (
	"image"
	"image/color"
	"image/draw"
)

// Embedded returns the transform to sRGB for the profile that came with an image of so
// many channels. As in browsers, one that is damaged or is for other channels counts for
// nothing: the result is nil.
func Embedded(profile []byte, channels int) *Transform {
	p, err := Parse(profile)
	if err != nil || p.channels != channels && (p.channels != 3 || channels != 1) {
		return nil
	}
	t, _ := p.ToSRGB()
	return t
}

// Image returns a copy of m with its colours converted to sRGB by t.
func (t *Transform) Image(m image.Image) *image.NRGBA {
	r := m.Bounds()
	out := image.NewNRGBA(r)
	switch m := m.(type) {
	case *image.Gray16, *image.RGBA64, *image.NRGBA64:
		// A linear image needs its low bits, which become the dark shades of sRGB.
		eachPixel(out, func(x, y int) color.NRGBA {
			c := color.NRGBA64Model.Convert(m.At(x, y)).(color.NRGBA64)
			v := t.Precise(Color{float64(c.R) / 0xffff, float64(c.G) / 0xffff, float64(c.B) / 0xffff})
			return color.NRGBA{v[0], v[1], v[2], uint8((uint32(c.A) + 0x80) / 0x101)}
		})
		return out
	case *image.CMYK:
		eachPixel(out, func(x, y int) color.NRGBA { c := m.CMYKAt(x, y); return color.NRGBA{c.C, c.M, c.Y, c.K} })
	case *image.NRGBA:
		eachPixel(out, m.NRGBAAt)
	case *image.RGBA, *image.YCbCr, *image.Gray: // decoders use these for opaque pixels only
		draw.Draw((*image.RGBA)(out), r, m, r.Min, draw.Src)
	default:
		eachPixel(out, func(x, y int) color.NRGBA { return color.NRGBAModel.Convert(m.At(x, y)).(color.NRGBA) })
	}
	var last [4]uint8
	converted := t.Bytes(last)
	for p := out.Pix; len(p) > 0; p = p[4:] {
		if v := [4]uint8(p); v != last {
			last, converted = v, t.Bytes(v)
		}
		if copy(p, converted[:3]); t.Channels() == 4 {
			p[3] = 0xff
		}
	}
	return out
}

func eachPixel(m *image.NRGBA, at func(x, y int) color.NRGBA) {
	for y := m.Rect.Min.Y; y < m.Rect.Max.Y; y++ {
		for x := m.Rect.Min.X; x < m.Rect.Max.X; x++ {
			m.SetNRGBA(x, y, at(x, y))
		}
	}
}
