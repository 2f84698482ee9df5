package flatten

import (
	"math"

	"github.com/casteljau/casteljau/internal/curve/bernstein"
	"github.com/casteljau/casteljau/internal/curve/numeric"
	"github.com/casteljau/casteljau/path"
)

// deviation bounds how far the part of a curve from 0 to t strays from its chord.
//
// The points within some distance of a segment form a convex set, and a curve
// lies in the convex hull of its control points, so the farthest control point
// gives a bound. Taking the control points of the piece's two halves makes the
// bound tight: at most 1/2 of the plain one for a quadratic, and 3/4 for a cubic.
func deviation(curve bernstein.Net, t float64) float64 {
	if curve.Dim == 2 {
		switch len(curve.Coords) {
		case 6:
			return quadDeviation((*[6]float64)(curve.Coords), t)
		case 8:
			return cubicDeviation((*[8]float64)(curve.Coords), t)
		}
	}
	return anyDeviation(curve, t)
}

func anyDeviation(curve bernstein.Net, t float64) float64 {
	var restRoom, pieceRoom [netRoom]float64
	rest := curve.CopyTo(restRoom[:])
	second := rest.Cut(t, pieceRoom[:])
	first := second.Cut(0.5, rest.Coords)

	degree := curve.Degree()
	start := project(first.Point(0))
	end := project(second.Point(degree)).Sub(start)
	chord, farthest := numeric.ChordTo(end.X, end.Y), 0.0
	for i := 1; i < degree; i++ { // the point that the halves share lies between its neighbours
		p, q := project(first.Point(i)).Sub(start), project(second.Point(i)).Sub(start)
		farthest = max(farthest, chord.SquaredDistance(p.X, p.Y), chord.SquaredDistance(q.X, q.Y))
	}
	return math.Sqrt(farthest)
}

// quadDeviation is anyDeviation unrolled, with the start as the origin.
func quadDeviation(c *[6]float64, t float64) float64 {
	p1, p2 := path.Pt(c[2]-c[0], c[3]-c[1]), path.Pt(c[4]-c[0], c[5]-c[1])
	control := p1.Mul(t)
	end := control.Lerp(p1.Lerp(p2, t), t)

	chord := numeric.ChordTo(end.X, end.Y)
	a, b := control.Mul(0.5), middle(control, end)
	return math.Sqrt(max(chord.SquaredDistance(a.X, a.Y), chord.SquaredDistance(b.X, b.Y)))
}

// cubicDeviation is anyDeviation unrolled, with the start as the origin.
func cubicDeviation(c *[8]float64, t float64) float64 {
	p1, p2, p3 := path.Pt(c[2]-c[0], c[3]-c[1]), path.Pt(c[4]-c[0], c[5]-c[1]), path.Pt(c[6]-c[0], c[7]-c[1])
	q1, between := p1.Mul(t), p1.Lerp(p2, t)
	q2 := q1.Lerp(between, t)
	end := q2.Lerp(between.Lerp(p2.Lerp(p3, t), t), t)

	chord := numeric.ChordTo(end.X, end.Y)
	a, top, d := q1.Mul(0.5), middle(q1, q2), middle(q2, end)
	b, e := middle(a, top), middle(top, d)
	return math.Sqrt(max(chord.SquaredDistance(a.X, a.Y), chord.SquaredDistance(b.X, b.Y),
		chord.SquaredDistance(e.X, e.Y), chord.SquaredDistance(d.X, d.Y)))
}

func middle(p, q path.Point) path.Point { return p.Add(q).Mul(0.5) }
