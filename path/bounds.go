package path

import (
	"math"

	"github.com/casteljau/casteljau/internal/fp"
)

// Bounds returns the smallest rectangle that holds every segment of p. A Move
// that nothing follows does not count.
func (p *Path) Bounds() Rect {
	var r Rect
	found := false
	for s := range p.Segments() {
		if s.Verb == Move {
			continue
		}
		if !found {
			r, found = Rect{s.Points[0], s.Points[0]}, true
		}
		r = r.including(s.Points[0]).including(s.End())
		if s.Verb == Quad && !r.Contains(s.Points[1]) ||
			s.Verb == Cubic && (!r.Contains(s.Points[1]) || !r.Contains(s.Points[2])) {
			r = s.includeExtremes(r)
		}
	}
	return r
}

// includeExtremes grows r to the points where a curve turns back in x or y.
func (s Segment) includeExtremes(r Rect) Rect {
	for _, t := range s.turns() {
		if t > 0 && t < 1 {
			r = r.including(s.At(t))
		}
	}
	return r
}

// turns returns the parameters where a curve turns back in x, two of them, and
// then in y. Only those between 0 and 1 mean anything.
func (s Segment) turns() (turns [4]float64) {
	d0, d1 := s.Points[1].Sub(s.Points[0]), s.Points[2].Sub(s.Points[1])
	if s.Verb == Quad {
		turns[0], turns[2] = d0.X/(d0.X-d1.X), d0.Y/(d0.Y-d1.Y)
	} else {
		d2 := s.Points[3].Sub(s.Points[2])
		turns[0], turns[1] = bernsteinRoots(d0.X, d1.X, d2.X)
		turns[2], turns[3] = bernsteinRoots(d0.Y, d1.Y, d2.Y)
	}
	return turns
}

// bernsteinRoots solves the quadratic with the given Bernstein coefficients.
// A root that does not exist is NaN or infinite.
func bernsteinRoots(c0, c1, c2 float64) (float64, float64) {
	size := max(math.Abs(c0), math.Abs(c1), math.Abs(c2)) // keeps the squares in range
	c0, c1, c2 = c0/size, c1/size, c2/size
	// This form never subtracts nearly equal numbers.
	q := c0 - c1 + math.Copysign(math.Sqrt(fp.Dot(c1, c1, -c0, c2)), c0-c1)
	return q / (c0 - c1 + (c2 - c1)), c0 / q
}
