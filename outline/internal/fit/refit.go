package fit

import (
	"math"

	"github.com/casteljau/casteljau/internal/cancel"
	"github.com/casteljau/casteljau/outline/internal/contour"
	"github.com/casteljau/casteljau/path"
)

// What tells corners and straight lines from the vertices and chords of flattened
// curves. Angles are in radians, and lengths in tolerances.
const (
	curveCorner = 4 * math.Pi / 180  // between two curves, whose tangents are exact
	lineCorner  = 40 * math.Pi / 180 // beside a line
	// A smaller turn is a corner too if it is this many times those around it.
	lonelyCorner, lonelyRatio = 10 * math.Pi / 180, 4
	// noiseReach is the length over which directions are taken, to see past noise.
	noiseReach = 4
	// A line is straight if it is this long, and this many times as long as the lines
	// that continue it.
	shortestStraight, straightRatio = 16, 2.5
	// sampleShare is the part of the tolerance that flattening the curves takes.
	sampleShare = 1.0 / 8
)

// A refitter studies the joints of a contour. Joint i is where segment i starts.
type refitter struct {
	*contour.Contour
	tolerance float64
	watch     *cancel.Watch
	turns     []float64 // unsigned; π at the ends of an open contour
	corner    []bool
	straight  []bool // for each segment
}

// Refit returns no more segments than c has, within the tolerance of it both ways. It
// keeps the ends, the corners and the straight lines.
func Refit(watch *cancel.Watch, c *contour.Contour, tolerance float64) []path.Segment {
	n := len(c.Segments)
	r := refitter{Contour: c, tolerance: tolerance, watch: watch}
	r.turns, r.corner, r.straight = make([]float64, n+1), make([]bool, n+1), make([]bool, n)
	for i := range r.turns {
		r.turns[i] = math.Pi
		if c.Closed || i > 0 && i < n {
			in := r.heading(i, -1, false).Mul(-1)
			out := r.heading(i, 1, false)
			r.turns[i] = math.Abs(contour.Turn(in, out))
		}
	}
	for i := range r.corner {
		r.corner[i] = r.isCorner(i)
	}
	for i := range r.straight {
		r.straight[i] = r.isStraight(i)
	}
	var segments []path.Segment
	for from, to := 0, 1; from < n; to++ {
		if to == n || r.corner[to] || r.straight[to-1] || r.straight[to] {
			segments = r.appendStretch(segments, from, to)
			from = to
		}
	}
	return segments
}

// wrap returns the index of a segment or joint in any lap.
func (r *refitter) wrap(i int) int {
	n := len(r.Segments)
	if r.Closed {
		return (i%n + n) % n
	}
	return min(max(i, 0), n)
}

// beyond returns the segment that leads away from a joint in a direction, 1 or -1, as
// seen from there, and its index. There is none at the end of an open contour.
func (r *refitter) beyond(joint, direction int) (s path.Segment, index int, ok bool) {
	index = joint + min(direction, 0)
	if !r.Closed && (index < 0 || index >= len(r.Segments)) {
		return s, 0, false
	}
	index = r.wrap(index)
	s = r.Segments[index]
	if direction < 0 {
		s = contour.Reversed(s)
	}
	return s, index, true
}

// maxWalk bounds the lines that are passed to get clear of noise.
const maxWalk = 64

// walk follows lines from a joint until it is clear of the noise there, or it meets a
// curve or, if asked, a corner. It returns the way that it went and the joint that it reached.
func (r *refitter) walk(joint, direction int, stopAtCorners bool) (way path.Point, reached int) {
	for range min(maxWalk, max(len(r.Segments)/4, 1)) {
		r.watch.Step(1)
		s, _, ok := r.beyond(joint, direction)
		if !ok || s.Verb != path.Line {
			break
		}
		way = way.Add(s.End().Sub(s.Points[0]))
		joint += direction
		if way.Length() >= noiseReach*r.tolerance || stopAtCorners && r.corner[r.wrap(joint)] {
			break
		}
	}
	return way, joint
}

// heading returns the direction in which the contour leaves a joint, forward or backward.
func (r *refitter) heading(joint, direction int, stopAtCorners bool) path.Point {
	if way, _ := r.walk(joint, direction, stopAtCorners); way != (path.Point{}) {
		return way.Unit()
	}
	s, _, _ := r.beyond(joint, direction)
	return contour.Leaving(s)
}

