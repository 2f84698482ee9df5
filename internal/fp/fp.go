// Package fp is floating-point arithmetic that gives the same bits on every
// machine.
//
// Go may fuse a*b + c into one instruction with one rounding, and does so on
// arm64 and with GOAMD64=v3, even across statements and inlined calls. An
// explicit float64(a*b) forbids that, so every product in this module that
// feeds a sum is written that way or goes through a helper here. The
// transcendental functions of package math differ between machines too, and
// have stand-ins here. Tests in this package enforce both rules.
package fp

import "math"

// MulAdd returns a*b + c with two roundings.
func MulAdd(a, b, c float64) float64 { return float64(a*b) + c }

// Dot returns a*b + c*d.
func Dot(a, b, c, d float64) float64 { return float64(a*b) + float64(c*d) }

// Lerp returns the value a fraction t of the way from a to b: exactly a at 0
// and exactly b at 1.
func Lerp(a, b, t float64) float64 { return float64(a*(1-t)) + float64(b*t) }

// Finite reports whether x is neither NaN nor infinite.
func Finite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }

// AllFinite reports whether every value is finite.
func AllFinite(values ...float64) bool {
	for _, v := range values {
		if !Finite(v) {
			return false
		}
	}
	return true
}

// Clamp limits x to [lo, hi]. NaN becomes lo.
func Clamp(x, lo, hi float64) float64 {
	if x > hi {
		return hi
	}
	if x >= lo {
		return x
	}
	return lo
}

// Int truncates x to an integer within ±2^30. A plain conversion of a value
// out of range gives different results on different processors.
func Int(x float64) int { return int(Clamp(x, -1<<30, 1<<30)) }

// Hypot returns the length of the vector (x, y) without undue overflow or
// underflow.
func Hypot(x, y float64) float64 {
	sum := Dot(x, x, y, y)
	if sum > 0x1p-900 && sum < 0x1p900 {
		return math.Sqrt(sum)
	}
	scale := 0x1p600
	if sum > 1 {
		scale = 0x1p-600
	}
	x, y = x*scale, y*scale
	return float64(math.Sqrt(Dot(x, x, y, y)) / scale)
}
