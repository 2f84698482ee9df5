package bezier

import (
	"errors"
	"math"
	"slices"

	"github.com/casteljau/casteljau/internal/curve/bernstein"
	"github.com/casteljau/casteljau/internal/curve/numeric"
	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/path"
)

// IntersectLine returns the places where c crosses or touches the whole line
// through p and q, in order along c. U is 0 at p and 1 at q. A curve that lies
// in the line gives one overlap. For a line segment, use [Curve.Intersect].
func (c Curve) IntersectLine(p, q path.Point) ([]Intersection, error) {
	return c.view().IntersectLine(p, q)
}

// ClipLine returns the parts of c that lie on the line through p and q or to its
// right, looking from p to q on a page with y down.
func (c Curve) ClipLine(p, q path.Point) ([]Curve, error) {
	parts, err := c.view().ClipLine(p, q)
	return convert(parts, Rational.curve), err
}

// ClipRect returns the parts of c that lie in a rectangle or on its edge, in
// order. A place where c only touches it is not a part. Sides may be infinite.
func (c Curve) ClipRect(box path.Rect) ([]Curve, error) {
	parts, err := c.view().ClipRect(box)
	return convert(parts, Rational.curve), err
}

func (r Rational) curve() Curve { return r.points }

// IntersectLine returns the places where r meets the line through p and q.
func (r Rational) IntersectLine(p, q path.Point) ([]Intersection, error) {
	along, err := r.checkLine("IntersectLine", p, q)
	if err != nil {
		return nil, err
	}
	at := func(t float64) Intersection {
		point := r.At(t)
		u := halfway(p, point).Dot(along) / halfway(p, q).Length()
		return Intersection{Point: point, T: t, U: u, EndT: t, EndU: u}
	}
	s := r.sideOf(p, along)
	if !s.onLine() {
		return convert(s.offset.Roots(s.doubt), at), nil
	}
	whole := at(0)
	if box := r.ControlBounds(); box.Min != box.Max {
		whole.EndT, whole.EndU = 1, at(1).U
	}
	return []Intersection{whole}, nil
}

// ClipLine returns the parts of r on or to the right of the line from p to q.
func (r Rational) ClipLine(p, q path.Point) ([]Rational, error) {
	along, err := r.checkLine("ClipLine", p, q)
	if err != nil {
		return nil, err
	}
	return r.clip([]side{r.sideOf(p, along)}), nil
}

// ClipRect returns the parts of r that lie in a rectangle or on its edge.
func (r Rational) ClipRect(box path.Rect) ([]Rational, error) {
	if err := r.check("ClipRect"); err != nil {
		return nil, err
	}
	if math.IsNaN(max(box.Min.X, box.Min.Y, box.Max.X, box.Max.Y)) {
		return nil, failure("ClipRect", errors.New("a side of the rectangle is NaN"))
	}
	reach := r.ControlBounds()
	if box.Min.X > box.Max.X || box.Min.Y > box.Max.Y || !box.Overlaps(reach) {
		return nil, nil
	}
	box = box.Intersect(reach)
	parts := r.clip([]side{
		r.sideOf(box.Min, path.Pt(1, 0)), r.sideOf(box.Max, path.Pt(0, 1)),
		r.sideOf(box.Max, path.Pt(-1, 0)), r.sideOf(box.Min, path.Pt(0, -1)),
	})
	inside := func(p path.Point) path.Point {
		return path.Pt(fp.Clamp(p.X, box.Min.X, box.Max.X), fp.Clamp(p.Y, box.Min.Y, box.Max.Y))
	}
	for _, part := range parts {
		part.withEnds(inside(part.first()), inside(part.last()))
	}
	return parts, nil
}

// checkLine returns the unit vector from p to q, unless r or the line is unusable.
func (r Rational) checkLine(call string, p, q path.Point) (path.Point, error) {
	if err := r.check(call); err != nil {
		return path.Point{}, err
	}
	if p == q || !fp.AllFinite(p.X, p.Y, q.X, q.Y) {
		return path.Point{}, failure(call, errors.New("a line needs two different, finite points"))
	}
	return Curve{p, q}.Tangent(0), nil
}

// halfway returns half the vector from p to q, which cannot overflow.
func halfway(p, q path.Point) path.Point { return q.Mul(0.5).Sub(p.Mul(0.5)) }

// A side is a curve's distance to the right of a line, times its denominator,
// and how far rounding may have moved that.
type side struct{ offset, doubt bernstein.Poly }

func (r Rational) sideOf(p, along path.Point) side {
	scale := numeric.UnitScale(max(r.largestCoordinate(), math.Abs(p.X), math.Abs(p.Y)))
	across := func(v path.Point) float64 { // how much of v's rounding is across the line
		return fp.Dot(math.Abs(v.X*scale), math.Abs(along.Y), math.Abs(v.Y*scale), math.Abs(along.X))
	}
	size := across(p)
	for _, point := range r.points {
		size = max(size, across(point))
	}
	s := side{r.Weights(), r.Weights()}
	for i, v := range r.relativeTo(p, scale).points {
		s.offset[i] *= along.Cross(v)
		s.doubt[i] *= size * 0x1p-52 * float64(len(r.points)+4)
	}
	return s
}

func (s side) onLine() bool {
	for i, v := range s.offset {
		if math.Abs(v) > s.doubt[i] {
			return false
		}
	}
	return true
}

// clip returns the longest parts of r that are on no side's left.
func (r Rational) clip(sides []side) []Rational {
	cuts := []float64{0, 1}
	for _, s := range sides {
		cuts = append(cuts, s.offset.Roots(s.doubt)...)
	}
	slices.Sort(cuts)
	cuts = slices.Compact(cuts)
	kept := func(i int) bool {
		t := fp.Lerp(cuts[i], cuts[i+1], 0.5)
		return !slices.ContainsFunc(sides, func(s side) bool { return s.offset.At(t) < -s.doubt.At(t) })
	}
	var parts []Rational
	for i := 0; i+1 < len(cuts); i++ {
		first := i
		for i+1 < len(cuts) && kept(i) {
			i++
		}
		// Two sides can cut a sliver out of a curve that only touches their corner.
		if cuts[i]-cuts[first] > 1e-14 {
			parts = append(parts, r.between(cuts[first], cuts[i]))
		}
	}
	return parts
}
