package offset

import (
	"errors"
	"fmt"
	"math"

	"github.com/casteljau/casteljau/internal/cancel"
	"github.com/casteljau/casteljau/internal/stroke"
	"github.com/casteljau/casteljau/outline/internal/boolean"
	"github.com/casteljau/casteljau/path"
)

// How the tolerance is shared out.
const (
	curveShare   = 3.0 / 8   // flattening the shape
	arcShare     = 3.0 / 8   // flattening round joins
	tangentShare = 1.0 / 8   // the direction of a curve at a corner, or the skirt of a rectangle
	gridShare    = 1.0 / 128 // each of at most 16 unions in a row
	cutShare     = 1.0 / 4   // cutting curves that cross, before the rest is shared as above
)

const (
	// maxCoordinate leaves room for the differences of coordinates.
	maxCoordinate = 1e300
	// maxPoints bounds the memory that round joins can ask for.
	maxPoints = 1 << 22
)

// An offsetter holds the settings of one call.
type offsetter struct {
	distance  float64
	style     *stroke.Style // only its join and miter limit
	tolerance float64
	// smooth holds the vertices that are not corners, but come from flattening.
	smooth map[path.Point]bool
	watch  *cancel.Watch
}

// CheckDistance returns an error unless a shape can be grown by the distance.
func CheckDistance(distance float64) error {
	if !(math.Abs(distance) <= maxCoordinate) {
		return fmt.Errorf("the distance is %g; it must be within ±%g", distance, maxCoordinate)
	}
	return nil
}

// Polygons returns the non-zero fill of p, grown by a signed distance, with the
// joins of a normalized style.
func Polygons(watch *cancel.Watch, p *path.Path, distance float64, style *stroke.Style, tolerance float64) (*path.Path, error) {
	// In a flattened shape, crossings would have slid along the curves, and the offset with them.
	shape, narrow := cutCurves(watch, p, distance, style, tolerance*cutShare)
	switch {
	case shape == nil:
		return ofFlattened(watch, p, distance, style, tolerance)
	case !narrow:
		return ofFlattened(watch, shape, distance, style, tolerance*(1-cutShare))
	}
	// Chords could cross in a narrow corner, and fill it.
	curves, err := Curves(watch, p, distance, style, tolerance*arcShare)
	if err != nil {
		return nil, err
	}
	return ofFlattened(watch, curves, 0, &stroke.Style{Join: stroke.RoundJoin}, tolerance)
}

// ofFlattened flattens p, and offsets the polygons.
func ofFlattened(watch *cancel.Watch, p *path.Path, distance float64, style *stroke.Style, tolerance float64) (*path.Path, error) {
	o := offsetter{distance, style, tolerance, map[path.Point]bool{}, watch}
	polygons, err := o.flatten(p)
	if err != nil {
		return nil, err
	}
	shape, err := o.combine(polygons, nil, boolean.Union, boolean.MaxCrossings)
	if err == nil && distance != 0 {
		shape, err = o.offset(shape)
	}
	if err != nil {
		return nil, err
	}
	return boolean.Path(shape), nil
}

func (o *offsetter) offset(shape []boolean.Polygon) ([]boolean.Polygon, error) {
	rings, points, err := o.corners(shape)
	if err != nil {
		return nil, err
	}
	// Tracing the far side of the band is quickest, but where the distance is
	// large beside the detail, that trace crosses itself quadratically often.
	positive := func(w, _ int32) bool { return w > 0 }
	result, err := o.combine(o.farSides(rings), nil, positive, min(8*points+1000, boolean.MaxCrossings))
	if errors.Is(err, boolean.ErrTooComplex) {
		return o.offsetByPieces(shape, rings)
	}
	return result, err
}

func (o *offsetter) combine(a, b []boolean.Polygon, inside boolean.Rule, limit int) ([]boolean.Polygon, error) {
	return boolean.Combine(o.watch, a, b, inside, o.tolerance*gridShare, limit)
}
