package bezier

import (
	"errors"
	"fmt"

	"github.com/casteljau/casteljau/internal/curve/bernstein"
	"github.com/casteljau/casteljau/internal/curve/numeric"
	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/path"
)

// FitOptions adjusts [Fit] and [Fit3].
type FitOptions struct {
	// Parameters gives the t at which the curve should pass each point. Without
	// them, the points are taken to be in order from t = 0 to 1, and the parameters
	// between are refined with the curve so that it passes as near as it can.
	Parameters []float64
	// KeepEnds makes the curve start at the first point and end at the last.
	KeepEnds bool
}

// Fit returns the curve of the given degree with the least sum of squared
// distances to the points, of which there must be more than the degree. With
// parameters in the options the result is the true minimum; without, it is a
// local one.
func Fit(points []path.Point, degree int, opts FitOptions) (Curve, error) {
	n, err := fitNet("Fit", Curve(points).net(), degree, opts)
	if err != nil {
		return nil, err
	}
	return curveOf(n), nil
}

// Fit3 is [Fit] in space.
func Fit3(points []Point3, degree int, opts FitOptions) (Curve3, error) {
	n, err := fitNet("Fit3", Curve3(points).net(), degree, opts)
	if err != nil {
		return nil, err
	}
	return curve3Of(n), nil
}

func fitNet(call string, data bernstein.Net, degree int, opts FitOptions) (bernstein.Net, error) {
	if err := checkPoints(call, data); err != nil {
		return data, err
	}
	if err := opts.check(data.Degree()+1, degree); err != nil {
		return data, failure(call, err)
	}
	scale, origin := numeric.UnitScale(bernstein.Largest(data.Coords)), data.Point(0)
	fit := bernstein.Fit{Data: data.Clone()}
	for i, v := range data.Coords {
		fit.Data.Coords[i] = fp.Dot(v, scale, -origin[i%data.Dim], scale)
	}
	if opts.KeepEnds {
		fit.Fixed = 1
	}
	var curve bernstein.Net
	if opts.Parameters != nil {
		curve = fit.At(degree, opts.Parameters)
	} else {
		curve = fit.Near(degree)
	}
	for i, v := range curve.Coords {
		curve.Coords[i] = fp.MulAdd(origin[i%data.Dim], scale, v) / scale
	}
	if opts.KeepEnds {
		copy(curve.Point(0), origin)
		copy(curve.Point(degree), data.Point(data.Degree()))
	}
	if !fp.AllFinite(curve.Coords...) {
		return data, failure(call, errOverflow)
	}
	return curve, nil
}

func (o FitOptions) check(points, degree int) error {
	switch {
	case degree < 0:
		return fmt.Errorf("the degree %d is negative", degree)
	case degree == 0 && o.KeepEnds:
		return errors.New("a curve of degree 0 cannot keep two ends")
	case points <= degree:
		return fmt.Errorf("degree %d needs more than %d points", degree, points)
	case o.Parameters != nil && len(o.Parameters) != points:
		return fmt.Errorf("there are %d points but %d parameters", points, len(o.Parameters))
	case !fp.AllFinite(o.Parameters...):
		return errors.New("a parameter is not finite")
	}
	return nil
}
