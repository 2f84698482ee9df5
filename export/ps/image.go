package ps

import (
	"fmt"
	"image"
	"image/color"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/vector"
	"github.com/casteljau/casteljau/path"
)

// samples are the pixels of an image as a file holds them.
type samples struct {
	source     string // PostScript that opens them
	components int
	keyed      bool // pixels of the colour key are not painted
}

type samplesKey struct {
	image  *display.Image
	mix    mix // that they were blended under, if they have been
	cutOut bool
}

// key stands for a pixel that is left out. Viewers that shrink an image let it
// seep into the edges, so it is as near to the paper as it can be.
var key = color.NRGBA{0xff, 0xfe, 0xff, 0xff}

// finePixel is the size, in units, up to which an edge of whole pixels looks smooth.
const finePixel = 1.5

func (c *canvas) bitmap(s *sheet, b *bitmap) {
	p, err := c.render(s, b)
	if c.fail(err); err == nil {
		c.picture(p, c.mix, s.root.frame.Decimals+1)
	}
}

// pictureOf returns the image of op. A smooth one with large pixels is enlarged
// here, as interpreters need not interpolate. It reports false if there is none
// that can be written.
func (d *document) pictureOf(f vector.Frame, op *display.Op) (vector.Picture, bool) {
	p, ok := f.Picture(op)
	if !ok || p.Nearest {
		return p, ok
	}
	large, known := d.enlarged[p.Image]
	if !known {
		var err error
		if large, err = d.library.Enlarged(d.ctx, p); err != nil {
			d.fail(err)
			return p, false
		}
		d.enlarged[p.Image] = large
	}
	shrink := p.Image.Rect().Dx() / large.Rect().Dx()
	p.Image, p.Transform = large, path.Scale(shrink, shrink).Then(p.Transform)
	return p, true
}

// picture paints an image in the colours that show under a mix.
func (c *canvas) picture(p vector.Picture, m mix, decimals int) {
	k := samplesKey{image: p.Image}
	plain := m.ofOpaque() == onto(white)
	if !p.Image.Opaque || p.Image.JPEGComponents == 4 && !plain {
		k.mix, k.cutOut = m, p.Nearest || p.Transform.MaxScale() <= finePixel
		m = onto(white)
	}
	s, known := c.samples[k]
	if !known {
		s = c.store(k)
		c.samples[k] = s
	}
	size := p.Image.Pixels.Rect.Size()
	space, decode := colorSpace(s.components, m)
	kind := "1"
	if s.keyed {
		kind = fmt.Sprintf("4/MaskColor[%d %d %d]", key.R, key.G, key.B)
	}
	name := c.definitions.procedure("I", fmt.Appendf(nil, "q translate %s setcolorspace\n"+
		"<</ImageType %s/Width %d/Height %d/BitsPerComponent 8/ImageMatrix[1 0 0 1 0 0]\n"+
		"/Interpolate %t/Decode[%s]\n/DataSource %s>>image Q",
		space, kind, size.X, size.Y, !p.Nearest && !s.keyed, decode, s.source))
	c.call(name, p.Transform, vector.Extent(p.Image.Rect()), decimals)
}

// colorSpace returns the colour space and the Decode array that show opaque
// samples under a mix, so that one copy of them serves for every mix.
func colorSpace(components int, m mix) (space string, decode []byte) {
	dark, light := m.apply(black).rounded(), m.apply(white).rounded()
	switch {
	case components == 4:
		return "/DeviceCMYK", []byte("1 0 1 0 1 0 1 0") // such JPEG files store their inks inverted
	case components == 3:
		return "/DeviceRGB", vector.Trim(vector.AppendChannels(nil, dark.R, light.R, dark.G, light.G, dark.B, light.B))
	case dark.R == dark.G && dark.G == dark.B:
		return "/DeviceGray", vector.Trim(vector.AppendChannels(nil, dark.R, light.R))
	}
	table := []byte("[/Indexed/DeviceRGB 255<")
	for i := range 256 {
		if i%32 == 0 {
			table = append(table, '\n')
		}
		v := m.apply(premultiply(color.NRGBA{uint8(i), uint8(i), uint8(i), 0xff})).rounded()
		table = fmt.Appendf(table, "%02x%02x%02x", v.R, v.G, v.B)
	}
	return string(table) + ">]", []byte("0 255")
}

func (d *document) store(k samplesKey) samples {
	open := func(data []byte, filter string) string {
		return fmt.Sprintf("%s dup 0 setfileposition%s filter", d.definitions.data(data), filter)
	}
	pixels, keyed := k.image.Pixels, false
	if k.mix != (mix{}) {
		pixels, keyed = blend(pixels, k.mix, k.cutOut)
	} else if k.image.JPEG != nil {
		return samples{source: open(k.image.JPEG, "/DCTDecode"), components: k.image.JPEGComponents}
	}
	raw, components := vector.Samples(pixels)
	data, parameters := vector.Compress(raw, pixels.Rect.Dx(), components)
	return samples{open(data, parameters+"/FlateDecode"), components, keyed}
}

// blend returns the opaque pixels that show under a mix. With cutOut, transparent
// ones become the key, and it reports whether there were any.
func blend(src *image.NRGBA, m mix, cutOut bool) (dst *image.NRGBA, keyed bool) {
	dst = image.NewNRGBA(src.Rect)
	var last, shown color.NRGBA
	for y := range src.Rect.Dy() {
		for x := range src.Rect.Dx() {
			c := src.NRGBAAt(x, y)
			if c.A == 0 && cutOut {
				dst.SetNRGBA(x, y, key)
				keyed = true
				continue
			}
			if c != last || shown.A == 0 {
				if last, shown = c, m.apply(premultiply(c)).rounded(); shown == key && cutOut {
					shown.G++
				}
			}
			dst.SetNRGBA(x, y, shown)
		}
	}
	return dst, keyed
}
