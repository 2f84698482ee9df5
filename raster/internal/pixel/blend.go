package pixel

import (
	"math"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/fp"
)

// Blend composites src onto dst with a blend mode and an opacity, given as a
// weight, by the formulas of CSS Compositing and Blending Level 1.
func Blend(dst, src []uint32, mode display.Blend, opacity uint32) {
	var lastSource, lastBackdrop, result uint32
	for i, s := range src[:len(dst)] {
		if s>>24 == 0 {
			continue
		}
		// Flat artwork repeats its pixels, so the last result is often the next.
		if d := dst[i]; s != lastSource || d != lastBackdrop {
			// The result is linear in the source's alpha, so opacity can come last,
			// where it costs the source no precision.
			lastSource, lastBackdrop, result = s, d, Mix(d, blendPixel(d, s, mode), opacity)
		}
		dst[i] = result
	}
}

// blendPixel works in units of 1/255², in which a product of two channels is exact.
func blendPixel(d, s uint32, mode display.Blend) uint32 {
	sa, da := int32(s>>24), int32(d>>24)
	if da == 0 {
		return s
	}
	var source, backdrop, mixed [3]int32
	for c := range 3 {
		source[c], backdrop[c] = int32(s>>(8*c)&0xff), min(int32(d>>(8*c)&0xff), da)
	}
	if mode >= display.Hue {
		mixed = nonSeparable(backdrop, source, da, sa, mode)
	} else {
		for c := range 3 {
			mixed[c] = separable(backdrop[c], source[c], da, sa, mode)
		}
	}
	out := uint32(sa*255+da*(255-sa)+127) / 255 << 24
	for c := range 3 {
		v := source[c]*(255-da) + backdrop[c]*(255-sa) + max(0, min(mixed[c], sa*da))
		out |= uint32(v+127) / 255 << (8 * c)
	}
	return out
}

// separable returns da·sa·B(d/da, s/sa) for one channel.
func separable(d, s, da, sa int32, mode display.Blend) int32 {
	both, backdrop, source := sa*da, d*sa, s*da
	switch mode {
	case display.Multiply:
		return s * d
	case display.Screen:
		return backdrop + source - s*d
	case display.Overlay:
		return separable(s, d, sa, da, display.HardLight)
	case display.Darken:
		return min(backdrop, source)
	case display.Lighten:
		return max(backdrop, source)
	case display.ColorDodge:
		if s == sa {
			return min(d, 1) * both
		}
		return backdrop * sa / (sa - s)
	case display.ColorBurn:
		return both - min(both, separable(da-d, sa-s, da, sa, display.ColorDodge))
	case display.HardLight:
		if 2*s <= sa {
			return 2 * s * d
		}
		return both - 2*(da-d)*(sa-s)
	case display.SoftLight:
		return int32(float64(both) * softLight(float64(d)/float64(da), float64(s)/float64(sa)))
	case display.Difference:
		return max(backdrop-source, source-backdrop)
	case display.Exclusion:
		return backdrop + source - 2*s*d
	}
	return source
}

func softLight(backdrop, source float64) float64 {
	target := math.Sqrt(backdrop)
	switch {
	case source <= 0.5:
		return fp.Lerp(float64(backdrop*backdrop), backdrop, source+source)
	case backdrop <= 0.25:
		target = float64(fp.MulAdd(fp.MulAdd(16, backdrop, -12), backdrop, 4) * backdrop)
	}
	return fp.Lerp(backdrop, target, source+source-1)
}

// nonSeparable is separable for the modes that mix whole colours.
func nonSeparable(d, s [3]int32, da, sa int32, mode display.Blend) [3]int32 {
	var backdrop, source rgb
	for c := range 3 {
		backdrop[c], source[c] = int64(d[c]*sa), int64(s[c]*da)
	}
	mixed, light := backdrop, backdrop.luminosity()
	switch mode {
	case display.Hue:
		mixed = source.withSaturation(backdrop.saturation())
	case display.Saturation:
		mixed = backdrop.withSaturation(source.saturation())
	case display.Color:
		mixed = source
	default:
		light = source.luminosity()
	}
	mixed = mixed.withLuminosity(light, int64(sa*da))
	return [3]int32{int32(mixed[0]), int32(mixed[1]), int32(mixed[2])}
}

type rgb [3]int64

func (c rgb) luminosity() int64 { return (30*c[0] + 59*c[1] + 11*c[2] + 50) / 100 }

func (c rgb) low() int64 { return min(c[0], c[1], c[2]) }

func (c rgb) high() int64 { return max(c[0], c[1], c[2]) }

func (c rgb) saturation() int64 { return c.high() - c.low() }

// remap takes the value from to the value to, and scales the channels' distances
// from it by a fraction.
func (c rgb) remap(from, to, numerator, denominator int64) rgb {
	for i, v := range c {
		c[i] = to + (v-from)*numerator/max(denominator, 1)
	}
	return c
}

func (c rgb) withSaturation(s int64) rgb { return c.remap(c.low(), 0, s, c.saturation()) }

// withLuminosity shifts c, then pulls it towards grey until it fits in [0, one].
func (c rgb) withLuminosity(light, one int64) rgb {
	c = c.remap(c.luminosity(), light, 1, 1)
	if low := c.low(); low < 0 {
		return c.remap(light, light, light, light-low)
	}
	if high := c.high(); high > one {
		return c.remap(light, light, one-light, high-light)
	}
	return c
}
