package png

import (
	"image"
	"image/color"

	"github.com/casteljau/casteljau/export/colorspace"
	"github.com/casteljau/casteljau/export/internal/ink"
	"github.com/casteljau/casteljau/export/internal/job"
	"github.com/casteljau/casteljau/scene"
)

// nearestModel returns the model that the file gets, and warns if opts ask for more.
func nearestModel(opts colorspace.Options, report *job.Report) (colorspace.Model, error) {
	switch _, err := ink.New(opts); {
	case err != nil:
		return 0, err
	case opts.Model == colorspace.CMYK:
		return colorspace.RGB, report.WarnOfColors("PNG", opts.Model, colorspace.RGB)
	case opts.Model == colorspace.Bilevel:
		return colorspace.Gray, report.WarnOfColors("PNG", opts.Model, colorspace.Gray)
	case opts.Profile != nil:
		return opts.Model, report.Warn(scene.Unsupported, "PNG is not converted through a profile, so its greys are those of the formula")
	}
	return opts.Model, nil
}

// convert gives pixels the colours of the file. The formula for grey is linear, so it
// holds for premultiplied colours too.
func (p picture) convert(m *image.RGBA) {
	if p.model != colorspace.Gray {
		return
	}
	formula := ink.Converter{Model: colorspace.Gray}
	for y := m.Rect.Min.Y; y < m.Rect.Max.Y; y++ {
		for row := m.Pix[m.PixOffset(m.Rect.Min.X, y):][:4*m.Rect.Dx()]; len(row) >= 4; row = row[4:] {
			v := formula.Pixel(color.NRGBA{R: row[0], G: row[1], B: row[2]})[0]
			row[0], row[1], row[2] = v, v, v
		}
	}
}

// colorChunks returns the label of sRGB, if it is wanted, with the gamma that older
// readers take in its stead.
func (p picture) colorChunks() []byte {
	const perceptual, gamma = "\x00", "\x00\x00\xb1\x8f" // 1/2.2, in hundred-thousandths
	if p.model != colorspace.SRGB {
		return nil
	}
	return appendChunk(appendChunk(nil, "sRGB", []byte(perceptual)), "gAMA", []byte(gamma))
}
