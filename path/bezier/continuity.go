package bezier

import "github.com/casteljau/casteljau/path"

// Continuity says how smoothly one curve leads into another. G1 and C1 imply C0.
// C1 implies G1 unless both velocities are zero, which allows a corner.
type Continuity struct {
	C0 bool // the ends meet
	G1 bool // and so do the unit tangents
	C1 bool // and so do the velocities
}

// Joint tests the end of c against the start of next. Two points, unit tangents
// or velocities meet if their difference is no longer than the tolerance.
func (c Curve) Joint(next Curve, tolerance float64) Continuity {
	return c.view().Joint(next.view(), tolerance)
}

// Closure tests the end of c against its own start, as [Curve.Joint] does.
func (c Curve) Closure(tolerance float64) Continuity { return c.Joint(c, tolerance) }

// Joint tests the end of r against the start of next.
func (r Rational) Joint(next Rational, tolerance float64) Continuity {
	return r.joint(next, 1, 1, tolerance)
}

// Closure tests the end of r against its own start.
func (r Rational) Closure(tolerance float64) Continuity { return r.Joint(r, tolerance) }

// Joint tests the end of p against the start of next, as [Curve.Joint] does, with
// velocities taken with respect to u.
func (p Piece) Joint(next Piece, tolerance float64) Continuity {
	return p.Curve.view().joint(next.Curve.view(), p.To-p.From, next.To-next.From, tolerance)
}

func (r Rational) joint(next Rational, span, nextSpan, tolerance float64) Continuity {
	meet := func(p, q path.Point) bool { return p.Sub(q).Length() <= tolerance }
	if len(r.points) == 0 || len(next.points) == 0 || !meet(r.last(), next.first()) {
		return Continuity{}
	}
	tangent := r.Tangent(1)
	return Continuity{
		C0: true,
		G1: tangent != path.Point{} && meet(tangent, next.Tangent(0)),
		C1: meet(r.DerivativeAt(1, 1).Mul(1/span), next.DerivativeAt(0, 1).Mul(1/nextSpan)),
	}
}
