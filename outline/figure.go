package outline

import (
	"cmp"
	"fmt"
	"math"

	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/outline/internal/contour"
	"github.com/casteljau/casteljau/outline/internal/fillet"
	"github.com/casteljau/casteljau/outline/internal/meet"
	"github.com/casteljau/casteljau/path"
)

// A Crossing is a place where two paths meet: a point or, if EndA is greater
// than A, the start of a stretch that they share.
type Crossing struct {
	Point path.Point
	// A and B are the distances along the first path and the second, as
	// [path.Measure] takes them.
	A, B float64
	// EndA and EndB are where a stretch ends. For a point they equal A and B.
	EndA, EndB float64
}

// Crossings returns the places where a crosses or touches b, in order along a.
// It looks at what a stroke would draw: an open subpath is not closed.
//
// Paths meet where rounding cannot tell them apart, as for
// [github.com/casteljau/casteljau/path/bezier.Curve.Intersect]. A point at
// a vertex counts once. A shared stretch is one crossing, or two if it passes
// the start of a closed subpath.
func Crossings(a, b *path.Path) ([]Crossing, error) {
	frame, err := exactFrame(a, b)
	var meetings []meet.Meeting
	if err == nil {
		meetings, err = meet.Find(contour.Stroked(frame.Enter(a)), contour.Stroked(frame.Enter(b)))
	}
	if err != nil {
		return nil, fmt.Errorf("outline.Crossings: %w", err)
	}
	var crossings []Crossing
	k := 1 / frame.Scale
	for _, m := range meetings {
		crossings = append(crossings, Crossing{m.Point.Mul(k), m.A.From * k, m.B.From * k, m.A.To * k, m.B.To * k})
	}
	return crossings, nil
}

// PartsInside returns the parts of line that lie inside a shape or on its
// outline, when the shape is filled with the rule. They keep their order, their
// direction and their curves. A subpath that is not cut stays as it is.
func PartsInside(line, shape *path.Path, rule path.FillRule) (*path.Path, error) {
	return parts("PartsInside", line, shape, rule, true)
}

// PartsOutside returns the parts of line that [PartsInside] leaves out.
func PartsOutside(line, shape *path.Path, rule path.FillRule) (*path.Path, error) {
	return parts("PartsOutside", line, shape, rule, false)
}

func parts(call string, line, shape *path.Path, rule path.FillRule, inside bool) (*path.Path, error) {
	frame, err := exactFrame(line, shape)
	err = cmp.Or(err, checkRule(rule))
	if err != nil {
		return named(call, nil, err)
	}
	line, err = meet.Parts(frame.Enter(line), frame.Enter(shape), rule, inside)
	return named(call, frame.Leave(line), err)
}

// RoundCorners returns p with each corner replaced by an arc of the radius that
// touches the path on both sides, whether those are lines or curves. Where
// there is no room for it, a corner gets a smaller radius, and two corners
// share the side between them. The ends of open subpaths stay where they are.
//
// A turn of less than a thousandth of a radian is not a corner. The arcs are as
// accurate as those of [path.Path.Arc].
func RoundCorners(p *path.Path, radius float64) (*path.Path, error) {
	const call = "RoundCorners"
	frame, err := exactFrame(p)
	switch {
	case !fp.Finite(radius) || radius < 0:
		return named(call, nil, fmt.Errorf("the radius is %g; it must be finite and not negative", radius))
	case err != nil || radius == 0:
		return named(call, p.Clone(), err)
	}
	const roomiest = 1e4 // no corner of a path in its frame has room for more
	return named(call, frame.Leave(fillet.Round(frame.Enter(p), min(radius*frame.Scale, roomiest))), nil)
}

// exactFrame returns the frame for a call that takes no tolerance.
func exactFrame(paths ...*path.Path) (contour.Frame, error) {
	return contour.NewFrame(math.Inf(1), 0, paths...)
}
