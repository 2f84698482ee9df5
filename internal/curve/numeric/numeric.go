// Package numeric is the numerical groundwork that paths and curves share. It
// takes bare coordinates, so that package path can import it.
package numeric

import (
	"fmt"
	"math"

	"github.com/casteljau/casteljau/internal/fp"
)

// UnitScale returns a power of two that brings size near 1. Scaling by it is
// exact, and keeps squares and products from overflowing or vanishing.
func UnitScale(size float64) float64 {
	_, exponent := math.Frexp(size)
	return math.Ldexp(1, -min(max(exponent, -1000), 1000))
}

// CheckTolerance returns an error unless the tolerance is positive and at least
// the given least one that rounding allows.
func CheckTolerance(tolerance, least float64) error {
	switch {
	case !(tolerance > 0):
		return fmt.Errorf("the tolerance is %g, and must be positive", tolerance)
	case tolerance < least:
		return fmt.Errorf("the tolerance %g is too small to meet at these coordinates, which need about %.2g or more", tolerance, least)
	}
	return nil
}

// A Chord is the line segment from the origin to a point.
type Chord struct{ x, y, inverseSquare float64 }

// ChordTo returns the chord that ends at (x, y).
func ChordTo(x, y float64) Chord {
	return Chord{x, y, 1 / (fp.Dot(x, x, y, y) + 0x1p-1000)}
}

// SquaredDistance returns the square of the distance from (x, y) to the
// nearest point of the segment, not of its line.
func (c Chord) SquaredDistance(x, y float64) float64 {
	t := (float64(x*c.x) + float64(y*c.y)) * c.inverseSquare
	if t > 1 {
		t = 1
	} else if t < 0 {
		t = 0
	}
	x, y = x-float64(t*c.x), y-float64(t*c.y)
	return float64(x*x) + float64(y*y)
}
