package bezier

import (
	"errors"
	"fmt"
	"math"

	"github.com/casteljau/casteljau/internal/curve/bernstein"
	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/path"
)

// Conic returns the rational quadratic with the given weight at its middle
// control point: part of an ellipse below 1, of a parabola at 1, and of a
// hyperbola above. A weight between -1 and 0 gives the rest of the ellipse.
func Conic(from, control, to path.Point, weight float64) (Rational, error) {
	return NewRational([]path.Point{from, control, to}, []float64{1, weight, 1})
}

// Circle returns the exact circle with centre (cx, cy), as one curve of degree 5
// that runs clockwise from its rightmost point.
func Circle(cx, cy, radius float64) (Rational, error) {
	return arc("Circle", cx, cy, radius, radius, 0, 2*math.Pi)
}

// Arc returns an exact part of the ellipse with centre (cx, cy) and radii rx and
// ry, from the angle start through the angle sweep, which is at most a full turn.
// Its degree is 2 up to three eighths of a turn, 4 up to three quarters, and
// then 5.
func Arc(cx, cy, rx, ry, start, sweep float64) (Rational, error) {
	return arc("Arc", cx, cy, rx, ry, start, sweep)
}

func arc(call string, cx, cy, rx, ry, start, sweep float64) (Rational, error) {
	turns := math.Abs(sweep) / (2 * math.Pi)
	switch {
	case !fp.AllFinite(cx, cy, rx, ry, start, sweep):
		return Rational{}, failure(call, errors.New("an argument is not finite"))
	case rx < 0 || ry < 0:
		return Rational{}, failure(call, errors.New("a radius is negative"))
	case turns > 1+1e-15:
		return Rational{}, failure(call, fmt.Errorf("the sweep %g is more than a full turn", sweep))
	}
	n := unitArc(sweep)
	if turns > 0.375 {
		// Squaring as a complex number doubles the angles of an arc half as long.
		n = unitArc(float64(sweep / 2))
		x, y, w := n.Axis(0), n.Axis(1), n.Axis(2)
		n = bernstein.Join(x.Times(x).Plus(-1, y.Times(y)), x.Times(y).Plus(1, y.Times(x)), w.Times(w))
	}
	if turns > 0.75 {
		n = n.Elevate() // two weights reach zero at a full turn
	}
	r := rationalOf(n).withEnds(onUnitCircle(0), onUnitCircle(sweep))
	r = r.Transform(path.Rotate(start).Then(path.Matrix(rx, 0, 0, ry, cx, cy)))
	return r, r.check(call)
}

// unitArc returns the quadratic arc of the unit circle from the angle 0 to sweep,
// in homogeneous coordinates.
func unitArc(sweep float64) bernstein.Net {
	middle, end := onUnitCircle(float64(sweep/2)), onUnitCircle(sweep)
	return Curve3{{1, 0, 1}, {middle.X, middle.Y, middle.X}, {end.X, end.Y, 1}}.net()
}

func onUnitCircle(angle float64) path.Point { return path.Rotate(angle).Apply(path.Pt(1, 0)) }
