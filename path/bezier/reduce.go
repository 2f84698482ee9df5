package bezier

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/casteljau/casteljau/internal/curve/bernstein"
	"github.com/casteljau/casteljau/internal/curve/numeric"
	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/path"
)

// The limits of one reduction.
const (
	maxPieces      = 1 << 20
	maxReduceDepth = 128
)

// Reduce returns curves of at most the given degree that, end to end, stay
// within the tolerance of c. That is a bound, not an estimate. There is only one
// if its least-squares fit is close enough, as it always is for an infinite
// tolerance or a curve that was elevated from that degree.
//
// The ends of c are kept and, from degree 3 up, so are the tangents there and at
// every joint.
func (c Curve) Reduce(degree int, tolerance float64) ([]Curve, error) {
	return c.view().Reduce(degree, tolerance)
}

// Path returns c as a path that can be drawn and exported: exactly up to degree
// 3, and beyond that as cubics within the tolerance, with smooth joints.
func (c Curve) Path(tolerance float64) (*path.Path, error) { return c.view().Path(tolerance) }

// Reduce returns polynomial curves of at most the given degree that stay within
// the tolerance of r.
func (r Rational) Reduce(degree int, tolerance float64) ([]Curve, error) {
	return r.reduce("Reduce", degree, tolerance)
}

// Path returns r as a path of cubics within the tolerance.
func (r Rational) Path(tolerance float64) (*path.Path, error) {
	pieces, err := r.reduce("Path", 3, tolerance)
	if err != nil {
		return nil, err
	}
	p := new(path.Path)
	for _, piece := range pieces {
		s := path.Segment{Verb: path.Verb(piece.Degree())}
		copy(s.Points[:], piece)
		p.AppendSegment(s)
	}
	return p, nil
}

func (r Rational) reduce(call string, degree int, tolerance float64) ([]Curve, error) {
	if err := r.check(call); err != nil {
		return nil, err
	}
	if degree < 1 {
		return nil, failure(call, fmt.Errorf("the degree is %d, and must be at least 1", degree))
	}
	polynomial := r.weights == nil || r.Degree() < 2 || slices.Min(r.weights) == slices.Max(r.weights)
	exact, rounding := polynomial && r.Degree() <= degree, 0.0
	if !exact {
		rounding = float64(r.largestCoordinate() * 0x1p-48 * float64(len(r.points)))
	}
	if err := numeric.CheckTolerance(tolerance, 2*rounding); err != nil {
		return nil, failure(call, err)
	}
	if exact {
		return []Curve{r.Points()}, nil
	}
	if polynomial {
		r.weights = nil
	}
	pieces, err := r.appendReduced(nil, degree, tolerance-rounding, 0)
	if err != nil {
		return nil, failure(call, err)
	}
	return pieces, nil
}

func (r Rational) appendReduced(pieces []Curve, degree int, tolerance float64, depth int) ([]Curve, error) {
	if len(pieces) >= maxPieces || depth > maxReduceDepth {
		return nil, errors.New("the tolerance is too small to meet with a million curves of this degree")
	}
	scale := numeric.UnitScale(r.largestCoordinate())
	local := r.relativeTo(r.first(), scale)
	fit := local.imitate(degree)
	if degree >= 3 {
		aim(&fit[1], fit[0], fit[2], local.Tangent(0))
		aim(&fit[degree-1], fit[degree], fit[degree-2], local.Tangent(1).Mul(-1))
	}
	miss := difference(local, fit.view()).farthest(tolerance*scale, 4) / scale
	if miss <= tolerance {
		for i, p := range fit {
			fit[i] = p.Add(r.first().Mul(scale)).Mul(1 / scale)
		}
		if !fp.AllFinite(fit.net().Coords...) {
			return nil, errOverflow
		}
		return append(pieces, fit.view().withEnds(r.first(), r.last()).points), nil
	}
	// The error falls as the power degree+1 of the length, which tells how many
	// pieces this needs. Cut between two of them.
	count := fp.Clamp(math.Ceil(fp.Pow(miss/tolerance, 1/float64(degree+1))), 2, maxPieces)
	left, right := r.Split(math.Floor(count/2) / count)
	// Rounding may part control points that lie on an end, which would turn its tangent.
	for i := 0; i < len(r.points) && r.points[i] == r.first(); i++ {
		left.points[i] = r.first()
	}
	for i := len(r.points) - 1; i >= 0 && r.points[i] == r.last(); i-- {
		right.points[i] = r.last()
	}
	pieces, err := left.appendReduced(pieces, degree, tolerance, depth+1)
	if err != nil {
		return nil, err
	}
	return right.appendReduced(pieces, degree, tolerance, depth+1)
}

// imitate returns a curve of the given degree with r's ends and, from degree 3
// up, its end velocities. The other control points are a least-squares fit.
func (r Rational) imitate(degree int) Curve {
	c, fixed := Curve(r.Sample(degree+1)), 1
	if degree >= 3 {
		_, start := r.motion(0)
		_, end := r.motion(1)
		c[1], c[degree-1], fixed = c[0].Add(start.Mul(1/float64(degree))), c[degree].Sub(end.Mul(1/float64(degree))), 2
	}
	if len(c) == 2*fixed {
		return c
	}
	// Chebyshev nodes make least squares nearly minimise the largest error.
	ts := sample(max(degree, r.Degree())+4, func(t float64) float64 { return (1 - fp.Cos(math.Pi*t)) / 2 })
	fit := bernstein.Fit{Data: Curve(convert(ts, r.At)).net(), Fixed: fixed}
	return curveOf(fit.Improve(c.net(), ts, 1))
}

// aim gives a handle that lies on its end a length, unless the next control point
// already sets off along tangent. A velocity of zero says nothing of the direction.
func aim(handle *path.Point, end, next, tangent path.Point) {
	if way := next.Sub(end); *handle == end && way.Unit().Sub(tangent).Length() > 1e-9 {
		*handle = end.Add(tangent.Mul(way.Length() / 8))
	}
}

// farthest bounds the distance of r from the origin. It halves r to tighten a
// bound that is above the limit.
func (r Rational) farthest(limit float64, halvings int) float64 {
	bound := 0.0
	for _, p := range r.points {
		bound = max(bound, p.Length())
	}
	if bound <= limit || halvings == 0 || max(r.first().Length(), r.last().Length()) > 0.9*bound {
		return bound
	}
	left, right := r.Split(0.5)
	return max(left.farthest(limit, halvings-1), right.farthest(limit, halvings-1))
}
