package boolean

import (
	"math"
	"slices"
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
}

// newEdge returns the edge between two different points, given the step for
// the direction from p to q.
func newEdge(p, q point, step winding) edge {
	if q.before(p) {
		return edge{q, p, step.negated()}
	}
	return edge{p, q, step}
}

func (e *edge) direction() point { return e.b.sub(e.a) }

// side is positive if p is left of the line through e, and zero if it is on it.
func (e *edge) side(p point) int { return turn(e.direction(), p.sub(e.a)) }

// compareSlopes orders edges through one point as they lie just after it.
func compareSlopes(e, f *edge) int { return turn(f.direction(), e.direction()) }

// sortForSweep orders edges by their starts, and then from below to above.
func sortForSweep(edges []edge) {
	slices.SortFunc(edges, func(e, f edge) int {
		if e.a != f.a {
			return e.a.compare(f.a)
		}
		return compareSlopes(&e, &f)
	})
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
func mergeCollinear(edges []edge) []edge {
	compareLines := func(e, f edge) int {
		if order := compareSlopes(&e, &f); order != 0 {
			return order
		}
		return f.side(e.a)
	}
	slices.SortFunc(edges, compareLines)
	merged := make([]edge, 0, len(edges))
	for line := range runs(edges, func(e, f edge) bool { return compareLines(e, f) == 0 }) {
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
	}
	changes := make([]change, 0, 2*len(line))
	for _, e := range line {
		changes = append(changes, change{e.a, e.step}, change{e.b, e.step.negated()})
	}
	slices.SortFunc(changes, func(c, d change) int { return c.at.compare(d.at) })
	var step winding
	for i, c := range changes[:len(changes)-1] {
		step = step.add(c.by)
		if next := changes[i+1].at; next != c.at && step != (winding{}) {
			merged = append(merged, edge{c.at, next, step})
		}
	}
	return merged
}

// mergeEqual sorts edges for a sweep, sums those that are equal and drops what
// cancels. Edges that overlap must be equal.
func mergeEqual(edges []edge) []edge {
	sortForSweep(edges)
	merged := edges[:0]
	for _, e := range edges {
		if n := len(merged) - 1; n >= 0 && merged[n].a == e.a && merged[n].b == e.b {
			merged[n].step = merged[n].step.add(e.step)
		} else {
			merged = append(merged, e)
		}
	}
	return slices.DeleteFunc(merged, func(e edge) bool { return e.step == winding{} })
}