func (r *refitter) isCorner(i int) bool {
	before, _, hasBefore := r.beyond(i, -1)
	after, _, hasAfter := r.beyond(i, 1)
	switch turn := r.turns[i]; {
	case !hasBefore || !hasAfter:
		return true
	case before.Verb != path.Line && after.Verb != path.Line:
		return turn > curveCorner
	case turn <= lonelyCorner:
		return false
	}
	// Joints within reach of a corner turn sharply too, and the sharpest stands for them.
	around := 0.0
	for _, direction := range [2]int{-1, 1} {
		_, far := r.walk(i, direction, false)
		for j := i + direction; (far-j)*direction > 0; j += direction {
			if k := r.wrap(j); r.turns[k] > r.turns[i] && k != r.wrap(i) {
				return false
			}
		}
		_, farther := r.walk(far, direction, false)
		if far != i {
			around = max(around, r.turns[r.wrap(far)], r.turns[r.wrap(farther)])
		}
	}
	return r.turns[i] > min(lineCorner, lonelyRatio*around)
}

func (r *refitter) isStraight(i int) bool {
	s := r.Segments[i]
	length := s.End().Sub(s.Points[0]).Length()
	if s.Verb != path.Line || length < shortestStraight*r.tolerance {
		return false
	}
	// The chord of a curve that turns by θ at each vertex is about length·θ/8 from it.
	if length*min(r.turns[i], r.turns[i+1]) > 16*r.tolerance {
		return true
	}
	for joint, direction := range [2]int{-1, 1} {
		next, _, _ := r.beyond(i+joint, direction)
		if !r.corner[i+joint] && next.Verb == path.Line && length < straightRatio*next.End().Sub(next.Points[0]).Length() {
			return false
		}
	}
	return true
}

// tangent returns the direction that a fit should have at a joint that is not a corner.
func (r *refitter) tangent(joint int) path.Point {
	before, i, _ := r.beyond(joint, -1)
	after, j, _ := r.beyond(joint, 1)
	switch {
	case r.straight[i]:
		return contour.Leaving(before).Mul(-1)
	case r.straight[j] || after.Verb != path.Line:
		return contour.Leaving(after)
	case before.Verb != path.Line:
		return contour.Leaving(before).Mul(-1)
	}
	// That of the circle through three points.
	back, _ := r.walk(joint, -1, true)
	on, _ := r.walk(joint, 1, true)
	return on.Unit().Mul(back.Length()).Sub(back.Unit().Mul(on.Length())).Unit()
}

// endTangent returns the forward direction at the end of a stretch that lies in the given direction.
func (r *refitter) endTangent(joint, direction int) path.Point {
	s, _, _ := r.beyond(joint, direction)
	if !r.corner[joint] && (s.Verb == path.Line || r.turns[joint] <= curveCorner) {
		return r.tangent(joint)
	}
	chord := r.heading(joint, direction, true).Mul(float64(direction))
	_, next := r.walk(joint, direction, true)
	if s.Verb != path.Line || r.corner[r.wrap(next)] {
		return chord
	}
	// On a circle, the tangents at the ends of a chord are mirror images in it.
	other := r.tangent(next)
	return chord.Mul(2 * chord.Dot(other)).Sub(other)
}

// appendStretch appends what stands for the segments between two joints.
func (r *refitter) appendStretch(segments []path.Segment, from, to int) []path.Segment {
	given := r.Segments[from:to]
	if len(given) == 1 {
		return append(segments, given...)
	}
	var points, tangents []path.Point
	tolerance := r.tolerance
	for i := range given {
		s := &given[i]
		n := contour.Steps(s, r.tolerance*sampleShare)
		points = contour.AppendSteps(points, s, n)
		if i == 0 {
			tangents = append(tangents, r.endTangent(from, 1))
		} else {
			tangents = append(tangents, r.tangent(from+i))
		}
		for k := 1; k < n; k++ {
			_, velocity := contour.Motion(s, float64(k)/float64(n))
			tangents = append(tangents, velocity.Unit())
		}
		if s.Verb != path.Line {
			tolerance = r.tolerance * (1 - sampleShare)
		}
	}
	points = append(points, given[len(given)-1].End())
	tangents = append(tangents, r.endTangent(to, -1))
	fitted := Append(r.watch, segments, points, tangents, tolerance)
	if len(fitted)-len(segments) < len(given) {
		return fitted
	}
	return append(segments, given...)
}
