package ps

import (
	"image/color"
	"math"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/fp"
)

// An rgba is a premultiplied colour with channels from 0 to 1.
type rgba struct{ r, g, b, a float64 }

var (
	black = rgba{a: 1}
	white = rgba{1, 1, 1, 1}
)

func premultiply(c color.NRGBA) rgba {
	return rgba{float64(c.R) / 255, float64(c.G) / 255, float64(c.B) / 255, 1}.times(float64(c.A) / 255)
}

func (c rgba) times(k float64) rgba {
	return rgba{float64(c.r * k), float64(c.g * k), float64(c.b * k), float64(c.a * k)}
}

func (c rgba) plus(d rgba) rgba { return rgba{c.r + d.r, c.g + d.g, c.b + d.b, c.a + d.a} }

func (c rgba) toward(d rgba, t float64) rgba { return c.times(1 - t).plus(d.times(t)) }

func (c rgba) over(backdrop rgba) rgba { return c.plus(backdrop.times(1 - c.a)) }

// rounded returns an opaque colour at 8 bits a channel.
func (c rgba) rounded() color.NRGBA {
	channel := func(v float64) uint8 { return uint8(fp.Clamp(fp.MulAdd(v, 255, 0.5), 0, 255)) }
	return color.NRGBA{channel(c.r), channel(c.g), channel(c.b), 0xff}
}

// A mix gives the colour that shows for each colour of a paint, among flat
// colours above and beneath it. Compositing is linear, so three values tell all:
// a premultiplied colour c of alpha a shows as (1-a)·clear + a·black + gain·c.
type mix struct {
	clear rgba    // shows where the paint is transparent
	black rgba    // shows where it is black
	gain  float64 // the share of the paint's own colour
}

// onto returns the mix of a paint that lies directly on a backdrop.
func onto(backdrop rgba) mix { return mix{backdrop, black, 1} }

func (m mix) apply(c rgba) rgba {
	return m.clear.toward(m.black, c.a).plus(rgba{c.r, c.g, c.b, 0}.times(m.gain))
}

// then returns the mix that applies m first and outer after it.
func (m mix) then(outer mix) mix {
	return mix{outer.apply(m.clear), outer.apply(m.black), float64(m.gain * outer.gain)}
}

// ofOpaque returns m for a paint that is opaque wherever it paints at all. The
// backdrop does not matter then, and dropping it lets more uses share one copy.
func (m mix) ofOpaque() mix {
	m.clear = white
	return m
}

// keepsOpaque reports whether opaque colours show unchanged.
func (m mix) keepsOpaque() bool { return m.ofOpaque() == onto(white) }

// mixOf returns the mix of the one mark in a stack that is not flat. With none,
// its clear is the colour of the stack.
func mixOf(stack []*mark, varying *mark) mix {
	m := mix{clear: composite(stack, rgba{})}
	if varying != nil {
		m.black = composite(stack, black)
		m.gain = composite(stack, white).r - m.black.r
	}
	return m
}

// composite returns the colour at a point that the marks of stack cover, topmost
// first, if those that are not flat have the colour paint there.
func composite(stack []*mark, paint rgba) rgba {
	type level struct {
		index int
		shows rgba // once that mark is painted
	}
	levels := make([]level, 0, 16)
	before := func(index int) rgba {
		for i := len(levels) - 1; i >= 0; i-- {
			if levels[i].index < index {
				return levels[i].shows
			}
		}
		return rgba{}
	}
	// A layer lets what was there before it show through each of its marks.
	var faded func(c rgba, alpha float64, layer *scope) rgba
	faded = func(c rgba, alpha float64, layer *scope) rgba {
		if layer == nil {
			return c
		}
		return before(layer.first).times(alpha).toward(faded(c, alpha, layer.parent.layer), layer.op.Group.Opacity)
	}
	var shows rgba
	for i := len(stack) - 1; i >= 0; i-- {
		m, c := stack[i], paint
		if m.flat() {
			c = premultiply(m.op.Paint.Color)
		}
		shows = faded(c, c.a, m.scope.layer).plus(shows.times(1 - c.a))
		levels = append(levels, level{m.index, shows})
	}
	return shows
}

// gradient returns g with opaque stops in the colours that show.
func (m mix) gradient(g *display.Gradient) *display.Gradient {
	if g.Inked && g.Opaque() && m.keepsOpaque() {
		return g
	}
	out := *g
	out.Inked = false
	out.Stops = []display.Stop{{Color: m.apply(premultiply(g.Stops[0].Color)).rounded()}}
	for i, to := range g.Stops[1:] {
		from := g.Stops[i]
		n := pieces(from, to)
		for j := range n {
			t := float64(j+1) / float64(n)
			alpha := fp.Lerp(float64(from.Color.A), float64(to.Color.A), t) / 255
			c := solid(from.Color).toward(solid(to.Color), t).times(alpha)
			out.Stops = append(out.Stops, display.Stop{Offset: fp.Lerp(from.Offset, to.Offset, t), Color: m.apply(c).rounded()})
		}
	}
	return &out
}

func solid(c color.NRGBA) rgba {
	c.A = 0xff
	return premultiply(c)
}

// pieces returns how many straight ramps follow the colour between two stops to
// within half a level. Where colour and alpha both change, their product is a
// parabola, which strays from each of n chords by Δc·Δα / 4n².
func pieces(from, to display.Stop) int {
	if from.Offset == to.Offset {
		return 1
	}
	a, b := from.Color, to.Color
	gap := func(a, b uint8) float64 { return float64(max(a, b) - min(a, b)) }
	bend := max(gap(a.R, b.R), gap(a.G, b.G), gap(a.B, b.B)) * gap(a.A, b.A) / 255
	return max(1, int(math.Ceil(math.Sqrt(bend/2))))
}
