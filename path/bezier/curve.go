package bezier

import (
	"fmt"
	"slices"

	"github.com/casteljau/casteljau/internal/curve/bernstein"
	"github.com/casteljau/casteljau/path"
)

// stackPoints is the number of control points that evaluation keeps on the stack.
const stackPoints = 32

// A Curve is a polynomial Bézier curve in the plane, by its control points.
type Curve []path.Point

// Degree returns one less than the number of control points.
func (c Curve) Degree() int { return len(c) - 1 }

// At returns the point at t. Up to degree 31 it allocates nothing.
func (c Curve) At(t float64) path.Point {
	var room [2 * stackPoints]float64
	return pointOf(c.appendTo(room[:0]).Collapse(t))
}

// Sample returns n points at evenly spaced parameters from 0 to 1.
func (c Curve) Sample(n int) []path.Point { return sample(n, c.At) }

// Scheme returns the triangle of points that de Casteljau's algorithm makes at
// t. Column 0 is the control points, each column is one point shorter than the
// one before, and the last holds only the point of the curve.
func (c Curve) Scheme(t float64) []Curve { return convert(c.net().Scheme(t), curveOf) }

// Split returns the parts of c before and after t, each running from 0 to 1.
func (c Curve) Split(t float64) (left, right Curve) {
	var leftRoom, rightRoom [2 * stackPoints]float64
	rest := c.appendTo(rightRoom[:0])
	return curveOf(rest.Cut(t, leftRoom[:])), curveOf(rest)
}

// Blossom returns b[t1, …, tn], the value of the one function that is symmetric,
// affine in each argument, and equal to At(t) when all of them are t. It is an
// error to give more or fewer parameters than the degree.
func (c Curve) Blossom(ts ...float64) (path.Point, error) {
	v, err := blossom(c.net(), ts)
	return pointOf(v), err
}

// Sub returns the curve that runs from At(a) to At(b) along c. The parameters
// may lie outside [0, 1], which extends c, and in either order.
func (c Curve) Sub(a, b float64) Curve { return curveOf(c.net().Sub(a, b)) }

// Elevate returns the same curve with one more control point.
func (c Curve) Elevate() Curve { return curveOf(c.net().Elevate()) }

// Reverse returns c traced backward.
func (c Curve) Reverse() Curve { return reversed(c) }

// Derivative returns the derivative of the given order, whose points are
// vectors: order 1 gives the hodograph. An order above the degree gives the
// constant zero, and a negative one an empty curve.
func (c Curve) Derivative(order int) Curve { return curveOf(derivative(c.net(), order)) }

// Transform returns the image of c under m.
func (c Curve) Transform(m path.Affine) Curve { return convert(c, m.Apply) }

// Rational returns c with every weight 1.
func (c Curve) Rational() Rational { return Rational{points: slices.Clone(c)} }

// view is Rational without the copy. Plane geometry is written once, for
// rational curves, and a Curve reaches it this way.
func (c Curve) view() Rational { return Rational{points: c} }

func (c Curve) net() bernstein.Net { return c.appendTo(make([]float64, 0, 2*len(c))) }

func (c Curve) appendTo(room []float64) bernstein.Net {
	for _, p := range c {
		room = append(room, p.X, p.Y)
	}
	return bernstein.Net{Coords: room, Dim: 2}
}

// curveOf returns the points of a net in the plane, or in homogeneous coordinates.
func curveOf(n bernstein.Net) Curve {
	c := make(Curve, n.Degree()+1)
	for i := range c {
		c[i] = pointOf(n.Point(i))
	}
	return c
}

func pointOf(v []float64) path.Point {
	if len(v) == 0 {
		return path.Point{}
	}
	return path.Pt(bernstein.Project(v))
}

func blossom(n bernstein.Net, ts []float64) ([]float64, error) {
	if len(n.Coords) == 0 {
		return nil, failure("Blossom", errEmpty)
	}
	if len(ts) != n.Degree() {
		return nil, failure("Blossom", fmt.Errorf("degree %d takes as many parameters, not %d", n.Degree(), len(ts)))
	}
	for _, t := range ts {
		n = n.Step(t)
	}
	return n.Coords, nil
}

func derivative(n bernstein.Net, order int) bernstein.Net {
	if order < 0 {
		return bernstein.Net{Dim: n.Dim}
	}
	return n.Differentiate(order)
}

func sample[P any](n int, at func(t float64) P) []P {
	points := make([]P, max(n, 0))
	for i := range points {
		points[i] = at(float64(i) / float64(max(n-1, 1)))
	}
	return points
}

func convert[From, To any](values []From, f func(From) To) []To {
	converted := make([]To, len(values))
	for i, v := range values {
		converted[i] = f(v)
	}
	return converted
}

func reversed[S ~[]E, E any](s S) S {
	s = slices.Clone(s)
	slices.Reverse(s)
	return s
}
