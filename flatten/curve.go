package flatten

import (
	"errors"
	"fmt"

	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/path/bezier"
)

// Curve returns the vertices of a polyline within the tolerance of a curve of
// any degree. There are at least two: the ends of the curve.
func Curve(c bezier.Curve, tolerance float64) ([]path.Point, error) {
	return AppendCurve(nil, c, tolerance)
}

// AppendCurve appends to dst the vertices that [Curve] returns. An error comes
// with dst as it was.
func AppendCurve(dst []path.Point, c bezier.Curve, tolerance float64) ([]path.Point, error) {
	return appendChecked(dst, c, nil, tolerance)
}

// Rational is [Curve] for a rational curve.
func Rational(r bezier.Rational, tolerance float64) ([]path.Point, error) {
	return AppendRational(nil, r, tolerance)
}

// AppendRational is [AppendCurve] for a rational curve.
func AppendRational(dst []path.Point, r bezier.Rational, tolerance float64) ([]path.Point, error) {
	return appendChecked(dst, r.Points(), r.Weights(), tolerance)
}

func appendChecked(dst, points []path.Point, weights []float64, tolerance float64) ([]path.Point, error) {
	if len(points) == 0 {
		return dst, errors.New("flatten: the curve has no control points")
	}
	for i, p := range points {
		if !fp.AllFinite(p.X, p.Y) {
			return dst, fmt.Errorf("flatten: control point %d, (%g, %g), is not finite", i, p.X, p.Y)
		}
	}
	dst, err := appendPolyline(dst, points, weights, tolerance)
	if err != nil {
		return dst, fmt.Errorf("flatten: %w", err)
	}
	return dst, nil
}
