package imagediff

import (
	"image"
	"image/color"
)

// Wrong returns the colour that marks a wrong pixel.
func Wrong() color.RGBA { return color.RGBA{R: 0xe0, B: 0x20, A: 0xff} }

// mark draws the difference image: a pale copy of what was wanted, with wrong
// pixels in red, forgiven ones in yellow and ignored regions in blue. Of two
// sizes, whatever they do not share is red.
func (c *comparison) mark() *image.RGBA {
	size := image.Rectangle{Max: c.got.size}.Union(image.Rectangle{Max: c.want.size}).Max
	if checkSize(size.X, size.Y) != nil { // one is very wide and the other very tall
		size = c.got.size
	}
	m := image.NewRGBA(image.Rectangle{Max: size})
	for y := range size.Y {
		for x := range size.X {
			m.SetRGBA(x, y, c.markAt(x, y))
		}
	}
	return m
}

func (c *comparison) markAt(x, y int) color.RGBA {
	v := wrong
	if image.Pt(x, y).In(c.shared) {
		v = c.judge(x, y)
	}
	switch v {
	case wrong:
		return Wrong()
	case forgiven:
		return yellow()
	}
	// On a light grey page, so that white shapes show too.
	w := c.weigh(c.want.at(x, y))
	luma := (w[0]+2*w[1]+w[2])/4 + (0xffff-w[3])*3/4
	pale := 0xc0 + uint8(luma>>10)
	if c.ignores(x, y) {
		return color.RGBA{R: pale - 0x40, G: pale - 0x20, B: 0xff, A: 0xff}
	}
	return color.RGBA{R: pale, G: pale, B: pale, A: 0xff}
}

func yellow() color.RGBA { return color.RGBA{R: 0xff, G: 0xd0, A: 0xff} }

// IsMarked reports whether m is the picture of a difference: it has a wrong pixel, and no
// colour that markAt does not give.
func IsMarked(m image.Image) (marked bool) {
	for y := m.Bounds().Min.Y; y < m.Bounds().Max.Y; y++ {
		for x := m.Bounds().Min.X; x < m.Bounds().Max.X; x++ {
			c := color.RGBAModel.Convert(m.At(x, y)).(color.RGBA)
			pale := c.A == 0xff && c.R >= 0xc0 && c.G == c.R && c.B == c.R
			ignored := c.A == 0xff && c.R >= 0x80 && c.G == c.R+0x20 && c.B == 0xff
			if marked = marked || c == Wrong(); c != Wrong() && c != yellow() && !pale && !ignored {
				return false
			}
		}
	}
	return marked
}
