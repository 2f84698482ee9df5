package paint

import (
	"image"
	"image/color"
	"slices"

	"github.com/casteljau/casteljau/internal/display"
)

// A Tint recolours the content of a mask, so that it means the same to readers
// that know only luminance masks, or weigh the channels differently.
type Tint uint8

// The tints. Each keeps alpha.
const (
	Untinted Tint = iota
	White         // the luminance of the result is the alpha of the original
	Gray          // every weighting finds the luminance of the original
)

// Color returns c recoloured.
func (t Tint) Color(c color.NRGBA) color.NRGBA {
	switch t {
	case White:
		return color.NRGBA{0xff, 0xff, 0xff, c.A}
	case Gray:
		y := uint8((2125*int(c.R) + 7154*int(c.G) + 721*int(c.B) + 5000) / 10000)
		return color.NRGBA{y, y, y, c.A}
	}
	return c
}

// Gradient returns g recoloured.
func (t Tint) Gradient(g *display.Gradient) *display.Gradient {
	if t == Untinted {
		return g
	}
	out := *g
	out.Stops = slices.Clone(g.Stops)
	for i, s := range g.Stops {
		out.Stops[i].Color = t.Color(s.Color)
	}
	return &out
}

// Image returns m recoloured.
func (t Tint) Image(m *display.Image) *display.Image {
	if t == Untinted {
		return m
	}
	pixels := image.NewNRGBA(m.Pixels.Rect)
	for y := range pixels.Rect.Dy() {
		for x := range pixels.Rect.Dx() {
			pixels.SetNRGBA(x, y, t.Color(m.Pixels.NRGBAAt(x, y)))
		}
	}
	return &display.Image{Pixels: pixels, Opaque: m.Opaque}
}
