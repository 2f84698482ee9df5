// Package ink converts the colours of a scene to those that a file is to hold.
package ink

import (
	"errors"
	"fmt"
	"image/color"

	"github.com/casteljau/casteljau/export/colorspace"
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/images/icc"
)

// A Color has the channels of a file, and zeros after them.
type Color = [4]uint8

// A Converter is safe to share between goroutines. The zero value keeps RGB.
type Converter struct {
	Model colorspace.Model
	// Profile describes the converted colours, if they are to be labelled.
	Profile *icc.Profile

	transform   *icc.Transform // nil for the formulas
	grayInBlack bool
}

// New checks the options and returns their converter.
func New(opts colorspace.Options) (c *Converter, err error) {
	c = &Converter{Model: opts.Model, grayInBlack: opts.GrayInBlack}
	switch made := opts.Profile.Model(); {
	case opts.Model > colorspace.Bilevel:
		return nil, fmt.Errorf("unknown colour model %d", opts.Model)
	case opts.Intent > colorspace.Relative:
		return nil, fmt.Errorf("unknown rendering intent %d", opts.Intent)
	case opts.Profile == nil:
		if opts.Model == colorspace.SRGB {
			c.Profile, err = icc.Parse(icc.SRGB())
		}
		return c, err
	case made == colorspace.RGB:
		return nil, errors.New("the colour profile was not made by colorspace.ParseProfile")
	case made != opts.Model:
		return nil, fmt.Errorf("the colour profile is for %v, but the colour model is %v", made, opts.Model)
	}
	c.Profile = Parsed(opts.Profile)
	if c.transform, err = c.Profile.FromSRGB(icc.Intent(opts.Intent)); err != nil {
		return nil, fmt.Errorf("the colour profile cannot be used: %w", err)
	}
	return c, nil
}

// Channels returns 1, 3 or 4.
func (c *Converter) Channels() int {
	switch c.Model {
	case colorspace.Gray, colorspace.Bilevel:
		return 1
	case colorspace.CMYK:
		return 4
	}
	return 3
}

// Converts reports whether the colours are other than RGB.
func (c *Converter) Converts() bool { return c.Channels() != 3 }

// DeviceSpace returns what PostScript and PDF call colours of so many channels.
func DeviceSpace(channels int) string {
	return [...]string{1: "/DeviceGray", 3: "/DeviceRGB", 4: "/DeviceCMYK"}[channels]
}

// Pixel converts a colour of an image or a gradient, whatever its alpha.
func (c *Converter) Pixel(v color.NRGBA) Color {
	switch channels := c.Channels(); {
	case channels == 3:
		return Color{v.R, v.G, v.B}
	case c.transform != nil && v.R&v.G&v.B != 0xff: // white is bare paper, whatever a table rounds to
		return c.transform.Bytes(Color{v.R, v.G, v.B})
	case channels == 1:
		return Color{uint8((299*int(v.R) + 587*int(v.G) + 114*int(v.B) + 500) / 1000)}
	}
	light := int(max(v.R, v.G, v.B))
	tint := func(channel uint8) uint8 { return uint8(((light-int(channel))*0xff + light/2) / max(light, 1)) }
	return Color{tint(v.R), tint(v.G), tint(v.B), uint8(0xff - light)}
}

// Mixed converts a colour that was worked out from several paints. A grey there is
// most often black that is faded or at an edge, and so takes black ink alone.
func (c *Converter) Mixed(v color.NRGBA) Color {
	if c.Model == colorspace.CMYK && IsGray(v) {
		return Color{3: 0xff - v.R}
	}
	return c.Pixel(v)
}

// Paint converts the colour of a solid paint.
func (c *Converter) Paint(p display.Paint) Color {
	if own, ok := c.Own(p); ok {
		return own
	}
	return c.Pixel(p.Color)
}

// Own returns the inks of a solid paint that is not to be converted.
func (c *Converter) Own(p display.Paint) (Color, bool) {
	switch v := p.Color; {
	case c.Model != colorspace.CMYK:
		return Color{}, false
	case p.Ink != color.CMYK{}:
		return Of(p.Ink), true
	default:
		return Color{3: 0xff - v.R}, IsGray(v) && (v.R == 0 || c.grayInBlack)
	}
}

// Keeps reports whether g is to run between the inks of its stops.
func (c *Converter) Keeps(g *display.Gradient) bool { return g.Inked && c.Model == colorspace.CMYK }

// Of returns the channels of v.
func Of(v color.CMYK) Color { return Color{v.C, v.M, v.Y, v.K} }

// IsGray reports whether the channels of v are equal.
func IsGray(v color.NRGBA) bool { return v.R == v.G && v.G == v.B }

// An Operand is a colour as PostScript and PDF set it. The zero value is none.
type Operand struct {
	Color    Color
	Channels uint8
}

// Shortest returns v with one channel, if it is a grey of three.
func Shortest(v Color, channels int) Operand {
	if channels == 3 && v[0] == v[1] && v[1] == v[2] {
		channels = 1
	}
	return Operand{v, uint8(channels)}
}
