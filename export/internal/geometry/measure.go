package geometry

import (
	"math"

	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/path"
)

// Extent returns the largest coordinate in r, ignoring signs.
func Extent(r path.Rect) float64 { return max(-r.Min.X, -r.Min.Y, r.Max.X, r.Max.Y) }

// Magnitude returns the least n with |v| < 10^n, within ±[MaxDecimals].
func Magnitude(v float64) int {
	v = math.Abs(v)
	n := 0
	for n < MaxDecimals && v >= math.Pow10(n) {
		n++
	}
	for n > -MaxDecimals && v < math.Pow10(n-1) {
		n--
	}
	return n
}

// MinScale returns the most that m shrinks any length.
func MinScale(m path.Affine) float64 {
	a, b, c, d, _, _ := m.Coefficients()
	s := m.MaxScale()
	return math.Abs(fp.Dot(a/s, d, -b/s, c))
}

// Shift returns how far m moves the origin, and whether that is all it does, but
// for rounding errors.
func Shift(m path.Affine) (path.Point, bool) {
	a, b, c, d, e, f := m.Coefficients()
	return path.Pt(e, f), max(math.Abs(a-1), math.Abs(b), math.Abs(c), math.Abs(d-1)) < 1e-12
}

// Center returns the middle of r.
func Center(r path.Rect) path.Point { return r.Min.Lerp(r.Max, 0.5) }

// Factor splits m into a map that keeps circles round, which can be applied to
// a pen or a radial gradient, and the rest, which stretches no length and has
// no translation. The rest is the identity if it can be.
func Factor(m path.Affine) (round, rest path.Affine) {
	a, b, c, d, e, f := m.Coefficients()
	s := m.MaxScale()
	if skew := min(fp.Hypot(a-d, b+c), fp.Hypot(a+d, b-c)); skew <= s*1e-6 {
		return m, path.Affine{}
	}
	rest = path.Matrix(a/s, b/s, c/s, d/s, 0, 0)
	back, _ := rest.Invert()
	origin := back.Apply(path.Pt(e, f))
	return path.Matrix(s, 0, 0, s, origin.X, origin.Y), rest
}

// MaxDecimals is where even the most careful reader stops listening.
const MaxDecimals = 15
