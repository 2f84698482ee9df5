package svg

import (
	"bytes"
	"context"
	"encoding/base64"
	"io"

	"github.com/casteljau/casteljau/export/internal/geometry"
	"github.com/casteljau/casteljau/export/internal/paint"
	"github.com/casteljau/casteljau/export/internal/picture"
	"github.com/casteljau/casteljau/export/png"
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/images/exif"
	"github.com/casteljau/casteljau/internal/images/jpegfile"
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
		var m markup
		m.rect(p.Image.Rect(), 0).attribute("preserveAspectRatio", "none")
		if p.Nearest {
			m.attribute("image-rendering", "optimizeSpeed").attribute("style", "image-rendering:pixelated")
			var err error
			if img, err = picture.Enlarged(c.Ctx, c.Library, p); err != nil { // librsvg ignores both
				c.Fail(err)
				return
			}
		}
		c.Fail(m.dataURL(c.Ctx, c.tint.Image(img)))
		c.images[key] = c.define("image", *m.raw("/>\n"))
	}
	c.use(c.images[key]).placement(p.Transform, geometry.Extent(p.Image.Rect()), f.Decimals).raw("/>\n")
}

func (m *markup) dataURL(ctx context.Context, img *display.Image) error {
	format, data := "jpeg", img.JPEG
	// Viewers differ on CMYK, and on whether to apply a profile.
	if data == nil || img.JPEGComponents == 4 || img.JPEGProfile != nil {
		var file bytes.Buffer
		if err := png.EncodeImage(cancellable{ctx, &file}, img.Pixels); err != nil {
			return err
		}
		format, data = "png", file.Bytes()
	} else if exif.Orientation(jpegfile.Exif.Find(data)) != exif.Upright {
		data = jpegfile.Exif.Remove(data) // a scene draws the pixels as they are stored
	}
	m.end(base64.StdEncoding.AppendEncode(*m.open("xlink:href").raw("data:image/" + format + ";base64,"), data))
	return nil
}

// A cancellable writer fails once its context is done, which stops an encoder that has none.
type cancellable struct {
	ctx context.Context
	io.Writer
}

func (c cancellable) Write(p []byte) (int, error) {
	if err := c.ctx.Err(); err != nil {
		return 0, err
	}
	return c.Writer.Write(p)
}
