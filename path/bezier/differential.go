package bezier

import (
	"math"
	"slices"

	"github.com/casteljau/casteljau/internal/curve/bernstein"
	"github.com/casteljau/casteljau/internal/curve/numeric"
	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/path"
)

// Tangent returns the unit vector along c at t. Where the velocity is zero, as at
// a cusp or a doubled control point, it is the direction just after t or, at
// t = 1, just before. It is zero only for a curve that stays at one point.
func (c Curve) Tangent(t float64) path.Point { return c.view().Tangent(t) }

// Normal returns the tangent turned a quarter turn clockwise on a page with y
// down. The centre of curvature is At(t) + Normal(t)/Curvature(t).
func (c Curve) Normal(t float64) path.Point { return c.view().Normal(t) }

// Curvature returns one over the radius of curvature at t, positive where c turns
// clockwise on a page with y down. It is NaN where the velocity is zero.
func (c Curve) Curvature(t float64) float64 { return c.view().Curvature(t) }

// Length returns the length of c, to about 1e-11 of that of its control polygon.
func (c Curve) Length() float64 { return c.view().Length() }

// DerivativeAt returns the derivative of the given order at t: the point itself
// for order 0, then the velocity, and so on. A negative order gives zero.
func (r Rational) DerivativeAt(t float64, order int) path.Point {
	switch {
	case order == 0:
		return r.At(t)
	case r.weights == nil || order < 0:
		return r.points.Derivative(order).At(t)
	}
	// Leibniz's rule on numerator = weight · curve, solved for its last term.
	homogeneous := curve3Of(r.relativeTo(r.nearerEnd(t), 1).net())
	var weight []float64
	var curve []path.Point
	for k := range order + 1 {
		h := homogeneous.At(t)
		homogeneous, weight = homogeneous.Derivative(1), append(weight, h.Z)
		v, binomial := path.Pt(h.X, h.Y), 1.0
		for i := 1; i <= min(k, r.Degree()); i++ {
			binomial = binomial * float64(k-i+1) / float64(i)
			v = v.Sub(curve[k-i].Mul(binomial * weight[i]))
		}
		curve = append(curve, v.Mul(1/weight[0]))
	}
	return curve[order]
}

// nearerEnd is the origin to differentiate from: a doubled control point there
// then gives exactly zero.
func (r Rational) nearerEnd(t float64) path.Point {
	if t > 0.5 {
		return r.At(1)
	}
	return r.At(0)
}

// Tangent returns the unit vector along r at t.
func (r Rational) Tangent(t float64) path.Point {
	if len(r.points) == 0 {
		return path.Point{}
	}
	var unit [2]float64
	r.relativeTo(r.nearerEnd(t), numeric.UnitScale(r.largestCoordinate())).slope().Heading(unit[:], t)
	return path.Pt(unit[0], unit[1])
}

// Normal returns the tangent turned a quarter turn clockwise.
func (r Rational) Normal(t float64) path.Point {
	tangent := r.Tangent(t)
	return path.Pt(0-tangent.Y, tangent.X)
}

// Curvature returns the signed curvature at t.
func (r Rational) Curvature(t float64) float64 {
	return curvature(r.Tangent(t).Cross(r.DerivativeAt(t, 2)), r.DerivativeAt(t, 1).Length())
}

// curvature takes the part of the acceleration that is across the curve.
func curvature(across, speed float64) float64 {
	if speed == 0 {
		return math.NaN()
	}
	return across / speed / speed
}

// Length returns the length of r.
func (r Rational) Length() float64 {
	if len(r.points) == 0 {
		return 0
	}
	if uneven(r.weights) {
		left, right := r.Split(0.5)
		return left.Length() + right.Length()
	}
	scale := numeric.UnitScale(r.largestCoordinate())
	r = r.relativeTo(r.first(), scale)
	size := 0.0
	for i, p := range r.points[1:] {
		size += p.Sub(r.points[i]).Length()
	}
	return length(r.slope(), r.weights, size) / scale
}

// length integrates |slope|/weight², given the length of the control polygon.
func length(slope bernstein.Net, weight bernstein.Poly, size float64) float64 {
	if size == 0 || !fp.Finite(size) {
		return size
	}
	room, total := make([]float64, len(slope.Coords)), 0.0
	speed := func(t float64) float64 {
		v := bernstein.Norm(slope.CopyTo(room).Collapse(t))
		if weight != nil {
			w := weight.At(t)
			v /= w * w
		}
		return v
	}
	numeric.Spans(speed, signChanges(slope), size, func(_, length float64) { total += length })
	return total
}

// slope returns the velocity of r times the square of its denominator.
func (r Rational) slope() bernstein.Net {
	x, y := r.axes()
	return bernstein.Join(x.Slope(r.weights), y.Slope(r.weights))
}

// turns returns the parameters in (0, 1) where r turns back in x or y, in order.
func (r Rational) turns() []float64 {
	return signChanges(r.relativeTo(r.first(), numeric.UnitScale(r.largestCoordinate())).slope())
}

func signChanges(n bernstein.Net) []float64 {
	var ts []float64
	for k := range n.Dim {
		ts = append(ts, n.Axis(k).Crossings()...)
	}
	slices.Sort(ts)
	return slices.DeleteFunc(slices.Compact(ts), func(t float64) bool { return !(t > 0 && t < 1) })
}

// motion returns the point and the velocity at t, without allocating.
func (r Rational) motion(t float64) (point, velocity path.Point) {
	if r.Degree() == 0 {
		return r.first(), path.Point{}
	}
	var room [3 * stackPoints]float64
	n := r.appendTo(room[:0])
	for n.Degree() > 1 {
		n = n.Step(t)
	}
	a, b, rate := n.Point(0), n.Point(1), float64(r.Degree())
	if n.Dim == 3 {
		w := fp.Lerp(a[2], b[2], t)
		rate *= a[2] / w * (b[2] / w)
	}
	velocity = pointOf(b).Sub(pointOf(a)).Mul(rate)
	return pointOf(n.Collapse(t)), velocity
}
