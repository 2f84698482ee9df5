package paint

import (
	"image/color"

	"github.com/casteljau/casteljau/export/internal/ink"
	"github.com/casteljau/casteljau/export/internal/syntax"
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/fp"
)

// A Channel picks what a shading paints.
type Channel uint8

// The channels.
const (
	RGB   Channel = iota // the colour, in that of the file
	Alpha                // as DeviceGray
)

// Color returns the opaque colour that shows this channel of c.
func (ch Channel) Color(c color.NRGBA) color.NRGBA {
	if ch == Alpha {
		return color.NRGBA{c.A, c.A, c.A, 0xff}
	}
	return color.NRGBA{c.R, c.G, c.B, 0xff}
}

// A Palette gives the numbers that a file holds for the colours of a gradient.
type Palette struct {
	Channels  int
	convert   func(display.Stop) ink.Color
	nonlinear bool
}

// Palette returns that of this channel of g.
func (ch Channel) Palette(g *display.Gradient, c *ink.Converter) Palette {
	switch {
	case ch == Alpha:
		return Palette{Channels: 1, convert: func(s display.Stop) ink.Color { return ink.Color{s.Color.A} }}
	case c.Keeps(g):
		return Palette{Channels: 4, convert: func(s display.Stop) ink.Color { return ink.Of(s.Ink) }}
	}
	return Palette{c.Channels(), func(s display.Stop) ink.Color { return c.Pixel(s.Color) }, c.Converts()}
}

// Wedge returns the colour of w.
func (p Palette) Wedge(w Wedge) ink.Color { return p.convert(w.Stop) }

// append appends the components of s, each followed by a space.
func (p Palette) append(dst []byte, s display.Stop) []byte {
	v := p.convert(s)
	return syntax.AppendChannels(dst, v[:p.Channels]...)
}

// straightened returns stops with more between them, so that a reader that mixes the
// converted colours finds, within two levels, what converting the mixed ones gives.
func (p Palette) straightened(stops []display.Stop) []display.Stop {
	if !p.nonlinear {
		return stops
	}
	out := []display.Stop{stops[0]}
	for i, to := range stops[1:] {
		from := stops[i]
		if from.Offset == to.Offset {
			out = append(out, to)
			continue
		}
		// The colour changes by a level in each step.
		steps := max(display.Contrast(RGB.Color(from.Color), RGB.Color(to.Color)), 1)
		at := func(step int) display.Stop {
			t := float64(step) / float64(steps)
			return display.MixStops(from, to, t).At(fp.Lerp(from.Offset, to.Offset, t))
		}
		converted := make([]ink.Color, steps+1)
		for step := range converted {
			converted[step] = p.convert(at(step))
		}
		var follow func(first, last int)
		follow = func(first, last int) {
			if middle := first + farthest(converted[first:last+1]); middle > first {
				follow(first, middle)
				follow(middle, last)
			} else {
				out = append(out, at(last))
			}
		}
		follow(0, steps)
	}
	return out
}

// farthest returns the index of the colour that strays most from the straight ramp between
// the first and the last, or 0 if none does by more than two levels.
func farthest(colors []ink.Color) (index int) {
	n := len(colors) - 1
	worst := 2 * n // distances are times n
	for i, v := range colors {
		for channel := range v {
			d := int(v[channel])*n - int(colors[0][channel])*(n-i) - int(colors[n][channel])*i
			if d = max(d, -d); d > worst {
				index, worst = i, d
			}
		}
	}
	return index
}
