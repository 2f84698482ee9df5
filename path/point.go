package path

import "github.com/casteljau/casteljau/internal/fp"

// A Point is a position or a vector in the plane. Its methods give the same
// bits on every machine.
type Point struct{ X, Y float64 }

// Pt is shorthand for Point{X: x, Y: y}.
func Pt(x, y float64) Point { return Point{x, y} }

// Add returns p + q.
func (p Point) Add(q Point) Point {
	// The conversions keep a caller's product from being fused with the sum.
	return Point{float64(p.X) + float64(q.X), float64(p.Y) + float64(q.Y)}
}

// Sub returns p - q.
func (p Point) Sub(q Point) Point {
	return Point{float64(p.X) - float64(q.X), float64(p.Y) - float64(q.Y)}
}

// Mul returns p scaled by k.
func (p Point) Mul(k float64) Point { return Point{float64(p.X * k), float64(p.Y * k)} }

// Dot returns the dot product of p and q.
func (p Point) Dot(q Point) float64 { return float64(p.X*q.X) + float64(p.Y*q.Y) }

// Cross returns p.X*q.Y - p.Y*q.X, which is positive when q points clockwise
// of p on a page with y down.
func (p Point) Cross(q Point) float64 { return float64(p.X*q.Y) - float64(p.Y*q.X) }

// Length returns the distance of p from the origin.
func (p Point) Length() float64 { return fp.Hypot(p.X, p.Y) }

// Unit returns the vector of length 1 in the direction of p. The zero vector
// stays as it is.
func (p Point) Unit() Point {
	if length := p.Length(); length > 0 {
		return Point{p.X / length, p.Y / length}
	}
	return p
}

// Lerp returns the point a fraction t of the way from p to q: exactly p at 0
// and exactly q at 1.
func (p Point) Lerp(q Point, t float64) Point {
	return Point{fp.Lerp(p.X, q.X, t), fp.Lerp(p.Y, q.Y, t)}
}

func (p Point) finite() bool { return fp.Finite(p.X) && fp.Finite(p.Y) }
