package icc

import (
	"math"

	"github.com/casteljau/casteljau/internal/fp"
)

// A Color has one to four channels. Those of a device run from 0 to 1.
type Color [4]float64

// d50 is the white of the connection space, in XYZ.
var d50 = Color{0.9642, 1, 0.8249}

// A matrix acts on the first three channels of a colour. It is stored by rows.
type matrix [3][3]float64

func (m matrix) apply(v Color) (out Color) {
	for i := range m {
		out[i] = fp.MulAdd(m[i][2], v[2], fp.Dot(m[i][0], v[0], m[i][1], v[1]))
	}
	return out
}

func columns(a, b, c Color) matrix {
	return matrix{{a[0], b[0], c[0]}, {a[1], b[1], c[1]}, {a[2], b[2], c[2]}}
}

func (m matrix) column(j int) Color { return Color{m[0][j], m[1][j], m[2][j]} }

func (m matrix) times(n matrix) matrix {
	return columns(m.apply(n.column(0)), m.apply(n.column(1)), m.apply(n.column(2)))
}

func diagonal(v Color) matrix { return matrix{{v[0], 0, 0}, {0, v[1], 0}, {0, 0, v[2]}} }

// inverse is the transposed cofactors over the determinant.
func (m matrix) inverse() (out matrix) {
	cofactor := func(i, j int) float64 {
		return fp.Dot(m[(i+1)%3][(j+1)%3], m[(i+2)%3][(j+2)%3], -m[(i+1)%3][(j+2)%3], m[(i+2)%3][(j+1)%3])
	}
	determinant := m.apply(Color{cofactor(0, 0), cofactor(0, 1), cofactor(0, 2)})[0]
	for i := range 3 {
		for j := range 3 {
			out[j][i] = cofactor(i, j) / determinant
		}
	}
	return out
}

// Primaries are the chromaticities, x and y, that define an RGB space.
type Primaries struct{ White, Red, Green, Blue [2]float64 }

// SRGBPrimaries returns those of sRGB.
func SRGBPrimaries() Primaries {
	return Primaries{[2]float64{0.3127, 0.329}, [2]float64{0.64, 0.33}, [2]float64{0.3, 0.6}, [2]float64{0.15, 0.06}}
}

// toXYZ returns the map from linear light to the connection space. The primaries are
// scaled to add up to the white, and that is moved to D50 by scaling the responses of
// the eye's cones, in Bradford's model of them.
func (p Primaries) toXYZ() matrix {
	xyz := func(c [2]float64) Color { return Color{c[0], c[1], 1 - c[0] - c[1]} }
	white := Color{p.White[0] / p.White[1], 1, xyz(p.White)[2] / p.White[1]}
	m := columns(xyz(p.Red), xyz(p.Green), xyz(p.Blue))
	m = m.times(diagonal(m.inverse().apply(white)))
	cones := matrix{{0.8951, 0.2664, -0.1614}, {-0.7502, 1.7135, 0.0367}, {0.0389, -0.0685, 1.0296}}
	from, to := cones.apply(white), cones.apply(d50)
	return cones.inverse().times(diagonal(Color{to[0] / from[0], to[1] / from[1], to[2] / from[2]})).times(cones).times(m)
}

// L*a*b* takes cube roots above knee³, and follows their tangent below.
const knee = 6.0 / 29

func labFromXYZ(v Color) Color {
	for i := range 3 {
		if t := v[i] / d50[i]; t > knee*knee*knee {
			v[i] = cubeRoot(t)
		} else {
			v[i] = t/(3*knee*knee) + 4.0/29
		}
	}
	return Color{fp.MulAdd(116, v[1], -16), float64(500 * (v[0] - v[1])), float64(200 * (v[1] - v[2]))}
}

func xyzFromLab(v Color) (out Color) {
	y := (v[0] + 16) / 116
	for i, f := range [...]float64{y + v[1]/500, y, y - v[2]/200} {
		if f > knee {
			out[i] = float64(f * f * f * d50[i])
		} else {
			out[i] = float64((f - 4.0/29) * (3 * knee * knee) * d50[i])
		}
	}
	return out
}

// cubeRoot takes x > 0. A third of the exponent gives the root within 6%, and each step
// of Halley's method cubes the error.
func cubeRoot(x float64) float64 {
	const one = 1023 << 52 // the bits of 1.0
	y := math.Float64frombits(math.Float64bits(x)/3 + one/3*2)
	for range 2 {
		cube := float64(y * y * y)
		y = y * (cube + x + x) / (cube + cube + x)
	}
	return y
}
