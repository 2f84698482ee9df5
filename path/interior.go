package path

import (
	"iter"
	"math"
	"slices"

	"github.com/casteljau/casteljau/internal/curve/bernstein"
	"github.com/casteljau/casteljau/internal/fp"
)

// Area returns the signed area of p, with open subpaths closed as for a fill.
// Each region counts as often as its winding number, so a clockwise shape is
// positive and a hole that runs the other way is subtracted. It is NaN if p has
// an error.
func (p *Path) Area() float64 {
	if p.Err() != nil {
		return math.NaN()
	}
	area := 0.0
	var start Point
	for s := range p.Segments() {
		if s.Verb == Move {
			start = s.Points[0]
		}
		area += s.sweptArea(start)
	}
	return area
}

// sweptArea is the area between s and the lines from its ends to a point, by
// Green's theorem. A closing line through that point adds nothing.
func (s Segment) sweptArea(from Point) float64 {
	cross := func(i, j int) float64 { return s.Points[i].Sub(from).Cross(s.Points[j].Sub(from)) }
	switch s.Verb {
	case Line:
		return float64(cross(0, 1) / 2)
	case Quad:
		return fp.MulAdd(2, cross(0, 1)+cross(1, 2), cross(0, 2)) / 6
	case Cubic:
		return (fp.Dot(6, cross(0, 1)+cross(2, 3), 3, cross(0, 2)+cross(1, 2)+cross(1, 3)) + cross(0, 3)) / 20
	}
	return 0
}

// Contains reports whether filling p by the rule covers q. See [Path.Winding]
// for points on the outline.
func (p *Path) Contains(q Point, rule FillRule) bool {
	if rule == EvenOdd {
		return p.Winding(q)%2 != 0
	}
	return p.Winding(q) != 0
}

// Winding returns how many times p winds clockwise around q, with open subpaths
// closed as for a fill. A point on the outline counts as lying just to the right
// of it or, on a level edge, just below: of two shapes that share an edge,
// exactly one holds it. The result is 0 if p has an error or q is not finite.
func (p *Path) Winding(q Point) int {
	if p.Err() != nil || !q.finite() {
		return 0
	}
	winding := 0
	for s := range p.closedSegments() {
		winding += s.crossings(q)
	}
	return winding
}

// closedSegments yields the segments of p with a Close in place of each Move
// and at the end.
func (p *Path) closedSegments() iter.Seq[Segment] {
	return func(yield func(Segment) bool) {
		var start, current Point
		for s := range p.Segments() {
			end := s.End()
			if s.Verb == Move {
				s, start = Segment{Close, [4]Point{current, start}}, end
			}
			if current = end; !yield(s) {
				return
			}
		}
		yield(Segment{Close, [4]Point{current, start}})
	}
}

// crossings counts how s crosses the ray to the right of q: downward adds one
// and upward subtracts one.
func (s Segment) crossings(q Point) int {
	box := s.controlBounds()
	switch {
	case q.Y < box.Min.Y || q.Y >= box.Max.Y || q.X >= box.Max.X:
		return 0
	case q.X < box.Min.X:
		return crossing(s.Points[0].Y, s.End().Y, q.Y)
	}
	// The same arithmetic serves a segment and its reverse.
	if a, b := s.Points[0], s.End(); a.Y > b.Y || a.Y == b.Y && a.X > b.X {
		return -s.reversed().crossings(q)
	}
	stops := [...]float64{1, 1, 1}
	if s.Degree() > 1 {
		turns := s.turns()
		copy(stops[:], turns[2:])
		slices.Sort(stops[:])
	}
	count, t0, y0 := 0, 0.0, s.Points[0].Y
	for _, t1 := range stops {
		if !(t1 > t0 && t1 <= 1) {
			continue
		}
		y1 := s.At(t1).Y
		if direction := crossing(y0, y1, q.Y); direction != 0 && s.xAtHeight(q.Y, t0, t1, y0, y1) > q.X {
			count += direction
		}
		t0, y0 = t1, y1
	}
	return count
}

// crossing tells which way a step from y0 to y1 passes just below the height y.
func crossing(y0, y1, y float64) int {
	switch {
	case y0 <= y && y < y1:
		return 1
	case y1 <= y && y < y0:
		return -1
	}
	return 0
}

// xAtHeight returns where s has the height y, which it passes once between two
// parameters whose heights are y0 and y1.
func (s Segment) xAtHeight(y, t0, t1, y0, y1 float64) float64 {
	t := fp.Lerp(t0, t1, (float64(y/2)-float64(y0/2))/(float64(y1/2)-float64(y0/2)))
	if s.Degree() > 1 && y != y0 && y != y1 {
		v, sign := s.velocity(), math.Copysign(1, y1-y0)
		t = bernstein.Solve(t0, t1, t, func(t float64) (float64, float64) {
			return sign * (s.At(t).Y - y), sign * v.at(t).Y
		})
	}
	return s.At(t).X
}
