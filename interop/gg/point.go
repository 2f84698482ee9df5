package gg

import (
	"golang.org/x/image/math/fixed"

	"github.com/casteljau/casteljau/interop/internal/fp"
	"github.com/casteljau/casteljau/path"
)

// A Point is a position in the plane.
type Point struct {
	X, Y float64
}

// Fixed returns a in sixty-fourths, rounded towards zero.
func (a Point) Fixed() fixed.Point26_6 {
	return fixed.Point26_6{X: fixed.Int26_6(fp.Int(a.X * 64)), Y: fixed.Int26_6(fp.Int(a.Y * 64))}
}

// Distance returns how far a is from b.
func (a Point) Distance(b Point) float64 { return path.Point(a).Sub(path.Point(b)).Length() }

// Interpolate returns the point a fraction t of the way from a to b.
func (a Point) Interpolate(b Point, t float64) Point {
	return Point(path.Point(a).Lerp(path.Point(b), t))
}

// QuadraticBezier returns points at even steps of a quadratic curve's
// parameter, about one for each unit of length and at least four.
func QuadraticBezier(x0, y0, x1, y1, x2, y2 float64) []Point {
	return sampleCurve(path.Segment{Verb: path.Quad, Points: [4]path.Point{path.Pt(x0, y0), path.Pt(x1, y1), path.Pt(x2, y2)}})
}

// CubicBezier is [QuadraticBezier] for a cubic curve.
func CubicBezier(x0, y0, x1, y1, x2, y2, x3, y3 float64) []Point {
	return sampleCurve(path.Segment{Verb: path.Cubic, Points: [4]path.Point{path.Pt(x0, y0), path.Pt(x1, y1), path.Pt(x2, y2), path.Pt(x3, y3)}})
}

func sampleCurve(s path.Segment) []Point {
	const maxPoints = 1 << 24
	length := 0.0
	for i := range s.Degree() {
		length += s.Points[i+1].Sub(s.Points[i]).Length()
	}
	points := make([]Point, int(fp.Clamp(length+0.5, 4, maxPoints)))
	for i := range points {
		points[i] = Point(s.At(float64(i) / float64(len(points)-1)))
	}
	return points
}
