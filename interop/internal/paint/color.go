// Package paint turns the colours, gradients and images of other libraries into
// those of a scene.
package paint

import (
	"image/color"

	"github.com/casteljau/casteljau/interop/internal/fp"
	"github.com/casteljau/casteljau/scene"
)

// Color returns c with straight alpha. Programs for the other libraries often
// put straight values in a color.RGBA, and get no error for it; where a channel
// above the alpha gives that away, they are taken as they were meant.
func Color(c color.Color) color.NRGBA {
	switch c := c.(type) {
	case nil:
		return color.NRGBA{}
	case color.NRGBA:
		return c
	}
	r, g, b, a := c.RGBA()
	if max(r, g, b) > a {
		return color.NRGBA{uint8(r >> 8), uint8(g >> 8), uint8(b >> 8), uint8(a >> 8)}
	}
	return Mix(color.RGBA64{uint16(r), uint16(g), uint16(b), uint16(a)}, color.Transparent, 0)
}

// Mix returns the colour a fraction t of the way from one to another, mixing
// premultiplied values.
func Mix(from, to color.Color, t float64) color.NRGBA {
	r0, g0, b0, a0 := from.RGBA()
	r1, g1, b1, a1 := to.RGBA()
	alpha := fp.Lerp(float64(a0), float64(a1), t)
	straight := func(v0, v1 uint32) uint8 {
		return uint8(fp.Clamp(0xff*fp.Lerp(float64(v0), float64(v1), t)/alpha+0.5, 0, 0xff))
	}
	return color.NRGBA{straight(r0, r1), straight(g0, g1), straight(b0, b1), uint8(alpha/0x101 + 0.5)}
}

// Premultiplied returns stops with which a scene, which mixes straight values,
// draws the gradient that mixes the premultiplied values of the given ones.
func Premultiplied(stops []scene.Stop) []scene.Stop {
	const steps = 16 // keeps the error within a few levels
	var result []scene.Stop
	var from color.NRGBA
	for i, stop := range stops {
		to := Color(stop.Color)
		switch start := stops[max(i-1, 0)].Offset; {
		case i == 0 || from.A == to.A:
		case from.A == 0: // only the alpha changes
			result = append(result, scene.Stop{Offset: start, Color: color.NRGBA{to.R, to.G, to.B, 0}})
		case to.A == 0:
			result = append(result, scene.Stop{Offset: stop.Offset, Color: color.NRGBA{from.R, from.G, from.B, 0}})
		case start < stop.Offset:
			for j := 1.0; j < steps; j++ {
				t := float64(j / steps)
				result = append(result, scene.Stop{Offset: fp.MulAdd(t, stop.Offset-start, start), Color: Mix(from, to, t)})
			}
		}
		result, from = append(result, scene.Stop{Offset: stop.Offset, Color: to}), to
	}
	return result
}
