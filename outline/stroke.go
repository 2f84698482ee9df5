package outline

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/casteljau/casteljau/internal/cancel"
	"github.com/casteljau/casteljau/internal/stroke"
	"github.com/casteljau/casteljau/outline/internal/offset"
	"github.com/casteljau/casteljau/path"
)

// Stroke returns the area that a pen covers along p, within tolerance, as polygons
// to fill by the non-zero rule. They overlap wherever the stroke does.
// [StrokeCurves] gives a plain outline of curves.
func Stroke(p *path.Path, pen Pen, tolerance float64) (*path.Path, error) {
	style, err := stroke.NewStyle(pen)
	if err == nil {
		err = checkStrokeTolerance(p, style.Width, tolerance)
	}
	if err == nil {
		p, err = stroke.Outline(p, &style, tolerance, stroke.Everywhere())
	}
	return named("Stroke", p, err)
}

// StrokeCurves returns the outline of what a pen covers along p, as few cubics within
// the tolerance. Lines stay lines, and round joins and caps are arcs. Unlike that of
// [Stroke], the result has no overlaps: it has the form that [UnionCurves] describes,
// with outer contours clockwise on a page with y down.
func StrokeCurves(p *path.Path, pen Pen, tolerance float64) (*path.Path, error) {
	return StrokeCurvesContext(context.Background(), p, pen, tolerance)
}

// StrokeCurvesContext is [StrokeCurves], and stops with the context's error once that is done.
func StrokeCurvesContext(ctx context.Context, p *path.Path, pen Pen, tolerance float64) (*path.Path, error) {
	return run(ctx, "StrokeCurves", func(watch *cancel.Watch) (*path.Path, error) {
		style, err := stroke.NewStyle(pen)
		if err := cmp.Or(err, p.Err(), checkPositive(tolerance)); err != nil {
			return nil, err
		}
		if style.Dashes != nil {
			p, err = stroke.DashWatched(watch, p, &style, stroke.Everywhere())
			if err != nil {
				return nil, err
			}
		}
		return offset.Stroke(watch, p, &style, nil, tolerance)
	})
}

// VariableStroke is [StrokeCurves] for a pen whose width varies. At a fraction of the
// way along each subpath, from 0 to 1 by length, the width is the pen's times
// profile(fraction). It is measured square to the path.
//
// The profile is sampled at least 256 times along a subpath, and more often where it
// bends or jumps. A feature that lies between two samples may be missed.
//
// It is an error for the pen to have dashes, or for the profile to give a value that is
// negative, NaN or above a million.
func VariableStroke(p *path.Path, pen Pen, profile func(fraction float64) float64, tolerance float64) (*path.Path, error) {
	const call = "VariableStroke"
	style, err := stroke.NewStyle(pen)
	switch err = cmp.Or(err, checkPositive(tolerance)); {
	case err != nil:
		return named(call, nil, err)
	case profile == nil:
		return named(call, nil, errors.New("the profile is nil"))
	case style.Dashes != nil:
		return named(call, nil, errors.New("the pen has dashes; cut the path with Dash first"))
	}
	var invalid error
	p, err = offset.Stroke(nil, p, &style, func(fraction float64) float64 {
		if invalid != nil {
			return 0
		}
		share := profile(fraction)
		if !(share >= 0 && share <= 1e6) {
			invalid, share = fmt.Errorf("the profile gives %g at %g; it must be from 0 to a million", share, fraction), 0
		}
		return share
	}, tolerance)
	return named(call, p, cmp.Or(invalid, err))
}

func checkStrokeTolerance(p *path.Path, width, tolerance float64) error {
	if err := p.Err(); err != nil {
		return err
	}
	if err := checkPositive(tolerance); err != nil {
		return err
	}
	size := width
	for _, q := range p.Points() {
		size = max(size, math.Abs(q.X), math.Abs(q.Y))
	}
	if size > 1e150 {
		return fmt.Errorf("a coordinate or width of %g is too large", size)
	}
	if least := max(1e-13*size, 1e-11*width, 1e-140); tolerance < least {
		return fmt.Errorf("the tolerance %g is too small for these coordinates; the least is %.2g", tolerance, least)
	}
	return nil
}

// Dash returns the dashes of p as [Pen] describes them. Curves stay curves. A dash
// without length becomes a line of about 1e-7, which gives its caps a direction.
func Dash(p *path.Path, dashes []float64, offset float64) (*path.Path, error) {
	style, err := stroke.Style{Cap: stroke.RoundCap, Dashes: dashes, DashOffset: offset}.Normalize()
	if err == nil {
		err = p.Err()
	}
	if err == nil {
		p, err = stroke.Dash(p, &style, stroke.Everywhere())
	}
	return named("Dash", p, err)
}
