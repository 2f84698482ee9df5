package path

import (
	"math"
	"slices"
	"sort"

	"github.com/casteljau/casteljau/internal/curve/bernstein"
	"github.com/casteljau/casteljau/internal/curve/numeric"
	"github.com/casteljau/casteljau/internal/fp"
)

// A Measure answers questions about distances along a path, which count as in
// [Path.Length]. Making one measures the whole path, and each question then
// takes a binary search. It keeps its own copy of the path, and is safe to
// share between goroutines.
type Measure struct {
	segments []Segment
	spans    []span // those of positive length, in order
	err      error
}

// A span is a part of a segment, between two parameters and two distances.
type span struct {
	segment    int
	t0, t1     float64
	start, end float64
}

// Measure prepares p for questions about distances along it.
func (p *Path) Measure() *Measure {
	if p.Err() != nil {
		return &Measure{err: p.Err()}
	}
	m := &Measure{segments: slices.Collect(p.Segments())}
	distance := 0.0
	for i, s := range m.segments {
		from := 0.0
		s.spans(func(to, length float64) {
			if distance+length > distance {
				m.spans = append(m.spans, span{i, from, to, distance, distance + length})
			}
			from, distance = to, distance+length
		})
	}
	return m
}

// Length returns what [Path.Length] does.
func (m *Measure) Length() float64 {
	switch {
	case m.err != nil:
		return math.NaN()
	case len(m.spans) == 0:
		return 0
	}
	return m.spans[len(m.spans)-1].end
}

// At returns the point at a distance along the path, and the unit tangent there.
// A distance beyond an end stands for that end. At a corner, a cusp or a gap
// between subpaths, the answer is for the part that follows.
//
// A path without length gives its first point and the tangent (1, 0). A path
// with an error, or a distance that is NaN, gives NaN.
func (m *Measure) At(distance float64) (point, tangent Point) {
	if m.err != nil || math.IsNaN(distance) {
		nan := Point{math.NaN(), math.NaN()}
		return nan, nan
	}
	if len(m.spans) == 0 {
		if len(m.segments) > 0 {
			point = m.segments[0].Points[0]
		}
		return point, Point{1, 0}
	}
	i, t := m.find(distance, false)
	return m.segments[i].At(t), m.segments[i].heading(t)
}

// Slice returns the part of the path between two distances, with curves as
// curves. A distance beyond an end stands for that end, and the part runs
// backward if from is the greater. A closed subpath stays closed if all of it is
// taken.
func (m *Measure) Slice(from, to float64) *Path {
	part := &Path{err: m.err}
	if math.IsNaN(from) || math.IsNaN(to) {
		part.fail("Measure.Slice", "a distance is NaN")
		return part
	}
	if from > to {
		return m.Slice(to, from).Reverse()
	}
	from, to = max(from, 0), min(to, m.Length())
	if !(from < to) {
		return part
	}
	first, t0 := m.find(from, false)
	last, t1 := m.find(to, true)
	if first == last && t0 >= t1 {
		return part
	}
	whole := t0 == 0 && m.startsSubpath(first)
	for i := first; i <= last; i++ {
		s, a, b := m.segments[i], 0.0, 1.0
		if i == first {
			a = t0
		}
		if i == last {
			b = t1
		}
		whole = whole || s.Verb == Move
		if (s.Verb != Close || !whole || b < 1) && b > 0 {
			s = s.between(a, b)
		}
		part.AppendSegment(s)
	}
	if whole && t1 == 1 && m.closesAfter(last) {
		part.Close()
	}
	return part
}

// startsSubpath reports whether a segment has no length before it in its subpath.
func (m *Measure) startsSubpath(i int) bool {
	for i--; m.segments[i].Verb != Move && m.segments[i].isPoint(); i-- {
	}
	return m.segments[i].Verb == Move
}

// closesAfter reports whether a Close follows a segment with no length between.
func (m *Measure) closesAfter(i int) bool {
	for _, s := range m.segments[i+1:] {
		if s.Verb == Move || !s.isPoint() {
			break
		}
		if s.Verb == Close {
			return true
		}
	}
	return false
}

func (s Segment) isPoint() bool {
	return !slices.ContainsFunc(s.Points[:s.Degree()+1], func(p Point) bool { return p != s.Points[0] })
}

// Locate returns the distance along the path of its nearest point to q: the
// inverse of [Measure.At]. It is NaN if [Path.Nearest] finds no point.
func (m *Measure) Locate(q Point) float64 {
	i, _, t := nearestSegment(slices.Values(m.segments), q)
	if i < 0 {
		return math.NaN()
	}
	k := sort.Search(len(m.spans), func(k int) bool {
		return m.spans[k].segment > i || m.spans[k].segment == i && m.spans[k].t1 > t
	})
	if k == len(m.spans) {
		return m.Length()
	}
	sp, s := m.spans[k], m.segments[i]
	switch {
	case sp.segment > i:
		return sp.start
	case s.Degree() == 1:
		return fp.Lerp(sp.start, sp.end, t)
	}
	return sp.start + numeric.Gauss(s.velocity().speed, sp.t0, t)
}

// find returns the segment and the parameter at a distance. At the border
// between two segments it takes the later one, unless told otherwise.
func (m *Measure) find(distance float64, earlier bool) (segment int, t float64) {
	sp := m.spans[sort.Search(len(m.spans)-1, func(k int) bool {
		return m.spans[k].end > distance || earlier && m.spans[k].end == distance
	})]
	switch {
	case distance <= sp.start:
		return sp.segment, sp.t0
	case distance >= sp.end:
		return sp.segment, sp.t1
	}
	s, along := m.segments[sp.segment], distance-sp.start
	t = fp.Lerp(sp.t0, sp.t1, along/(sp.end-sp.start))
	if s.Degree() == 1 {
		return sp.segment, t
	}
	v := s.velocity()
	return sp.segment, bernstein.Solve(sp.t0, sp.t1, t, func(t float64) (float64, float64) {
		return numeric.Gauss(v.speed, sp.t0, t) - along, v.speed(t)
	})
}
