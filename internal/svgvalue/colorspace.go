package svgvalue

import (
	"math"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/fp"
)

// A colorSpace is one of those of CSS Color Level 4, whose constants are used here.
type colorSpace struct {
	whole      vector // what 100% is in each component, or hue
	predefined bool
	toSRGB     func(vector) vector
	fromSRGB   func(vector) vector // nil if colours cannot be mixed in the space
}

// hue marks a component that is an angle, in radians.
const hue = -1

func colorSpaceNamed(name string) (colorSpace, bool) {
	switch name {
	case "rgb", "rgba":
		return colorSpace{whole: vector{255, 255, 255}, toSRGB: func(v vector) vector {
			return v.each(func(c float64) float64 { return c / 255 })
		}}, true
	case "hsl", "hsla":
		return colorSpace{whole: vector{hue, 100, 100}, toSRGB: fromHSL, fromSRGB: toHSL}, true
	case "hwb":
		return colorSpace{whole: vector{hue, 100, 100}, toSRGB: fromHWB, fromSRGB: toHWB}, true
	case "lab":
		return colorSpace{whole: vector{100, 125, 125}, toSRGB: fromLab, fromSRGB: toLab}, true
	case "lch":
		return polar(vector{100, 150, hue}, fromLab, toLab), true
	case "oklab":
		return colorSpace{whole: vector{1, 0.4, 0.4}, toSRGB: fromOklab, fromSRGB: toOklab}, true
	case "oklch":
		return polar(vector{1, 0.4, hue}, fromOklab, toOklab), true
	}
	return predefinedSpace(name)
}

func predefinedSpace(name string) (colorSpace, bool) {
	s := colorSpace{whole: vector{1, 1, 1}, predefined: true}
	linear := func(toLinearSRGB matrix) {
		s.toSRGB = func(v vector) vector { return toLinearSRGB.apply(v).each(display.EncodeSRGB) }
		s.fromSRGB = func(v vector) vector { return toLinearSRGB.solve(v.each(display.DecodeSRGB)) }
	}
	wide := func(decode func(float64) float64, toLinearSRGB matrix) {
		s.toSRGB = func(v vector) vector { return toLinearSRGB.apply(v.each(decode)).each(display.EncodeSRGB) }
	}
	switch name {
	case "srgb":
		s.toSRGB = func(v vector) vector { return v }
		s.fromSRGB = s.toSRGB
	case "srgb-linear":
		linear(matrix{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}})
	case "xyz", "xyz-d65":
		linear(matrix{{3.2409699, -1.5373832, -0.4986108}, {-0.9692436, 1.8759675, 0.0415551}, {0.0556301, -0.2039770, 1.0569715}})
	case "xyz-d50":
		linear(fromXYZD50())
	case "display-p3":
		wide(display.DecodeSRGB, matrix{{1.2249402, -0.2249402, 0}, {-0.0420570, 1.0420570, 0}, {-0.0196376, -0.0786360, 1.0982736}})
	case "a98-rgb":
		wide(power(563.0/256), matrix{{1.3983557, -0.3983557, 0}, {0, 1, 0}, {0, -0.0429290, 1.0429290}})
	case "prophoto-rgb":
		wide(toeAndPower(16, 1.0/32, 0, 1.8), matrix{{2.0343808, -0.7276358, -0.3067451}, {-0.2288257, 1.2317425, -0.0029168}, {-0.0085588, -0.1532667, 1.1618255}})
	case "rec2020":
		wide(toeAndPower(4.5, 0.0812429, 0.0992968, 1/0.45), matrix{{1.6604910, -0.5876411, -0.0728499}, {-0.1245505, 1.1328999, -0.0083494}, {-0.0181508, -0.1005789, 1.1187297}})
	}
	return s, s.toSRGB != nil
}

type (
	vector [3]float64
	matrix [3]vector
)

func (v vector) each(f func(float64) float64) vector { return vector{f(v[0]), f(v[1]), f(v[2])} }

func (v vector) dot(w vector) float64 { return fp.MulAdd(v[2], w[2], fp.Dot(v[0], w[0], v[1], w[1])) }

func (v vector) cross(w vector) vector {
	return vector{fp.Dot(v[1], w[2], -v[2], w[1]), fp.Dot(v[2], w[0], -v[0], w[2]), fp.Dot(v[0], w[1], -v[1], w[0])}
}

func (m matrix) apply(v vector) vector { return vector{m[0].dot(v), m[1].dot(v), m[2].dot(v)} }

// solve undoes apply, by Cramer's rule.
func (m matrix) solve(v vector) (x vector) {
	a, b, c := m[1].cross(m[2]), m[2].cross(m[0]), m[0].cross(m[1])
	for i := range x {
		x[i] = v.dot(vector{a[i], b[i], c[i]}) / m[0].dot(a)
	}
	return x
}

func power(exponent float64) func(float64) float64 {
	return func(c float64) float64 { return math.Copysign(fp.Pow(math.Abs(c), exponent), c) }
}

