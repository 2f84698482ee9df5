package bezier

import (
	"cmp"
	"math"
	"slices"

	"github.com/casteljau/casteljau/internal/curve/bernstein"
	"github.com/casteljau/casteljau/internal/curve/numeric"
	"github.com/casteljau/casteljau/path"
)

// ControlBounds returns the min-max box of the control points, which holds c.
func (c Curve) ControlBounds() path.Rect {
	if len(c) == 0 {
		return path.Rect{}
	}
	box := path.Rect{Min: c[0], Max: c[0]}
	for _, p := range c[1:] {
		box.Min = path.Pt(min(box.Min.X, p.X), min(box.Min.Y, p.Y))
		box.Max = path.Pt(max(box.Max.X, p.X), max(box.Max.Y, p.Y))
	}
	return box
}

// Bounds returns the smallest rectangle that holds c.
func (c Curve) Bounds() path.Rect { return c.view().Bounds() }

// CannotIntersect reports whether the min-max boxes of c and other are apart. It
// is a quick test: false does not mean that the curves meet.
func (c Curve) CannotIntersect(other Curve) bool {
	return len(c) == 0 || len(other) == 0 || !c.ControlBounds().Overlaps(other.ControlBounds())
}

// Hull returns the corners of the convex hull of the control points, which holds
// c. They run clockwise on a page with y down, from the leftmost.
func (c Curve) Hull() []path.Point {
	sorted := slices.Compact(slices.SortedFunc(slices.Values(c), func(p, q path.Point) int {
		return cmp.Or(cmp.Compare(p.X, q.X), cmp.Compare(p.Y, q.Y))
	}))
	if len(sorted) < 3 {
		return sorted
	}
	scale := numeric.UnitScale(c.view().largestCoordinate())
	return append(hullSide(sorted, scale), hullSide(reversed(sorted), scale)...)
}

// hullSide is one pass of Andrew's monotone chain, without its last point.
func hullSide(sorted []path.Point, scale float64) []path.Point {
	var side []path.Point
	for _, p := range sorted {
		for ; len(side) > 1; side = side[:len(side)-1] {
			a, b := side[len(side)-2].Mul(scale), side[len(side)-1].Mul(scale)
			if b.Sub(a).Cross(p.Mul(scale).Sub(b)) > 0 {
				break
			}
		}
		side = append(side, p)
	}
	return side[:len(side)-1]
}

// Locate returns the parameter in [0, 1] at which c is nearest to p. It is NaN if
// c is empty or a coordinate is not finite.
func (c Curve) Locate(p path.Point) float64 { return c.view().Locate(p) }

// ControlBounds returns the min-max box of the control points, which holds r.
func (r Rational) ControlBounds() path.Rect { return r.points.ControlBounds() }

// Bounds returns the smallest rectangle that holds r.
func (r Rational) Bounds() path.Rect {
	limit := r.ControlBounds()
	if r.check("Bounds") != nil {
		return limit
	}
	box := append(Curve{r.first(), r.last()}, convert(r.turns(), r.At)...).ControlBounds()
	return box.Intersect(limit) // rounding may put a point just outside
}

// CannotIntersect reports whether the min-max boxes of r and other are apart.
func (r Rational) CannotIntersect(other Rational) bool { return r.points.CannotIntersect(other.points) }

// Hull returns the corners of the convex hull of the control points, which holds r.
func (r Rational) Hull() []path.Point { return r.points.Hull() }

// Locate returns the parameter in [0, 1] at which r is nearest to p.
func (r Rational) Locate(p path.Point) float64 {
	largest := max(r.largestCoordinate(), math.Abs(p.X), math.Abs(p.Y))
	if len(r.points) == 0 || !(largest <= math.MaxFloat64) {
		return math.NaN()
	}
	x, y := r.relativeTo(p, numeric.UnitScale(largest)).axes()
	return bernstein.NearestToOrigin(x, y, r.weights)
}
