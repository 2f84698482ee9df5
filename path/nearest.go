package path

import (
	"iter"
	"math"

	"github.com/casteljau/casteljau/internal/curve/bernstein"
	"github.com/casteljau/casteljau/internal/curve/numeric"
	"github.com/casteljau/casteljau/internal/fp"
)

// Nearest returns the point of p that is nearest to q, looking at what a stroke
// would draw: an open subpath is not closed. It reports false if p has no
// segments or has an error, or if q is not finite.
func (p *Path) Nearest(q Point) (nearest Point, ok bool) {
	if p.Err() != nil {
		return Point{}, false
	}
	i, nearest, _ := nearestSegment(p.Segments(), q)
	return nearest, i >= 0
}

// nearestSegment returns the index of the nearest segment, or -1, with its
// nearest point and the parameter of that.
func nearestSegment(segments iter.Seq[Segment], q Point) (index int, nearest Point, parameter float64) {
	if !q.finite() {
		return -1, Point{}, 0
	}
	index, least, i := -1, math.Inf(1), -1
	for s := range segments {
		i++
		if s.Verb == Move || index >= 0 && s.controlBounds().distance(q) >= least {
			continue
		}
		t := s.nearest(q)
		point := s.At(t)
		if d := point.Sub(q).Length(); d < least || index < 0 {
			index, nearest, parameter, least = i, point, t, d
		}
	}
	return index, nearest, parameter
}

func (s Segment) nearest(q Point) float64 {
	var room [8]float64
	scale := numeric.UnitScale(max(bernstein.Largest(s.net(room[:0]).Coords), math.Abs(q.X), math.Abs(q.Y)))
	for i, p := range s.Points {
		s.Points[i] = p.Mul(scale).Sub(q.Mul(scale))
	}
	if s.Degree() == 1 {
		along := s.Points[1].Sub(s.Points[0])
		return fp.Clamp(-s.Points[0].Dot(along)/along.Dot(along), 0, 1)
	}
	n := s.net(room[:0])
	return bernstein.NearestToOrigin(n.Axis(0), n.Axis(1), nil)
}

func (s Segment) controlBounds() Rect {
	r := Rect{s.Points[0], s.Points[0]}
	for _, p := range s.Points[1 : s.Degree()+1] {
		r = r.including(p)
	}
	return r
}

func (r Rect) distance(p Point) float64 {
	return fp.Hypot(max(r.Min.X-p.X, p.X-r.Max.X, 0), max(r.Min.Y-p.Y, p.Y-r.Max.Y, 0))
}
