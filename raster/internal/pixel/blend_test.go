package pixel

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/casteljau/casteljau/internal/display"
)

type floatColor [3]float64

// specChannel and specColor are the specification's B(Cb, Cs), as it writes them.
func specChannel(mode display.Blend, b, s float64) float64 {
	switch mode {
	case display.Multiply:
		return b * s
	case display.Screen:
		return b + s - b*s
	case display.Overlay:
		return specChannel(display.HardLight, s, b)
	case display.Darken:
		return min(b, s)
	case display.Lighten:
		return max(b, s)
	case display.ColorDodge:
		if b == 0 {
			return 0
		}
		return min(1, b/(1-s))
	case display.ColorBurn:
		if b == 1 {
			return 1
		}
		return 1 - min(1, (1-b)/s)
	case display.HardLight:
		if s <= 0.5 {
			return b * 2 * s
		}
		return specChannel(display.Screen, b, 2*s-1)
	case display.SoftLight:
		d := math.Sqrt(b)
		if b <= 0.25 {
			d = ((16*b-12)*b + 4) * b
		}
		if s <= 0.5 {
			return b - (1-2*s)*b*(1-b)
		}
		return b + (2*s-1)*(d-b)
	case display.Difference:
		return math.Abs(b - s)
	case display.Exclusion:
		return b + s - 2*b*s
	}
	return s
}

func (c floatColor) lum() float64 { return 0.3*c[0] + 0.59*c[1] + 0.11*c[2] }

func (c floatColor) sat() float64 { return slices.Max(c[:]) - slices.Min(c[:]) }

func (c floatColor) each(f func(float64) float64) floatColor {
	return floatColor{f(c[0]), f(c[1]), f(c[2])}
}

func (c floatColor) setLum(l float64) floatColor {
	shifted := c.each(func(v float64) float64 { return v + l - c.lum() })
	n, x := slices.Min(shifted[:]), slices.Max(shifted[:])
	if n < -1e-12 {
		shifted = shifted.each(func(v float64) float64 { return l + (v-l)*l/(l-n) })
	}
	if x > 1+1e-12 {
		shifted = shifted.each(func(v float64) float64 { return l + (v-l)*(1-l)/(x-l) })
	}
	return shifted
}

func (c floatColor) setSat(s float64) floatColor {
	if c.sat() == 0 {
		return floatColor{}
	}
	return c.each(func(v float64) float64 { return (v - slices.Min(c[:])) * s / c.sat() })
}

func specColor(mode display.Blend, b, s floatColor) floatColor {
	switch mode {
	case display.Hue:
		return s.setSat(b.sat()).setLum(b.lum())
	case display.Saturation:
		return b.setSat(s.sat()).setLum(b.lum())
	case display.Color:
		return s.setLum(b.lum())
	case display.Luminosity:
		return b.setLum(s.lum())
	}
	return floatColor{specChannel(mode, b[0], s[0]), specChannel(mode, b[1], s[1]), specChannel(mode, b[2], s[2])}
}

func straight(p uint32) (floatColor, float64) {
	a := max(channel(p, 3), 1)
	return floatColor{channel(p, 0) / a, channel(p, 1) / a, channel(p, 2) / a}, channel(p, 3) / 255
}

func TestBlendFollowsTheSpecification(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	for mode := display.Normal; mode <= display.Luminosity; mode++ {
		under, src, opacity := randomPixels(rng, 20000), randomPixels(rng, 20000), []uint32{One, One / 3}[mode%2]
		got := slices.Clone(under)
		Blend(got, src, mode, opacity)
		for i := range got {
			cb, ab := straight(under[i])
			cs, as := straight(src[i])
			as *= float64(opacity) / One
			mixed := specColor(mode, cb, cs)
			want := [4]float64{3: as + ab*(1-as)}
			for c := range 3 {
				want[c] = as*((1-ab)*cs[c]+ab*mixed[c]) + (1-as)*ab*cb[c]
			}
			for c := range 4 {
				if !(math.Abs(channel(got[i], c)-255*want[c]) <= 1) {
					t.Fatalf("mode %d: %08x on %08x = %08x, want %.3g", mode, src[i], under[i], got[i], want)
				}
			}
		}
	}
}
