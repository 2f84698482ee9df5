package engine

import (
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/raster/internal/coverage"
)

// clipsNothing reports whether a clip is a rectangle around all its content, or
// around every pixel that shows.
func clipsNothing(op *display.Op, f *frame) bool {
	// The margin forgives rounding where the content is the rectangle itself.
	if r, ok := op.Path.UprightRect(op.Transform); ok && op.Group.Bounds.In(r.Outset(1e-6/f.transform.MaxScale())) {
		return true
	}
	r, ok := op.Path.UprightRect(op.Transform.Then(f.transform))
	return ok && rect(f.limit).In(r)
}

func rect(b coverage.Box) path.Rect {
	return path.Rect{Min: path.Pt(float64(b.X0), float64(b.Y0)), Max: path.Pt(float64(b.X1), float64(b.Y1))}
}
