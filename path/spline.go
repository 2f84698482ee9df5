package path

import (
	"math"
	"slices"
)

// Spline returns a smooth path of cubics through the points, in order.
//
// It is a centripetal Catmull–Rom spline: its direction is continuous, no cubic
// has a loop or a cusp however unevenly the points are spaced, and moving a
// point changes only the four cubics around it. The ends have no curvature. A
// point that repeats the one before it is skipped.
func Spline(points ...Point) *Path { return spline("Spline", points, false) }

// ClosedSpline is [Spline] continued smoothly from the last point to the first.
func ClosedSpline(points ...Point) *Path { return spline("ClosedSpline", points, true) }

func spline(call string, points []Point, closed bool) *Path {
	points = slices.Compact(slices.Clone(points))
	if closed && len(points) > 1 && points[0] == points[len(points)-1] {
		points = points[:len(points)-1]
	}
	p, n := lines(call, points), len(points)
	if p.err == nil && n > 2 {
		p.Reset()
		p.MoveTo(points[0].X, points[0].Y)
		for i := range n {
			if !closed && i == n-1 {
				break
			}
			before, from, to, after := points[(i+n-1)%n], points[i], points[(i+1)%n], points[(i+2)%n]
			first, second := splineHandle(before, from, to), splineHandle(after, to, from)
			if !closed && i == 0 {
				first = from.Lerp(second, 0.5)
			} else if !closed && i == n-2 {
				second = to.Lerp(first, 0.5)
			}
			p.add(Cubic, first, second, to)
		}
	}
	if closed {
		p.Close()
	}
	return p
}

// splineHandle returns the control point that leads from at towards next. The
// velocity there is that of the parabola through the three points, with the
// square roots of their distances as the times between them.
func splineHandle(previous, at, next Point) Point {
	in, out := at.Sub(previous), next.Sub(at)
	before, after := math.Sqrt(in.Length()), math.Sqrt(out.Length())
	velocity := in.Mul(1/before).Lerp(out.Mul(1/after), before/(before+after))
	return at.Add(velocity.Mul(after / 3))
}
