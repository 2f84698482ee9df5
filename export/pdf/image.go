package pdf

import (
	"fmt"

	"github.com/casteljau/casteljau/export/internal/geometry"
	"github.com/casteljau/casteljau/export/internal/ink"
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
		c.images[key] = c.addImage(c.tint.Image(img), c.colors(c.tint), p.Nearest)
	}
	// An image fills the unit square, with its first row at the top.
	size := p.Image.Rect().Max
	c.draw(c.images[key], path.Matrix(size.X, 0, 0, -size.Y, 0, size.Y).Then(p.Transform), 1, f.Decimals)
}

func (d *document) addImage(m *display.Image, colors *ink.Converter, nearest bool) ref {
	size := m.Pixels.Rect.Size()
	entries := func(space string) []byte {
		return fmt.Appendf(nil, "/Type/XObject/Subtype/Image/Width %d/Height %d/ColorSpace%s/BitsPerComponent 8/Interpolate %t",
			size.X, size.Y, space, !nearest && !d.archival)
	}
	if space, ok := d.jpegSpace(m, colors); ok {
		dict := append(entries(space), "/Filter/DCTDecode"...)
		if m.JPEGComponents == 4 {
			dict = append(dict, "/Decode[1 0 1 0 1 0 1 0]"...) // such files store their inks inverted
		}
		return d.share(rawStream(dict, m.JPEG))
	}
	pixels, mask := m.Pixels, ""
	if !m.Opaque {
		alpha, err := picture.Alpha(d.Ctx, picture.RowsOf(pixels))
		if d.Fail(err); err != nil {
			return 0
		}
		d.translucent = true
		mask = fmt.Sprintf("/SMask %v", d.addSamples(entries(ink.DeviceSpace(1)), alpha))
		pixels = picture.Bled(d.Ctx, pixels)
	}
	samples, err := picture.Colors(d.Ctx, picture.RowsOf(pixels), colors, m.Drawn)
	if d.Fail(err); err != nil {
		return 0
	}
	return d.addSamples(append(entries(ink.DeviceSpace(samples.Components)), mask...), samples)
}

// largeJPEG is the size from which converted pixels, which take ten times the bytes, cost
// more than the risk of a reader that ignores profiles.
const largeJPEG = 256 << 10

// jpegSpace returns the colour space in which the JPEG file of m is carried, if it is.
func (d *document) jpegSpace(m *display.Image, colors *ink.Converter) (string, bool) {
	if len(m.JPEG) >= largeJPEG && m.JPEGComponents == 3 && m.JPEGProfile != nil && !colors.Converts() && !d.archival {
		return fmt.Sprintf("[/ICCBased %v]", d.profile(m.JPEGProfile, 3)), true
	}
	return ink.DeviceSpace(m.JPEGComponents), colors.Carries(m)
}

func (d *document) addSamples(entries []byte, s picture.Samples) ref {
	return d.share(rawStream(append(entries, "/Filter/FlateDecode/DecodeParms"+s.Parameters...), s.Data))
}
