// Package cubic is the cubic Bézier curve as four points on the stack: the one form of
// curve that the rasterizer, the stroker, PDF and PostScript have in common.
package cubic

import "github.com/casteljau/casteljau/path"

// A Curve is the control points of a cubic.
type Curve [4]path.Point

// Elevate returns a quadratic as a cubic.
func Elevate(p0, p1, p2 path.Point) Curve {
	return Curve{p0, p0.Add(p1.Sub(p0).Mul(2. / 3)), p2.Add(p1.Sub(p2).Mul(2. / 3)), p2}
}

// Of returns a quadratic or cubic segment as a cubic.
func Of(s path.Segment) Curve {
	if s.Verb == path.Quad {
		return Elevate(s.Points[0], s.Points[1], s.Points[2])
	}
	return s.Points
}

// Segment returns c as a step of a path.
func (c *Curve) Segment() path.Segment { return path.Segment{Verb: path.Cubic, Points: *c} }

// Misses reports whether c lies wholly beyond one side of r.
func (c *Curve) Misses(r path.Rect) bool {
	return max(c[0].X, c[1].X, c[2].X, c[3].X) < r.Min.X || min(c[0].X, c[1].X, c[2].X, c[3].X) > r.Max.X ||
		max(c[0].Y, c[1].Y, c[2].Y, c[3].Y) < r.Min.Y || min(c[0].Y, c[1].Y, c[2].Y, c[3].Y) > r.Max.Y
}

// Bend returns the second differences of the control points. The curve's second
// derivative runs linearly from 6·start to 6·end.
func (c *Curve) Bend() (start, end path.Point) {
	middle := c[2].Sub(c[1])
	return middle.Sub(c[1].Sub(c[0])), c[3].Sub(c[2]).Sub(middle)
}
