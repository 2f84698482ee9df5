package display

import (
	"image/color"
	"math"

	"github.com/casteljau/casteljau/internal/fp"
)

// Channels are red, green, blue and straight alpha, from 0 to 1.
type Channels [4]float64

// ChannelsOf returns the channels of c.
func ChannelsOf(c color.NRGBA) Channels {
	return Channels{float64(c.R) / 255, float64(c.G) / 255, float64(c.B) / 255, float64(c.A) / 255}
}

// Color rounds c to 8 bits a channel.
func (c Channels) Color() color.NRGBA {
	round := func(i int) uint8 { return uint8(fp.MulAdd(fp.Clamp(c[i], 0, 1), 255, 0.5)) }
	return color.NRGBA{round(0), round(1), round(2), round(3)}
}

// Clamped returns c with each channel from 0 to 1.
func (c Channels) Clamped() Channels {
	for i, v := range c {
		c[i] = fp.Clamp(v, 0, 1)
	}
	return c
}

// Converted takes c from sRGB to linear RGB, or back, if from and to differ.
func (c Channels) Converted(fromLinear, toLinear bool) Channels {
	for i := 0; i < 3 && fromLinear != toLinear; i++ {
		if toLinear {
			c[i] = DecodeSRGB(c[i])
		} else {
			c[i] = EncodeSRGB(c[i])
		}
	}
	return c
}

// DecodeSRGB returns the light that a channel of sRGB stands for.
func DecodeSRGB(v float64) float64 {
	if math.Abs(v) <= 0.04045 {
		return v / 12.92
	}
	return math.Copysign(fp.Pow((math.Abs(v)+0.055)/1.055, 2.4), v)
}

// EncodeSRGB undoes DecodeSRGB, for light that is not negative.
func EncodeSRGB(v float64) float64 {
	if v <= 0.0031308 {
		return v * 12.92
	}
	return fp.MulAdd(1.055, fp.Pow(v, 1/2.4), -0.055)
}

// A ColorMap is an effect that changes each colour on its own.
type ColorMap interface {
	Effect
	// Map returns the new colour, which is yet to be clamped.
	Map(Channels) Channels
}

// A ColorMatrix has a row for each channel: the weights of the four, and a constant.
type ColorMatrix [4][5]float64

// Map multiplies c by the matrix.
func (m ColorMatrix) Map(c Channels) (out Channels) {
	for i, row := range m {
		out[i] = fp.Dot(row[0], c[0], row[1], c[1]) + fp.Dot(row[2], c[2], row[3], c[3]) + row[4]
	}
	return out
}

// Tint returns the matrix that paints everything in the colour of c, whose own
// alpha it ignores, and scales alpha by opacity.
func Tint(c color.NRGBA, opacity float64) ColorMatrix {
	v := ChannelsOf(c)
	return ColorMatrix{{4: v[0]}, {4: v[1]}, {4: v[2]}, {3: opacity}}
}

// Constant reports whether m gives everything one colour, whatever it does to alpha.
func (m ColorMatrix) Constant() bool {
	var none [4]float64
	return [4]float64(m[0][:4]) == none && [4]float64(m[1][:4]) == none && [4]float64(m[2][:4]) == none
}

// AlphaFromAlpha reports whether the new alpha is independent of the colour.
func (m ColorMatrix) AlphaFromAlpha() bool { return [3]float64(m[3][:3]) == [3]float64{} }

// Toward returns the matrix that goes a fraction t of the way from no change to m.
func (m ColorMatrix) Toward(t float64) ColorMatrix {
	for i := range m {
		for j, v := range m[i] {
			if m[i][j] = float64(v * t); i == j {
				m[i][j] += 1 - t
			}
		}
	}
	return m
}

// Saturate returns the matrix that scales saturation: 0 gives greys, and 1 no change.
func Saturate(amount float64) ColorMatrix {
	luminance := [5]float64{0.213, 0.715, 0.072}
	return ColorMatrix{luminance, luminance, luminance, {3: 1}}.Toward(1 - amount)
}

// A Transfer has a curve for each channel.
type Transfer [4]Curve

// Map applies the curves.
func (t Transfer) Map(c Channels) Channels {
	for i := range t {
		c[i] = t[i].At(c[i])
	}
	return c
}

// A CurveKind says what the values of a Curve mean.
type CurveKind uint8

// The kinds of curve.
const (
	IdentityCurve CurveKind = iota // no values
	TableCurve                     // at least one, evenly spaced and joined by lines
	DiscreteCurve                  // at least one, as steps of equal width
	LinearCurve                    // slope, intercept
	GammaCurve                     // amplitude, exponent, offset
)

// A Curve is a function of one channel.
type Curve struct {
	Kind   CurveKind
	Values []float64
}

// At returns the curve's value for v, which is from 0 to 1.
func (c *Curve) At(v float64) float64 {
	last := len(c.Values) - 1
	switch c.Kind {
	case TableCurve:
		at := float64(v * float64(last))
		i := min(fp.Int(at), last)
		return fp.Lerp(c.Values[i], c.Values[min(i+1, last)], at-float64(i))
	case DiscreteCurve:
		// The margin keeps a value on a step's border from falling short by rounding.
		return c.Values[min(fp.Int(float64(v+1e-6)*float64(last+1)), last)]
	case LinearCurve:
		return fp.MulAdd(c.Values[0], v, c.Values[1])
	case GammaCurve:
		return fp.MulAdd(c.Values[0], min(fp.Pow(v, c.Values[1]), 1e30), c.Values[2])
	}
	return v
}
