package svg

import (
	"bytes"
	"encoding/base64"

	"github.com/casteljau/casteljau/export/internal/vector"
	"github.com/casteljau/casteljau/export/png"
	"github.com/casteljau/casteljau/internal/display"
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
		var m markup
		m.rect(p.Image.Rect(), 0).attribute("preserveAspectRatio", "none")
		if p.Nearest {
			m.attribute("image-rendering", "optimizeSpeed").attribute("style", "image-rendering:pixelated")
			var err error
			if img, err = c.Library.Enlarged(c.Ctx, p); err != nil { // librsvg ignores both
				c.Fail(err)
				return
			}
		}
		c.Fail(m.dataURL(c.tint.Image(img)))
		c.images[key] = c.add("image", *m.raw("/>\n"))
	}
	c.use(c.images[key]).placement(p.Transform, vector.Extent(p.Image.Rect()), f.Decimals).raw("/>\n")
}

func (m *markup) dataURL(img *display.Image) error {
	format, data := "jpeg", img.JPEG
	// Viewers differ on CMYK.
	if data == nil || img.JPEGComponents == 4 {
		var file bytes.Buffer
		if err := png.EncodeImage(&file, img.Pixels); err != nil {
			return err
		}
		format, data = "png", file.Bytes()
	} else {
		data = upright(data)
	}
	m.end(base64.StdEncoding.AppendEncode(*m.open("xlink:href").raw("data:image/" + format + ";base64,"), data))
	return nil
}
