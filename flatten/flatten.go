// Package flatten turns curves into polylines within a guaranteed tolerance.
//
// It has two ways. [Path], [Curve] and [Rational] search for the fewest segments, for
// polylines that are kept or sent on. [Polygons] and [Steps] take equal steps by a
// simpler bound, which is much faster and gives more segments. Drawing and stroking
// take that way. What follows describes the search.
//
// No point of the curve is farther than the tolerance from the polyline, and no
// point of the polyline is farther than that from the curve. This is a bound,
// not an estimate: it holds at cusps and loops, for curves that overshoot along
// their chord, and with rounding counted. The vertices lie on the curve, the
// ends are kept exactly, and the number of segments is close to the fewest
// that such a polyline can have.
//
// A curve and its reverse get the same vertices, so shapes that share an edge
// still meet after flattening.
//
// The tolerance is in the units of the curve. For one that is to hold after a
// transform, divide it by [path.Affine.MaxScale]. It is an error for the
// tolerance to be zero, negative or NaN, or so small that float64 cannot meet
// it: below about 1e-15 of the largest coordinate, or 1e-13 of a curve's size
// times its degree.
package flatten

import (
	"errors"
	"fmt"

	"github.com/casteljau/casteljau/internal/curve/numeric"
	"github.com/casteljau/casteljau/path"
)

// Path returns p with every curve replaced by lines. Moves, lines and closes
// are kept as they are.
func Path(p *path.Path, tolerance float64) (*path.Path, error) {
	flat := new(path.Path)
	if err := AppendPath(flat, p, tolerance); err != nil {
		return nil, err
	}
	return flat, nil
}

// AppendPath adds to dst the subpaths that [Path] returns. With
// [path.Path.Reset], that reuses the memory of dst. An error leaves dst as it was.
func AppendPath(dst, p *path.Path, tolerance float64) error {
	if err := appendPath(dst, p, tolerance); err != nil {
		return fmt.Errorf("flatten: %w", err)
	}
	return nil
}

func appendPath(dst, p *path.Path, tolerance float64) error {
	if dst == nil {
		return errors.New("the destination path is nil")
	}
	if err := checkPath(p, tolerance); err != nil {
		return err
	}
	var room [256]path.Point
	vertices := room[:0]
	for s := range p.Segments() {
		if s.Degree() < 2 {
			dst.AppendSegment(s)
			continue
		}
		var err error
		if vertices, err = appendPolyline(vertices[:0], s.Points[:s.Degree()+1], nil, tolerance); err != nil {
			return err
		}
		for _, v := range vertices[1:] {
			dst.LineTo(v.X, v.Y)
		}
	}
	return nil
}

// checkPath finds any error before there is output.
func checkPath(p *path.Path, tolerance float64) error {
	if err := p.Err(); err != nil {
		return err
	}
	least := 0.0
	for s := range p.Segments() {
		if s.Degree() >= 2 {
			least = max(least, frameOf(s.Points[:s.Degree()+1]).leastTolerance())
		}
	}
	return numeric.CheckTolerance(tolerance, least)
}
