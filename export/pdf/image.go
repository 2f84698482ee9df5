package pdf

import (
	"fmt"

	"github.com/casteljau/casteljau/export/internal/vector"
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/path"
)

type imageKey struct {
	image   *display.Image
	tint    vector.Tint
	nearest bool
}

func (c *canvas) image(f vector.Frame, op *display.Op) {
	if p, ok := f.Picture(op); ok {
		c.picture(f, p)
	} else {
		c.rasterize(f, op, vector.ExtremeImage)
	}
}

// rasterize writes op as a bitmap, and warns of the reason.
func (c *canvas) rasterize(f vector.Frame, op *display.Op, reason string) {
	if p, ok := c.Rasterize(f, op, reason); ok {
		c.picture(f, p)
	}
}

func (c *canvas) picture(f vector.Frame, p vector.Picture) {
	key := imageKey{p.Image, c.tint, p.Nearest}
	if c.images[key] == 0 {
		img := p.Image
		if !p.Nearest { // poppler interpolates half a pixel out of place
			var err error
			if img, err = c.Library.Enlarged(c.Ctx, p); err != nil {
				c.Fail(err)
				return
			}
		}
		c.images[key] = c.addImage(c.tint.Image(img), p.Nearest)
	}
	// An image fills the unit square, with its first row at the top.
	size := p.Image.Rect().Max
	c.draw(c.images[key], path.Matrix(size.X, 0, 0, -size.Y, 0, size.Y).Then(p.Transform), 1, f.Decimals)
}

func (d *document) addImage(m *display.Image, nearest bool) ref {
	size := m.Pixels.Rect.Size()
	entries := func(components int) []byte {
		space := map[int]string{1: "Gray", 3: "RGB", 4: "CMYK"}[components]
		return fmt.Appendf(nil, "/Type/XObject/Subtype/Image/Width %d/Height %d/ColorSpace/Device%s/BitsPerComponent 8/Interpolate %t",
			size.X, size.Y, space, !nearest)
	}
	if m.JPEG != nil {
		dict := append(entries(m.JPEGComponents), "/Filter/DCTDecode"...)
		if m.JPEGComponents == 4 {
			dict = append(dict, "/Decode[1 0 1 0 1 0 1 0]"...) // such files store their inks inverted
		}
		return d.share(rawStream(dict, m.JPEG))
	}
	pixels := m.Pixels
	if !m.Opaque {
		pixels = vector.Bled(pixels)
	}
	samples, components := vector.Samples(pixels)
	dict := entries(components)
	if !m.Opaque {
		d.translucent = true
		dict = fmt.Appendf(dict, "/SMask %v", d.share(imageStream(entries(1), vector.AlphaSamples(m.Pixels), size.X, 1)))
	}
	return d.share(imageStream(dict, samples, size.X, components))
}

func imageStream(entries, samples []byte, width, components int) []byte {
	data, parameters := vector.Compress(samples, width, components)
	if entries = append(entries, "/Filter/FlateDecode"...); parameters != "" {
		entries = append(entries, "/DecodeParms"+parameters...)
	}
	return rawStream(entries, data)
}
