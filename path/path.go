// Package path stores piecewise Bézier outlines, with the points, rectangles
// and affine maps that go with them.
//
// Build a [Path] segment by segment, from a shape such as [Circle], or from
// SVG path data with [Parse]. Angles are in radians and, with y pointing down,
// run clockwise.
package path

import (
	"fmt"
	"slices"
)

// A Verb is the kind of one step of a path.
type Verb uint8

// The verbs, and the points that each stores.
const (
	Move  Verb = iota // starts a subpath: one point
	Line              // one point
	Quad              // a control point and an end point
	Cubic             // two control points and an end point
	Close             // returns to the start of the subpath: no point
)

// String returns the name of the method that adds the verb.
func (v Verb) String() string {
	if v > Close {
		return fmt.Sprintf("Verb(%d)", uint8(v))
	}
	return [...]string{"MoveTo", "LineTo", "QuadTo", "CubicTo", "Close"}[v]
}

// A FillRule says which points a path encloses.
type FillRule uint8

// The fill rules.
const (
	NonZero FillRule = iota // points that the path winds around
	EvenOdd                 // points that it winds around an odd number of times
)

// A Path is a sequence of subpaths made of lines and of quadratic and cubic
// Bézier curves. The zero value is an empty path, and a nil *Path reads as one.
//
// Every subpath starts with a Move, and only a Move follows a Close: a segment
// added after Close starts a subpath where the closed one began, and one added
// to an empty path starts at its own first point.
//
// A path that is no longer changed is safe to share between goroutines. Copy
// one with [Path.Clone], not by assignment.
type Path struct {
	verbs  []Verb
	points []Point
	start  Point // of the last subpath
	err    error
}

// MoveTo starts a subpath at (x, y).
func (p *Path) MoveTo(x, y float64) {
	p.start = Point{x, y}
	p.add(Move, p.start)
}

// LineTo adds a line to (x, y). On an empty path it acts as MoveTo, so that a
// polyline needs no special first step.
func (p *Path) LineTo(x, y float64) {
	if end := (Point{x, y}); len(p.verbs) == 0 {
		p.start = end
		p.check("LineTo", x, y)
		p.add(Move, end)
	} else {
		p.resume(end)
		p.add(Line, end)
	}
}

// QuadTo adds a quadratic curve to (x, y) with the control point (x1, y1).
func (p *Path) QuadTo(x1, y1, x, y float64) {
	p.resume(Point{x1, y1})
	p.add(Quad, Point{x1, y1}, Point{x, y})
}

// CubicTo adds a cubic curve to (x, y) with the control points (x1, y1) and
// (x2, y2).
func (p *Path) CubicTo(x1, y1, x2, y2, x, y float64) {
	p.resume(Point{x1, y1})
	p.add(Cubic, Point{x1, y1}, Point{x2, y2}, Point{x, y})
}

// Close joins the current subpath to its start.
func (p *Path) Close() {
	if n := len(p.verbs); n > 0 && p.verbs[n-1] != Close {
		p.verbs = append(p.verbs, Close)
	}
}

// Append adds the subpaths of q to p.
func (p *Path) Append(q *Path) {
	if q == nil {
		return
	}
	if p.err == nil {
		p.err = q.err
	}
	if len(q.verbs) > 0 {
		p.verbs, p.points, p.start = append(p.verbs, q.verbs...), append(p.points, q.points...), q.start
	}
}

// Reset empties p and keeps its memory for reuse.
func (p *Path) Reset() { *p = Path{verbs: p.verbs[:0], points: p.points[:0]} }

// A smallPath holds a line or a quadrilateral, of which plots have thousands, in one allocation.
type smallPath struct {
	Path
	pointRoom [smallPoints]Point
	verbRoom  [smallVerbs]Verb
}

const smallPoints, smallVerbs = 5, 8

// Clone returns a copy of p that shares no memory with it.
func (p *Path) Clone() *Path {
	if p == nil {
		return new(Path)
	}
	if n := len(p.points); 0 < n && n <= smallPoints && len(p.verbs) <= smallVerbs {
		small := new(smallPath)
		small.Path = Path{append(small.verbRoom[:0], p.verbs...), append(small.pointRoom[:0], p.points...), p.start, p.err}
		return &small.Path
	}
	return &Path{slices.Clone(p.verbs), slices.Clone(p.points), p.start, p.err}
}

// Transform returns the image of p under m.
func (p *Path) Transform(m Affine) *Path {
	q := p.Clone()
	q.start = m.Apply(q.start)
	for i, point := range q.points {
		q.points[i] = m.Apply(point)
		if q.err == nil && !q.points[i].finite() {
			q.err = fmt.Errorf("path.Transform: %v takes %v to %v, which is not finite", m, point, q.points[i])
		}
	}
	return q
}

// Empty reports whether p has no verbs.
func (p *Path) Empty() bool { return len(p.Verbs()) == 0 }

// Current returns the point where the next segment will start.
func (p *Path) Current() Point {
	switch {
	case p.Empty():
		return Point{}
	case p.verbs[len(p.verbs)-1] == Close:
		return p.start
	}
	return p.points[len(p.points)-1]
}

// Verbs returns the steps of p. The slice is p's own and must not be changed.
func (p *Path) Verbs() []Verb {
	if p == nil {
		return nil
	}
	return slices.Clip(p.verbs)
}

// Points returns the points that the verbs store, in order. The slice is p's
// own and must not be changed.
func (p *Path) Points() []Point {
	if p == nil {
		return nil
	}
	return slices.Clip(p.points)
}

// Err returns an error that names the first call that gave p a NaN, an infinity
// or another impossible value. Whatever draws or converts p returns it too.
func (p *Path) Err() error {
	if p == nil {
		return nil
	}
	return p.err
}

// resume makes sure that a subpath is open.
func (p *Path) resume(first Point) {
	if n := len(p.verbs); n == 0 {
		p.start = first
	} else if p.verbs[n-1] != Close {
		return
	}
	p.verbs, p.points = append(p.verbs, Move), append(p.points, p.start)
}

func (p *Path) add(v Verb, points ...Point) {
	p.verbs = append(p.verbs, v)
	for _, point := range points {
		p.points = append(p.points, point)
		if !point.finite() && p.err == nil {
			p.err = fmt.Errorf("path.%v: the point (%g, %g) of step %d is not finite", v, point.X, point.Y, len(p.verbs))
		}
	}
}

// check records an error unless all of a call's arguments are finite.
func (p *Path) check(call string, arguments ...float64) bool {
	for _, v := range arguments {
		if !(Point{X: v}).finite() {
			p.fail(call, fmt.Sprintf("the argument %g is not finite", v))
			return false
		}
	}
	return true
}

func (p *Path) fail(call, cause string) {
	if p.err == nil {
		p.err = fmt.Errorf("path.%s: %s", call, cause)
	}
}
