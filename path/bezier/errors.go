package bezier

import (
	"errors"
	"fmt"

	"github.com/casteljau/casteljau/internal/curve/bernstein"
	"github.com/casteljau/casteljau/internal/fp"
)

var (
	errEmpty    = errors.New("there are no points")
	errOverflow = errors.New("the control points of the result overflow")
)

// failure names the call that met an error.
func failure(call string, err error) error { return fmt.Errorf("bezier.%s: %w", call, err) }

// checkPoints returns an error unless there are points and all are finite.
func checkPoints(call string, n bernstein.Net) error {
	if len(n.Coords) == 0 {
		return failure(call, errEmpty)
	}
	for i := range n.Degree() + 1 {
		if !fp.AllFinite(n.Point(i)...) {
			return failure(call, fmt.Errorf("point %d, %v, is not finite", i, n.Point(i)))
		}
	}
	return nil
}

func (r Rational) check(call string) error { return checkPoints(call, r.points.net()) }
