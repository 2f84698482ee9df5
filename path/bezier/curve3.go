package bezier

import (
	"github.com/casteljau/casteljau/internal/curve/bernstein"
	"github.com/casteljau/casteljau/internal/fp"
)

// A Point3 is a position or a vector in space.
type Point3 struct{ X, Y, Z float64 }

// A Curve3 is a polynomial Bézier curve in space, by its control points. Its
// methods do what those of [Curve] do.
type Curve3 []Point3

// Degree returns one less than the number of control points.
func (c Curve3) Degree() int { return len(c) - 1 }

// At returns the point at t.
func (c Curve3) At(t float64) Point3 {
	var room [3 * stackPoints]float64
	return point3Of(c.appendTo(room[:0]).Collapse(t))
}

// Sample returns n points at evenly spaced parameters from 0 to 1.
func (c Curve3) Sample(n int) []Point3 { return sample(n, c.At) }

// Scheme returns the columns of de Casteljau's algorithm at t.
func (c Curve3) Scheme(t float64) []Curve3 { return convert(c.net().Scheme(t), curve3Of) }

// Split returns the parts of c before and after t.
func (c Curve3) Split(t float64) (left, right Curve3) {
	a, b := c.net().Split(t)
	return curve3Of(a), curve3Of(b)
}

// Blossom returns b[t1, …, tn], for as many parameters as the degree.
func (c Curve3) Blossom(ts ...float64) (Point3, error) {
	v, err := blossom(c.net(), ts)
	return point3Of(v), err
}

// Sub returns the curve that runs from At(a) to At(b) along c.
func (c Curve3) Sub(a, b float64) Curve3 { return curve3Of(c.net().Sub(a, b)) }

// Elevate returns the same curve with one more control point.
func (c Curve3) Elevate() Curve3 { return curve3Of(c.net().Elevate()) }

// Reverse returns c traced backward.
func (c Curve3) Reverse() Curve3 { return reversed(c) }

// Derivative returns the derivative of the given order.
func (c Curve3) Derivative(order int) Curve3 { return curve3Of(derivative(c.net(), order)) }

// Transform returns the image of c under an affine map, whose matrix m takes
// the column (x, y, z, 1) to the new (x, y, z).
func (c Curve3) Transform(m [3][4]float64) Curve3 {
	return convert(c, func(p Point3) Point3 {
		row := func(r [4]float64) float64 { return p.dot(Point3{r[0], r[1], r[2]}) + r[3] }
		return Point3{row(m[0]), row(m[1]), row(m[2])}
	})
}

// Project returns the plane curve that a camera sees. Its matrix m takes the
// column (x, y, z, 1) to (X, Y, W), which stands for the point (X/W, Y/W). It is
// an error for W to reach zero along the curve.
func (c Curve3) Project(m [3][4]float64) (Rational, error) {
	if err := checkPoints("Project", c.net()); err != nil {
		return Rational{}, err
	}
	return fromHomogeneous("Project", c.Transform(m).net())
}

// Tangent returns the unit vector along c at t, as [Curve.Tangent] does.
func (c Curve3) Tangent(t float64) Point3 {
	var unit [3]float64
	c.net().Differentiate(1).Heading(unit[:], t)
	return point3Of(unit[:])
}

// Normal returns the principal normal at t: the unit vector towards the centre
// of curvature. It is zero where c is straight.
func (c Curve3) Normal(t float64) Point3 { return principalNormal(c.Tangent(t), c.Derivative(2).At(t)) }

func principalNormal(tangent, acceleration Point3) Point3 {
	n := tangent.cross(acceleration).cross(tangent)
	length := n.length()
	if length <= 1e-14*acceleration.length() {
		return Point3{}
	}
	return Point3{n.X / length, n.Y / length, n.Z / length}
}

// Curvature returns one over the radius of curvature at t. It is never negative,
// and is NaN where the velocity is zero.
func (c Curve3) Curvature(t float64) float64 {
	speed := c.Derivative(1).At(t).length()
	return curvature(c.Tangent(t).cross(c.Derivative(2).At(t)).length(), speed)
}

// Length returns the length of c, to about 1e-11 of that of its control polygon.
func (c Curve3) Length() float64 {
	velocity, size := c.Derivative(1), 0.0
	for _, v := range velocity {
		size += v.length() / float64(len(velocity))
	}
	return length(velocity.net(), nil, size)
}

func (c Curve3) net() bernstein.Net { return c.appendTo(make([]float64, 0, 3*len(c))) }

func (c Curve3) appendTo(room []float64) bernstein.Net {
	for _, p := range c {
		room = append(room, p.X, p.Y, p.Z)
	}
	return bernstein.Net{Coords: room, Dim: 3}
}

func curve3Of(n bernstein.Net) Curve3 {
	c := make(Curve3, n.Degree()+1)
	for i := range c {
		c[i] = point3Of(n.Point(i))
	}
	return c
}

// point3Of returns the point with three coordinates, or four homogeneous ones.
func point3Of(v []float64) Point3 {
	switch len(v) {
	case 0:
		return Point3{}
	case 4:
		return Point3{v[0] / v[3], v[1] / v[3], v[2] / v[3]}
	}
	return Point3{v[0], v[1], v[2]}
}

func (p Point3) times(k float64) Point3 {
	return Point3{float64(p.X * k), float64(p.Y * k), float64(p.Z * k)}
}

func (p Point3) minus(q Point3) Point3 { return Point3{p.X - q.X, p.Y - q.Y, p.Z - q.Z} }

func (p Point3) dot(q Point3) float64 { return fp.MulAdd(p.Z, q.Z, fp.Dot(p.X, q.X, p.Y, q.Y)) }

func (p Point3) cross(q Point3) Point3 {
	return Point3{fp.Dot(p.Y, q.Z, -p.Z, q.Y), fp.Dot(p.Z, q.X, -p.X, q.Z), fp.Dot(p.X, q.Y, -p.Y, q.X)}
}

func (p Point3) length() float64 { return fp.Hypot(fp.Hypot(p.X, p.Y), p.Z) }
