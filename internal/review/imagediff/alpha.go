package imagediff

import "image/color"

// A convention is a way to turn premultiplied 8-bit colour into the straight
// colour of a PNG file. Neither loses anything, but what one makes of a colour the
// other can make of the next, so a comparison must keep to one of them: to accept
// either would let a change of one level pass.
type convention uint8

const (
	rounding   convention = iota // as this module writes files
	truncating                   // as image/png does
)

func (v convention) divide(c color.RGBA) color.NRGBA {
	switch {
	case c.A == 0 || c.A == 0xff:
		return color.NRGBA(c)
	case v == truncating:
		return color.NRGBAModel.Convert(c).(color.NRGBA)
	}
	round := func(channel uint8) uint8 { return uint8((255*int(channel) + int(c.A)/2) / int(c.A)) }
	return color.NRGBA{R: round(c.R), G: round(c.G), B: round(c.B), A: c.A}
}

// multiply undoes divide exactly.
func (v convention) multiply(c color.NRGBA) color.RGBA {
	times := func(channel uint8) uint8 {
		product := int(channel) * int(c.A)
		if v == truncating {
			return uint8((product<<8 + 0xfffe) / 0xffff)
		}
		return uint8((product + 127) / 255)
	}
	return color.RGBA{R: times(c.R), G: times(c.G), B: times(c.B), A: c.A}
}

// showsTruncation reports whether p has a pixel that truncating can give and
// rounding cannot.
func (p picture) showsTruncation() bool {
	if p.ColorModel() == color.RGBAModel {
		return false
	}
	for y := range p.size.Y {
		for x := range p.size.X {
			c, exact := narrow(p.at(x, y))
			if exact && c.A != 0 && c.A != 0xff &&
				rounding.divide(rounding.multiply(c)) != c && truncating.divide(truncating.multiply(c)) == c {
				return true
			}
		}
	}
	return false
}

// A weighted colour has premultiplied red, green and blue, and alpha, up to 0xffff.
type weighted [4]int

// weigh premultiplies c so that one level of an image.RGBA stays one level.
func (v convention) weigh(c color.NRGBA64) weighted {
	r, g, b, a := c.RGBA()
	if n, exact := narrow(c); exact {
		r, g, b, a = v.multiply(n).RGBA()
	}
	return weighted{int(r), int(g), int(b), int(a)}
}
