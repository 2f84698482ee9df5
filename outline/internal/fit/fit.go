// Package fit follows polylines with few cubics. Unlike bezier.FitPath, which answers
// for the given points, it bounds the distance both ways between the whole polyline
// and the whole curve.
//
// Coordinates must have been scaled to at most about 1.
package fit

import (
	"math"

	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/outline/internal/contour"
	"github.com/casteljau/casteljau/path"
)

const (
	// checkShare is the part of the tolerance that flattening takes to check a cubic.
	checkShare = 1.0 / 8
	// straightShare is how near to its chord a whole polyline must be to become a line.
	straightShare = 1.0 / 8
	// targets is how many points a cubic is fitted to. All are checked.
	targets = 12
)

// A fitter holds a polyline, with the unit tangent that a curve should have at each point.
type fitter struct {
	points, tangents []path.Point
	tolerance        float64
	room             []path.Point
}

// Append appends segments that follow a polyline of two or more points within the
// tolerance. They start and end at its vertices, in the directions of the tangents there.
func Append(segments []path.Segment, points, tangents []path.Point, tolerance float64) []path.Segment {
	last := len(points) - 1
	if chord := contour.Line(points[0], points[last]); contour.Together(contour.Along(chord.Points[:2]), contour.Along(points), tolerance*straightShare) {
		return append(segments, chord)
	}
	f := fitter{points: points, tangents: tangents, tolerance: tolerance}
	for before, from, stride := 0, 0, min(last, 256); from < last; {
		to, s := f.longest(from, stride)
		if to == last && 2*(to-from) < from-before { // share a short remainder with the cubic before
			middle := (before + last) / 2
			if a, ok := f.cubic(before, middle); ok {
				if b, ok := f.cubic(middle, last); ok {
					segments[len(segments)-1], s = a, b
				}
			}
		}
		segments, before, from, stride = append(segments, s), from, to, to-from
	}
	return segments
}

// longest finds about how far one segment reaches, by doubling a stride and then bisecting.
func (f *fitter) longest(from, stride int) (to int, s path.Segment) {
	last := len(f.points) - 1
	to, tooFar := from, last+1
	for try := min(from+stride, last); tooFar-to > 1 && (tooFar >= last || tooFar-to > (to-from)/16); {
		if c, ok := f.cubic(from, try); ok {
			to, s = try, c
		} else {
			tooFar = try
		}
		if try = (to + tooFar) / 2; tooFar > last {
			try = min(2*to-from, last)
		}
	}
	if to == from {
		return from + 1, contour.Line(f.points[from], f.points[from+1])
	}
	return to, s
}

// cubic chooses the lengths of the handles for a cubic between two vertices, and reports
// whether it keeps the tolerance.
func (f *fitter) cubic(from, to int) (path.Segment, bool) {
	points := f.points[from : to+1]
	h := handles{start: points[0], end: points[len(points)-1], out: f.tangents[from], in: f.tangents[to]}
	length := h.aim(points)
	h.a, h.b = length/3, length/3
	// An error along the curve means little, as the targets can slide. It counts for less
	// in each round, which converges much faster than fitting and projecting by turns.
	for round, grip := range [...]float64{1, 0.03, 1e-3, 1e-4, 1e-5, 1e-5} {
		h.improve(grip, length)
		s := h.segment()
		switch miss := h.project(&s); {
		case miss > f.tolerance*64 && round >= 2:
			return s, false
		case miss <= f.tolerance*(1-checkShare):
			f.room = contour.Flatten(f.room, &s, f.tolerance*checkShare)
			if contour.Together(contour.Along(f.room), contour.Along(points), f.tolerance*(1-checkShare)) {
				return s, true
			}
		}
	}
	return path.Segment{}, false
}

// handles is a cubic with given ends and directions, and the points that it should pass.
type handles struct {
	start, end, out, in path.Point
	a, b                float64 // the lengths
	targets             [targets]path.Point
	ts                  [targets]float64
}

func (h *handles) segment() path.Segment {
	return path.Segment{Verb: path.Cubic, Points: [4]path.Point{h.start, h.start.Add(h.out.Mul(h.a)), h.end.Sub(h.in.Mul(h.b)), h.end}}
}

// aim spreads the targets over the edges of a polyline, and returns about its length.
func (h *handles) aim(points []path.Point) (length float64) {
	before := h.start
	for i := range targets {
		whole, part := math.Modf(float64(len(points)-1) * (float64(i) + 0.5) / targets)
		h.targets[i] = points[int(whole)].Lerp(points[int(whole)+1], part)
		length += h.targets[i].Sub(before).Length()
		h.ts[i], before = length, h.targets[i]
	}
	length += h.end.Sub(before).Length()
	for i := range targets {
		h.ts[i] /= length
	}
	return length
}

// improve takes a step of least squares. Squared errors along the curve are weighted by grip.
func (h *handles) improve(grip, length float64) {
	s := h.segment()
	var aa, ab, bb, ae, be float64 // the normal equations
	for i, t := range h.ts {
		point, velocity := contour.Motion(&s, t)
		along, common := velocity.Unit(), 3*t*(1-t)
		// How the point moves with each length, and how it should.
		da, db, e := h.out.Mul(common*(1-t)), h.in.Mul(-common*t), h.targets[i].Sub(point)
		inner := func(u, v path.Point) float64 {
			return fp.Dot(along.Cross(u), along.Cross(v), grip*along.Dot(u), along.Dot(v))
		}
		aa, ab, bb, ae, be = aa+inner(da, da), ab+inner(da, db), bb+inner(db, db), ae+inner(da, e), be+inner(db, e)
	}
	determinant := fp.Dot(aa, bb, -ab, ab)
	h.a = fp.Clamp(h.a+fp.Dot(ae, bb, -be, ab)/determinant, length/256, length)
	h.b = fp.Clamp(h.b+fp.Dot(be, aa, -ae, ab)/determinant, length/256, length)
}

// project slides the parameters towards the feet of the targets, and returns about how
// far the farthest is from the curve.
func (h *handles) project(s *path.Segment) (miss float64) {
	for i, t := range h.ts {
		var e, velocity path.Point
		for range 2 {
			e, velocity = contour.Motion(s, t)
			e = h.targets[i].Sub(e)
			t = fp.Clamp(t+fp.Clamp(e.Dot(velocity)/velocity.Dot(velocity), -0.1, 0.1), 0, 1)
		}
		h.ts[i], miss = t, max(miss, math.Abs(velocity.Unit().Cross(e)))
	}
	return miss
}
