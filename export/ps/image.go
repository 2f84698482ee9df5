package ps

import (
	"encoding/hex"
	"fmt"
	"image/color"

	"github.com/casteljau/casteljau/export/internal/geometry"
	"github.com/casteljau/casteljau/export/internal/picture"
	"github.com/casteljau/casteljau/export/internal/syntax"
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/path"
)

// samples are the pixels of an image as a file holds them.
type samples struct {
	source     string // PostScript that opens them
	components int
	inverted   bool // as a JPEG file stores inks
}

type samplesKey struct {
	image *display.Image
	mix   mix // that they were blended under, if they have been
}

// A cutoutKey names the part of an image that shows in a frame.
type cutoutKey struct {
	op    *display.Op
	frame geometry.Frame
}

// finePixel is the size, in units, up to which an edge of whole pixels looks smooth.
const finePixel = 1.5

func (c *canvas) bitmap(s *surface, b *bitmap) {
	if b.picture.Image == nil {
		c.render(s, b)
	}
	if c.Err == nil {
		c.image(b.picture, b.stencil, c.mix, s.root.frame.Decimals+1)
	}
}

// pictureOf returns the image of op. A smooth one with large pixels is enlarged
// here, as interpreters need not interpolate. It reports false if there is none
// that can be written.
func (d *document) pictureOf(f geometry.Frame, op *display.Op) (picture.Picture, bool) {
	key := cutoutKey{op: op, frame: f}
	if p, known := d.cutouts[key]; known {
		return p, true
	}
	p, ok := picture.Of(f, op)
	cut := p.Image != op.Image
	if ok {
		p, ok = d.enlarge(p)
	}
	if ok && cut { // a new image each time, which no other cache would recognise
		d.cutouts[key] = p
	}
	return p, ok
}

func (d *document) enlarge(p picture.Picture) (picture.Picture, bool) {
	if p.Nearest {
		return p, true
	}
	large, known := d.enlarged[p.Image]
	if !known {
		var err error
		if large, err = picture.Enlarged(d.Ctx, d.Library, p); err != nil {
			d.Fail(err)
			return p, false
		}
		d.enlarged[p.Image] = large
	}
	from, to := large.Rect().Max, p.Image.Rect().Max
	p.Image, p.Transform = large, path.Scale(to.X/from.X, to.Y/from.Y).Then(p.Transform)
	return p, true
}

// picture paints an image in the colours that show under a mix.
func (c *canvas) picture(p picture.Picture, m mix, decimals int) {
	stencil := ""
	if !p.Image.Opaque && (p.Nearest || p.Transform.MaxScale() <= finePixel) {
		var known bool
		if stencil, known = c.stencils[p.Image]; !known {
			bits := newStencil(p.Image.Pixels.Rect.Size())
			bits.set(p.Image.Pixels, 0)
			stencil = c.stencilSource(bits)
			c.stencils[p.Image] = stencil
		}
	}
	c.image(p, stencil, m, decimals)
}

// image is picture for those pixels that a stencil, if there is one, lets through.
// A colour key would be simpler, but distillers compress it away.
func (c *canvas) image(p picture.Picture, stencil string, m mix, decimals int) {
	k := samplesKey{image: p.Image}
	if !p.Image.Opaque || c.Ink.Converts() && !m.keepsOpaque() {
		k.mix, m = m, onto(white)
	}
	s, known := c.samples[k]
	if !known {
		s = c.store(k)
		c.samples[k] = s
	}
	size := p.Image.Pixels.Rect.Size()
	grid := fmt.Sprintf("<</ImageType 1/Width %d/Height %d/ImageMatrix[1 0 0 1 0 0]", size.X, size.Y)
	space, decode := colorSpace(s, m)
	dict := fmt.Sprintf("%s/BitsPerComponent 8\n/Interpolate %t/Decode[%s]\n/DataSource %s>>", grid, !p.Nearest, decode, s.source)
	if stencil != "" {
		dict = fmt.Sprintf("<</ImageType 3/InterleaveType 3/DataDict%s\n/MaskDict%s/BitsPerComponent 1/Decode[0 1]\n/DataSource %s>>>>", dict, grid, stencil)
	}
	name := c.definitions.procedure("I", fmt.Appendf(nil, "q translate %s setcolorspace\n%simage Q", space, dict))
	c.call(name, p.Transform, geometry.Extent(p.Image.Rect()), decimals)
}

// colorSpace returns the colour space and the Decode array that show opaque
// samples under a mix, so that one copy of RGB serves for every mix.
func colorSpace(s samples, m mix) (space string, decode []byte) {
	dark, light := m.apply(black).rounded(), m.apply(white).rounded()
	switch {
	case s.inverted:
		return "/DeviceCMYK", []byte("1 0 1 0 1 0 1 0")
	case s.components == 4:
		return "/DeviceCMYK", []byte("0 1 0 1 0 1 0 1")
	case s.components == 3:
		return "/DeviceRGB", syntax.Trim(syntax.AppendChannels(nil, dark.R, light.R, dark.G, light.G, dark.B, light.B))
	case dark.R == dark.G && dark.G == dark.B:
		return "/DeviceGray", syntax.Trim(syntax.AppendChannels(nil, dark.R, light.R))
	}
	table := []byte("[/Indexed/DeviceRGB 255<")
	for i := range 256 {
		if i%32 == 0 {
			table = append(table, '\n')
		}
		v := m.apply(premultiply(color.NRGBA{uint8(i), uint8(i), uint8(i), 0xff})).rounded()
		table = hex.AppendEncode(table, []byte{v.R, v.G, v.B})
	}
	return string(table) + ">]", []byte("0 255")
}

func (d *document) store(k samplesKey) samples {
	pixels := picture.RowsOf(k.image.Pixels)
	if k.mix != (mix{}) {
		pixels = blend(pixels, k.mix)
	} else if d.Ink.Carries(k.image) {
		return samples{d.source(k.image.JPEG, "/DCTDecode"), k.image.JPEGComponents, k.image.JPEGComponents == 4}
	}
	s, err := picture.Colors(d.Ctx, pixels, d.Ink, k.image.Drawn)
	d.Fail(err)
	return samples{d.source(s.Data, s.Parameters+"/FlateDecode"), s.Components, false}
}

// source stores data, and returns PostScript that opens it through a filter.
func (d *document) source(data []byte, filter string) string {
	return fmt.Sprintf("%s dup 0 setfileposition%s filter", d.definitions.data(data), filter)
}

// blend returns the opaque pixels that show under a mix.
func blend(src picture.Rows, m mix) picture.Rows {
	row := make([]byte, 0, 4*src.Size.X)
	last, shown := color.NRGBA{}, m.clear.rounded()
	return picture.Rows{Size: src.Size, At: func(y int) []byte {
		row = row[:0]
		for p := src.At(y); len(p) >= 4; p = p[4:] {
			if c := (color.NRGBA{p[0], p[1], p[2], p[3]}); c != last {
				last, shown = c, m.apply(premultiply(c)).rounded()
			}
			row = append(row, shown.R, shown.G, shown.B, shown.A)
		}
		return row
	}}
}
