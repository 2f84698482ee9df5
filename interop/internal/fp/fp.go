// Package fp is arithmetic that gives the same bits on every machine. The library has its
// own, which this module may not import. Go can fuse a*b + c into one rounding unless the
// product is converted, and converts a float that is out of range as the processor likes.
package fp

import (
	"math"

	"github.com/casteljau/casteljau/path"
)

// MulAdd returns a*b + c with two roundings.
func MulAdd(a, b, c float64) float64 { return float64(a*b) + c }

// Dot returns a*b + c*d.
func Dot(a, b, c, d float64) float64 { return MulAdd(a, b, float64(c*d)) }

// Lerp returns the value a fraction t of the way from a to b.
func Lerp(a, b, t float64) float64 { return Dot(a, 1-t, b, t) }

// Finite reports whether no value is NaN or infinite.
func Finite(values ...float64) bool {
	largest := 0.0
	for _, v := range values {
		largest = max(largest, math.Abs(v))
	}
	return largest <= math.MaxFloat64
}

// Clamp limits x to [lo, hi]. NaN becomes lo.
func Clamp(x, lo, hi float64) float64 {
	if math.IsNaN(x) {
		return lo
	}
	return min(max(x, lo), hi)
}

// Int truncates x to an integer within ±2^30.
func Int(x float64) int { return int(Clamp(x, -1<<30, 1<<30)) }

// Sincos takes the sine and cosine from the library, as those of package math vary. At a
// quarter turn the library's are exactly zero, but gg's are not, which decides how text
// is rounded. The tangent still has that remainder.
func Sincos(angle float64) (sin, cos float64) {
	cos, sin, _, _, _, _ = path.Rotate(angle).Coefficients()
	_, _, tan, _, _, _ := path.Skew(angle, 0).Coefficients()
	switch {
	case sin == 0:
		sin = float64(tan * cos)
	case cos == 0:
		cos = sin / tan
	}
	return sin, cos
}
