package pdf

import (
	"fmt"

	"github.com/casteljau/casteljau/export/internal/geometry"
	"github.com/casteljau/casteljau/export/internal/paint"
	"github.com/casteljau/casteljau/export/internal/picture"
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/path"
)

type imageKey struct {
	image   *display.Image
	tint    paint.Tint
	nearest bool
}

func (c *canvas) picture(f geometry.Frame, p picture.Picture) {
	key := imageKey{p.Image, c.tint, p.Nearest}
	if c.images[key] == 0 {
		img := p.Image
		if !p.Nearest { // poppler interpolates half a pixel out of place
			var err error
			if img, err = picture.Enlarged(c.Ctx, c.Library, p); err != nil {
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
			size.X, size.Y, space, !nearest && !d.archival)
	}
	if m.JPEG != nil && (m.JPEGComponents != 4 || !d.archival) { // PDF/A has no CMYK under an RGB intent
		dict := append(entries(m.JPEGComponents), "/Filter/DCTDecode"...)
		if m.JPEGComponents == 4 {
			dict = append(dict, "/Decode[1 0 1 0 1 0 1 0]"...) // such files store their inks inverted
		}
		return d.share(rawStream(dict, m.JPEG))
	}
	pixels := m.Pixels
	if !m.Opaque {
		pixels = picture.Bled(pixels)
	}
	samples, components := picture.Samples(pixels)
	dict := entries(components)
	if !m.Opaque {
		d.translucent = true
		dict = fmt.Appendf(dict, "/SMask %v", d.share(imageStream(entries(1), picture.AlphaSamples(m.Pixels), size.X, 1)))
	}
	return d.share(imageStream(dict, samples, size.X, components))
}

func imageStream(entries, samples []byte, width, components int) []byte {
	data, parameters := picture.Compress(samples, width, components)
	if entries = append(entries, "/Filter/FlateDecode"...); parameters != "" {
		entries = append(entries, "/DecodeParms"+parameters...)
	}
	return rawStream(entries, data)
}
