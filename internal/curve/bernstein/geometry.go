package bernstein

import (
	"math"

	"github.com/casteljau/casteljau/internal/fp"
)

// Slope returns the numerator of the derivative of p/weight, whose denominator
// is the square of the weight. A nil weight stands for 1.
func (p Poly) Slope(weight Poly) Poly {
	if weight == nil {
		return p.Derivative()
	}
	return p.Derivative().Times(weight).Plus(-1, p.Times(weight.Derivative()))
}

// NearestToOrigin returns the parameter in [0, 1] where the curve (x, y)/weight
// is nearest to the origin. A nil weight stands for 1. Squares of the
// coefficients must not overflow.
func NearestToOrigin(x, y, weight Poly) float64 {
	distance := func(t float64) float64 {
		if weight != nil {
			return fp.Hypot(x.At(t), y.At(t)) / weight.At(t)
		}
		return fp.Hypot(x.At(t), y.At(t))
	}
	approach := x.Times(x.Slope(weight)).Plus(1, y.Times(y.Slope(weight)))
	best, least := 0.0, distance(0)
	for _, t := range append(approach.Crossings(), 1) {
		if d := distance(t); d < least {
			best, least = t, d
		}
	}
	return best
}

// Heading sets unit to the direction of a velocity at t, and overwrites the
// velocity. Where that vanishes it gives the direction just after t or, at 1,
// just before. A velocity that is zero throughout gives zero.
func (n Net) Heading(unit []float64, t float64) {
	var room [polyRoom]float64
	for sign := 1.0; len(n.Coords) > 0; n = n.Differentiate(1) {
		sizes := n.CopyTo(room[:])
		for i, v := range sizes.Coords {
			sizes.Coords[i] = math.Abs(v)
		}
		doubt := Largest(sizes.Collapse(fp.Clamp(t, 0, 1))) * 0x1p-50 * float64(len(n.Coords))
		v := n.CopyTo(sizes.Coords).Collapse(t)
		if length := Norm(v); !(length <= doubt) {
			for k := range unit {
				unit[k] = float64(sign*v[k])/length + 0
			}
			return
		}
		if n.Degree() == 0 {
			break
		}
		if t == 1 {
			sign = -sign
		}
	}
	clear(unit)
}

// Norm returns the length of a vector.
func Norm(v []float64) float64 {
	length := 0.0
	for _, c := range v {
		length = fp.Hypot(length, c)
	}
	return length
}

// Project returns the point of the plane with two coordinates, or three
// homogeneous ones.
func Project(v []float64) (x, y float64) {
	if len(v) == 3 {
		return v[0] / v[2], v[1] / v[2]
	}
	return v[0], v[1]
}
