package outline

import (
	"cmp"
	"context"

	"github.com/casteljau/casteljau/internal/cancel"
	"github.com/casteljau/casteljau/internal/stroke"
	"github.com/casteljau/casteljau/outline/internal/offset"
	"github.com/casteljau/casteljau/path"
)

// OffsetOptions say how [Offset] shapes the corners that open up. The zero
// value keeps them sharp, as the zero [Pen] does.
type OffsetOptions struct {
	Join Join
	// MiterLimit is how far a miter may reach from its corner, in multiples of
	// the distance; a corner that needs more is bevelled. Zero means 4.
	MiterLimit float64
}

// Offset returns the outline of what p covers, grown by a distance, or shrunk
// if the distance is negative. It reads p as it would be filled with the
// non-zero rule, whichever way round p runs. Parts that grow together merge,
// and parts or holes that shrink to nothing vanish. The result has the form
// that [Union] describes: it is polygons, where [OffsetCurves] gives curves.
//
// With [RoundJoin], growing gives the points within the distance of the shape,
// and shrinking those that are at least that far inside it; the distance is
// kept to within the tolerance.
//
// It is an error for the tolerance to be below about 1e-11 of the largest
// coordinate or of the distance.
func Offset(p *path.Path, distance float64, opts OffsetOptions, tolerance float64) (*path.Path, error) {
	return grow(context.Background(), "Offset", offset.Polygons, p, distance, opts, tolerance)
}

// OffsetCurves is [Offset] with a result of few cubics, in the form that [UnionCurves]
// describes. Lines stay lines, round joins are arcs, and outer contours run clockwise on
// a page with y down.
func OffsetCurves(p *path.Path, distance float64, opts OffsetOptions, tolerance float64) (*path.Path, error) {
	return OffsetCurvesContext(context.Background(), p, distance, opts, tolerance)
}

// OffsetCurvesContext is [OffsetCurves], and stops with the context's error once that is done.
func OffsetCurvesContext(ctx context.Context, p *path.Path, distance float64, opts OffsetOptions, tolerance float64) (*path.Path, error) {
	return grow(ctx, "OffsetCurves", offset.Curves, p, distance, opts, tolerance)
}

// An offsetMethod is offset.Polygons or offset.Curves.
type offsetMethod func(watch *cancel.Watch, p *path.Path, distance float64, style *stroke.Style, tolerance float64) (*path.Path, error)

func grow(ctx context.Context, call string, method offsetMethod, p *path.Path, distance float64, opts OffsetOptions, tolerance float64) (*path.Path, error) {
	style, err := stroke.Style{Join: stroke.Join(opts.Join), MiterLimit: opts.MiterLimit}.Normalize()
	if err := cmp.Or(p.Err(), err, checkPositive(tolerance), offset.CheckDistance(distance)); err != nil {
		return named(call, nil, err)
	}
	return run(ctx, call, func(watch *cancel.Watch) (*path.Path, error) {
		return method(watch, p, distance, &style, tolerance)
	})
}
