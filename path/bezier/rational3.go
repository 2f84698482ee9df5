package bezier

import (
	"math"
	"slices"

	"github.com/casteljau/casteljau/internal/curve/bernstein"
	"github.com/casteljau/casteljau/internal/curve/numeric"
	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/path"
)

// A Rational3 is a Bézier curve in space with a positive weight at each control
// point. Its methods do what those of [Rational] and [Curve3] do, and the zero
// value is empty.
type Rational3 struct {
	points  Curve3
	weights bernstein.Poly
}

// NewRational3 is [NewRational] in space.
func NewRational3(points []Point3, weights []float64) (Rational3, error) {
	const call = "NewRational3"
	r := Rational3{points: slices.Clone(points)}
	var err error
	r.weights, err = moderated(call, r.points.net(), weights)
	if err != nil {
		return Rational3{}, err
	}
	if usable(r.weights) {
		return r, nil
	}
	lifted, err := fromHomogeneous3(call, r.net())
	return lifted.withEnds(points[0], points[len(points)-1]), err
}

// Rational returns c with every weight 1.
func (c Curve3) Rational() Rational3 {
	return Rational3{slices.Clone(c), slices.Repeat([]float64{1}, len(c))}
}

// Points returns a copy of the control points.
func (r Rational3) Points() []Point3 { return slices.Clone(r.points) }

// Weights returns a copy of the weights, as [Rational.Weights] does.
func (r Rational3) Weights() []float64 { return slices.Clone(r.weights) }

// Degree returns one less than the number of control points.
func (r Rational3) Degree() int { return len(r.points) - 1 }

// At returns the point at t. Outside [0, 1] it may be infinite.
func (r Rational3) At(t float64) Point3 {
	if len(r.points) > 0 && (t == 0 || t == 1) {
		return r.points[int(t)*r.Degree()] // dividing by the weight would round
	}
	var room [4 * stackPoints]float64
	return point3Of(r.appendTo(room[:0]).Collapse(t))
}

// Sample returns n points at evenly spaced parameters from 0 to 1.
func (r Rational3) Sample(n int) []Point3 { return sample(n, r.At) }

// Scheme returns the columns of de Casteljau's algorithm at t, projected to space.
func (r Rational3) Scheme(t float64) []Curve3 { return convert(r.net().Scheme(t), curve3Of) }

// Split returns the parts of r before and after t, which is first limited to
// [0, 1]. [Rational3.Sub] reaches beyond.
func (r Rational3) Split(t float64) (left, right Rational3) {
	t = min(max(t, 0), 1)
	a, b := r.net().Split(t)
	return rational3Of(a).withEnds(r.At(0), r.At(t)), rational3Of(b).withEnds(r.At(t), r.At(1))
}

// Blossom returns the projection of the homogeneous curve's blossom.
func (r Rational3) Blossom(ts ...float64) (Point3, error) {
	v, err := blossom(r.net(), ts)
	return point3Of(v), err
}

// Sub returns the curve that runs from At(a) to At(b) along r, as [Rational.Sub] does.
func (r Rational3) Sub(a, b float64) (Rational3, error) {
	if err := checkPoints("Sub", r.points.net()); err != nil {
		return Rational3{}, err
	}
	sub, err := fromHomogeneous3("Sub", r.net().Sub(a, b))
	return sub.withEnds(r.At(a), r.At(b)), err
}

// Elevate returns the same curve with one more control point.
func (r Rational3) Elevate() Rational3 {
	return rational3Of(r.net().Elevate()).withEnds(r.At(0), r.At(1))
}

// Reverse returns r traced backward.
func (r Rational3) Reverse() Rational3 { return Rational3{reversed(r.points), reversed(r.weights)} }

// Transform returns the image of r under an affine map, as [Curve3.Transform] does.
func (r Rational3) Transform(m [3][4]float64) Rational3 {
	return Rational3{r.points.Transform(m), r.weights}
}

