// Package meet finds where paths meet, and cuts them there.
//
// Coordinates must have been scaled to at most about 1.
package meet

import (
	"cmp"
	"slices"

	"github.com/casteljau/casteljau/internal/boxtree"
	"github.com/casteljau/casteljau/internal/curve/cubic"
	"github.com/casteljau/casteljau/outline/internal/contour"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/path/bezier"
)

const (
	// rounding is more than the gap at which package bezier lets curves meet.
	rounding = 1e-11
	// doubtShare is how far, as a share of their size, two segments may disagree about
	// where the paths touch at their common end: about the square root of rounding.
	doubtShare = 1e-7
)

// A Meeting is a point or a stretch that two paths share.
type Meeting struct {
	Point path.Point
	A, B  Span // on the first path and on the second
	doubt float64
}

// A Span is a point or a stretch of a path, by distances along it.
type Span struct {
	From, To float64
	on       *subpath
}

// A subpath is a contour with its distances along its path.
type subpath struct {
	*contour.Contour
	start, end float64
}

// A leg is a segment with its distance along its path.
type leg struct {
	*path.Segment
	start float64
	on    *subpath
}

func measure(contours []contour.Contour) (subpaths []subpath, legs []leg) {
	subpaths, distance := make([]subpath, len(contours)), 0.0
	for i := range contours {
		subpaths[i] = subpath{Contour: &contours[i], start: distance}
		for j, s := range contours[i].Segments {
			legs = append(legs, leg{&contours[i].Segments[j], distance, &subpaths[i]})
			distance += length(s)
		}
		subpaths[i].end = distance
	}
	return subpaths, legs
}

func length(s path.Segment) float64 {
	var p path.Path
	p.AppendSegment(s)
	return p.Length()
}

func (l *leg) curve() bezier.Curve { return l.Points[:l.Degree()+1] }

func (l *leg) span(from, to float64) Span {
	distance := func(t float64) float64 { return l.start + length(contour.Part(*l.Segment, 0, t)) }
	s := Span{From: distance(from), on: l.on}
	if s.To = s.From; to != from {
		s.To = distance(to)
	}
	return s
}

// Find returns the meetings of two rows of contours, in order along the first.
func Find(a, b []contour.Contour) ([]Meeting, error) {
	_, legs := measure(a)
	return find(legs, b)
}

func find(legs []leg, b []contour.Contour) ([]Meeting, error) {
	_, others := measure(b)
	boxes := make([]path.Rect, len(others))
	for i, l := range others {
		boxes[i] = contour.Box(l.Segment).Outset(rounding)
	}
	tree := boxtree.New(boxes)
	var found []Meeting
	var err error
	for _, l := range legs {
		if !tree.Search(contour.Box(l.Segment), func(i int) bool {
			other := &others[i]
			if cubic.Apart(l.Segment, other.Segment, rounding) {
				return true
			}
			var xs []bezier.Intersection
			xs, err = l.curve().Intersect(other.curve())
			for _, x := range xs {
				point, _ := contour.Motion(l.Segment, x.T)
				doubt := doubtShare * min(contour.Size(l.Segment), contour.Size(other.Segment))
				found = append(found, Meeting{point, l.span(x.T, x.EndT), other.span(x.U, x.EndU), max(doubt, rounding)})
			}
			return err == nil
		}) {
			return nil, err
		}
	}
	return tidy(found), nil
}

func (m *Meeting) overlap() bool { return m.A.To > m.A.From }

func inOrder(m, n Meeting) int {
	return cmp.Or(cmp.Compare(m.A.From, n.A.From), cmp.Compare(m.B.From, n.B.From))
}

// tidy joins overlaps that continue one another, and drops the points that two segments
// have reported or that lie on an overlap.
func tidy(found []Meeting) []Meeting {
	for i := range found {
		if m := &found[i]; !m.overlap() {
			m.A, m.B = m.A.atSeam(m.doubt), m.B.atSeam(m.doubt)
		}
	}
	slices.SortStableFunc(found, inOrder)
	var overlaps, points []Meeting
	for _, m := range found {
		if m.overlap() && !continueOne(overlaps, &m) {
			overlaps = append(overlaps, m)
		}
	}
	for _, m := range found {
		covers := func(other Meeting) bool {
			doubt := max(m.doubt, other.doubt)
			return other.A.holds(m.A, doubt) && other.B.holds(m.B, doubt)
		}
		recent := len(points)
		for recent > 0 && m.A.From-points[recent-1].A.From <= 2*doubtShare {
			recent--
		}
		if !m.overlap() && !slices.ContainsFunc(points[recent:], covers) && !slices.ContainsFunc(overlaps, covers) {
			points = append(points, m)
		}
	}
	all := append(points, overlaps...)
	slices.SortStableFunc(all, inOrder)
	return all
}

// continueOne extends the overlap that m continues, if there is one.
func continueOne(overlaps []Meeting, m *Meeting) bool {
	leadsTo := func(s, next Span) bool {
		return s.on == next.on && s.To > s.From == (next.To > next.From) && max(s.To-next.From, next.From-s.To) <= m.doubt
	}
	for i := len(overlaps) - 1; i >= 0; i-- {
		if o := &overlaps[i]; leadsTo(o.A, m.A) && leadsTo(o.B, m.B) {
			o.A.To, o.B.To = m.A.To, m.B.To
			return true
		}
	}
	return false
}

// atSeam moves a point from the end of a closed subpath to its start.
func (s Span) atSeam(doubt float64) Span {
	if s.on.Closed && s.From >= s.on.end-doubt {
		s.From, s.To = s.on.start, s.on.start
	}
	return s
}

func (s Span) holds(point Span, doubt float64) bool {
	low, high := min(s.From, s.To)-doubt, max(s.From, s.To)+doubt
	return s.on == point.on && (low <= point.From && point.From <= high || s.on.Closed && high >= s.on.end && point.From <= s.on.start+doubt)
}
