package boolean

import (
	"cmp"
	"math"
	"slices"

	"github.com/casteljau/casteljau/internal/cancel"
)

// A winding holds a winding number, or a change of one, for each operand.
type winding [2]int32

func (w winding) add(v winding) winding { return winding{w[0] + v[0], w[1] + v[1]} }

func (w winding) negated() winding { return winding{-w[0], -w[1]} }

// An edge is a line segment with a before b.
type edge struct {
	a, b point
	// step is the winding on the left of the edge less that on its right.
	step winding
	// source is for the direction from a to b.
	source Source
}

// newEdge returns the edge between two different points, given the step and the
// source for the direction from p to q.
func newEdge(p, q point, step winding, source Source) edge {
	if q.before(p) {
		return edge{q, p, step.negated(), source.Reversed()}
	}
	return edge{p, q, step, source}
}

func (e *edge) direction() point { return e.b.sub(e.a) }

// side is positive if p is left of the line through e, and zero if it is on it.
func (e *edge) side(p point) int { return turn(e.direction(), p.sub(e.a)) }

// compareSlopes orders edges through one point as they lie just after it.
func compareSlopes(e, f *edge) int { return turn(f.direction(), e.direction()) }

// compareForSweep orders edges by their starts, then from below to above, and then
// by their sources.
func compareForSweep(e, f *edge) int {
	if e.a != f.a {
		return e.a.compare(f.a)
	}
	if order := compareSlopes(e, f); order != 0 {
		return order
	}
	return cmp.Compare(e.source, f.source)
}

func sortForSweep(watch *cancel.Watch, edges []edge) {
	cancel.Sort(watch, edges, func(e, f edge) int { return compareForSweep(&e, &f) })
}

// crossing reports whether lower passes from the right of upper to its left at
// a point inside both. If so, it returns that point rounded down, and the
// first integer point that is not before it.
func crossing(lower, upper *edge) (floor, due point, ok bool) {
	if max(lower.a.y, lower.b.y) <= min(upper.a.y, upper.b.y) {
		return floor, due, false
	}
	u, v := lower.direction(), upper.direction()
	num, den := cross(lower.a.sub(upper.a), v), cross(v, u)
	if num.sign() <= 0 || den.sub(num).sign() <= 0 || lower.side(upper.a) <= 0 || lower.side(upper.b) >= 0 {
		return floor, due, false
	}
	x, exactX := scaleFloor(u.x, num, den)
	y, exactY := scaleFloor(u.y, num, den)
	floor = point{lower.a.x + x, lower.a.y + y}
	switch {
	case !exactX:
		due = point{floor.x + 1, math.MinInt64}
	case !exactY:
		due = point{floor.x, floor.y + 1}
	default:
		due = floor
	}
	return floor, due, true
}

// mergeCollinear replaces edges that overlap along a line by pieces that do
// not, and drops what cancels. Without it, n overlapping edges would each be
// cut at the ends of all the others.
func mergeCollinear(watch *cancel.Watch, edges []edge) []edge {
	compareLines := func(e, f edge) int {
		if order := compareSlopes(&e, &f); order != 0 {
			return order
		}
		return f.side(e.a)
	}
	cancel.Sort(watch, edges, compareLines)
	merged := make([]edge, 0, len(edges))
	for line := range runs(edges, func(e, f edge) bool { return compareLines(e, f) == 0 }) {
		watch.Step(len(line))
		merged = appendLine(merged, line)
	}
	return merged
}

// appendLine appends the sum of edges that lie on one line.
func appendLine(merged, line []edge) []edge {
	if len(line) == 1 {
		return append(merged, line[0])
	}
	type change struct {
		at point
		by winding
		of *edge
	}
	changes := make([]change, 0, 2*len(line))
	for i := range line {
		e := &line[i]
		changes = append(changes, change{e.a, e.step, e}, change{e.b, e.step.negated(), e})
	}
	slices.SortFunc(changes, func(c, d change) int { return c.at.compare(d.at) })
	var step winding
	longest := changes[0].of // of the edges so far, the one that goes on farthest
	for i, c := range changes[:len(changes)-1] {
		step = step.add(c.by)
		if longest.b.before(c.of.b) || longest.b == c.of.b && c.of.source < longest.source {
			longest = c.of
		}
		if next := changes[i+1].at; next != c.at && step != (winding{}) {
			merged = append(merged, edge{c.at, next, step, longest.source})
		}
	}
	return merged
}