// Project returns the plane curve that a camera sees, as [Curve3.Project] does.
func (r Rational3) Project(m [3][4]float64) (Rational, error) {
	if err := checkPoints("Project", r.points.net()); err != nil {
		return Rational{}, err
	}
	seen := r.points.Transform(m)
	for i, w := range r.weights {
		seen[i] = seen[i].times(w)
	}
	return fromHomogeneous("Project", seen.net())
}

// DerivativeAt returns the derivative of the given order at t, as [Rational.DerivativeAt] does.
func (r Rational3) DerivativeAt(t float64, order int) Point3 {
	// Each coordinate is a rational function by itself.
	plane := func(view func(Point3) path.Point) path.Point {
		return Rational{convert(r.points, view), r.weights}.DerivativeAt(t, order)
	}
	xy := plane(func(p Point3) path.Point { return path.Pt(p.X, p.Y) })
	return Point3{xy.X, xy.Y, plane(func(p Point3) path.Point { return path.Pt(p.Z, 0) }).X}
}

// Tangent returns the unit vector along r at t.
func (r Rational3) Tangent(t float64) Point3 {
	if len(r.points) == 0 {
		return Point3{}
	}
	var unit [3]float64
	local, _ := r.relativeTo(r.At(math.Round(fp.Clamp(t, 0, 1))))
	local.slope().Heading(unit[:], t)
	return point3Of(unit[:])
}

// Normal returns the principal normal at t, which is zero where r is straight.
func (r Rational3) Normal(t float64) Point3 {
	return principalNormal(r.Tangent(t), r.DerivativeAt(t, 2))
}

// Curvature returns one over the radius of curvature at t, as [Curve3.Curvature] does.
func (r Rational3) Curvature(t float64) float64 {
	return curvature(r.Tangent(t).cross(r.DerivativeAt(t, 2)).length(), r.DerivativeAt(t, 1).length())
}

// Length returns the length of r.
func (r Rational3) Length() float64 {
	if len(r.points) == 0 {
		return 0
	}
	if uneven(r.weights) {
		left, right := r.Split(0.5)
		return left.Length() + right.Length()
	}
	r, scale := r.relativeTo(r.points[0])
	size := 0.0
	for i, p := range r.points[1:] {
		size += p.minus(r.points[i]).length()
	}
	return length(r.slope(), r.weights, size) / scale
}

// relativeTo returns r as seen from an origin and scaled to about 1, and that scale.
func (r Rational3) relativeTo(origin Point3) (Rational3, float64) {
	scale := numeric.UnitScale(bernstein.Largest(r.points.net().Coords))
	return Rational3{convert(r.points, func(p Point3) Point3 { return p.times(scale).minus(origin.times(scale)) }), r.weights}, scale
}

// slope returns the velocity of r times the square of its denominator.
func (r Rational3) slope() bernstein.Net {
	n := r.net()
	return bernstein.Join(n.Axis(0).Slope(r.weights), n.Axis(1).Slope(r.weights), n.Axis(2).Slope(r.weights))
}

// withEnds replaces the ends of a new curve, which projection has rounded.
func (r Rational3) withEnds(first, last Point3) Rational3 {
	if len(r.points) > 0 {
		r.points[0], r.points[r.Degree()] = first, last
	}
	return r
}

func (r Rational3) net() bernstein.Net { return r.appendTo(make([]float64, 0, 4*len(r.points))) }

func (r Rational3) appendTo(room []float64) bernstein.Net {
	for i, p := range r.points {
		p = p.times(r.weights[i])
		room = append(room, p.X, p.Y, p.Z, r.weights[i])
	}
	return bernstein.Net{Coords: room, Dim: 4}
}

func rational3Of(n bernstein.Net) Rational3 { return Rational3{curve3Of(n), n.Axis(3)} }

func fromHomogeneous3(call string, n bernstein.Net) (Rational3, error) {
	n, err := withPositiveWeights(call, n)
	if err != nil {
		return Rational3{}, err
	}
	r := rational3Of(n)
	return r, checkPoints(call, r.points.net())
}