// toeAndPower returns a transfer function that is a line up to the knee.
func toeAndPower(slope, knee, offset, exponent float64) func(float64) float64 {
	return func(c float64) float64 {
		if math.Abs(c) <= knee {
			return c / slope
		}
		return math.Copysign(fp.Pow((math.Abs(c)+offset)/(1+offset), exponent), c)
	}
}

// pureHue returns the most saturated colour at an angle.
func pureHue(angle float64) vector {
	sixths := float64(angle * (3 / math.Pi))
	return vector{0, 2, 4}.each(func(peak float64) float64 {
		return fp.Clamp(2-math.Abs(math.Remainder(sixths-peak, 6)), 0, 1)
	})
}

// hueOf returns the hue of a colour, or NaN for a grey, and its extreme channels.
func hueOf(v vector) (angle, low, high float64) {
	low, high = min(v[0], v[1], v[2]), max(v[0], v[1], v[2])
	for i, c := range v {
		if c == high {
			angle = (float64(2*i) + (v[(i+1)%3]-v[(i+2)%3])/(high-low)) * (math.Pi / 3)
		}
	}
	return angle, low, high
}

func fromHSL(v vector) vector {
	saturation, lightness := fp.Clamp(v[1]/100, 0, 1), fp.Clamp(v[2]/100, 0, 1)
	reach := float64(saturation * min(lightness, 1-lightness))
	return pureHue(v[0]).each(func(c float64) float64 { return fp.Lerp(lightness-reach, lightness+reach, c) })
}

func toHSL(v vector) vector {
	angle, low, high := hueOf(v)
	if low == high {
		return vector{angle, 0, 100 * low}
	}
	return vector{angle, 100 * (high - low) / min(high+low, 2-high-low), 50 * (high + low)}
}

func fromHWB(v vector) vector {
	white, black := max(v[1], 0), max(v[2], 0)
	total := max(white+black, 100)
	return pureHue(v[0]).each(func(c float64) float64 { return fp.Lerp(white/total, 1-black/total, c) })
}

func toHWB(v vector) vector {
	angle, low, high := hueOf(v)
	return vector{angle, 100 * low, 100 * (1 - high)}
}

func fromXYZD50() matrix {
	return matrix{{3.1341359, -1.6173863, -0.4906619}, {-0.9787955, 1.9162546, 0.0334427}, {0.0719554, -0.2289768, 1.4053861}}
}

const (
	labKnee, labSlope = 6.0 / 29, 108.0 / 841
	whiteX, whiteZ    = 0.3457 / 0.3585, 0.2958 / 0.3585 // D50
)

func fromLab(v vector) vector {
	y := (fp.Clamp(v[0], 0, 100) + 16) / 116
	xyz := vector{y + v[1]/500, y, y - v[2]/200}.each(func(f float64) float64 {
		if f > labKnee {
			return f * f * f
		}
		return (f - 4.0/29) * labSlope
	})
	return fromXYZD50().apply(vector{xyz[0] * whiteX, xyz[1], xyz[2] * whiteZ}).each(display.EncodeSRGB)
}

func toLab(v vector) vector {
	xyz := fromXYZD50().solve(v.each(display.DecodeSRGB))
	f := vector{xyz[0] / whiteX, xyz[1], xyz[2] / whiteZ}.each(func(c float64) float64 {
		if c > labKnee*labKnee*labKnee {
			return fp.Pow(c, 1.0/3)
		}
		return c/labSlope + 4.0/29
	})
	return vector{fp.MulAdd(116, f[1], -16), 500 * (f[0] - f[1]), 200 * (f[1] - f[2])}
}

func oklabMatrices() (toCones, conesToLinearSRGB matrix) {
	return matrix{{1, 0.3963377774, 0.2158037573}, {1, -0.1055613458, -0.0638541728}, {1, -0.0894841775, -1.2914855480}},
		matrix{{4.0767416621, -3.3077115913, 0.2309699292}, {-1.2684380046, 2.6097574011, -0.3413193965}, {-0.0041960863, -0.7034186147, 1.7076147010}}
}

func fromOklab(v vector) vector {
	toCones, toLinear := oklabMatrices()
	v[0] = fp.Clamp(v[0], 0, 1)
	return toLinear.apply(toCones.apply(v).each(power(3))).each(display.EncodeSRGB)
}

func toOklab(v vector) vector {
	toCones, toLinear := oklabMatrices()
	return toCones.solve(toLinear.solve(v.each(display.DecodeSRGB)).each(power(1.0 / 3)))
}

// polar returns the space of lightness, chroma and hue over one with two axes.
func polar(whole vector, toSRGB, fromSRGB func(vector) vector) colorSpace {
	return colorSpace{
		whole: whole,
		toSRGB: func(v vector) vector {
			sin, cos := fp.Sincos(v[2])
			return toSRGB(vector{v[0], max(v[1], 0) * cos, max(v[1], 0) * sin})
		},
		fromSRGB: func(v vector) vector {
			lab := fromSRGB(v)
			if v[0] == v[1] && v[1] == v[2] {
				return vector{lab[0], 0, math.NaN()}
			}
			return vector{lab[0], fp.Hypot(lab[1], lab[2]), fp.Atan2(lab[2], lab[1])}
		},
	}
}
