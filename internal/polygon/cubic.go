package polygon

import (
	"math"

	"github.com/casteljau/casteljau/path"
)

// A curve that needs more than MaxSteps equal steps is halved instead, so that
// its gentle parts take longer steps and its hidden parts none. MaxDepth halvings
// bring any curve whose coordinates mean something down to that.
const (
	MaxSteps = 16
	MaxDepth = 128
)

// A Cubic is the control points of a cubic Bézier curve.
type Cubic [4]path.Point

// Elevate returns a quadratic as a cubic.
func Elevate(p0, p1, p2 path.Point) Cubic {
	return Cubic{p0, p0.Add(p1.Sub(p0).Mul(2. / 3)), p2.Add(p1.Sub(p2).Mul(2. / 3)), p2}
}

// Halves splits c in the middle by de Casteljau's algorithm.
func (c *Cubic) Halves() (left, right Cubic) {
	l, r := path.Segment{Verb: path.Cubic, Points: *c}.Split(0.5)
	return l.Points, r.Points
}

// Misses reports whether c lies wholly beyond one side of r.
func (c *Cubic) Misses(r path.Rect) bool {
	return max(c[0].X, c[1].X, c[2].X, c[3].X) < r.Min.X || min(c[0].X, c[1].X, c[2].X, c[3].X) > r.Max.X ||
		max(c[0].Y, c[1].Y, c[2].Y, c[3].Y) < r.Min.Y || min(c[0].Y, c[1].Y, c[2].Y, c[3].Y) > r.Max.Y
}

// Bend returns the second differences of the control points. The curve's second
// derivative runs linearly from 6·start to 6·end.
func (c *Cubic) Bend() (start, end path.Point) {
	middle := c[2].Sub(c[1])
	return middle.Sub(c[1].Sub(c[0])), c[3].Sub(c[2]).Sub(middle)
}

// Sag bounds the distance between a cubic with the given bend and its chord, at
// equal parameters: max|B″|/8. With n equal steps it falls to Sag/n².
func Sag(start, end path.Point) float64 {
	a, b := start.Dot(start), end.Dot(end)
	if a < b {
		a = b
	}
	return 0.75 * math.Sqrt(a)
}
