package bezier

import (
	"slices"

	"github.com/casteljau/casteljau/internal/curve/bernstein"
	"github.com/casteljau/casteljau/path"
)

// A Rational is a plane Bézier curve with a weight at each control point: the
// projection of a polynomial curve in homogeneous coordinates (wx, wy, w). Its
// weights are always positive, so it lies in the convex hull of its control
// points. Its methods do what those of [Curve] do, and the zero value is empty.
type Rational struct {
	points  Curve
	weights bernstein.Poly // nil when all are 1
}

// NewRational returns the curve Σ wᵢ Pᵢ Bᵢ(t) / Σ wᵢ Bᵢ(t).
//
// Weights may be zero or negative as long as the denominator keeps clear of zero
// from t = 0 to 1. The result is then the same function of t, in the lowest
// degree that has positive weights. It is an error for the curve to pass through
// infinity, or for its weights to differ by more than a factor of 1e12.
func NewRational(points []path.Point, weights []float64) (Rational, error) {
	const call = "NewRational"
	r := Rational{points: slices.Clone(points)}
	var err error
	r.weights, err = moderated(call, r.points.net(), weights)
	if err != nil {
		return Rational{}, err
	}
	if usable(r.weights) {
		return r, nil
	}
	lifted, err := fromHomogeneous(call, r.net())
	return lifted.withEnds(points[0], points[len(points)-1]), err
}

// fromHomogeneous projects a curve whose weights may have any sign.
func fromHomogeneous(call string, n bernstein.Net) (Rational, error) {
	n, err := withPositiveWeights(call, n)
	if err != nil {
		return Rational{}, err
	}
	r := rationalOf(n)
	return r, r.check(call)
}

// Points returns a copy of the control points.
func (r Rational) Points() []path.Point { return slices.Clone(r.points) }

// Weights returns a copy of the weights. Very large or small ones have been
// scaled by a common factor, which does not change the curve.
func (r Rational) Weights() []float64 {
	if r.weights == nil {
		return slices.Repeat([]float64{1}, len(r.points))
	}
	return slices.Clone(r.weights)
}

// Degree returns one less than the number of control points.
func (r Rational) Degree() int { return len(r.points) - 1 }

// At returns the point at t. Outside [0, 1] it may be infinite.
func (r Rational) At(t float64) path.Point {
	if len(r.points) > 0 && (t == 0 || t == 1) {
		return r.points[int(t)*r.Degree()] // dividing by the weight would round
	}
	var room [3 * stackPoints]float64
	return pointOf(r.appendTo(room[:0]).Collapse(t))
}

// Sample returns n points at evenly spaced parameters from 0 to 1.
func (r Rational) Sample(n int) []path.Point { return sample(n, r.At) }

// Scheme returns the columns of de Casteljau's algorithm at t, projected to the plane.
func (r Rational) Scheme(t float64) []Curve { return convert(r.net().Scheme(t), curveOf) }

// Split returns the parts of r before and after t, which is first limited to
// [0, 1]. [Rational.Sub] reaches beyond.
func (r Rational) Split(t float64) (left, right Rational) {
	if len(r.points) == 0 {
		return r, r
	}
	var leftRoom, rightRoom [3 * 8]float64
	rest := r.appendTo(rightRoom[:0])
	left, right = rationalOf(rest.Cut(min(max(t, 0), 1), leftRoom[:])), rationalOf(rest)
	joint := right.first()
	if t <= 0 || t >= 1 {
		joint = r.At(min(max(t, 0), 1))
	}
	return left.withEnds(r.first(), joint), right.withEnds(joint, r.last())
}

// Blossom returns the projection of the homogeneous curve's blossom.
func (r Rational) Blossom(ts ...float64) (path.Point, error) {
	v, err := blossom(r.net(), ts)
	return pointOf(v), err
}

// Sub returns the curve that runs from At(a) to At(b) along r. Beyond [0, 1], its
// weights are handled as in [NewRational].
func (r Rational) Sub(a, b float64) (Rational, error) {
	if err := r.check("Sub"); err != nil {
		return Rational{}, err
	}
	sub, err := fromHomogeneous("Sub", Rational{r.points, r.Weights()}.net().Sub(a, b))
	return sub.withEnds(r.At(a), r.At(b)), err
}

// Elevate returns the same curve with one more control point.
func (r Rational) Elevate() Rational {
	return rationalOf(r.net().Elevate()).withEnds(r.At(0), r.At(1))
}

// Reverse returns r traced backward.
func (r Rational) Reverse() Rational { return Rational{reversed(r.points), reversed(r.weights)} }

// Transform returns the image of r under m.
func (r Rational) Transform(m path.Affine) Rational {
	return Rational{r.points.Transform(m), r.weights}
}

// Project returns the image of r under a projective map, as [Curve.Project] does.
func (r Rational) Project(m [3][3]float64) (Rational, error) {
	var camera [3][4]float64
	for i, row := range m {
		copy(camera[i][:], row[:])
	}
	return curve3Of(Rational{r.points, r.Weights()}.net()).Project(camera)
}

// Project returns the image of c under a projective map, such as a change of
// perspective. Its matrix m takes the column (x, y, 1) to (X, Y, W), which stands
// for the point (X/W, Y/W). It is an error for W to reach zero along the curve.
func (c Curve) Project(m [3][3]float64) (Rational, error) { return c.view().Project(m) }

func (r Rational) first() path.Point { return r.points[0] }

func (r Rational) last() path.Point { return r.points[r.Degree()] }

// withEnds replaces the ends of a new curve, which projection has rounded.
func (r Rational) withEnds(first, last path.Point) Rational {
	if len(r.points) > 0 {
		r.points[0], r.points[r.Degree()] = first, last
	}
	return r
}

// between returns the part of r from a to b, where 0 ≤ a ≤ b ≤ 1. It takes two
// splits where Sub takes one for each control point.
func (r Rational) between(a, b float64) Rational {
	r, _ = r.Split(b)
	if a > 0 {
		_, r = r.Split(a / b)
	}
	return r
}

// relativeTo returns r as seen from an origin and then scaled, without overflow.
func (r Rational) relativeTo(origin path.Point, scale float64) Rational {
	origin = origin.Mul(scale)
	return Rational{convert(r.points, func(p path.Point) path.Point { return p.Mul(scale).Sub(origin) }), r.weights}
}

func (r Rational) largestCoordinate() float64 { return bernstein.Largest(r.points.net().Coords) }

// axes returns the numerators of x and y.
func (r Rational) axes() (x, y bernstein.Poly) {
	n := r.net()
	return n.Axis(0), n.Axis(1)
}

func (r Rational) net() bernstein.Net { return r.appendTo(make([]float64, 0, 3*len(r.points))) }

func (r Rational) appendTo(room []float64) bernstein.Net {
	if r.weights == nil {
		return r.points.appendTo(room)
	}
	for i, p := range r.points {
		p = p.Mul(r.weights[i])
		room = append(room, p.X, p.Y, r.weights[i])
	}
	return bernstein.Net{Coords: room, Dim: 3}
}

func rationalOf(n bernstein.Net) Rational {
	if n.Dim == 2 {
		return Rational{points: curveOf(n)}
	}
	return Rational{curveOf(n), n.Axis(2)}
}
